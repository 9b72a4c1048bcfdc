// Identifiers, interned as integers.

export type NameId = number & { readonly brand: 'NameId' };

const texts: string[] = [];
const hashes: number[] = [];
/** Open addressing. A cell holds a name's id plus one, so that zero is free. */
let table = new Int32Array(1 << 14);

export function intern(text: string): NameId {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = nextHash(hash, text.charCodeAt(i));
  return internRange(text, 0, text.length, hash);
}

export function nameText(name: NameId): string {
  return texts[name];
}

export function nextHash(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

/** Interns part of a text without copying it. The lexer computes the hash as it scans. */
export function internRange(text: string, start: number, end: number, hash: number): NameId {
  const mask = table.length - 1;
  let cell = firstCell(hash, mask);
  for (; table[cell] !== 0; cell = (cell + 1) & mask) {
    const id = table[cell] - 1;
    if (hashes[id] === hash && spells(texts[id], text, start, end)) return id as NameId;
  }
  // A plain slice would keep the whole file alive.
  texts.push(` ${text.slice(start, end)}`.slice(1));
  hashes.push(hash);
  table[cell] = texts.length;
  if (texts.length * 2 > table.length) grow();
  return (texts.length - 1) as NameId;
}

function firstCell(hash: number, mask: number): number {
  return (Math.imul(hash, 0x9e3779b1) >>> 8) & mask;
}

function spells(word: string, text: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  return true;
}

function grow(): void {
  table = new Int32Array(table.length * 4);
  const mask = table.length - 1;
  for (let id = 0; id < hashes.length; id++) {
    let cell = firstCell(hashes[id], mask);
    while (table[cell] !== 0) cell = (cell + 1) & mask;
    table[cell] = id + 1;
  }
}

/** The words that are keywords in every edition, in the order of their token kinds. They get the first ids. */
export const KEYWORD_COUNT =
  `self Self super crate as become box break const continue do else enum extern false final fn
  for if impl in let loop macro match mod move mut pub ref return static struct trait true type unsafe use where while
  yield _`
    .split(/\s+/)
    .map(intern).length;

/** Interns each word, as a table whose keys are checked by the compiler. */
export function namesOf<Word extends string>(...words: Word[]): Readonly<Record<Word, NameId>> {
  return Object.fromEntries(words.map((word) => [word, intern(word)])) as Record<Word, NameId>;
}

export function nameSet(words: string): ReadonlySet<NameId> {
  return new Set(words.trim().split(/\s+/).map(intern));
}

/** Words with a meaning in the grammar. */
// prettier-ignore
export const N = namesOf(
  '_', 'self', 'Self', 'super', 'crate', '$crate', 'async', 'await', 'dyn', 'try', 'gen', 'auto', 'default', 'safe',
  'union', 'macro_rules', 'raw', 'pin', 'builtin', 'yeet', 'doc',
);

export const NO_NAME = -1 as NameId;
