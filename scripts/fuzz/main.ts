// Fuzzes the core: `npm run fuzz -- --count 1000000 --seed 7`.
import { Command, Option } from 'commander';
import { wholeNumber } from '../options';
import { fuzz, samplesIn } from './fuzz';
import { type Kind, KINDS } from './inputs';

interface Options {
  readonly count: number;
  readonly seed: number;
  readonly only?: Kind;
  readonly samples: readonly string[];
}

const HANG_MILLISECONDS = 20_000;

function main({ count, seed, only, samples: folders }: Options): void {
  const kinds = only ? [only] : KINDS;
  const samples = folders.flatMap(samplesIn);
  if (samples.length === 0) throw new Error(`there is no .rs file in ${folders.join(' or ')}`);
  const each = Math.ceil(count / kinds.length);
  for (const kind of kinds) {
    const failure = fuzz({ kind, count: each, seed, samples, timeoutMs: HANG_MILLISECONDS });
    console.log(`${kind}, seed ${seed}: ${failure ?? `${each} inputs, no crash or hang`}`);
    if (failure) process.exitCode = 1;
  }
  console.log(`${Math.round(process.cpuUsage().user / 1e6)} s of CPU`);
}

new Command('fuzz')
  .description('Feeds the core random and damaged code. Exits 1 when it crashes, hangs or gives a malformed answer.')
  .option('--count <number>', 'how many inputs in all', wholeNumber, 30_000)
  .option('--seed <number>', 'the same seed gives the same inputs', wholeNumber, Date.now() % 1e9)
  .addOption(new Option('--only <kind>', 'one kind of input').choices(KINDS))
  .option('--samples <folders...>', 'where to find the files to cut, splice and mutate', ['test/fixtures'])
  .action(main)
  .parse();
