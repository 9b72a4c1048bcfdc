// Compares Namesake with rustc on generated programs: `npm run differential -- --count 5000 --seed 7`.
import os from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { wholeNumber } from '../options';
import { Compiler } from '../rustc/compiler';
import { draftCrate } from './generate';
import { rankedGroups, smallCases, summary } from './report';
import { survey } from './survey';
import { draftWeb } from './web';

interface Options {
  readonly count: number;
  readonly seed: string;
  readonly show: number;
  readonly each: number;
  readonly only: string;
  readonly cache: string;
  readonly webs?: boolean;
}

async function main({ count, seed, show, each, only, cache, webs }: Options): Promise<void> {
  const compiler = new Compiler(path.resolve(cache));
  const result = await survey(compiler, seed, count, webs ? draftWeb : draftCrate);
  const groups = rankedGroups(result);
  process.exitCode = groups.length > 0 ? 1 : 0;
  console.log(`seed                 ${seed}\n${summary(result)}\n`);
  for (const { aspect, signature, samples } of groups) {
    console.log(`${String(samples.length).padStart(6)}  ${aspect}: ${signature}`);
  }
  const chosen = groups.filter(({ aspect, signature }) => `${aspect}: ${signature}`.includes(only)).slice(0, show);
  for await (const text of smallCases(compiler, chosen, each)) console.log(`\n${text.trimEnd()}`);
}

// A reader such as `head` may leave before the report ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const cacheHome = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache');

void new Command('differential')
  .description('Compares Namesake with rustc on generated programs. Exits 1 when they differ.')
  .option('--count <number>', 'how many programs to compare', wholeNumber, 500)
  .option('--seed <text>', 'the same seed gives the same programs', String(Date.now()))
  .option('--webs', 'make only crates whose modules glob each other')
  .option('--show <number>', 'how many kinds of difference to shrink and print', wholeNumber, 10)
  .option('--each <number>', 'how many programs of each kind to shrink', wholeNumber, 2)
  .option('--only <text>', 'shrink only the kinds whose description holds this text', '')
  .option('--cache <folder>', "where rustc's answers are kept", path.join(cacheHome, 'namesake', 'differential'))
  .action(main)
  .parseAsync();
