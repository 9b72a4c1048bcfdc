// A macro call in a body may write a `#[macro_export]` macro. Such a body is expanded with the items, not only when checked.
import { findMeta } from '../../expand/metas';
import { namesOf, type NameId } from '../../syntax/names';
import { afterTree, isOpen, mentions, nameAt, T, type Tokens } from '../../syntax/tokens';
import { checkEntry } from '../check/run';
import { reconcile } from './collect';
import { updateBlocker } from './declare';
import type { Entry } from './entries';
import { hoistedContainer } from './exported-macros';
import { hasSameText } from './sameness';
import type { Worklist } from './worklist';

const { macro_export, macro_rules } = namesOf('macro_export', 'macro_rules');

/** The items of a file, or of a macro's output, are declared one after another. */
let latest: { readonly tokens: Tokens; readonly exporters: readonly NameId[] } | undefined;

/** Only a call of a macro from the same file is noticed. `export-in-body` covers the others. */
export function mayCallExporter({ item: { tokens, head, end } }: Entry): boolean {
  if (latest?.tokens !== tokens) latest = { tokens, exporters: exportersIn(tokens) };
  for (const name of latest.exporters) if (mentions(tokens, head, end, name)) return true;
  return false;
}

/** The macros whose rules mention `macro_export`. */
function exportersIn(tokens: Tokens): readonly NameId[] {
  const { kinds, values } = tokens;
  const found: NameId[] = [];
  for (
    let at = values.indexOf(macro_rules);
    at >= 0 && at + 3 < tokens.length;
    at = values.indexOf(macro_rules, at + 1)
  ) {
    const isDefinition = kinds[at + 1] === T.Not && kinds[at + 2] === T.Ident && isOpen(kinds[at + 3]);
    if (isDefinition && mentions(tokens, at, afterTree(tokens, at + 3), macro_export))
      found.push(nameAt(tokens, at + 2));
  }
  return found;
}

export function expandBody(entry: Entry, worklist: Worklist): void {
  const made: Entry[] = [];
  const state = (entry.bodyExports ??= { task: undefined, container: undefined });
  state.task?.cancel();
  state.task = entry.container.module.computation(() => worklist.addBody(entry));
  checkEntry(entry, state.task, {
    entry: (inner) => {
      const isMade = inner.item.kind === 'macro-rules' && inner.container.expansion !== entry.container.expansion;
      if (isMade && inner.def && findMeta(inner.metas, macro_export)) made.push(inner);
    },
  });
  const old = state.container?.entries ?? [];
  const isSame = old.length === made.length && old.every(({ item }, index) => hasSameText(item, made[index].item));
  if (isSame || !worklist.mayChange(entry)) return;
  if (state.container) reconcile(state.container, []);
  const isLive = made.every((each) => each.isLive);
  const macros = made.map(({ item }) => item);
  state.container = made.length > 0 ? hoistedContainer(entry, made[0].container, isLive) : undefined;
  if (state.container) reconcile(state.container, macros);
  updateBlocker(entry);
}

export function dropBodyExports(entry: Entry): void {
  const state = entry.bodyExports;
  entry.bodyExports = undefined;
  state?.task?.cancel();
  if (state?.container) reconcile(state.container, []);
}
