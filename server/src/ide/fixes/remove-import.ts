// Takes imports out of their `use` items, with the commas, braces and lines that they leave behind.
import type { Import } from '../../resolve/tree/entries';
import { partnerOf, splitAtCommas, T, type Tokens } from '../../syntax/tokens';
import { byPosition } from '../order';
import { textOf } from '../spans';
import type { TextEdit } from '../types';
import { beginsLine, endsLine, replacement } from './layout';
import { removeItem, removeWithLine } from './removal';
import { writtenItem, type WrittenItem } from './written';

/** Undefined when one of them cannot be edited. */
export function removeImports(sources: readonly Import[]): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  for (const entry of new Set(sources.map((source) => source.entry))) {
    const written = writtenItem(entry);
    if (!written) return undefined;
    const gone = sources.filter((source) => source.entry === entry);
    if (gone.length === entry.imports.length) edits.push(removeItem(entry, written));
    else {
      const { tokens, head } = entry.item;
      const isGone = (start: number, end: number): boolean =>
        entry.imports.every((source) => source.leaf.start < start || source.leaf.start >= end || gone.includes(source));
      edits.push(...thinOut(tokens, tokens.kinds.indexOf(T.OpenBrace, head), written, isGone));
    }
  }
  return withoutSpareBlankLines(edits, sources);
}

function thinOut(
  tokens: Tokens,
  open: number,
  written: WrittenItem,
  isGone: (start: number, end: number) => boolean,
): TextEdit[] {
  const { file, shift } = written;
  const close = partnerOf(tokens, open);
  const members = splitAtCommas(tokens, open + 1, close);
  const kept = members.filter(([start, end]) => !isGone(start, end));
  const inner = kept.flatMap(([start, end]) => {
    const braces = tokens.kinds.subarray(start, end).indexOf(T.OpenBrace);
    return braces < 0 || start + braces === end - 2 ? [] : thinOut(tokens, start + braces, written, isGone);
  });
  if (kept.length === members.length) return inner;
  const [startOf, endOf] = [
    (at: number): number => file.starts[at + shift],
    (at: number): number => file.ends[at - 1 + shift],
  ];
  const hasComment = /\/[/*]/.test(file.text.slice(startOf(open), endOf(close + 1)));
  if (kept.length === 1 && inner.length === 0 && !hasComment) {
    // `a::{b}` becomes `a::b`. `a::{self}` stays, since `a` alone would import from every namespace.
    const text = textOf({ tokens, start: kept[0][0], end: kept[0][1] });
    const isSelf = /^self(\s+as\s|$)/.test(text);
    if (!isSelf) return [replacement(file, startOf(open), endOf(close + 1), text)];
  }
  const removals = members.flatMap((member, index): TextEdit | [] => {
    if (kept.includes(member)) return [];
    const [start, end] = [startOf(member[0]), endOf(member[1] + Number(tokens.kinds[member[1]] === T.Comma))];
    if (beginsLine(file, start) && endsLine(file, end)) return removeWithLine(file, start, end);
    const isBeforeKept = members.slice(index + 1).some((later) => kept.includes(later));
    const [from, to] = isBeforeKept
      ? [start, startOf(members[index + 1][0])]
      : [endOf(members[index - 1][1]), endOf(member[1])];
    return replacement(file, from, to, '');
  });
  return [...inner, ...joined(removals)];
}

/** Removals that touch or overlap become one. */
function joined(edits: readonly TextEdit[]): TextEdit[] {
  const result: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => byPosition(a.span, b.span))) {
    const last = result.at(-1);
    const isJoined =
      last?.span.path === edit.span.path && last.text === '' && edit.text === '' && last.span.end >= edit.span.start;
    if (isJoined)
      result[result.length - 1] = { span: { ...last.span, end: Math.max(last.span.end, edit.span.end) }, text: '' };
    else result.push(edit);
  }
  return result;
}

/** Where a whole paragraph of imports goes, so does the blank line after it. */
function withoutSpareBlankLines(edits: readonly TextEdit[], [source]: readonly Import[]): TextEdit[] {
  const widened = joined(edits).map((edit) => {
    const text = source.entry.crate.world.sources.file(edit.span.path).text ?? '';
    const opensParagraph = /(^|(^|\n)[ \t]*\r?\n|\{\r?\n)$/.test(
      text.slice(Math.max(edit.span.start - 200, 0), edit.span.start),
    );
    const blank =
      edit.text === '' && opensParagraph ? /^[ \t]*\r?\n/.exec(text.slice(edit.span.end, edit.span.end + 200)) : null;
    return blank ? { span: { ...edit.span, end: edit.span.end + blank[0].length }, text: '' } : edit;
  });
  return joined(widened);
}
