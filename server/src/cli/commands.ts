// The command-line front's entry: runs a command, and deals with what can go wrong around it.
import { tuneEngine } from '../engine';
import { type LoadOptions, ProjectError } from '../project/load';
import { check, type CheckOptions } from './check';
import { explain } from './explain';
import { ignoreClosedPipes, printAside } from './terminal';
import { tree, type TreeOptions } from './tree';
import { UsageError } from './usage-error';

/** The exit code, or undefined when the command could not run. */
export type Outcome = Promise<number | undefined>;

export function runCheck(path: string, options: CheckOptions): Outcome {
  return run(() => check(path, options));
}

export function runExplain(place: string, options: LoadOptions): Outcome {
  return run(() => explain(place, options));
}

export function runTree(path: string, options: TreeOptions): Outcome {
  return run(() => tree(path, options));
}

async function run(command: () => Outcome): Outcome {
  ignoreClosedPipes();
  tuneEngine('command');
  // By then all output is written. Left to end by itself, Node would first take the heap apart.
  process.once('beforeExit', () => process.exit());
  try {
    return await command();
  } catch (error) {
    if (!(error instanceof ProjectError || error instanceof UsageError)) throw error;
    printAside('error', error.message);
    return undefined;
  }
}
