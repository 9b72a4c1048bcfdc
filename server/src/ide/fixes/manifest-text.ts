// Reads a Cargo.toml line by line, and adds to it without disturbing its layout.
import type { TextEdit } from '../types';

export interface Table {
  /** Such as `dependencies` or `workspace.dependencies`. */
  readonly name: string;
  /** The end of its header's line. */
  readonly start: number;
  readonly keys: Key[];
}

interface Key {
  /** The first part of a dotted key. */
  readonly name: string;
  readonly indent: string;
  /** What follows the name, over all of its lines. */
  rest: string;
  end: number;
}

export function tablesOf(text: string): Table[] {
  const tables: Table[] = [{ name: '', start: 0, keys: [] }];
  let depth = 0;
  // A string of several lines stays in one piece.
  for (const { 0: line, index } of text.matchAll(/(?:"""[^]*?"""|'''[^]*?'''|[^\r\n])+/g)) {
    const { keys } = tables[tables.length - 1];
    const end = index + line.length;
    const header = depth > 0 ? null : /^\s*\[+([^\]]+)\]/.exec(line);
    const key = depth > 0 ? null : /^(\s*)["']?([\w-]+)["']?(\s*[.=][^]*)/.exec(line);
    const last = keys.at(-1);
    if (header) tables.push({ name: header[1].replace(/[\s"']/g, ''), start: end, keys: [] });
    else if (key) keys.push({ name: key[2], indent: key[1], rest: key[3], end });
    else if (depth > 0 && last) Object.assign(last, { rest: last.rest + line, end });
    const bare = line.replace(/"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\])*"|'[^']*'|#.*/g, '');
    depth += (bare.match(/[[{]/g)?.length ?? 0) - (bare.match(/[\]}]/g)?.length ?? 0);
  }
  return tables;
}

export function stringIn(tables: readonly Table[], table: string, key: string): string | undefined {
  const rest = tables.find(({ name }) => name === table)?.keys.find(({ name }) => name === key)?.rest;
  return /^\s*=\s*["']([^"']*)/.exec(rest ?? '')?.[1];
}

/** The names of the tables that list the dependency, as a key or as `[dependencies.name]`. */
export function tablesListing(tables: readonly Table[], dependency: string): string[] {
  return tables.flatMap(({ name, keys }) => {
    if (name.endsWith(`dependencies.${dependency}`)) return name.slice(0, -dependency.length - 1);
    return name.endsWith('dependencies') && keys.some((key) => key.name === dependency) ? name : [];
  });
}

/** In order, if the table's keys are. A table that is not there is added at the end. */
export function addKey(path: string, text: string, tableName: string, key: string, line: string): TextEdit {
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const at = (offset: number, added: string): TextEdit => ({ span: { path, start: offset, end: offset }, text: added });
  const table = tablesOf(text).find(({ name }) => name === tableName);
  if (!table) return at(text.trimEnd().length, `${newline}${newline}[${tableName}]${newline}${line}`);
  const { keys } = table;
  const isSorted = keys.every(({ name }, index) => index === 0 || keys[index - 1].name <= name);
  const previous = keys.findLast(({ name }) => !isSorted || name < key);
  return at(previous?.end ?? table.start, newline + (keys.at(0)?.indent ?? '') + line);
}
