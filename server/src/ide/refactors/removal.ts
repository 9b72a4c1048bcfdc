// Takes a run of tokens out of a file, with the lines that it leaves empty.
import type { FileText } from '../../syntax/tokens';
import { beginsLine, lineStart, replacement } from '../fixes/layout';
import type { TextEdit } from '../types';

export function removal(file: FileText, start: number, end: number): TextEdit {
  return removalOfText(file, file.starts[start], file.ends[end - 1]);
}

export function removalOfText(file: FileText, from: number, to: number): TextEdit {
  const { text } = file;
  const after = /^[ \t]*(\r?\n|$)([ \t]*\r?\n)?/.exec(text.slice(to, to + 400));
  if (!after) return replacement(file, from, to + (/^[ \t]*/.exec(text.slice(to, to + 400))?.[0].length ?? 0), '');
  if (!beginsLine(file, from)) return replacement(file, text.slice(0, from).trimEnd().length, to, '');
  const start = lineStart(file, from);
  // A blank line is not left at the top of a file or a block, or beside another.
  const opensParagraph = start === 0 || /(\n[ \t]*|\{[ \t]*)\r?\n$/.test(text.slice(Math.max(start - 400, 0), start));
  return replacement(file, start, to + after[0].length - (opensParagraph ? 0 : (after[2]?.length ?? 0)), '');
}
