// A file may be checked in several crates, and a macro's text in several expansions. Each finding is shown once.
import { compareText } from '../order';
import type { Diagnostic, Severity } from '../types';

const RANKS: Readonly<Record<Severity, number>> = { error: 0, warning: 1, hint: 2 };

/** In order of position. Of those that say the same, the gravest stays, whatever order they were found in. */
export function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ code, message }: Diagnostic): string => `${code ?? ''} ${message}`;
  const sorted = diagnostics.toSorted(
    (a, b) =>
      a.span.start - b.span.start ||
      compareText(keyOf(a), keyOf(b)) ||
      RANKS[a.severity] - RANKS[b.severity] ||
      compareText(JSON.stringify([a.span.end, a.related, a.notes]), JSON.stringify([b.span.end, b.related, b.notes])),
  );
  return sorted.filter(
    (each, i) => i === 0 || each.span.start !== sorted[i - 1].span.start || keyOf(each) !== keyOf(sorted[i - 1]),
  );
}
