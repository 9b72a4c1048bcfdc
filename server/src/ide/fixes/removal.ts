// Takes text out of a file, with the lines that it leaves empty.
import type { Entry } from '../../resolve/tree/entries';
import type { FileText } from '../../syntax/tokens';
import type { TextEdit } from '../types';
import { beginsLine, endsLine, lineEnd, lineStart, replacement } from './layout';
import type { WrittenItem } from './written';

export function removeTokens(file: FileText, start: number, end: number): TextEdit {
  return removeText(file, file.starts[start], file.ends[end - 1]);
}

/** A comment after it stays. A blank line that would be spare goes too. */
export function removeText(file: FileText, from: number, to: number): TextEdit {
  const { text } = file;
  const after = /^[ \t]*(\r?\n|$)([ \t]*\r?\n)?/.exec(text.slice(to, to + 400));
  if (!after) return replacement(file, from, to + (/^[ \t]*/.exec(text.slice(to, to + 400))?.[0].length ?? 0), '');
  if (!beginsLine(file, from)) return replacement(file, text.slice(0, from).trimEnd().length, to, '');
  const start = lineStart(file, from);
  // A blank line is not left at the top of a file or a block, or beside another.
  const opensParagraph = start === 0 || /(\n[ \t]*|\{[ \t]*)\r?\n$/.test(text.slice(Math.max(start - 400, 0), start));
  return replacement(file, start, to + after[0].length - (opensParagraph ? 0 : (after[2]?.length ?? 0)), '');
}

/** With its line and the comment that ends it, if no other code is there. */
export function removeWithLine(file: FileText, start: number, end: number): TextEdit {
  if (!beginsLine(file, start) || !endsLine(file, end)) {
    const after = end + (/^[ \t]*/.exec(file.text.slice(end, lineEnd(file, end)))?.[0].length ?? 0);
    return replacement(file, start, after, '');
  }
  const next = file.text.indexOf('\n', end);
  return replacement(file, lineStart(file, start), next < 0 ? file.text.length : next + 1, '');
}

/** With its attributes and docs, and its line if it has one to itself. */
export function removeItem({ item }: Entry, { file, shift }: WrittenItem): TextEdit {
  const ownsAttributes = item.tokens.source.kind === 'file';
  const first = ownsAttributes ? item.start : attributesStart(file, item.head + shift);
  return removeWithLine(file, file.starts[first], file.ends[item.end - 1 + shift]);
}

/** In a macro's arguments the item's attributes are mixed with the macro's own, so they are read from the text. */
function attributesStart({ text, starts }: FileText, head: number): number {
  let first = head;
  for (;;) {
    let at = first - 1;
    if (text.startsWith('///', starts[at])) first = at;
    else if (text[starts[at]] === ']') {
      for (let depth = 1; depth > 0 && at > 0;) depth += { ']': 1, '[': -1 }[text[starts[--at]]] ?? 0;
      if (text[starts[at - 1]] !== '#') return first;
      first = at - 1;
    } else return first;
  }
}
