// Reads TOML files, and takes values of an expected type out of them.
import { parse, TomlError } from 'smol-toml';
import { disk } from './disk';
import { nativePath } from './paths';
import { ProjectError } from './project-error';

export type Table = Readonly<Record<string, unknown>>;

/** Undefined when the file is absent. */
export function readToml(path: string): Table | undefined {
  const content = disk.read(path);
  if (content.kind === 'absent') return undefined;
  if (content.kind === 'unreadable') {
    throw new ProjectError(`could not read ${nativePath(path)}: ${content.cause}`, path);
  }
  try {
    return parse(content.text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split('\n')[0].replace(/^Invalid TOML document: /, '');
    throw new ProjectError(
      `${nativePath(path)}:${error.line}:${error.column}: invalid TOML: ${cause}`,
      path,
      error.line,
    );
  }
}

export function isTable(value: unknown): value is Table {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asTable(value: unknown): Table {
  return isTable(value) ? value : {};
}

export function asTables(value: unknown): Table[] {
  return Array.isArray(value) ? value.filter(isTable) : [];
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function asStrings(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item): item is string => typeof item === 'string') : [];
}

export function asBoolean(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : undefined;
}

/** Before edition 2024, cargo also accepts some keys with `_` for `-`. */
export function eitherSpelling(table: Table, key: string): unknown {
  return table[key] ?? table[key.replaceAll('-', '_')];
}
