// Draws faults until rustc has confirmed enough of them, and remembers each of its answers on disk.
import fs from 'node:fs';
import path from 'node:path';
import { readAnswer, writeAnswer } from '../answers';
import type { Finding } from '../rustc/findings';
import { answerFile, withScratchFolder } from './cache';
import { confirmingErrors } from './comparison';
import { withChangedCopy } from './copies';
import { drawEdits, editKey, type Pool } from './draw';
import { applyEdit, candidateEdits, FAULT_KINDS, type Edit, type FaultKind } from './faults';
import type { Package } from './fetch';
import { readLibrary, recordCall, errorsOfCall, type Library, type RustcCall } from './resolver';
import { surveyFile } from './survey';

export interface Fault {
  readonly pkg: Package;
  readonly kind: FaultKind;
  readonly file: string;
  readonly edit: Edit;
  /** Where the edit starts, from 1. */
  readonly line: number;
  /** rustc's resolution errors: at least one. */
  readonly errors: readonly Finding[];
}

interface Answers {
  readonly library: Library;
  /** By file and edit. */
  readonly errors: Record<string, readonly Finding[]>;
}

interface LibraryFile {
  readonly ledger: Ledger;
  readonly file: string;
}

/** The kinds take turns. There are fewer than `count` only when the files run out of faults. */
export function confirmedFaults(packages: readonly Package[], count: number, seed: number): Fault[] {
  const pool: Pool<LibraryFile> = {
    files: packages.flatMap(libraryFiles),
    nameOf: ({ ledger, file }) => `${ledger.pkg.id}/${file}`,
    candidates: ({ ledger, file }, kind) => ledger.candidates(file, kind),
  };
  console.error(
    `drawing from ${pool.files.length} files of ${new Set(pool.files.map((f) => f.ledger)).size} libraries`,
  );

  return withScratchFolder((scratch) => {
    const faults: Fault[] = [];
    const turns = FAULT_KINDS.map((kind) => confirmedOfKind(pool, kind, seed, scratch));
    for (let turn = turns.shift(); turn && faults.length < count; turn = turns.shift()) {
      const fault = turn.next().value;
      if (!fault) continue;
      turns.push(turn);
      if (faults.push(fault) % 50 === 0) console.error(`${faults.length} of ${count} faults confirmed`);
    }
    return faults;
  });
}

function* confirmedOfKind(
  pool: Pool<LibraryFile>,
  kind: FaultKind,
  seed: number,
  scratch: string,
): Generator<Fault, undefined> {
  for (const [{ ledger, file }, edit] of drawEdits(pool, kind, seed)) {
    const errors = confirmingErrors(kind, ledger.errorsAfter(file, edit, scratch));
    if (errors.length === 0) continue;
    const line = ledger.read(file).slice(0, edit.start).split('\n').length;
    yield { pkg: ledger.pkg, kind, file, edit, line, errors };
  }
}

function libraryFiles(pkg: Package): LibraryFile[] {
  try {
    const ledger = new Ledger(pkg);
    return ledger.library.files.map((file) => ({ ledger, file }));
  } catch (error) {
    console.error(`${pkg.id} gets no faults: ${(error as Error).message}`);
    return [];
  }
}

/** rustc's answers about one library. Neither cargo nor rustc compiles anything until an answer is missing. */
class Ledger {
  readonly library: Library;
  private readonly errors: Answers['errors'];
  private readonly answersFile: string;
  private call: RustcCall | undefined;
  private filesPerWord: Map<string, number> | undefined;

  constructor(readonly pkg: Package) {
    this.answersFile = answerFile('faults', pkg.id, pkg.flags);
    const saved = readAnswer<Answers>(this.answersFile);
    if (!saved) console.error(`building the dependencies of ${pkg.id}`);
    this.library = saved?.library ?? readLibrary(this.rustcCall(), pkg.folder);
    this.errors = saved?.errors ?? {};
    if (!saved) this.save();
  }

  candidates(file: string, kind: FaultKind): Edit[] {
    const survey = surveyFile(this.read(file), this.library.edition);
    return candidateEdits(kind, survey, (word) => (this.wordCounts().get(word) ?? 0) > 1);
  }

  errorsAfter(file: string, edit: Edit, scratch: string): readonly Finding[] {
    const key = `${file} ${editKey(edit)}`;
    if (!(key in this.errors)) {
      const resolve = (folder: string): Finding[] => errorsOfCall(this.rustcCall(), folder);
      this.errors[key] = withChangedCopy(scratch, this.pkg, [[file, applyEdit(this.read(file), edit)]], resolve);
      this.save();
    }
    return this.errors[key];
  }

  read(file: string): string {
    return fs.readFileSync(path.join(this.pkg.folder, file), 'utf8');
  }

  private rustcCall(): RustcCall {
    return (this.call ??= recordCall(this.pkg));
  }

  private wordCounts(): Map<string, number> {
    if (this.filesPerWord) return this.filesPerWord;
    const counts = new Map<string, number>();
    for (const file of this.library.files) {
      const code = this.read(file).replace(/\/\/.*/g, '');
      for (const word of new Set(code.match(/(r#)?\w+/g))) counts.set(word, (counts.get(word) ?? 0) + 1);
    }
    return (this.filesPerWord = counts);
  }

  /** Keeps what another run has added meanwhile. */
  private save(): void {
    const errors = Object.assign(this.errors, readAnswer<Answers>(this.answersFile)?.errors);
    writeAnswer(this.answersFile, { library: this.library, errors } satisfies Answers);
  }
}
