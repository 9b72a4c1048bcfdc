// The outline of a file, and the search for an item by name.
import { Truth } from '../../expand/cfg';
import type { ParsedFile } from '../../resolve/sources';
import type { Container, Entry } from '../../resolve/tree/entries';
import type { World } from '../../resolve/world';
import { parseItems } from '../../syntax/items';
import { nameText } from '../../syntax/names';
import { textAt } from '../../syntax/origins';
import { Parser } from '../../syntax/parser';
import { afterTree, isIdentifier, nameAt, partnerOf, T, type Tokens } from '../../syntax/tokens';
import type { Definition, Item, MacroCallItem } from '../../syntax/tree';
import { entriesIn } from '../hints/hint';
import { fullPath } from '../naming';
import { namePlace, spanOf, textOf } from '../spans';
import type { Span } from '../types';
import { entriesOfFile, oncePerPlace, writtenSpan } from './listen';
import type { NameKind, OutlineSymbol, Work, WorkspaceSymbol } from './types';

const MAX_WORKSPACE_SYMBOLS = 256;
/** Of macro calls inside the arguments of macro calls. */
const MAX_CALL_DEPTH = 16;

/** It goes by the text, so code that is off or in no crate has one too. */
export function outlineOf(file: ParsedFile, container: Container | undefined): OutlineSymbol[] {
  const calls = (container ? entriesOfFile(container) : []).filter(({ item }) => item.kind === 'macro-call');
  const outputs = new Map(calls.map(({ item, inner }) => [item, inner]));
  const symbolsOf = (items: readonly Item[], isInType: boolean, depth: number): OutlineSymbol[] =>
    items.flatMap((item): OutlineSymbol[] => {
      if (item.kind === 'macro-call') {
        const written = depth < MAX_CALL_DEPTH ? itemsInArguments(item, isInType) : undefined;
        return written ? symbolsOf(written, isInType, depth + 1) : namesMadeBy(item, outputs.get(item));
      }
      if (!('members' in item)) return [];
      const members = symbolsOf(item.members, item.kind === 'impl' || item.kind === 'trait', depth);
      if (item.kind === 'extern-block') return members;
      const { tokens, start, head, end, name } = item;
      return [
        {
          name: name < 0 ? implTitle(item) : textAt(tokens, name),
          kind: kindOfItem(item, isInType),
          span: rangeOf(tokens, start, end),
          nameSpan: writtenSpan(tokens, name < 0 ? head : name),
          children: [...members, ...fieldsOf(item)],
        },
      ];
    });
  return symbolsOf(file.items, false, 0);
}

/** For a macro that only wraps items, as in `cfg_net! { pub struct Socket; }`. */
function itemsInArguments({ tokens, body }: MacroCallItem, isInType: boolean): readonly Item[] | undefined {
  const { items } = parseItems(
    new Parser(tokens, body + 1, partnerOf(tokens, body), true),
    isInType ? 'impl' : 'module',
  );
  return items.some(({ kind }) => kind === 'broken') ? undefined : items;
}

/** The items of a call's output whose names stand in its arguments. */
function namesMadeBy(call: MacroCallItem, output: Container | undefined): OutlineSymbol[] {
  const within = rangeOf(call.tokens, call.body, call.end);
  const symbols = (output && !output.file ? entriesOfFile(output) : []).flatMap((entry): OutlineSymbol | [] => {
    const { item } = entry;
    if (!('members' in item) || item.name < 0) return [];
    const span = writtenSpan(item.tokens, item.name);
    if (span.path !== within.path || span.start < within.start || span.end > within.end) return [];
    return { name: textAt(item.tokens, item.name), kind: kindOfEntry(entry, item), span, nameSpan: span, children: [] };
  });
  return oncePerPlace(symbols);
}

function fieldsOf({ kind, shape, tokens, body }: Definition): OutlineSymbol[] {
  const fields: OutlineSymbol[] = [];
  if ((shape !== 'record' && kind !== 'union') || tokens.kinds[body] !== T.OpenBrace) return fields;
  for (let at = body + 1; at < partnerOf(tokens, body); at = afterTree(tokens, at)) {
    if (!isIdentifier(tokens.kinds[at]) || tokens.kinds[at + 1] !== T.Colon) continue;
    const span = writtenSpan(tokens, at);
    fields.push({ name: textAt(tokens, at), kind: 'field', span, nameSpan: span, children: [] });
  }
  return fields;
}

function rangeOf(tokens: Tokens, start: number, end: number): Span {
  return { ...writtenSpan(tokens, start), end: writtenSpan(tokens, end - 1).end };
}

/** As in `impl<T> Display for Stack<T>`. */
function implTitle({ tokens, head, body, end }: Definition): string {
  let stop = head;
  while (stop < (body < 0 ? end : body) && tokens.kinds[stop] !== T.Where) stop = afterTree(tokens, stop);
  return textOf({ tokens, start: head, end: stop }).replace(/\s+/g, ' ');
}

function kindOfItem({ kind }: Definition, isInType: boolean): NameKind {
  if (kind === 'fn' && isInType) return 'method';
  return kind === 'macro-rules' ? 'macro' : kind === 'extern-block' ? 'mod' : kind;
}

export function kindOfEntry({ container: { position } }: Entry, item: Definition): NameKind {
  return kindOfItem(item, position === 'impl' || position === 'trait');
}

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
