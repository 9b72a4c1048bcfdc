// Adds an import to a module or a block: into fitting braces, or as a line in its sorted place.
import type { Entry, Site } from '../../resolve/tree/entries';
import { namesOf } from '../../syntax/names';
import { partnerOf, splitAtCommas, T, type FileText, type Tokens } from '../../syntax/tokens';
import type { Item, UseItem } from '../../syntax/tree';
import { segmentsText } from '../naming';
import { textOf } from '../spans';
import type { TextEdit } from '../types';
import { linesAmong } from './insert-lines';
import { beginsLine, indentAt, insertion, lineEnd, lineStart, MAX_WIDTH, newlineOf, replacement } from './layout';
import { compareTrees } from './use-order';
import { writtenItems } from './written';

export interface NewUse {
  /** Such as `std::fmt::Display` or `a::b as c`. */
  readonly tree: string;
  /** Empty, or such as `pub `. */
  readonly visibility: string;
  /** Whole attributes, such as `#[cfg(test)]`. */
  readonly conditions: readonly string[];
}

const { cfg } = namesOf('cfg');

/** Undefined when the module's text is not the user's to edit, as in a macro's output. */
export function insertUse(site: Site, added: NewUse): TextEdit[] | undefined {
  const items = writtenItems(site.container);
  if (!items) return undefined;
  const { tokens, file, list } = items;
  const plain = list.filter((item): item is UseItem => item.kind === 'use');
  const alike = plain.filter((item) => item.attributes.length === 0 && writtenVisibility(item) === added.visibility);
  const merged = added.conditions.length === 0 ? mergeInto(alike, added.tree, file, tokens) : undefined;
  if (merged) return merged;

  const lines = [...added.conditions, `${added.visibility}use ${added.tree};`];
  const run = closestRun(plain, added.tree, file);
  const next = run.find((item) => compareTrees(treeText(item), added.tree, file.edition) > 0);
  return [linesAmong(items, run, next, lines)];
}

export function conditionsOf({ item: { tokens, attributes } }: Entry): string[] {
  const conditions = attributes.filter(({ start }) => tokens.kinds[start] === T.Ident && tokens.values[start] === cfg);
  return conditions.map((attribute) => `#[${textOf({ tokens, ...attribute })}]`);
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
  const gap = (isOnePerLine && members.length > 1) || isFull ? newlineOf(file) + indentAt(file, at) : ' ';
  return next ? insertion(file, at, `${member},${gap}`) : insertion(file, file.ends[end - 1], `,${gap}${member}`);
}

/** Between `use` and `;`. */
export function treeText({ tokens, head, end }: Item): string {
  return textOf({ tokens, start: tokens.kinds.indexOf(T.Use, head) + 1, end: end - 1 });
}

function writtenVisibility({ tokens, head }: UseItem): string {
  const text = textOf({ tokens, start: head, end: tokens.kinds.indexOf(T.Use, head) });
  return text && `${text} `;
}
