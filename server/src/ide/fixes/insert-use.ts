// Adds an import to a module or a block: into fitting braces, or as a line in its sorted place.
import type { Container, Entry, Site } from '../../resolve/tree/entries';
import { parseInnerAttributes } from '../../syntax/attributes';
import { parseItems } from '../../syntax/items';
import { namesOf } from '../../syntax/names';
import { marksAt, writtenAt } from '../../syntax/origins';
import { Parser } from '../../syntax/parser';
import { partnerOf, splitAtCommas, T, type FileText, type Tokens } from '../../syntax/tokens';
import type { Item, UseItem } from '../../syntax/tree';
import { segmentsText } from '../naming';
import { textOf } from '../spans';
import type { TextEdit } from '../types';
import {
  beginsLine,
  endsLine,
  indentAt,
  insertion,
  lineEnd,
  lineEndOf,
  lineStart,
  replacement,
  startWithComments,
} from './layout';
import { compareTrees } from './use-order';

export interface NewUse {
  /** Such as `std::fmt::Display` or `a::b as c`. */
  readonly tree: string;
  /** Empty, or such as `pub `. */
  readonly visibility: string;
  /** Whole attributes, such as `#[cfg(test)]`. */
  readonly conditions: readonly string[];
}

const { cfg } = namesOf('cfg');
const MAX_WIDTH = 100;

/** Undefined when the module's text is not the user's to edit, as in a macro's output. */
export function insertUse(site: Site, added: NewUse): TextEdit[] | undefined {
  const items = writtenItems(site.container);
  if (!items) return undefined;
  const { tokens, file, list } = items;
  const plain = list.filter((item): item is UseItem => item.kind === 'use');
  const alike = plain.filter((item) => item.attributes.length === 0 && visibilityText(item) === added.visibility);
  const merged = added.conditions.length === 0 ? mergeInto(alike, added.tree, file, tokens) : undefined;
  if (merged) return merged;

  const lines = [...added.conditions, `${added.visibility}use ${added.tree};`];
  const run = closestRun(plain, added.tree, file);
  const next = run.find((item) => compareTrees(treeText(item), added.tree, file.edition) > 0);
  const previous = run.at(-1) ?? list.findLast((item) => item.kind === 'extern-crate');
  if (next) return [linesBefore(file, next.start, lines, false)];
  return [
    previous
      ? linesAfter(file, previous, lines, run.length === 0)
      : linesBefore(file, items.first, lines, items.isModule),
  ];
}

export function conditionsOf({ item: { tokens, attributes } }: Entry): string[] {
  const conditions = attributes.filter(({ start }) => tokens.kinds[start] === T.Ident && tokens.values[start] === cfg);
  return conditions.map((attribute) => `#[${textOf({ tokens, ...attribute })}]`);
}

export interface WrittenItems {
  readonly tokens: Tokens;
  readonly file: FileText;
  readonly list: readonly Item[];
  /** The first token after the inner attributes and docs. */
  readonly first: number;
  readonly isModule: boolean;
}

/** The items of the container's module or block, as they stand in the file, even inside a macro's arguments. */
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

/** The `use` lines with no blank line between them that have most in common with the new one. */
function closestRun(uses: readonly UseItem[], tree: string, file: FileText): UseItem[] {
  const runs: UseItem[][] = [];
  for (const [index, item] of uses.entries()) {
    const previous = uses[index - 1] as UseItem | undefined;
    const isAdjacent =
      previous?.end === item.start &&
      !/\n\s*\n/.test(file.text.slice(file.ends[item.start - 1], file.starts[item.start]));
    if (isAdjacent) runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  const scoreOf = (run: UseItem[]): number =>
    Math.max(...run.map((item) => likeness(treeText(item), tree) - (item.visibility ? 0.5 : 0)));
  return runs.reduce((best, run) => (best.length === 0 || scoreOf(run) > scoreOf(best) ? run : best), []);
}

function likeness(a: string, b: string): number {
  const [left, right] = [a.split('::'), b.split('::')];
  const groupOf = (root: string): number =>
    /^(std|core|alloc)$/.test(root) ? 0 : /^(crate|self|super)$/.test(root) ? 2 : 1;
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  return shared + Number(groupOf(left[0]) === groupOf(right[0]));
}

function mergeInto(uses: readonly UseItem[], tree: string, file: FileText, tokens: Tokens): TextEdit[] | undefined {
  // The braces with the longest prefix in common. A longer path goes in only where others stand already.
  let best: { group: number; prefix: string } | undefined;
  for (const { path, group, start } of uses.flatMap((item) => item.leaves)) {
    const shared = path.segments.filter((at) => at < start).length;
    const prefix = `${segmentsText(tokens, path, shared)}::`;
    if (group < 0 || shared === 0 || !tree.startsWith(prefix) || prefix.length <= (best?.prefix.length ?? 0)) continue;
    if (!tree.slice(prefix.length).includes('::') || path.segments.length > shared + 1) best = { group, prefix };
  }
  if (best) return [intoBraces(file, tokens, best.group, tree.slice(best.prefix.length))];

  // A lone import from the same module gains braces, in a file that uses braces.
  const prefix = tree.slice(0, tree.lastIndexOf('::') + 2);
  const usesBraces = uses.some((item) => item.leaves.some((leaf) => leaf.group >= 0));
  const leaf = uses
    .map((item) => item.leaves[0])
    .find((each) => {
      return (
        each?.kind === 'name' &&
        each.group < 0 &&
        `${segmentsText(tokens, each.path, each.path.segments.length - 1)}::` === prefix
      );
    });
  if (!leaf || !usesBraces) return undefined;
  const last = leaf.path.segments[leaf.path.segments.length - 1];
  const members = [textOf({ tokens, start: last, end: leaf.end }), tree.slice(prefix.length)];
  const text = `{${members.sort((a, b) => compareTrees(a, b, file.edition)).join(', ')}}`;
  return [replacement(file, file.starts[last], file.ends[leaf.end - 1], text)];
}

function intoBraces(file: FileText, tokens: Tokens, open: number, member: string): TextEdit {
  const members = splitAtCommas(tokens, open + 1, partnerOf(tokens, open));
  const next = members.find(([start, end]) => compareTrees(textOf({ tokens, start, end }), member, file.edition) > 0);
  const [start, end] = next ?? members[members.length - 1];
  const at = file.starts[start];
  const isOnePerLine = members.every(([first]) => beginsLine(file, file.starts[first]));
  const isFull =
    beginsLine(file, file.starts[members[0][0]]) &&
    lineEnd(file, at) - lineStart(file, at) + member.length + 2 > MAX_WIDTH;
  const gap = (isOnePerLine && members.length > 1) || isFull ? lineEndOf(file) + indentAt(file, at) : ' ';
  return next ? insertion(file, at, `${member},${gap}`) : insertion(file, file.ends[end - 1], `,${gap}${member}`);
}

/** Lines in front of a token. `isApart` leaves a blank line after them. */
export function linesBefore(file: FileText, token: number, lines: readonly string[], isApart: boolean): TextEdit {
  const at = file.starts[token];
  const newline = lineEndOf(file);
  const isAtEnd = at === file.text.length;
  if (isAtEnd) return insertion(file, at, (beginsLine(file, at) ? '' : newline) + lines.join(newline) + newline);
  if (!beginsLine(file, at))
    return insertion(file, at, `${/\s/.test(file.text[at - 1]) ? '' : ' '}${lines.join(' ')} `);
  const isAtClose = file.text[at] === '}';
  const indent = indentAt(file, at) + (isAtClose ? (/^\t/m.test(file.text) ? '\t' : '    ') : '');
  const text = lines.map((line) => indent + line + newline).join('') + (isApart && !isAtClose ? newline : '');
  return insertion(file, startWithComments(file, at), text);
}

/** Lines after an item. `isApart` leaves a blank line before them. */
export function linesAfter(file: FileText, item: Item, lines: readonly string[], isApart: boolean): TextEdit {
  const end = file.ends[item.end - 1];
  if (!endsLine(file, end) || !beginsLine(file, file.starts[item.start]))
    return insertion(file, end, ` ${lines.join(' ')}`);
  const newline = lineEndOf(file);
  const indent = indentAt(file, file.starts[item.head]);
  return insertion(
    file,
    lineEnd(file, end),
    (isApart ? newline : '') + lines.map((line) => newline + indent + line).join(''),
  );
}

function treeText({ tokens, head, end }: UseItem): string {
  return textOf({ tokens, start: tokens.kinds.indexOf(T.Use, head) + 1, end: end - 1 });
}

function visibilityText({ tokens, head }: UseItem): string {
  const text = textOf({ tokens, start: head, end: tokens.kinds.indexOf(T.Use, head) });
  return text && `${text} `;
}
