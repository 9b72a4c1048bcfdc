// Finds the names that a misspelt one may have been meant as.
import { nameText, type NameId } from '../../syntax/names';
import { NONE } from '../../syntax/tree';
import { bySpelling } from '../order';

const MAX_SUGGESTIONS = 3;
/** Nobody types a longer name, and comparing two costs the square of their length. */
const MAX_NAME_LENGTH = 200;

/** Nearest first. A slip in letter case or in underscores is the nearest of all. */
export function similarNames(name: NameId, candidates: Iterable<NameId>): NameId[] {
  const near = [...new Set(candidates)].flatMap((candidate) => {
    const distance = candidate === name ? undefined : spellingDistance(name, candidate);
    return distance === undefined ? [] : { candidate, distance };
  });
  return near
    .sort((a, b) => a.distance - b.distance || bySpelling(a.candidate, b.candidate))
    .slice(0, MAX_SUGGESTIONS)
    .map(({ candidate }) => candidate);
}

/** Those that have a `spellingDistance`. Most are ruled out by their length or their letters. The lists must not change. */
export function namesNear(written: NameId, lists: Iterable<readonly NameId[]>): NameId[] {
  const near: NameId[] = [];
  const text = nameText(written);
  const [own, limit] = [lettersOf(written), limitFor(text)];
  for (const list of lists) {
    const byLength = groupsOf(list);
    for (let length = text.length - limit; length <= text.length + limit; length++) {
      for (const name of byLength.get(length) ?? NONE) {
        const letters = lettersOf(name);
        // One slip drops at most one letter and adds at most one.
        if (hasMoreBits(own & ~letters, limit) || hasMoreBits(letters & ~own, limit)) continue;
        if (spellingDistance(written, name) !== undefined) near.push(name);
      }
    }
  }
  return near;
}

const groups = new WeakMap<readonly NameId[], ReadonlyMap<number, readonly NameId[]>>();

function groupsOf(list: readonly NameId[]): ReadonlyMap<number, readonly NameId[]> {
  const known = groups.get(list);
  if (known) return known;
  const byLength = new Map<number, NameId[]>();
  for (const name of list) {
    const { length } = nameText(name);
    if (!byLength.get(length)?.push(name)) byLength.set(length, [name]);
  }
  groups.set(list, byLength);
  return byLength;
}

/** By name. Zero until it is asked for. */
let letterSets = new Int32Array(0);

/** A bit for each letter, whatever its case, and a few that the other characters share. Underscores have none. */
function lettersOf(name: NameId): number {
  if (name >= letterSets.length) letterSets = new Int32Array(name * 2 + 1024);
  if (letterSets[name] !== 0) return letterSets[name];
  let letters = 0;
  for (const character of nameText(name).toLowerCase().replaceAll('_', '')) {
    const code = character.charCodeAt(0);
    letters |= 1 << (character >= 'a' && character <= 'z' ? code - 97 : 26 + (code % 6));
  }
  return (letterSets[name] = letters);
}

function hasMoreBits(bits: number, count: number): boolean {
  for (; count > 0; count--) bits &= bits - 1;
  return bits !== 0;
}

function limitFor(text: string): number {
  return Math.min(Math.max(Math.floor(text.length / 3), 1), 4);
}

/** Undefined when more than a third of the name would have to change. */
export function spellingDistance(written: NameId, meant: NameId): number | undefined {
  const [a, b] = [nameText(written), nameText(meant)];
  const limit = limitFor(a);
  if (Math.abs(a.length - b.length) > limit || a.length > MAX_NAME_LENGTH) return undefined;
  const plain = (text: string): string => text.toLowerCase().replaceAll('_', '');
  if (plain(a) === plain(b)) return a.toLowerCase() === b.toLowerCase() ? 0.25 : 0.5;
  const distance = editDistance(a, b);
  return distance <= limit && distance < a.length ? distance : undefined;
}

/** Swapping two neighbours is one slip, as is adding, dropping or changing a letter. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, previous] = [previous, row];
  }
  return previous[b.length];
}
