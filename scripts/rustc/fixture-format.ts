// Reads and writes fixtures: Rust programs with their expected findings under the code.
// test/fixtures/README.md describes the format.
import type { Edition } from '../../server/src/syntax/edition';
import type { Finding } from './findings';
import { DEFAULT_EDITION, type Program, type ProgramFile } from './program';

export interface Case {
  readonly name: string;
  /** The marks stay in the texts, where they are comments. */
  readonly program: Program;
  readonly marks: readonly Mark[];
}

export type Mark = Omit<Finding, 'message'>;

const DEFAULT_FILE = 'src/lib.rs';
const MARK = /^\s*\/\/\s*(?:(\^+)|<([12])) (?:(error|warning|hint) )?([\w-]+)$/;
const LOOKS_LIKE_MARK = /^\s*\/\/\s*(\^|<\d)/;

/** What stands before the first `//= name` line describes the file, and is left out. */
export function parseFixture(text: string): Case[] {
  const sections = text.replaceAll('\r\n', '\n').split(/^\/\/= /m);
  return sections.slice(1).map((section) => {
    const [name, ...lines] = section.split('\n');
    return parseCase(lines.join('\n'), name);
  });
}

export function parseCase(text: string, name = 'inline'): Case {
  const [first, ...sections] = text.split(/^\/\/- /m);
  const hasDefaultFile = sections.length === 0 || first.trim() !== '';
  const program = [...(hasDefaultFile ? [{ path: DEFAULT_FILE, text: first }] : []), ...sections.map(parseFile)];
  return { name, program, marks: program.flatMap(marksIn) };
}

/** The findings' lines count the program as it is given, without the marks that this adds. */
export function printCase({ name, program, marks }: Case): string {
  const lines = [`//= ${name}`];
  for (const file of program) {
    const edition = file.edition && file.edition !== DEFAULT_EDITION && `edition=${file.edition}`;
    const heading = [file.path, edition, file.isTest && 'test'].filter(Boolean).join(' ');
    if (heading !== DEFAULT_FILE || file !== program[0]) lines.push(`//- ${heading}`);
    for (const [index, line] of file.text.trimEnd().split('\n').entries()) {
      const here = marks.filter((mark) => mark.file === file.path && mark.line === index + 1);
      lines.push(line, ...here.sort((a, b) => a.column - b.column).map(printMark));
    }
  }
  return `${lines.join('\n').trimEnd()}\n`;
}

function parseFile(section: string): ProgramFile {
  const [heading, ...lines] = section.split('\n');
  const [path, ...options] = heading.trim().split(/\s+/);
  const unknown = options.find((option) => !/^(test|edition=20(15|18|21|24))$/.test(option));
  if (unknown) throw new Error(`unknown option \`${unknown}\` on ${path}`);
  const edition = options.find((option) => option.startsWith('edition='))?.slice('edition='.length);
  return {
    path,
    text: lines.join('\n'),
    edition: edition ? (Number(edition) as Edition) : undefined,
    isTest: options.includes('test'),
  };
}

function marksIn({ path, text }: ProgramFile): Mark[] {
  const marks: Mark[] = [];
  let codeLine = 0;
  for (const [index, line] of text.split('\n').entries()) {
    if (!LOOKS_LIKE_MARK.test(line)) {
      codeLine = index + 1;
      continue;
    }
    const [, carets, column, level = 'error', code] = MARK.exec(line.trimEnd()) ?? [];
    if (!code || codeLine === 0) throw new Error(`malformed mark at ${path}:${index + 1}: ${line}`);
    marks.push({
      code,
      level: level as Mark['level'],
      file: path,
      line: codeLine,
      column: carets ? line.indexOf('^') + 1 : Number(column),
      width: carets ? carets.length : 1,
    });
  }
  return marks;
}

function printMark({ code, level, column, width }: Mark): string {
  const pointer = column <= 2 ? `//<${column}` : '//'.padEnd(column - 1) + '^'.repeat(Math.max(width, 1));
  return level === 'error' ? `${pointer} ${code}` : `${pointer} ${level} ${code}`;
}
