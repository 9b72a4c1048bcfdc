// A macro call in a body may write a `#[macro_export]` macro. Such a body is expanded with the items, not only when checked.
import { findMeta } from '../../expand/metas';
import { namesOf, type NameId } from '../../syntax/names';
import { afterTree, isOpen, mentions, nameAt, T, type Tokens } from '../../syntax/tokens';
import { checkEntry } from '../check/items';
import { reconcile } from './collect';
import { updateBlocker } from './declare';
import { Container, type Entry } from './entries';
import { hasSameText } from './sameness';
import type { Worklist } from './worklist';

const { macro_export, macro_rules } = namesOf('macro_export', 'macro_rules');

/** Only a call of a macro from the same file is noticed. `export-in-body` covers the others. */
export function mayCallExporter({ item: { tokens, head, end } }: Entry): boolean {
  return exportersIn(tokens).some((name) => mentions(tokens, head, end, name));
}

const exporters = new WeakMap<Tokens, readonly NameId[]>();

/** The macros whose rules mention `macro_export`. */
function exportersIn(tokens: Tokens): readonly NameId[] {
  let names = exporters.get(tokens);
  if (names) return names;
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
  exporters.set(tokens, (names = found));
  return names;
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
  const container = (state.container = made.length > 0 ? new Container(entry, entry.container.module) : undefined);
  if (container) {
    const { expansion, expansionDepth, moment } = made[0].container;
    const isLive = made.every((each) => each.isLive);
    Object.assign(container, { expansion, expansionDepth, moment, isLive, isCertain: isLive });
    Object.assign(container, { position: 'module', target: entry.container.module });
    reconcile(
      container,
      made.map(({ item }) => item),
    );
  }
  updateBlocker(entry);
}

export function dropBodyExports(entry: Entry): void {
  const state = entry.bodyExports;
  entry.bodyExports = undefined;
  state?.task?.cancel();
  if (state?.container) reconcile(state.container, []);
}
