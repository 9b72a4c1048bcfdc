// A `use` tree as nested text, printed as rustfmt would.
import type { Edition } from '../../syntax/edition';
import { partnerOf, splitAtCommas, T, type FileText, type Tokens } from '../../syntax/tokens';
import { indentAt, indentStep, MAX_WIDTH, newlineOf } from '../fixes/layout';
import { compareTrees } from '../fixes/use-order';
import { textOf } from '../spans';

export interface UseTree {
  /** With members, what stands before the brace: `a::b::`, or nothing. */
  readonly text: string;
  readonly members?: readonly UseTree[];
}

export interface Style {
  readonly edition: Edition;
  readonly newline: string;
  readonly indent: string;
  /** One level more. */
  readonly step: string;
}

export function styleAt(file: FileText, offset: number): Style {
  return { edition: file.edition, newline: newlineOf(file), indent: indentAt(file, offset), step: indentStep(file) };
}

/** `opening` is such as `pub use `. The first line has no indentation. */
export function printUse(opening: string, tree: UseTree, style: Style): string {
  return `${opening}${print(tree, style, style.indent, opening.length)};`;
}

/** The members below one prefix, in braces only where they need them. */
export function treeOf(prefix: string, members: readonly UseTree[]): UseTree {
  const [only] = members;
  const isLone = members.length === 1 && !/^self\b/.test(only.text);
  return isLone ? { ...only, text: prefix + only.text } : { text: prefix, members };
}

/** Reads a tree, with `names` in place of the `*` at token `star`. Undefined when nothing is left of it. */
export function withGlobReplaced(
  tokens: Tokens,
  [start, end]: readonly [number, number],
  star: number,
  names: readonly UseTree[],
): UseTree | undefined {
  const textTo = (to: number): string =>
    textOf({ tokens, start, end: to })
      .replace(/\s*::\s*/g, '::')
      .replace(/\s+/g, ' ');
  if (end - 1 === star) return names.length > 0 ? treeOf(textTo(star), names) : undefined;
  if (tokens.kinds[end - 1] !== T.CloseBrace) return { text: textTo(end) };
  const open = tokens.kinds.indexOf(T.OpenBrace, start);
  const members = splitAtCommas(tokens, open + 1, partnerOf(tokens, open)).flatMap((range) =>
    range[0] === star ? names : (withGlobReplaced(tokens, range, star, names) ?? []),
  );
  return members.length > 0 ? treeOf(textTo(open), members) : undefined;
}

export function flatText({ text, members }: UseTree): string {
  return members ? `${text}{${members.map(flatText).join(', ')}}` : text;
}

function print({ text, members }: UseTree, style: Style, indent: string, used: number): string {
  if (!members) return text;
  const sorted = members.toSorted((a, b) => compareTrees(flatText(a), flatText(b), style.edition));
  const isNested = sorted.some((member) => member.members);
  const flat = flatText({ text, members: sorted });
  // rustfmt keeps two columns spare beside a list on one line.
  if (!isNested && widthOf(indent) + used + flat.length + 1 <= MAX_WIDTH - 2) return flat;

  const inner = indent + style.step;
  const lines: string[] = [];
  let isClosed = true;
  for (const member of sorted) {
    const piece = `${print(member, style, inner, 0)},`;
    const standsAlone = isNested && piece.includes('::');
    const last = lines.length - 1;
    // rustfmt does not count the last comma.
    const limit = MAX_WIDTH + Number(member === sorted.at(-1));
    const fits = !isClosed && !standsAlone && widthOf(lines[last]) + 1 + piece.length < limit;
    if (fits) lines[last] += ` ${piece}`;
    else lines.push(inner + piece);
    isClosed = standsAlone;
  }
  return [`${text}{`, ...lines, `${indent}}`].join(style.newline);
}

function widthOf(text: string): number {
  return text.replaceAll('\t', '    ').length;
}
