// Applies the preferred fixes in memory, round after round, until none is left.
import { applyEdits } from '../ide/apply-edits';
import { compareText } from '../ide/order';
import type { Diagnostic, Fix, Span } from '../ide/types';
import { isWithin } from '../project/paths';
import type { Subject } from './subject';

export interface Change {
  readonly path: string;
  /** Undefined for a new file. */
  readonly before: string | undefined;
  readonly after: string;
}

export interface Fixed {
  readonly changes: readonly Change[];
  readonly count: number;
}

/** Imports that go to one place take a round each. */
const MAX_ROUNDS = 500;

/** Leaves the analysis with the fixed texts, and the disk as it was. */
export function fixAll({ analysis, root }: Subject, findDiagnostics: () => Diagnostic[]): Fixed {
  const changes = new Map<string, Change>();
  const states = new Set<string>();
  const manifestFixes = new Set<string>();
  const preferredFix = (diagnostic: Diagnostic): Fix[] =>
    analysis
      .fixes(diagnostic)
      .filter(
        (fix) => fix.isPreferred && pathsOf(fix).every((path) => isWithin(path, root)) && !manifestFixes.has(fix.title),
      )
      .slice(0, 1);
  let count = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const fixes = nextFixes(findDiagnostics(), preferredFix);
    const texts = applyEdits(
      fixes.flatMap(({ edits }) => edits),
      (path) => analysis.text(path),
    );
    for (const { path, text } of fixes.flatMap(({ newFiles }) => newFiles ?? [])) texts.set(path, text);
    // Two fixes may undo each other.
    const state = JSON.stringify([...texts]);
    if (fixes.length === 0 || states.has(state)) break;
    states.add(state);
    for (const [path, after] of texts) {
      changes.set(path, { path, before: (changes.get(path) ?? { before: analysis.text(path) }).before, after });
      analysis.setText(path, after);
    }
    // The crate graph does not follow a manifest in memory, so its error stays.
    for (const fix of fixes) if (pathsOf(fix).some(isManifest)) manifestFixes.add(fix.title);
    count += fixes.length;
  }
  const changed = [...changes.values()].filter(({ before, after }) => before !== after);
  return { changes: changed.sort((a, b) => compareText(a.path, b.path)), count };
}

export function isManifest(path: string): boolean {
  return path.endsWith('/Cargo.toml');
}

/** Errors go first, since an import may look unused only because the name that needs it is misspelt. */
function nextFixes(diagnostics: readonly Diagnostic[], fixOf: (diagnostic: Diagnostic) => Fix[]): Fix[] {
  const errors = diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'unused_imports');
  const mending = withoutOverlaps(errors.flatMap(fixOf));
  if (mending.length > 0) return mending;
  const broken = new Set(errors.map(({ span }) => span.path));
  return withoutOverlaps(diagnostics.filter(({ span }) => !broken.has(span.path)).flatMap(fixOf));
}

/** Edits that only touch count too: two imports at one place must each see the other, to be merged and sorted. */
function withoutOverlaps(fixes: readonly Fix[]): Fix[] {
  const taken = new Map<string, Span[]>();
  return fixes.filter(({ edits, newFiles = [] }) => {
    const spans = [
      ...edits.map(({ span }) => span),
      ...newFiles.map(({ path }) => ({ path, start: 0, end: Infinity })),
    ];
    const meets = ({ path, start, end }: Span): boolean =>
      taken.get(path)?.some((other) => other.start <= end && start <= other.end) ?? false;
    if (spans.length === 0 || spans.some(meets)) return false;
    for (const span of spans) taken.set(span.path, [...(taken.get(span.path) ?? []), span]);
    return true;
  });
}

function pathsOf({ edits, newFiles = [] }: Fix): string[] {
  return [...edits.map(({ span }) => span.path), ...newFiles.map(({ path }) => path)];
}
