// Asks an analysis about the place that a program marks with `$0`.
import assert from 'node:assert/strict';
import { explanationText } from '../../server/src/cli/explanation-text';
import { Analysis } from '../../server/src/ide/analysis';
import type { Work } from '../../server/src/ide/navigation/types';
import type { Span } from '../../server/src/ide/types';
import { loadStdLibrary } from '../../server/src/project/std-library';
import type { FileContent } from '../../server/src/resolve/crate-graph';
import { analyse } from '../support/fixture';

export interface Cursor {
  readonly analysis: Analysis;
  readonly path: string;
  readonly offset: number;
}

/** Files under `rust-src/` are the standard library's sources, and a build script may set `cfg(maybe)`. */
export function cursorIn(source: string, { checksDependencies = true, withTests = false } = {}): Cursor {
  const { files, crates } = analyse(source);
  const marked = [...files].find(([, text]) => text.includes('$0'));
  assert.ok(marked, 'the program has no `$0`');
  const [path, text] = marked;
  files.set(path, text.replace('$0', ''));
  const read = (file: string): FileContent =>
    files.has(file) ? { kind: 'text', text: files.get(file) ?? '' } : { kind: 'absent' };
  const stdSourceFolder = source.includes('//- rust-src/') ? '/app/rust-src' : undefined;
  const analysis = new Analysis({ read }, loadStdLibrary({ stdSourceFolder }));
  const plain = crates.map((crate) => ({
    ...crate,
    isChecked: crate.isChecked && (checksDependencies || crate.name === 'app'),
    cfg: { ...crate.cfg, mayBeSet: (key) => key === 'maybe' },
  }));
  const tests = (withTests ? plain : []).map((crate) => ({
    ...crate,
    id: `${crate.id} tests`,
    hasTestHarness: true,
    cfg: { ...crate.cfg, enabled: new Set([...crate.cfg.enabled, 'test']) },
  }));
  analysis.setCrates([...plain, ...tests]);
  return { analysis, path, offset: text.indexOf('$0') };
}

/** The lines that `namesake explain` would print, without the blank ones. */
export function hover(source: string): string[] {
  const { analysis, path, offset } = cursorIn(source);
  const explanation = analysis.explain(path, offset);
  const text = explanation ? explanationText(explanation, (span) => placeOf(analysis, span)) : '';
  return text.split('\n').filter(Boolean);
}

/** Each as `file:line text`. */
export function definitions(source: string): string[] {
  const { analysis, path, offset } = cursorIn(source);
  return analysis.definitions(path, offset).map((span) => spanText(analysis, span));
}

export function spanText(analysis: Analysis, span: Span): string {
  return `${placeOf(analysis, span)} ${analysis.text(span.path)?.slice(span.start, span.end)}`.trimEnd();
}

export function finish<Answer>(work: Work<Answer>): Answer {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

function placeOf(analysis: Analysis, { path, start }: Span): string {
  return `${path.replace(/^\/app\/(src\/)?/, '')}:${analysis.text(path)?.slice(0, start).split('\n').length}`;
}
