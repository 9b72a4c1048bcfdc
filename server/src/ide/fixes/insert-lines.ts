// Puts new lines among the items of a file, with the indentation and blank lines of their neighbours.
import type { FileText } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import type { TextEdit } from '../types';
import { beginsLine, endsLine, indentAt, indentStep, insertion, lineEnd, newlineOf, startWithComments } from './layout';
import type { WrittenItems } from './written';

/** Before `next`, or else after the last neighbour. With no neighbours they stand apart: after `fallback`, or at the top. */
export function linesAmong(
  { file, list, first, isModule }: WrittenItems,
  neighbours: readonly Item[],
  next: Item | undefined,
  lines: readonly string[],
  fallback?: Item,
): TextEdit {
  if (next) return linesBefore(file, next.start, lines, false);
  const previous = neighbours.at(-1) ?? fallback ?? list.findLast((item) => item.kind === 'extern-crate');
  return previous
    ? linesAfter(file, previous, lines, neighbours.length === 0)
    : linesBefore(file, first, lines, isModule);
}

/** Lines in front of a token. `isApart` leaves a blank line after them. */
export function linesBefore(file: FileText, token: number, lines: readonly string[], isApart: boolean): TextEdit {
  const at = file.starts[token];
  const newline = newlineOf(file);
  const isAtEnd = at === file.text.length;
  if (isAtEnd) return insertion(file, at, (beginsLine(file, at) ? '' : newline) + lines.join(newline) + newline);
  if (!beginsLine(file, at))
    return insertion(file, at, `${/\s/.test(file.text[at - 1]) ? '' : ' '}${lines.join(' ')} `);
  const isAtClose = file.text[at] === '}';
  const indent = indentAt(file, at) + (isAtClose ? indentStep(file) : '');
  const text = lines.map((line) => indent + line + newline).join('') + (isApart && !isAtClose ? newline : '');
  return insertion(file, startWithComments(file, at), text);
}

/** Lines after an item. `isApart` leaves a blank line before them. */
export function linesAfter(file: FileText, item: Item, lines: readonly string[], isApart: boolean): TextEdit {
  const end = file.ends[item.end - 1];
  if (!endsLine(file, end) || !beginsLine(file, file.starts[item.start]))
    return insertion(file, end, ` ${lines.join(' ')}`);
  const newline = newlineOf(file);
  const indent = indentAt(file, file.starts[item.head]);
  return insertion(
    file,
    lineEnd(file, end),
    (isApart ? newline : '') + lines.map((line) => newline + indent + line).join(''),
  );
}
