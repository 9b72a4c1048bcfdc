// Expands a macro call that stands where items do, and collects its output.
import type { Budget } from '../../expand/macro-rules';
import { parseOutline } from '../../syntax/items';
import { Parser } from '../../syntax/parser';
import { parseStatements } from '../../syntax/statements';
import { T, type Tokens } from '../../syntax/tokens';
import type { Item, MacroCallItem, Node } from '../../syntax/tree';
import { AT_THE_START, unknown, type Def } from '../model';
import { restsOnConflict } from '../names/conflicts';
import { resolveMacro } from '../names/macro-names';
import { momentOfCall } from '../names/timing';
import { tracked } from '../tracking';
import { reconcile } from './collect';
import { requestCheck, updateBlocker, watchFiles } from './declare';
import { Container, type CallState, type Entry } from './entries';
import { expandCall, type Output } from './expansion';
import { folderBeside, limitOnLoading } from './module-files';
import { abandonCall, isKnownRunaway } from './runaway';
import type { Worklist } from './worklist';

export function runCall(entry: Entry, worklist: Worklist, budget: Budget): void {
  const item = entry.item as MacroCallItem;
  const isNew = !entry.call;
  entry.call?.task?.cancel();
  const { module } = entry.container;
  const task = isFixed(entry, item) ? undefined : module.computation(() => worklist.retryCall(entry));
  const resolved = tracked(task ?? (worklist.fixedCalls ??= module.computation()), () =>
    resolveMacro(entry, item.tokens, item.path, 'macro'),
  );
  const { macro, isSure, resolution } = resolved;
  worklist.hasMetConflict ||= restsOnConflict(resolution);
  // prettier-ignore
  const state: CallState = (entry.call ??= {
    task, macro: undefined, isSure: true, moment: AT_THE_START, isInputChanged: false, failure: undefined,
    limit: undefined, included: undefined, fixed: task ? undefined : resolved,
  });
  state.task = task;
  const moment = momentOfCall(entry, resolution.steps);
  const isSameMacro = !isNew && macro === state.macro && isSure === state.isSure && moment.pass === state.moment.pass;
  if (isSameMacro && !state.limit) {
    if (!state.isInputChanged) return;
  } else if (!isNew && !worklist.mayChange(entry)) return;

  // Until it is expanded, any call may define any name.
  if (isNew || moment.pass !== state.moment.pass) module.blockersChanged.fire();
  if (!isSameMacro || entry.inner?.file) discardOutput(entry);
  state.macro = macro;
  state.isSure = isSure;
  state.moment = moment;
  state.isInputChanged = false;
  state.failure = state.limit = state.included = undefined;
  if (isKnownRunaway(entry, state)) discardOutput(entry);
  else expandInto(entry, state, macro, budget);
  if (!isSure) state.failure ??= unknown('unknown-cfg', entry);
  updateBlocker(entry);
  requestCheck(entry);
  if (state.limit && budget.isSpent) abandonCall(entry);
}

/** Nothing in a body can change what `$crate::name` means, and one `quote!` makes thousands of such calls. */
function isFixed({ container }: Entry, { tokens, path }: MacroCallItem): boolean {
  return container.position === 'block' && container.owner !== undefined && tokens.kinds[path.start] === T.DollarCrate;
}

function expandInto(entry: Entry, state: CallState, macro: Def | undefined, budget: Budget): void {
  const { container, crate } = entry;
  let output: Output = macro
    ? expandCall(macro, entry, (entry.item as MacroCallItem).body, crate, container.expansionDepth, budget)
    : { kind: 'unknown', cause: 'unexpanded-macro' };
  if (output.kind === 'file') {
    state.included = output.file;
    watchFiles(entry, [output.file.path]);
    const limit = limitOnLoading(container, output.file);
    if (limit) output = { kind: 'limit', limit };
    else if (output.file.text === undefined) output = { kind: 'unknown', cause: 'generated-code' };
  }
  if (output.kind === 'tokens')
    return output.tokens.length === 0
      ? discardOutput(entry)
      : collectOutput(outputContainer(entry, state), output.tokens);
  if (output.kind === 'file') {
    const inner = outputContainer(entry, state);
    inner.file = output.file.parse(crate.spec.edition);
    inner.path = output.file.path;
    inner.folder = folderBeside(inner.path);
    crate.world.noteLoaded(inner);
    return inner.position === 'module' ? reconcile(inner, inner.file.items) : collectOutput(inner, inner.file.tokens);
  }
  discardOutput(entry);
  if (output.kind === 'limit') state.limit = { kind: output.limit, call: entry.item as MacroCallItem };
  if (output.kind !== 'arguments') {
    state.failure = unknown(output.kind === 'limit' ? 'limit' : output.cause, entry, macro?.name);
  }
}

function outputContainer(entry: Entry, state: CallState): Container {
  if (entry.inner) return entry.inner;
  const inner = (entry.inner = new Container(entry, entry.container.module));
  inner.expansion = entry;
  inner.expansionDepth++;
  inner.moment = state.moment;
  inner.isCertain &&= state.isSure;
  inner.isLive &&= state.isSure;
  return inner;
}

function collectOutput(inner: Container, tokens: Tokens): void {
  if (inner.position !== 'block') return reconcile(inner, parseOutline(tokens, inner.position).items);
  const p = new Parser(tokens, 0, tokens.length, false);
  parseStatements(p);
  inner.statements = { tokens, nodes: p.nodes };
  reconcile(inner, itemsAmong(p.nodes));
}

export function itemsAmong(nodes: readonly Node[]): Item[] {
  const items: Item[] = [];
  for (const node of nodes) if (node.kind === 'item') items.push(node.item);
  return items;
}

function discardOutput(entry: Entry): void {
  if (entry.inner) reconcile(entry.inner, []);
  entry.inner = undefined;
}
