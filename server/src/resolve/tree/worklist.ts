// Runs module files, macro calls and globs to their fixed point. The same loop builds a crate and repairs it after an edit.
import { freshBudget, type Budget } from '../../expand/macro-rules';
import { unknown } from '../model';
import type { Computation } from '../tracking';
import { expandBody } from './body-exports';
import { declareNow } from './declare';
import { inTextOrder, type Entry, type Import } from './entries';
import { resolveGlob, setTarget } from './glob-targets';
import { runCall } from './macro-calls';
import { outermostCall } from './runaway';

/** A call or glob whose answer changes the lookup that gave it could flip for ever. rustc rejects such code. */
const MAX_CHANGES = 12;

export class Worklist {
  /** A stack, so that calls are expanded depth first, in the order of the text. */
  private readonly newCalls: Entry[] = [];
  private added: Entry[] = [];
  /** Files are read after the one that declares them, so their calls are added out of turn. */
  private isInOrder = true;
  private readonly modules = new Set<Entry>();
  /** The globs that are left of the present pass over them, the next one last. */
  private round: Import[] = [];
  private readonly globs = new Set<Import>();
  private readonly staleCalls = new Set<Entry>();
  private readonly bodies = new Set<Entry>();
  private changes: Map<Entry | Import, number> | undefined = undefined;
  private budgets: Map<Entry, Budget> | undefined = undefined;
  /** In a body: the lookups of all the calls that are never retried. */
  fixedCalls: Computation | undefined = undefined;
  /** A name has gone since the globs were last retracted. */
  hasWithdrawn = false;
  /** Some answer may depend on the order in which the tasks ran. */
  hasMetConflict = false;
  /** Globs change their targets all the while, so nothing that lists them is worth building. */
  isSettling = false;

  addCall(entry: Entry): void {
    this.added.push(entry);
  }

  retryCall(entry: Entry): void {
    this.staleCalls.add(entry);
  }

  addBody(entry: Entry): void {
    this.bodies.add(entry);
  }

  addGlob(glob: Import): void {
    this.globs.add(glob);
  }

  addModule(entry: Entry): void {
    this.modules.add(entry);
  }

  /** The calls in a body share the body's `budget`. Returns false when it has yielded. */
  settle(budget?: Budget, shouldYield?: () => boolean): boolean {
    this.isSettling = true;
    while (this.step(budget)) if (shouldYield?.()) return false;
    this.changes = this.budgets = undefined;
    this.isSettling = false;
    return true;
  }

  /** Returns false when there is nothing to do. A task that is unwound stays next in line. */
  private step(budget: Budget | undefined): boolean {
    const glob = this.round.at(-1);
    if (glob) {
      this.globs.delete(glob);
      if (!glob.isRemoved) contained(glob.entry, () => resolveGlob(glob, this));
      this.round.pop();
      return true;
    }
    const module = takeFirst(this.modules);
    if (module) {
      this.isInOrder = false;
      if (!module.isRemoved) contained(module, () => declareNow(module));
      return true;
    }
    if (this.added.length > 0) this.stackAddedCalls();
    if (this.hasWithdrawn) this.retractGlobs();
    const stale = this.newCalls.length + this.globs.size === 0 ? takeFirst(this.staleCalls) : undefined;
    if (stale) this.newCalls.push(stale);
    const call = this.newCalls.at(-1);
    if (call) {
      if (!call.isRemoved) contained(call, () => runCall(call, this, budget ?? this.budgetOf(call)));
      this.newCalls.pop();
    } else if (this.globs.size > 0) this.round = [...this.globs].reverse();
    else if (this.bodies.size > 0) this.expandNextBody();
    else return false;
    return true;
  }

  private stackAddedCalls(): void {
    if (!this.isInOrder) this.added.sort(inTextOrder);
    for (let i = this.added.length - 1; i >= 0; i--) this.newCalls.push(this.added[i]);
    this.added = [];
    this.isInOrder = true;
  }

  private expandNextBody(): void {
    const [body] = this.bodies;
    if (!body.isRemoved) expandBody(body, this);
    if (body.isRemoved || !body.bodyExports?.task?.isStale) this.bodies.delete(body);
  }

  /** False once the call or glob has changed its answer too often. */
  mayChange(task: Entry | Import): boolean {
    const count = ((this.changes ??= new Map<Entry | Import, number>()).get(task) ?? 0) + 1;
    this.changes.set(task, count);
    this.hasMetConflict ||= count > MAX_CHANGES;
    return count <= MAX_CHANGES;
  }

  /** Shared by all the calls that stem from one call in a file. */
  private budgetOf(call: Entry): Budget {
    const root = outermostCall(call);
    let budget = (this.budgets ??= new Map<Entry, Budget>()).get(root);
    if (!budget || (root === call && budget.isSpent)) this.budgets.set(root, (budget = freshBudget()));
    return budget;
  }

  /** Globs in a cycle can hold each other up after their real support is gone, so each in doubt starts from nothing. */
  retractGlobs(): void {
    this.hasWithdrawn = false;
    for (const glob of this.globs) if (glob.target) setTarget(glob, undefined);
  }
}

/** After an internal error, the entry's module may lack any name. In a body, the body's check deals with it. */
function contained(entry: Entry, work: () => void): void {
  const { module } = entry.container;
  if (module.scratch) return work();
  try {
    work();
  } catch (error) {
    entry.crate.world.contain(error, entry);
    module.isIncomplete ??= unknown('limit', entry);
  }
}

function takeFirst<Each>(set: Set<Each>): Each | undefined {
  for (const each of set) {
    set.delete(each);
    return each;
  }
  return undefined;
}
