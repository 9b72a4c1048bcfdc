// Counts the confirmed faults that Namesake reports on rustc's line, and says why it missed the others.
import type { Finding } from '../rustc/findings';
import { withScratchFolder } from './cache';
import { causeOfSilence } from './causes';
import { isCaught } from './comparison';
import type { Fault } from './confirmed-faults';
import { withEditedCopy } from './copies';
import { FAULT_KINDS } from './faults';
import type { Package } from './fetch';
import { check, explain, type Namesake } from './namesake';
import { countsOf, percent, printSection } from './printing';

interface Trial {
  readonly fault: Fault;
  readonly result: 'caught' | 'missed' | 'failed';
  /** Why it was not caught. */
  readonly cause?: string;
}

/** True when there is no crash or hang. Misses are a figure to report, not a failure. */
export function measureRecall(faults: readonly Fault[], namesake: Namesake): boolean {
  const trials = [...new Set(faults.map(({ pkg }) => pkg))].flatMap((pkg) =>
    tryPackage(
      pkg,
      faults.filter((fault) => fault.pkg === pkg),
      namesake,
    ),
  );
  const misses = trials.filter(({ result }) => result !== 'caught');
  printSection('Missed faults', misses.map(describe));
  printSection('Misses by cause', countsOf(misses.map(({ cause }) => cause ?? '')));
  printSection("Faults reported on rustc's line", [
    ...FAULT_KINDS.map((kind) =>
      score(
        kind,
        trials.filter(({ fault }) => fault.kind === kind),
      ),
    ),
    score(`all, in ${new Set(faults.map(({ pkg }) => pkg)).size} crates`, trials),
  ]);
  return trials.every(({ result }) => result !== 'failed');
}

function tryPackage(pkg: Package, faults: readonly Fault[], namesake: Namesake): Trial[] {
  const before = check(namesake, pkg.folder, ['.', ...pkg.flags]);
  const trials = withScratchFolder((scratch) =>
    faults.map((fault): Trial =>
      before.kind === 'checked'
        ? withEditedCopy(scratch, fault, (folder) => tryFault(fault, folder, before.reports, namesake))
        : { fault, result: 'failed', cause: `${before.kind} without the fault, ${before.reason}` },
    ),
  );
  console.error(score(pkg.id, trials));
  return trials;
}

function tryFault(fault: Fault, folder: string, before: readonly Finding[], namesake: Namesake): Trial {
  const { errors, pkg } = fault;
  const { file, line, column } = errors[0];
  // One file is much quicker to check than the package, and nearly always enough.
  for (const subject of errors.every((error) => error.file === file) ? [file] : [file, '.']) {
    const outcome = check(namesake, folder, [subject, ...pkg.flags]);
    if (outcome.kind !== 'checked') return { fault, result: 'failed', cause: `${outcome.kind}, ${outcome.reason}` };
    if (isCaught(errors, outcome.reports, before)) return { fault, result: 'caught' };
  }
  const explanation = explain(namesake, folder, `${file}:${line}:${column}`, pkg.flags);
  return { fault, result: 'missed', cause: causeOfSilence(explanation) };
}

function describe({ fault: { pkg, kind, file, edit, line, errors }, cause }: Trial): string {
  const [first] = errors;
  const error = `${first.code} at ${first.file}:${first.line}:${first.column}`;
  return `${pkg.id}/${file}:${line} ${kind} \`${edit.name}\`, ${error}: ${cause}`;
}

function score(title: string, trials: readonly Trial[]): string {
  const caught = trials.filter(({ result }) => result === 'caught').length;
  return `${title.padEnd(32)}${`${caught} of ${trials.length}`.padStart(14)}${percent(caught, trials.length).padStart(10)}`;
}
