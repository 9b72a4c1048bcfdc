// Reads how a file is laid out, so that an edit looks as if its author typed it.
import type { FileText } from '../../syntax/tokens';
import type { TextEdit } from '../types';

/** rustfmt's default. */
export const MAX_WIDTH = 100;

export function newlineOf({ text }: FileText): string {
  const at = text.indexOf('\n');
  return text[at - 1] === '\r' ? '\r\n' : '\n';
}

export function lineStart({ text }: FileText, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The end of the line's text, before its line end. */
export function lineEnd({ text }: FileText, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : text[end - 1] === '\r' ? end - 1 : end;
}

export function indentAt(file: FileText, offset: number): string {
  return /^[ \t]*/.exec(file.text.slice(lineStart(file, offset), offset))?.[0] ?? '';
}

/** One level of indentation. */
export function indentStep({ text }: FileText): string {
  return /^\t/m.test(text) ? '\t' : /\{\r?\n {2}\S/.test(text) ? '  ' : '    ';
}

export function beginsLine(file: FileText, offset: number): boolean {
  return file.text.slice(lineStart(file, offset), offset).trim() === '';
}

/** Whether only a comment, at most, follows on the line. */
export function endsLine(file: FileText, offset: number): boolean {
  return /^\s*(\/\/.*)?$/.test(file.text.slice(offset, lineEnd(file, offset)));
}

/** The start of the line, or of the plain comments that stand directly above it and so belong to it. */
export function startWithComments(file: FileText, offset: number): number {
  let start = lineStart(file, offset);
  for (let above; start > 0; start = above) {
    above = lineStart(file, start - 1);
    if (!/^\s*\/\/(?![/!])/.test(file.text.slice(above, start))) break;
  }
  // A comment that opens the file is about the file.
  return start === 0 ? lineStart(file, offset) : start;
}

export function replacement({ path }: FileText, start: number, end: number, text: string): TextEdit {
  return { span: { path, start, end }, text };
}

export function insertion(file: FileText, offset: number, text: string): TextEdit {
  return replacement(file, offset, offset, text);
}
