// The search for an item by name.
import { Truth } from '../../expand/cfg';
import type { Entry } from '../../resolve/tree/entries';
import type { World } from '../../resolve/world';
import { nameText } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { entriesIn } from '../hints/hint';
import { fullPath } from '../naming';
import { namePlace, spanOf } from '../spans';
import { implTitle, kindOfEntry } from './outline';
import type { Work, WorkspaceSymbol } from './types';

const MAX_WORKSPACE_SYMBOLS = 256;

/** The checked crates' items whose names hold the query's letters in order, best first. `a::b` looks for `b` under `a`. */
export function* searchSymbols(world: World, query: string): Work<WorkspaceSymbol[]> {
  const segments = query.trim().toLowerCase().split('::');
  const wanted = segments.pop() ?? '';
  const found = new Map<string, { symbol: WorkspaceSymbol; rank: number }>();
  for (const crate of world.crates.filter(({ spec }) => spec.isChecked)) {
    crate.root.open();
    for (const entry of crate.container ? entriesIn(crate.container, true) : []) {
      const { item } = entry;
      if (entry.isActive === Truth.No || !('members' in item) || item.name < 0) continue;
      const name = nameText(nameAt(item.tokens, item.name));
      const rank = name === '_' ? undefined : rankOf(name.toLowerCase(), wanted);
      const container = rank === undefined ? '' : containerName(entry);
      if (rank === undefined || !segments.every((segment) => container.toLowerCase().includes(segment))) continue;
      const span = spanOf(world, namePlace(entry));
      const key = `${span.path} ${span.start} ${name}`;
      if (!found.has(key)) found.set(key, { symbol: { name, kind: kindOfEntry(entry, item), span, container }, rank });
    }
    yield;
  }
  return [...found.values()]
    .sort((a, b) => a.rank - b.rank || a.symbol.name.length - b.symbol.name.length)
    .slice(0, MAX_WORKSPACE_SYMBOLS)
    .map(({ symbol }) => symbol);
}

function rankOf(name: string, wanted: string): number | undefined {
  if (name.includes(wanted)) return name.startsWith(wanted) ? 0 : 1;
  let at = 0;
  for (const letter of wanted) if ((at = name.indexOf(letter, at) + 1) === 0) return undefined;
  return 2;
}

function containerName(entry: Entry): string {
  let { owner } = entry.container;
  while (owner?.item.kind === 'macro-call') owner = owner.container.owner;
  if (owner?.item.kind === 'impl') return implTitle(owner.item);
  return fullPath((entry.container.target ?? entry.container.module).self.def);
}
