// The layout that the reports share.
import type { Fault } from './confirmed-faults';
import { FAULT_KINDS, type FaultKind } from './faults';

/** Prints nothing when there are no lines. */
export function printSection(title: string, lines: readonly string[]): void {
  if (lines.length > 0) console.log(`\n${title}:\n${lines.map((line) => `  ${line}`).join('\n')}`);
}

/** A line for each distinct value, the most frequent first. */
export function countsOf(values: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([value, count]) => `${String(count).padStart(5)}  ${value}`);
}

export function percent(part: number, whole: number): string {
  return whole === 0 ? '-' : `${((100 * part) / whole).toFixed(2)}%`;
}

/** As in "deleted-import   72 of 75   96.00%". */
export function score<Trial>(title: string, trials: readonly Trial[], isGood: (trial: Trial) => boolean): string {
  const good = trials.filter(isGood).length;
  return title.padEnd(32) + `${good} of ${trials.length}`.padStart(14) + percent(good, trials.length).padStart(10);
}

export function scoresByKind<Trial extends { readonly fault: Fault }>(
  trials: readonly Trial[],
  isGood: (trial: Trial) => boolean,
): string[] {
  const ofKind = (kind: FaultKind): Trial[] => trials.filter(({ fault }) => fault.kind === kind);
  return FAULT_KINDS.map((kind) => score(kind, ofKind(kind), isGood));
}
