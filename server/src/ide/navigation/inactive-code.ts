// Finds the code that a `cfg` turns off in every crate that holds its file.
import { Truth } from '../../expand/cfg';
import { configure } from '../../expand/metas';
import type { Observer } from '../../resolve/check/check';
import type { Place } from '../../resolve/check/problems';
import { folderOf } from '../../resolve/file-paths';
import type { Container, Entry } from '../../resolve/tree/entries';
import { candidateFiles } from '../../resolve/tree/module-files';
import type { World } from '../../resolve/world';
import { namesOf, nameText } from '../../syntax/names';
import { marksAt, writtenAt } from '../../syntax/origins';
import { isFragment, isIdentifier, isWord, mentions, nameAt, T, type Tokens } from '../../syntax/tokens';
import { conditionOf } from '../diagnostics/inactive';
import { entriesIn } from '../hints/hint';
import { tokenAt } from '../hover/targets';
import { headingPlace, spanOf, textOf } from '../spans';
import type { Explanation, Span } from '../types';
import { entriesOfFile, listen, oncePerPlace, writtenSpan } from './listen';
import type { FileCondition, Work } from './types';

const { cfg, cfg_attr } = namesOf('cfg', 'cfg_attr');

/** A library is also built with its tests, so neither `cfg(test)` nor `cfg(not(test))` is listed. */
export function* inactiveSpans(containers: readonly Container[], path: string): Work<Span[]> {
  /** Both by the offset of the code's first word. */
  const [off, on] = [new Map<number, Span>(), new Set<number>()];
  const note = (place: Place, head: number, isActive: boolean): void => {
    const written = writtenRange(place, head, path);
    if (written && isActive) on.add(written.key);
    else if (written) off.set(written.key, written.span);
  };
  const noteEntry = ({ item, isActive }: Entry): void => note(item, item.head, isActive !== Truth.No);
  const observer: Observer = {
    entry: noteEntry,
    attributed: (place, isActive) => {
      const hash = place.start - (place.tokens.kinds[place.start - 2] === T.Not ? 3 : 2);
      note({ ...place, start: hash }, hash, isActive);
    },
  };
  for (const entry of containers.flatMap((container) => entriesOfFile(container))) {
    const { tokens, head, end } = entry.item;
    noteEntry(entry);
    if (!mentions(tokens, head, end, cfg) && !mentions(tokens, head, end, cfg_attr)) continue;
    listen(entry, observer);
    yield;
  }
  return oncePerPlace([...off].flatMap(([key, span]) => (on.has(key) ? [] : { span }))).map(({ span }) => span);
}

/** Undefined unless it was typed in one piece in this file, and outside any macro's rules. */
function writtenRange(
  { tokens, start, end }: Place,
  head: number,
  path: string,
): { key: number; span: Span } | undefined {
  const own = (at: number): boolean => !isFragment(tokens.kinds[at]) && tokens.kinds[at] !== T.CloseFragment;
  while (end > head && !own(end - 1)) end--;
  if (end <= head || !isFromCall({ tokens, start: head, end })) return undefined;
  const { file, at: first } = writtenAt(tokens, head);
  const last = writtenAt(tokens, end - 1);
  if (file.path !== path || last.file !== file || last.at < first) return undefined;
  // A macro may add attributes of its own before those that it was given.
  let opening = first;
  for (let at = head - 1; at >= start; at--) {
    const written = writtenAt(tokens, at);
    if (own(at) && written.file === file && written.at === opening - 1) opening--;
  }
  return { key: file.starts[first], span: { path, start: file.starts[opening], end: file.ends[last.at] } };
}

/** What is off in one expansion of a macro's own text may be on in the next. */
function isFromCall({ tokens, start, end }: Place): boolean {
  return [start, end - 1].every((at) => marksAt(tokens, at).length === 0);
}

/** Why no build has the file: its own `#![cfg]`, or a `cfg` on the `mod` line of it or of a folder above it. */
export function fileCondition(containers: readonly Container[], path: string, world: World): FileCondition | undefined {
  const conditions = containers.map(ownCondition);
  if (containers.length > 0) return conditions.includes(undefined) ? undefined : conditions[0];
  const nearby = world.crates.filter(({ spec }) => path.startsWith(`${folderOf(spec.rootFile)}/`));
  const entries = nearby.flatMap(({ container }) => (container ? entriesIn(container, true) : []));
  const gate = entries.find((entry) => entry.isActive === Truth.No && wouldLoad(entry, path));
  return gate && { condition: conditionOf(gate).slice(1, -1), span: spanOf(world, headingPlace(gate)) };
}

export function explainDormantWord(
  tokens: Tokens,
  offset: number,
  { condition, span }: FileCondition,
): Explanation | undefined {
  const at = tokens.source.kind === 'file' ? tokenAt(tokens, tokens.source, offset) : -1;
  if (at < 0 || !isWord(tokens.kinds[at])) return undefined;
  const line = ['This file is not checked, because ', { code: condition }, ' is off (', { link: span }, ').'];
  return { span: writtenSpan(tokens, at), blocks: [{ kind: 'paragraph', line }] };
}

function ownCondition({ file, module: { crate } }: Container): FileCondition | undefined {
  const own = file && configure(file.tokens, file.attributes, crate.spec.cfg);
  if (!file || own?.isActive !== Truth.No || !own.predicate) return undefined;
  const place = { tokens: file.tokens, ...own.predicate };
  return { condition: `cfg(${textOf(place).replace(/\s+/g, ' ')})`, span: spanOf(crate.world, place) };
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
