// Converts columns between UTF-16 code units, which documents count, and the unit that the editor chose.
import type { ClientCapabilities, Position } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';

const ENCODINGS = ['utf-8', 'utf-16', 'utf-32'] as const;
export type Encoding = (typeof ENCODINGS)[number];

/** The editor lists its favourite first. */
export function chooseEncoding({ general }: ClientCapabilities): Encoding {
  const isKnown = (each: string): each is Encoding => ENCODINGS.some((known) => known === each);
  return general?.positionEncodings?.find(isKnown) ?? 'utf-16';
}

export function positionAt(document: TextDocument, offset: number, encoding: Encoding): Position {
  const position = document.positionAt(offset);
  if (encoding === 'utf-16') return position;
  const before = document.getText({ start: { line: position.line, character: 0 }, end: position });
  return { line: position.line, character: widthOf(before, encoding) };
}

/** A column inside a character is moved to its start. */
export function inUtf16(document: TextDocument, position: Position, encoding: Encoding): Position {
  if (encoding === 'utf-16') return position;
  const { line } = position;
  let [character, left] = [0, position.character];
  for (const each of document.getText({ start: { line, character: 0 }, end: { line, character: left * 2 } })) {
    left -= widthOf(each, encoding);
    if (left < 0) break;
    character += each.length;
  }
  return { line, character };
}

function widthOf(text: string, encoding: 'utf-8' | 'utf-32'): number {
  return encoding === 'utf-8' ? Buffer.byteLength(text) : [...text].length;
}
