// The outline of a file.
import type { ParsedFile } from '../../resolve/sources';
import type { Container, Entry } from '../../resolve/tree/entries';
import { parseItems } from '../../syntax/items';
import { textAt } from '../../syntax/origins';
import { Parser } from '../../syntax/parser';
import { afterTree, isIdentifier, partnerOf, T, type Tokens } from '../../syntax/tokens';
import type { Definition, Item, MacroCallItem } from '../../syntax/tree';
import { oncePerPlace } from '../order';
import { textOf, writtenSpan } from '../spans';
import type { Span } from '../types';
import { entriesOfFile } from './listen';
import type { NameKind, OutlineSymbol } from './types';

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
export function implTitle({ tokens, head, body, end }: Definition): string {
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
