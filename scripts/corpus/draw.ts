// Draws faults evenly from files, in an order that depends on the seed alone.
import { createHash } from 'node:crypto';
import type { Edit, FaultKind } from './faults';

export interface Pool<File> {
  readonly files: readonly File[];
  /** The same on every machine. */
  readonly nameOf: (file: File) => string;
  readonly candidates: (file: File, kind: FaultKind) => readonly Edit[];
}

/**
 * Each round takes one new edit from every file that has one left. A file's place in the round does not depend on the
 * other files, so a smaller draw, or one from fewer crates, repeats edits that rustc has already judged.
 */
export function* drawEdits<File>(pool: Pool<File>, kind: FaultKind, seed: number): Generator<[File, Edit], undefined> {
  let files = pool.files;
  for (let round = 0; files.length > 0; round++) {
    const unspent: File[] = [];
    for (const file of shuffled(files, (each) => `${seed} ${kind} ${round} ${pool.nameOf(each)}`)) {
      const prefix = `${seed} ${pool.nameOf(file)}`;
      const edit = shuffled(pool.candidates(file, kind), (each) => `${prefix} ${editKey(each)}`).at(round);
      if (!edit) continue;
      unspent.push(file);
      yield [file, edit];
    }
    files = unspent;
  }
}

export function editKey({ start, end, text }: Edit): string {
  return `${start}-${end} ${text}`;
}

export function shuffled<T>(values: readonly T[], keyOf: (value: T) => string): T[] {
  return values
    .map((value) => ({ value, rank: createHash('sha256').update(keyOf(value)).digest().readUIntBE(0, 6) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ value }) => value);
}
