// Gives up a macro call as a whole, once one of the calls that it leads to has passed a limit.
import type { Item, MacroCallItem } from '../../syntax/tree';
import { unknown, type Def } from '../model';
import { resolveMacro } from '../names/macro-names';
import { tracked } from '../tracking';
import { reconcile } from './collect';
import { requestCheck, updateBlocker } from './declare';
import type { CallState, Entry } from './entries';

/** By the call's syntax, which every crate that holds the file shares. */
const abandoned = new WeakMap<Item, Entry>();

/** The call that the user wrote, in the same file or block, which led to this one. */
export function outermostCall(call: Entry): Entry {
  for (;;) {
    const { expansion, path, worklist } = call.container;
    if (expansion?.container.path !== path || expansion.container.worklist !== worklist) return call;
    call = expansion;
  }
}

/** Takes over the limit that the same call has passed in another crate, such as the library beside its tests. */
export function isKnownRunaway(entry: Entry, state: CallState): boolean {
  const twin = abandoned.get(entry.item);
  if (!twin?.call?.limit || !twin.call.task || twin.call.task.isStale || !state.task) return false;
  const isSame = twin.crate.world === entry.crate.world && twin.call.macro?.entry?.item === state.macro?.entry?.item;
  if (twin === entry || !isSame) return false;
  twin.call.task.notify(state.task);
  state.limit = twin.call.limit;
  state.failure = unknown('limit', entry, state.macro?.name);
  return true;
}

/** What it has produced is dropped, so that the calls still waiting in there do not each run into the limit again. */
export function abandonCall(culprit: Entry): void {
  const root = outermostCall(culprit);
  const { call: state } = root;
  if (root === culprit || !state) return;
  abandoned.set(root.item, root);
  const inside = [root];
  const calls = new Map<Def | undefined, Entry>();
  for (const entry of inside) {
    if (entry.call && !calls.has(entry.call.macro)) calls.set(entry.call.macro, entry);
    for (const each of entry.inner?.entries ?? []) inside.push(each);
  }
  // From the inside out, which takes no stack.
  for (const { inner } of inside.reverse()) if (inner) reconcile(inner, []);
  root.inner = undefined;
  state.limit = culprit.call?.limit;
  state.failure = unknown('limit', root, state.macro?.name);
  // A change to any of the macros that led to the limit may mend it.
  for (const [macro, { item }] of calls) {
    const { tokens, path } = item as MacroCallItem;
    if (!macro?.entry?.isRemoved) tracked(state.task, () => resolveMacro(root, tokens, path, 'macro'));
  }
  updateBlocker(root);
  requestCheck(root);
}
