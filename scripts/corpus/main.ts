// `npm run corpus`: measures Namesake on published crates, with cargo and rustc as the judges.
import fs from 'node:fs';
import path from 'node:path';
import { Command, Option } from 'commander';
import { COMMAND } from '../command';
import { wholeNumber } from '../options';
import { afterBuild } from './built';
import { CORPUS } from './cache';
import { confirmedFaults } from './confirmed-faults';
import { selectCrates, type CrateRequest, type Selection } from './crates';
import { measureFalseErrors } from './false-errors';
import { fetchPackage, type Package } from './fetch';
import { measureFixes } from './fixes';
import { measureHints } from './hints';
import type { Namesake } from './namesake';
import { measureRecall } from './recall';
import { measureRefactoring } from './refactorings';

interface Options extends Selection {
  readonly seed: number;
  readonly binary: string;
  readonly timeout: number;
  readonly cargo: boolean;
  readonly prepare?: boolean;
  readonly built?: boolean;
  readonly fixes?: boolean;
  readonly hints?: boolean;
  readonly refactor?: 'globs' | '2018';
}

const QUICK_FAULTS = 20;

/** Returns the exit code. */
async function main(options: Options): Promise<number> {
  const namesake: Namesake = { binary: path.resolve(options.binary), timeoutMs: options.timeout * 1000 };
  if (!options.prepare && !fs.existsSync(namesake.binary)) {
    throw new Error(`there is no ${namesake.binary}: run \`npm run build\``);
  }
  const requests = selectCrates(options);
  const fetched = requests.flatMap(fetchOrReport);
  const packages = options.built ? fetched.map(afterBuild) : fetched;
  let isComplete = packages.length === requests.length;
  const exitCode = (isClean: boolean): number => (!isClean ? 1 : isComplete ? 0 : 2);
  if (options.refactor) return exitCode(await measureRefactoring(packages, options.refactor));
  if (options.hints) return exitCode(measureHints(packages, namesake, options.cargo));
  let isClean = true;

  if (!options.prepare && (options.quick || options.faults === undefined)) {
    isClean = measureFalseErrors(packages, namesake, options.cargo);
  }
  const count = options.faults ?? (options.quick ? QUICK_FAULTS : 0);
  if (count > 0) {
    const faults = confirmedFaults(packages, count, options.seed);
    if (faults.length < count) {
      console.error(`error: these crates have only ${faults.length} of the ${count} faults`);
      isComplete = false;
    }
    if (!options.prepare && !(await (options.fixes ? measureFixes : measureRecall)(faults))) isClean = false;
  }
  return exitCode(isClean);
}

function fetchOrReport(request: CrateRequest): Package[] {
  try {
    return [fetchPackage(request)];
  } catch (error) {
    console.error(`error: could not fetch ${request.name}: ${(error as Error).message}`);
    return [];
  }
}

function readOptions(): Options {
  return new Command('npm run corpus --')
    .description("Counts Namesake's false findings on published crates, or the seeded faults that it reports.")
    .option('--only <list>', 'these crates of the corpus, as NAME or NAME@VERSION, separated by commas')
    .option('--crates <list>', 'these crates from outside the corpus, written alike')
    .option('--quick', `a few small crates, then ${QUICK_FAULTS} faults in them`)
    .option('--faults <count>', 'measure recall on this many faults that rustc confirms', wholeNumber)
    .option('--built', "run each crate's build script first, and let Namesake see the target folder")
    .option('--fixes', 'with --faults, have rustc judge the fixes in place of measuring recall')
    .option('--hints', 'list the hints, and have rustdoc judge those on doc links')
    .addOption(
      new Option('--refactor <kind>', 'refactor a copy of each crate, and have cargo judge it').choices([
        'globs',
        '2018',
      ]),
    )
    .option('--seed <number>', 'which faults are drawn', wholeNumber, 1)
    .option('--binary <path>', 'the namesake.js to measure', COMMAND)
    .option('--timeout <seconds>', 'when a check counts as a hang', wholeNumber, 120)
    .option('--no-cargo', "use only cargo's cached verdicts, and leave other findings unjudged")
    .option('--prepare', 'only fill the cache: fetch the crates, and confirm the faults')
    .addHelpText('after', `\nThe cache is ${CORPUS}. Set NAMESAKE_CORPUS to move it.`)
    .addHelpText('after', 'Exits with 1 on a false finding, a crash or a hang, and with 2 when not all could be run.')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .parse()
    .opts<Options>();
}

main(readOptions()).then(
  (code) => (process.exitCode = code),
  (error: Error) => {
    console.error(`error: ${error.message}`);
    process.exitCode = 2;
  },
);
