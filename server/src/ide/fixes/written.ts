// Finds items as they stand in the user's file, which is where an edit must go, even inside a macro's arguments.
import type { ParsedFile } from '../../resolve/sources';
import type { Container, Entry } from '../../resolve/tree/entries';
import { parseInnerAttributes } from '../../syntax/attributes';
import { parseItems } from '../../syntax/items';
import { marksAt, writtenAt } from '../../syntax/origins';
import { Parser } from '../../syntax/parser';
import { isFragment, partnerOf, T, type FileText, type Tokens } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';

/** An item as it stands in a file: token `at` of the entry is token `at + shift` there. */
export interface WrittenItem {
  readonly file: FileText;
  readonly shift: number;
}

export interface WrittenItems {
  readonly tokens: Tokens;
  readonly file: FileText;
  readonly list: readonly Item[];
  /** The first token after the inner attributes and docs. */
  readonly first: number;
  readonly isModule: boolean;
}

/** Undefined when a macro wrote any part of the item, or when it is not the user's. */
export function writtenItem({ item: { tokens, head, end }, crate }: Entry): WrittenItem | undefined {
  if (!crate.spec.isChecked) return undefined;
  const { file, at: first } = writtenAt(tokens, head);
  const shift = first - head;
  for (let at = head; at < end; at++) {
    const written = writtenAt(tokens, at);
    const isInPlace = written.file === file && written.at === at + shift;
    if (!isInPlace || isFragment(tokens.kinds[at]) || marksAt(tokens, at).length > 0) return undefined;
  }
  return { file, shift };
}

/** Of the container's module or block. */
export function writtenItems(inner: Container): WrittenItems | undefined {
  let container = inner;
  while (container.parent?.container.module === inner.module) container = container.parent.container;
  const { crate } = inner.module;
  const owner = container.owner?.item;
  const open =
    container.open ?? (owner?.kind === 'mod' && owner.body >= 0 ? { tokens: owner.tokens, at: owner.body } : undefined);
  const written = open && marksAt(open.tokens, open.at).length === 0 ? writtenAt(open.tokens, open.at) : undefined;
  const path = container.file ? container.path : written?.file.path;
  const tokens = path === undefined ? undefined : crate.world.sources.file(path).parse(crate.spec.edition).tokens;
  if (tokens?.source.kind !== 'file' || (written && tokens.kinds[written.at] !== T.OpenBrace)) return undefined;
  const p = new Parser(
    tokens,
    written ? written.at + 1 : 0,
    written ? partnerOf(tokens, written.at) : tokens.length,
    true,
  );
  const isModule = inner.module.kind !== 'block';
  const start = p.at;
  parseInnerAttributes(p);
  const first = p.at;
  p.at = start;
  const list = parseItems(p, 'module').items;
  // In a block, only the imports that open it are neighbours.
  const end = isModule ? -1 : list.findIndex((item) => item.kind !== 'use');
  return { tokens, file: tokens.source, list: end < 0 ? list : list.slice(0, end), first, isModule };
}

export function itemsOfModule(container: Container | undefined): WrittenItems | undefined {
  return container && !container.owner?.moduleFault ? writtenItems(container) : undefined;
}

export function itemsOfFile({ tokens, items }: ParsedFile): WrittenItems | undefined {
  const p = new Parser(tokens, 0, tokens.length, true);
  parseInnerAttributes(p);
  const file = tokens.source;
  return file.kind === 'file' ? { tokens, file, list: items, first: p.at, isModule: true } : undefined;
}
