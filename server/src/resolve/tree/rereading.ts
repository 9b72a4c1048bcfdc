// Finishes a crate's first reading or its repair, and decides when it must be read again instead.
//
// Where a glob or a call rests on a name with two meanings, the order of work decides its answer, and only a new reading
// has the order of a fresh analysis.
import type { Crate } from '../crate';
import { Computation, tracked } from '../tracking';
import { readRoot, rereadRoot } from './collect';
import type { Entry } from './entries';

/** Goes on from where it last yielded. */
export function collectCrate(crate: Crate, shouldYield?: () => boolean): void {
  if (!crate.container) readRoot(crate);
  while (crate.worklist.settle(undefined, shouldYield)) {
    crate.isRead = !(crate.wasInterrupted && crate.worklist.hasMetConflict);
    if (crate.isRead) return watchConflicts(crate);
    startAgain(crate);
  }
}

/** After an edit. */
export function repairCrate(crate: Crate): void {
  const { worklist } = crate;
  worklist.retractGlobs();
  crate.wasInterrupted = !crate.isRead;
  if (!crate.isRead) return;
  worklist.settle();
  if (!worklist.hasMetConflict) return;
  startAgain(crate);
  worklist.settle();
  watchConflicts(crate);
}

function startAgain(crate: Crate): void {
  crate.conflictWatch?.cancel();
  crate.wasInterrupted = crate.worklist.hasMetConflict = false;
  rereadRoot(crate);
}

function watchConflicts(crate: Crate): void {
  const { worklist } = crate;
  if (!worklist.hasMetConflict) return;
  worklist.hasMetConflict = false;
  crate.conflictWatch = new Computation(() => (worklist.hasMetConflict = true));
  tracked(crate.conflictWatch, () => readAllPaths(crate));
}

/** What a task in conflict read last does not tell what its answer rests on: its earlier tries may have gone anywhere. */
export function readAllPaths(crate: Crate): void {
  const reached = new Set([crate]);
  for (const each of reached) {
    each.pathsChanged.read();
    for (const dependency of each.dependencies.values()) if (dependency) reached.add(dependency);
  }
}

export function notePathsChanged({ container, crate, item: { kind } }: Entry): void {
  const isOnNoPath = !container.target || kind === 'fn' || kind === 'const' || kind === 'static' || kind === 'impl';
  if (crate.isRead && !container.module.scratch && !isOnNoPath) crate.pathsChanged.fire();
}
