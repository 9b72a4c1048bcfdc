// Draws source lines with underlined spans, as rustc does.
import type { Span } from '../ide/types';
import type { SourceFile, SourceFiles } from './source-file';
import { printable, printableLine, widthOf } from './terminal';

export type Paint = (text: string) => string;

export interface Mark {
  readonly span: Span;
  readonly label: string;
  readonly underline: '^' | '-';
  readonly paint: Paint;
}

export interface Snippet {
  readonly rows: readonly string[];
  /** Blanks as wide as the line numbers. */
  readonly margin: string;
}

/** The part of a mark that lies on one line. `start` and `end` index the line's text. */
interface Stroke {
  readonly mark: Mark;
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly hasLabel: boolean;
}

/** Of a longer line, such as generated code has, only a window around each stroke is shown. */
const MAX_LINE_LENGTH = 200;
const CONTEXT_LENGTH = 40;

/** Files come in the order of their first marks. */
export function drawSnippet(marks: readonly Mark[], sources: SourceFiles, paintFrame: Paint): Snippet {
  const lastLine = Math.max(...marks.map(({ span }) => sources(span.path).lineOf(span.end)));
  const margin = ' '.repeat(String(lastLine).length);
  const gutter = (line: number | '' = ''): string => paintFrame(`${String(line).padStart(margin.length)} |`);
  const rows: string[] = [];

  for (const path of new Set(marks.map(({ span }) => span.path))) {
    const file = sources(path);
    const marksHere = marks.filter(({ span }) => span.path === path);
    const place = printableLine(file.describe(marksHere[0].span.start));
    if (rows.length === 0) rows.push(`${margin}${paintFrame('-->')} ${place}`, gutter());
    else rows.push(gutter(), `${margin}${paintFrame(':::')} ${place}`, gutter());

    const strokes = marksHere.flatMap((mark) => strokesOf(mark, file));
    let shown: { readonly line: number; readonly text: string } | undefined;
    for (const stroke of strokes.sort((a, b) => a.line - b.line || a.start - b.start)) {
      const { line, mark } = stroke;
      const [before, marked, after] = cut(file.lineText(line), stroke).map(printable);
      const text = before + marked + after;
      if (shown && line > shown.line + 1) rows.push(paintFrame('...'));
      if (shown?.line !== line || shown.text !== text) rows.push(`${gutter(line)} ${text}`.trimEnd());
      shown = { line, text };

      const label = stroke.hasLabel && mark.label ? ` ${printableLine(mark.label)}` : '';
      const underline = mark.underline.repeat(Math.max(1, widthOf(marked)));
      rows.push(`${gutter()} ${' '.repeat(widthOf(before))}${mark.paint(underline + label)}`);
    }
  }
  return { rows, margin };
}

/** A span of many lines is drawn on its first and its last. */
function strokesOf(mark: Mark, file: SourceFile): Stroke[] {
  const { start, end } = mark.span;
  const first = file.lineOf(start);
  const last = file.lineOf(Math.max(start, end - 1));
  const opening = { mark, line: first, start: start - file.lineStart(first), end: end - file.lineStart(first) };
  if (first === last) return [{ ...opening, hasLabel: true }];
  const indent = Math.max(0, file.lineText(last).search(/\S/));
  return [
    { ...opening, hasLabel: false },
    { mark, line: last, start: indent, end: end - file.lineStart(last), hasLabel: true },
  ];
}

/** The text before, under and after a stroke. */
function cut(text: string, { start, end }: Stroke): string[] {
  const [before, marked, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
  if (text.length <= MAX_LINE_LENGTH) return [before, marked, after];
  const head = (part: string): string => (part.length > CONTEXT_LENGTH ? `${part.slice(0, CONTEXT_LENGTH)}...` : part);
  return [before.length > CONTEXT_LENGTH ? `...${before.slice(-CONTEXT_LENGTH)}` : before, head(marked), head(after)];
}
