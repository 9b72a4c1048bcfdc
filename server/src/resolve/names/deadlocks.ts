// Finds an import or a macro call that has an answer, but that rustc never finishes because it waits for itself.
//
// A name is not taken while a nearer import or a macro may yet define it. Lookups do not wait, so for the rare path
// that passes such a rival, the imports and calls that bear on it are played through in rustc's order.
import type { NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import type { MacroCallItem } from '../../syntax/tree';
import type { Crate } from '../crate';
import { Namespace, type Binding, type Def, type Module } from '../model';
import { TEXTUAL } from '../tree/definitions';
import { Import, precedes, type Entry } from '../tree/entries';
import { isHoisted } from '../tree/exported-macros';
import { beginsCycle } from './cycles';
import { Inquiry } from './doubts';
import { bindsNothing, importedBinding, prefixLength, queryOf, resolveImport, resolvePrefix } from './imports';
import { importsIn, lookupInGlobs } from './lookup';
import { resolveMacro, type ResolvedMacro } from './macro-names';
import { startOf, type PathQuery } from './paths';
import { partsOf, scopesOf, answerAt, type Part, type Progress, type Wait } from './progress';
import { hasAttributeMacros, hasMacros, hasMacrosAround, isExpanded } from './standing-calls';
import { takesTurnBefore } from './timing';
import { isVisible } from './visibility';

/** The segment at which a path is stuck. */
export interface Deadlock {
  readonly name: NameId;
  readonly on: Wait['on'];
}

export function deadlockOfCall(
  call: Entry,
  { query, resolution: { steps }, macro }: ResolvedMacro,
): Deadlock | undefined {
  if (!macro || !call.container.target) return undefined;
  // Only what is in the same body can wait for a statement.
  const isNear = (module: Module | undefined): boolean =>
    module?.crate === call.crate && (!call.container.module.scratch || module.scratch !== undefined);
  if (steps[0] === steps[0].entry?.bindings[TEXTUAL]) return undefined;
  const isEntangled = [...steps, ...namesakes(query, steps, undefined)].some(({ module }) => isNear(module));
  return isEntangled ? new Rehearsal(call.crate).deadlockOf(call, []) : undefined;
}

export function deadlockOfImport(source: Import): (Deadlock & { readonly isFound: boolean }) | undefined {
  const parts = (['prefix', ...partsOf(source)] as const).filter((part) => mayWait(source, part));
  if (parts.length === 0) return undefined;
  const rehearsal = new Rehearsal(source.module.crate);
  const deadlock = rehearsal.deadlockOf(source, parts);
  const isFound = (part: Part): boolean => part === 'prefix' || importedBinding(source, part) !== undefined;
  return (
    deadlock && { ...deadlock, isFound: parts.some((part) => isFound(part) && !rehearsal.isFinished(source, part)) }
  );
}

/** Why rustc decides too early that an import names nothing. */
export function hasteOf(source: Import): 'export' | 'public-glob' | undefined {
  const fails = (part: Part, isPlain: (module: Module) => boolean): boolean =>
    new Rehearsal(source.module.crate).findsNothing(source, part, isPlain);
  if (awaitsExport(source) && fails(Namespace.Macro, (module) => !hasMacros(module, source.entry))) return 'export';
  const hasHiddenTwin = (step: Binding | undefined): boolean =>
    step?.twins?.some((twin) => !isVisible(twin.visibility, source.module)) ?? false;
  const parts: Part[] = partsOf(source).filter((each) => hasHiddenTwin(importedBinding(source, each)?.source));
  if (resolvePrefix(source)?.steps.some(hasHiddenTwin)) parts.push('prefix');
  return parts.some((part) => fails(part, (module) => !hasAttributeMacros(module))) ? 'public-glob' : undefined;
}

/** Whether rustc decides that the call's path names nothing, before another call has exported its macro. */
export function isCallHasty(call: Entry, { resolution: { steps }, macro }: ResolvedMacro): boolean {
  if (steps.length < 2 || !isExportedByCall(macro, call.crate) || isExpanded(call)) return false;
  // When a call in a body is expanded is known only roughly.
  if (macro?.entry && isHoisted(macro.entry) && !precedes(call, macro.entry)) return false;
  return new Rehearsal(call.crate).findsNothing(call, Namespace.Macro, (module) => !hasAttributeMacros(module));
}

/** A name does not wait for a call in another module, or in a body, to write a `#[macro_export]` macro. */
function awaitsExport(source: Import): boolean {
  const macro = importedBinding(source, Namespace.Macro)?.def;
  if (!isExportedByCall(macro, source.module.crate) || source.entry.container.moment.pass > 0) return false;
  if (prefixLength(source) > 0) return !isExpanded(source.entry);
  return startOf(queryOf(source, Namespace.Macro)) === 'scope' && !hasMacrosAround(source.entry);
}

function isExportedByCall(macro: Def | undefined, crate: Crate): boolean {
  return (
    macro?.entry?.container.expansion !== undefined && macro.entry.bindings[Namespace.Macro]?.module === crate.root
  );
}

function mayWait(source: Import, part: Part): boolean {
  const query = queryOf(source, part === 'prefix' ? Namespace.Type : part);
  const resolution = part === 'prefix' ? resolvePrefix(source) : resolveImport(source, part)?.resolution;
  if (!resolution) return false;
  if (beginsCycle(source)) return true;
  if (!resolution.failure) return namesakes(query, resolution.steps, source).length > 0;
  // An import holds up what its module's globs bring under its name, and may be waiting for just that.
  const { module, name } = source;
  const next = resolution.steps.at(-1)?.def.members;
  if (part === 'prefix' || next?.crate !== module.crate) return false;
  next.globsChanged.read();
  module.globsChanged.read();
  return next.globs.length > 0 && module.globs.length > 0 && lookupInGlobs(module, name, part) !== undefined;
}

/** The imports that the path passes on its way to a glob's name or to an outer scope. */
function namesakes(query: PathQuery, steps: readonly Binding[], asker: Import | undefined): Import[] {
  const found: Import[] = [];
  const pass = (module: Module, name: NameId): void => {
    for (const source of importsIn(module.read(name)))
      if (source !== asker && source.kind === 'name') found.push(source);
  };
  const { crate } = query.site.container.module;
  for (const first of steps) {
    for (let step: Binding | undefined = first; step?.via?.kind === 'glob'; step = step.source)
      if (step.module?.crate === crate) pass(step.module, step.name);
  }
  if (steps.length === 0 || startOf(query) !== 'scope') return found;
  for (const module of scopesOf(query.site)) {
    if (module === steps[0].module) break;
    pass(module, nameAt(query.tokens, query.path.segments[0]));
  }
  return found;
}

/** A deadlock is a small knot. Past this many steps we stop looking, and report none. */
const MAX_STEPS = 4000;

/** Knows only the imports and calls that were asked after, and starts again whenever it has learnt of more. */
class Rehearsal implements Progress {
  private readonly calls = new Map<Entry, ResolvedMacro>();
  private readonly imports = new Map<Import, Set<Part>>();
  private readonly expanded = new Set<Entry>();
  private readonly finished = new Map<Import, Set<Part>>();
  private readonly waits = new Map<Entry | Import, Deadlock>();
  private emptyHanded: [Entry | Import, Part][] = [];
  private hasCallsBegun = false;
  private searched: [Module, NameId, Namespace][] = [];
  private hasGrown = false;
  private steps = 0;

  constructor(private readonly crate: Crate) {}

  deadlockOf(task: Entry | Import, parts: readonly Part[]): Deadlock | undefined {
    const isDone = (): boolean =>
      task instanceof Import
        ? parts.filter((part) => !this.isFinished(task, part)).length === 0
        : this.isExpanded(task);
    if (isDone()) return undefined;
    while (this.hasGrown) {
      this.hasGrown = false;
      for (const state of [this.expanded, this.finished, this.waits]) state.clear();
      this.hasCallsBegun = false;
      [this.searched, this.emptyHanded] = [[], []];
      this.play();
      // rustc gives up on the calls that are stuck, and that frees the imports that wait for them.
      if (task instanceof Import) {
        for (const call of this.calls.keys()) this.expanded.add(call);
        this.play();
      }
      if (this.steps > MAX_STEPS) return undefined;
    }
    const isInDoubt = (): boolean => this.searched.some((place) => Inquiry.aboutFound().inModule(...place));
    return isDone() || isInDoubt() ? undefined : this.waits.get(task);
  }

  /** Whether the task goes on empty-handed, having searched only modules whose timing `isPlain`. */
  findsNothing(task: Entry | Import, part: Part, isPlain: (module: Module) => boolean): boolean {
    this.deadlockOf(task, [part]);
    const isKnown = (module: Module): boolean =>
      isPlain(module) && module.globs.every(({ target, isTargetCertain }) => target && isTargetCertain);
    const isEmpty = this.emptyHanded.some((each) => each[0] === task && each[1] === part);
    return this.steps <= MAX_STEPS && isEmpty && this.searched.every(([module]) => isKnown(module));
  }

  has(entry: Entry): boolean {
    const { expansion } = entry.container;
    if (!expansion || entry.crate !== this.crate) return true;
    return isHoisted(entry) ? this.hasCallsBegun : this.isExpanded(expansion);
  }

  isExpanded(call: Entry): boolean {
    this.steps++;
    if (!this.calls.has(call) && this.steps < MAX_STEPS) {
      const { tokens, path } = call.item as MacroCallItem;
      call.call?.task?.read();
      this.calls.set(call, resolveMacro(call, tokens, path, 'macro'));
      this.hasGrown = true;
    }
    return this.expanded.has(call);
  }

  isFinished(source: Import, part: Part): boolean {
    // One that fails has an error of its own, and one that may not exist is no reason for an error.
    const fails = source.kind === 'glob' ? !source.target : bindsNothing(source);
    if (source.kind === 'extern-crate' || fails || !source.entry.isCertain) return true;
    const wanted = this.imports.get(source) ?? new Set<Part>(['prefix']);
    this.hasGrown ||= !this.imports.has(source) || !wanted.has(part);
    this.imports.set(source, wanted.add(part));
    return this.finished.get(source)?.has(part) ?? false;
  }

  enters(module: Module, name: NameId, namespace: Namespace): boolean {
    this.searched.push([module, name, namespace]);
    return ++this.steps <= MAX_STEPS;
  }

  /** Imports run to a fixed point, then every call has a turn, and so on. */
  private play(): void {
    const imports = [...this.imports.keys()].sort((a, b) => (takesTurnBefore(a, b) ? -1 : 1));
    const isBefore = (a: Entry, b: Entry): boolean =>
      precedes(a, b) || (!precedes(b, a) && a.container.depth < b.container.depth);
    const calls = [...this.calls.keys()].sort((a, b) => (isBefore(a, b) ? -1 : 1));
    const advances = <Task>(tasks: readonly Task[], attempt: (task: Task) => boolean): boolean =>
      this.steps <= MAX_STEPS && tasks.filter(attempt).length > 0;
    for (let isMoving = true; isMoving; this.hasCallsBegun = true) {
      while (advances(imports, (source) => this.attemptImport(source)));
      isMoving = advances(calls, (call) => this.attemptCall(call)) || !this.hasCallsBegun;
    }
  }

  private attemptImport(source: Import): boolean {
    if (!this.has(source.entry)) return false;
    const done = this.finished.get(source) ?? new Set<Part>();
    this.finished.set(source, done);
    const { size } = done;
    const steps = resolvePrefix(source)?.steps ?? [];
    const length = prefixLength(source);
    if (!done.has('prefix') && !this.gets(source, queryOf(source, Namespace.Type), steps, 0, length)) return false;
    done.add('prefix');
    for (const part of partsOf(source)) {
      const isOpen = this.imports.get(source)?.has(part) && !done.has(part);
      if (isOpen && this.gets(source, queryOf(source, part), steps, length, length + 1)) done.add(part);
    }
    return done.size > size;
  }

  private attemptCall(call: Entry): boolean {
    const resolved = this.calls.get(call);
    if (!resolved || this.expanded.has(call) || !this.has(call)) return false;
    const { query, resolution, macro, isSure } = resolved;
    const isJudged = macro && isSure && call.isCertain;
    if (isJudged && !this.gets(call, query, resolution.steps, 0, query.path.segments.length)) return false;
    this.expanded.add(call);
    return true;
  }

  /** Whether the segments from `start` up to `end` have their answers. */
  private gets(task: Entry | Import, query: PathQuery, steps: readonly Binding[], start: number, end: number): boolean {
    for (let index = start; index < end; index++) {
      const answer = answerAt(this, query, steps, index, task instanceof Import ? task : undefined);
      const isPrefix = task instanceof Import && index < prefixLength(task);
      if (!answer) this.emptyHanded.push([task, isPrefix ? 'prefix' : query.namespace]);
      if (answer?.kind !== 'wait') continue;
      this.waits.set(task, { name: nameAt(query.tokens, query.path.segments[index]), on: answer.on });
      return false;
    }
    return true;
  }
}
