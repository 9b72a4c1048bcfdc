// Identifiers, interned as integers.

export type NameId = number & { readonly brand: 'NameId' };

const texts: string[] = [];
/** Each name's characters, end to end, and where each name begins. They are quicker to compare than its text. */
let characters = new Uint16Array(1 << 16);
const offsets: number[] = [0];
/** Open addressing. A cell is a pair: a name's id plus one, so that zero is free, and its hash. */
let table = new Int32Array(1 << 15);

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
  const cells = table;
  let cell = firstCell(hash, cells);
  for (; cells[cell] !== 0; cell = nextCell(cell, cells)) {
    if (cells[cell + 1] === hash && spells(cells[cell] - 1, text, start, end)) return (cells[cell] - 1) as NameId;
  }
  // A plain slice would keep the whole file alive.
  const id = addName(` ${text.slice(start, end)}`.slice(1));
  cells[cell] = id + 1;
  cells[cell + 1] = hash;
  if (texts.length * 4 > cells.length) grow();
  return id;
}

function firstCell(hash: number, cells: Int32Array): number {
  return (Math.imul(hash, 0x9e3779b1) >>> 7) & (cells.length - 2);
}

function nextCell(cell: number, cells: Int32Array): number {
  return (cell + 2) & (cells.length - 2);
}

function spells(id: number, text: string, start: number, end: number): boolean {
  const shift = offsets[id] - start;
  if (offsets[id + 1] !== end + shift) return false;
  const own = characters;
  for (let at = start; at < end; at++) if (own[at + shift] !== text.charCodeAt(at)) return false;
  return true;
}

function addName(word: string): NameId {
  const offset = offsets[texts.length];
  if (offset + word.length > characters.length) {
    const old = characters;
    (characters = new Uint16Array((offset + word.length) * 2)).set(old);
  }
  for (let i = 0; i < word.length; i++) characters[offset + i] = word.charCodeAt(i);
  offsets.push(offset + word.length);
  return (texts.push(word) - 1) as NameId;
}

function grow(): void {
  const old = table;
  table = new Int32Array(old.length * 2);
  for (let from = 0; from < old.length; from += 2) {
    if (old[from] === 0) continue;
    let cell = firstCell(old[from + 1], table);
    while (table[cell] !== 0) cell = nextCell(cell, table);
    table[cell] = old[from];
    table[cell + 1] = old[from + 1];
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

const LAST_OF_THE_GRAMMAR = Math.max(...Object.values(N));

/** False for a word that is a plain name everywhere. The others have the first ids. */
export function mayBeKeyword(name: NameId): boolean {
  return name <= LAST_OF_THE_GRAMMAR;
}

export const NO_NAME = -1 as NameId;
