// Runs one kind of input against the core, and shrinks the first that crashes or hangs it.
import fs from 'node:fs';
import vm from 'node:vm';
import fc from 'fast-check';
import { rustFilesIn } from '../rust-files';
import { parseFixture } from '../rustc/fixture-format';
import { exercise } from './exercise';
import { type Input, inputsOf, type Kind } from './inputs';

export interface Run {
  readonly kind: Kind;
  readonly count: number;
  readonly seed: number;
  /** The texts that the kind `files` cuts up. */
  readonly samples: readonly string[];
  /** A batch of inputs that takes longer has hung. */
  readonly timeoutMs?: number;
}

/** Watching each input on its own would cost more than checking it. */
const BATCH = 500;

/** Undefined when every input passed. */
export function fuzz({ kind, count, seed, samples, timeoutMs }: Run, test = exercise): string | undefined {
  let latest: Input | undefined;
  const property = fc.property(inputsOf(kind, samples), (input) => test((latest = input)));
  for (let done = 0; done < count; done += BATCH) {
    const run = (): fc.RunDetails<[Input]> =>
      fc.check(property, { numRuns: Math.min(BATCH, count - done), seed: (Math.imul(seed, 0x9e3779b1) + done) | 0 });
    try {
      // Only a script's timeout can interrupt a loop that never yields.
      const result = vm.runInNewContext('run()', { run }, { timeout: timeoutMs }) as ReturnType<typeof run>;
      const { failed, numRuns, counterexample, errorInstance } = result;
      const cause = errorInstance instanceof Error ? errorInstance.stack : String(errorInstance);
      if (failed)
        return `input ${done + numRuns} failed, and shrinks to ${JSON.stringify(counterexample?.[0])}\n${cause}`;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      return `it hung on ${JSON.stringify(latest)}`;
    }
  }
  return undefined;
}

/** The `.rs` files below the folder. A fixture gives each of its files, without the marks. */
export function samplesIn(folder: string): string[] {
  return rustFilesIn(folder)
    .map((file) => fs.readFileSync(file, 'utf8'))
    .flatMap((text) => (/^\/\/= /m.test(text) ? filesOfFixture(text) : text))
    .filter((text) => text !== '');
}

function filesOfFixture(fixture: string): string[] {
  return parseFixture(fixture).flatMap(({ program }) => program.map(({ text }) => text.replace(/^ *\/\/ .*\n/gm, '')));
}
