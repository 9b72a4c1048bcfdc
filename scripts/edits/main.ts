// Checks that incremental answers equal fresh ones under random edits: `npm run edits -- --count 100000 --seed 7`.
import { Command } from 'commander';
import { wholeNumber } from '../options';
import { generateHistory } from './history';
import { replay } from './replay';
import { printFailure } from './report';
import { type Failure, shrink } from './shrink';

interface Options {
  readonly count: number;
  readonly seed: string;
  readonly show: number;
  readonly each: number;
  readonly only: string;
}

const EDITS_PER_PROJECT = 25;
const SAMPLED_NAMES = 6;
/** Fixes would cost as much as all the rest. */
const FIX_STRIDE = 4;

function main({ count, seed, show, each, only }: Options): void {
  const groups = new Map<string, Failure[]>();
  let [projects, edits] = [0, 0];
  for (let left = count; left > 0; projects++) {
    const history = generateHistory(`${seed}/${projects}`, Math.min(left, EDITS_PER_PROJECT));
    const difference = replay(history, SAMPLED_NAMES, FIX_STRIDE);
    const made = history.slice(1, (difference?.step ?? history.length) + 1);
    edits += made.length;
    left -= Math.max(1, made.filter(({ action }) => action.kind === 'compare').length);
    if (difference) groups.set(difference.kind, [...(groups.get(difference.kind) ?? []), { history, difference }]);
  }
  const ranked = [...groups].sort(([, a], [, b]) => b.length - a.length);
  console.log(
    `seed ${seed}: ${count} comparisons after ${edits} edits in ${projects} projects, ${ranked.length} kinds of difference`,
  );
  for (const [kind, failures] of ranked) console.log(`${String(failures.length).padStart(6)}  ${kind}`);
  for (const [, failures] of ranked.filter(([kind]) => kind.includes(only)).slice(0, show))
    for (const failure of failures.slice(0, each)) console.log(`\n${printFailure(shrink(failure))}`);
  process.exitCode = ranked.length > 0 ? 1 : 0;
}

new Command('edits')
  .description('Makes random edits, and compares the answers with those of a fresh analysis. Exits 1 when they differ.')
  .option('--count <number>', 'how many edits to compare; more are made in between, as bursts', wholeNumber, 2000)
  .option('--seed <text>', 'the same seed gives the same edits', String(Date.now()))
  .option('--show <number>', 'how many kinds of difference to shrink and print', wholeNumber, 10)
  .option('--each <number>', 'how many histories of each kind to shrink', wholeNumber, 1)
  .option('--only <text>', 'shrink only the kinds whose description holds this text', '')
  .action(main)
  .parse();
