// A generated program as a tree of lines, from which any line can be cut without breaking the syntax.
import type { Edition } from '../../server/src/syntax/edition';
import type { Program } from '../rustc/program';

export interface Line {
  readonly text: string;
  /** What stands between this line and `close`. */
  readonly children?: Line[];
  readonly close?: string;
}

export interface CrateOutline {
  readonly edition: Edition;
  readonly lines: readonly Line[];
}

export interface Outline {
  readonly app: CrateOutline;
  readonly dep?: CrateOutline;
}

export const APP_FILE = 'src/lib.rs';

export function programOf({ app, dep }: Outline): Program {
  const fileOf = (path: string, { edition, lines }: CrateOutline): Program[number] => ({
    path,
    edition,
    text: rowsOf(lines)
      .map(({ text }) => `${text}\n`)
      .join(''),
  });
  return dep ? [fileOf(APP_FILE, app), fileOf('dep/src/lib.rs', dep)] : [fileOf(APP_FILE, app)];
}

/** The rows of the printed text, each with the line that it opens or closes. */
export function rowsOf(lines: readonly Line[], indent = ''): { text: string; line: Line }[] {
  return lines.flatMap((line) => {
    const { text, children = [], close = '' } = line;
    if (children.length === 0) return [{ text: indent + text + close, line }];
    return [{ text: indent + text, line }, ...rowsOf(children, `${indent}    `), { text: indent + close, line }];
  });
}

/** Puts other lines in the place of those for which `replace` gives any. Untouched lines keep their identity. */
export function rewrite(lines: readonly Line[], replace: (line: Line) => readonly Line[] | undefined): Line[] {
  return lines.flatMap((line) => {
    const replacement = replace(line);
    if (replacement) return replacement;
    const { children: before = [] } = line;
    const children = rewrite(before, replace);
    const isSame = children.length === before.length && children.every((child, index) => child === before[index]);
    return isSame ? line : { ...line, children };
  });
}
