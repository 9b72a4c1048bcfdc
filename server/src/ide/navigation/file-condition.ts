// Finds the `cfg` that keeps a whole file out of every build.
import { Truth } from '../../expand/cfg';
import { configure } from '../../expand/metas';
import { folderOf } from '../../resolve/file-paths';
import type { Container, Entry } from '../../resolve/tree/entries';
import { candidateFiles } from '../../resolve/tree/module-files';
import type { World } from '../../resolve/world';
import { nameText } from '../../syntax/names';
import { isIdentifier, isWord, nameAt, T, type Tokens } from '../../syntax/tokens';
import { cfgOf, cfgText } from '../cfg-text';
import { tokenAt } from '../cursor';
import { entriesIn } from '../hints/hint';
import { headingPlace, spanOf, writtenSpan } from '../spans';
import type { Explanation } from '../types';
import type { FileCondition } from './types';

/** Why no build has the file: its own `#![cfg]`, or a `cfg` on the `mod` line of it or of a folder above it. */
export function fileCondition(containers: readonly Container[], path: string, world: World): FileCondition | undefined {
  const conditions = containers.map(ownCondition);
  if (containers.length > 0) return conditions.includes(undefined) ? undefined : conditions[0];
  const nearby = world.crates.filter(({ spec }) => path.startsWith(`${folderOf(spec.rootFile)}/`));
  const entries = nearby.flatMap(({ container }) => (container ? entriesIn(container, true) : []));
  const gate = entries.find((entry) => entry.isActive === Truth.No && wouldLoad(entry, path));
  return gate && { condition: cfgOf(gate), span: spanOf(world, headingPlace(gate)) };
}

export function explainDormantWord(
  tokens: Tokens,
  offset: number,
  { condition, span }: FileCondition,
): Explanation | undefined {
  const at = tokenAt(tokens, offset);
  if (at < 0 || !isWord(tokens.kinds[at])) return undefined;
  const line = ['This file is not checked, because ', { code: condition }, ' is off (', { link: span }, ').'];
  return { span: writtenSpan(tokens, at), blocks: [{ kind: 'paragraph', line }] };
}

function ownCondition({ file, module: { crate } }: Container): FileCondition | undefined {
  const own = file && configure(file.tokens, file.attributes, crate.spec.cfg);
  if (!file || own?.isActive !== Truth.No || !own.predicate) return undefined;
  const place = { tokens: file.tokens, ...own.predicate };
  return { condition: cfgText(place), span: spanOf(crate.world, place) };
}

/** A macro call that is off was never expanded, so each `mod name` in its arguments counts. */
function wouldLoad(entry: Entry, path: string): boolean {
  const { item, tokens } = entry;
  if (item.kind !== 'mod' && item.kind !== 'macro-call') return false;
  for (let at = item.head; at < (item.kind === 'mod' ? item.name : item.end); at++) {
    if (tokens.kinds[at] !== T.Mod || !isIdentifier(tokens.kinds[at + 1])) continue;
    const files = candidateFiles(entry, nameText(nameAt(tokens, at + 1)));
    if (files.some((file) => file === path || path.startsWith(`${file.replace(/(\/mod)?\.rs$/, '')}/`))) return true;
  }
  return false;
}
