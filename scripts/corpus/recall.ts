// Counts the confirmed faults that Namesake reports on rustc's line, and says why it missed the others.
import { explanationText } from '../../server/src/cli/explanation-text';
import type { Finding } from '../rustc/findings';
import { causeOfSilence } from './causes';
import { isCaught } from './comparison';
import type { Fault } from './confirmed-faults';
import { OpenPackage } from './editing';
import type { Package } from './fetch';
import { countsOf, printSection, score, scoresByKind } from './printing';

interface Trial {
  readonly fault: Fault;
  readonly result: 'caught' | 'missed' | 'failed';
  /** Why it was not caught. */
  readonly cause?: string;
}

/** True when there is no crash. Misses are a figure to report, not a failure. */
export async function measureRecall(faults: readonly Fault[]): Promise<boolean> {
  const trials: Trial[] = [];
  for (const pkg of new Set(faults.map((fault) => fault.pkg))) {
    const own = faults.filter((fault) => fault.pkg === pkg);
    trials.push(...(await tryPackage(pkg, own)));
  }
  const misses = trials.filter((trial) => !wasCaught(trial));
  printSection('Missed faults', misses.map(describe));
  printSection('Misses by cause', countsOf(misses.map(({ cause }) => cause ?? '')));
  printSection("Faults reported on rustc's line", [
    ...scoresByKind(trials, wasCaught),
    score(`all, in ${new Set(faults.map(({ pkg }) => pkg)).size} crates`, trials, wasCaught),
  ]);
  return trials.every(({ result }) => result !== 'failed');
}

async function tryPackage(pkg: Package, faults: readonly Fault[]): Promise<Trial[]> {
  const open = await OpenPackage.open(pkg);
  const before = findingsIn(open);
  const trials = faults.map((fault): Trial => {
    try {
      return open.withEdit(fault.file, fault.edit, () => tryFault(fault, open, before));
    } catch (error) {
      return { fault, result: 'failed', cause: `crash, ${(error as Error).message}` };
    }
  });
  console.error(score(pkg.id, trials, wasCaught));
  return trials;
}

function tryFault(fault: Fault, open: OpenPackage, before: readonly Finding[]): Trial {
  if (isCaught(fault.errors, findingsIn(open), before)) return { fault, result: 'caught' };
  const [first] = fault.errors;
  const path = `${open.folder}/${first.file}`;
  if (!open.analysis.isInCrate(path)) return { fault, result: 'missed', cause: 'no known module leads to the file' };
  const explanation = open.analysis.explain(path, open.offsetOf(first));
  return {
    fault,
    result: 'missed',
    cause: causeOfSilence(explanation && explanationText(explanation, () => 'file:1')),
  };
}

function findingsIn(open: OpenPackage): Finding[] {
  return open.diagnostics().map((diagnostic) => open.findingOf(diagnostic));
}

function wasCaught({ result }: Trial): boolean {
  return result === 'caught';
}

function describe({ fault: { pkg, kind, file, edit, line, errors }, cause }: Trial): string {
  const [first] = errors;
  const error = `${first.code} at ${first.file}:${first.line}:${first.column}`;
  return `${pkg.id}/${file}:${line} ${kind} \`${edit.name}\`, ${error}: ${cause}`;
}
