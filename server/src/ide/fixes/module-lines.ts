// Writes `mod` lines, in their sorted place among the others.
import type { Entry } from '../../resolve/tree/entries';
import type { Edition } from '../../syntax/edition';
import { intern, nameText } from '../../syntax/names';
import { nameAt, T, type FileText } from '../../syntax/tokens';
import type { Definition } from '../../syntax/tree';
import { code, identifier } from '../naming';
import type { Fix, TextEdit } from '../types';
import { linesAmong } from './insert-lines';
import { replacement } from './layout';
import type { WrittenItems } from './written';

export function modLine(name: string, isPublic: boolean, edition: Edition): string {
  return `${isPublic ? 'pub ' : ''}mod ${identifier(intern(name), edition)};`;
}

/** Without `isPublic`, the line is `pub` when all its neighbours are. */
export function insertMod(items: WrittenItems, name: string, isPublic: boolean): TextEdit {
  const { file } = items;
  const all = fileModules(items);
  const isPub = isPublic || (all.length > 0 && all.every((item) => item.visibility === 'pub'));
  const lines = [modLine(name, isPub, file.edition)];
  // A module below a `#[macro_use]` one sees its macros.
  const lastWithMacros = all.findLast((item) => /\bmacro_use\b/.test(attributesText(file, item)));
  const plain = all.filter((item) => item.start > (lastWithMacros?.start ?? -1) && item.attributes.length === 0);
  const alike = plain.filter((item) => (item.visibility === 'pub') === isPub);
  const neighbours = alike.length > 0 ? alike : plain;
  const next = neighbours.find((item) => nameOf(item) > name);
  return linesAmong(items, neighbours, next, lines, lastWithMacros);
}

export function declares(items: WrittenItems, name: string): boolean {
  return items.list.some((item) => item.kind === 'mod' && nameOf(item) === name);
}

/** Turns `mod x {}` into `mod x;`. */
export function emptyBracesFix({ item }: Entry): Fix[] {
  const file = item.tokens.source;
  if (item.kind !== 'mod' || file.kind !== 'file' || item.tokens.kinds[item.body + 1] !== T.CloseBrace) return [];
  const [start, end] = [file.ends[item.name], file.ends[item.end - 1]];
  if (!/^\s*\{\s*\}$/.test(file.text.slice(start, end))) return [];
  const title = `Load the file, with ${code(modLine(nameOf(item), false, file.edition))}`;
  return [{ title, edits: [replacement(file, start, end, ';')], isPreferred: false }];
}

function fileModules({ list }: WrittenItems): Definition[] {
  return list.filter((item): item is Definition => item.kind === 'mod' && item.body < 0);
}

function nameOf({ tokens, name }: Definition): string {
  return nameText(nameAt(tokens, name));
}

function attributesText(file: FileText, { start, head }: Definition): string {
  return file.text.slice(file.starts[start], file.starts[head]);
}
