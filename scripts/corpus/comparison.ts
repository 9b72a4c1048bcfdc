// The rules by which Namesake's findings are held against rustc's.
import { categoryOf, type Finding } from '../rustc/findings';
import type { FaultKind } from './faults';

/** What cargo said about one configuration of one target. */
export interface Verdict {
  readonly findings: readonly Finding[];
  /** Absent when the target compiled. */
  readonly failure?: string;
}

export type Judgement =
  { readonly kind: 'confirmed' } | { readonly kind: 'false' } | { readonly kind: 'unjudged'; readonly reason: string };

/** Hints and our own warnings have no counterpart in rustc. */
export function isJudgeable(finding: Finding): boolean {
  return finding.level === 'error' || categoryOf(finding) === 'import-lint';
}

/**
 * Asks for one verdict after another until one confirms the finding. A build that fails may have stopped early or
 * held messages back, so its silence proves nothing.
 */
export function judge(ours: Finding, verdicts: Iterable<Verdict>): Judgement {
  let reason: string | undefined;
  for (const { findings, failure } of verdicts) {
    if (findings.some((theirs) => confirms(theirs, ours))) return { kind: 'confirmed' };
    reason ??= failure;
  }
  return reason === undefined ? { kind: 'false' } : { kind: 'unjudged', reason };
}

/** The errors that make an edit count as a fault of its kind. None means that it does not count. */
export function confirmingErrors(kind: FaultKind, errors: readonly Finding[]): Finding[] {
  const inside = errors.filter((error) => categoryOf(error) === 'resolution' && /^(?!\.\.\/)./.test(error.file));
  // A glob that only hides a name can break other things, but it is no conflict.
  return kind !== 'conflicting-glob' || inside.some(({ code }) => code === 'E0659') ? inside : [];
}

/** An error that we report without the fault too earns nothing. */
export function isCaught(theirs: readonly Finding[], ours: readonly Finding[], before: readonly Finding[]): boolean {
  const isOld = (finding: Finding): boolean =>
    before.some((old) => old.code === finding.code && onOneLine(old, finding));
  return ours.some((finding) => isError(finding) && !isOld(finding) && theirs.some((each) => onOneLine(each, finding)));
}

function confirms(theirs: Finding, ours: Finding): boolean {
  if (!onOneLine(theirs, ours)) return false;
  // One line may hold a used import beside an unused one.
  return categoryOf(ours) === 'import-lint'
    ? theirs.code === ours.code && theirs.column === ours.column
    : isError(theirs);
}

/** A denied lint has the level of an error, but says nothing about whether a name resolves. */
function isError(finding: Finding): boolean {
  return finding.level === 'error' && (categoryOf(finding) === 'resolution' || /^(E\d+|uncoded)$/.test(finding.code));
}

function onOneLine(a: Finding, b: Finding): boolean {
  return a.file === b.file && a.line === b.line;
}
