// Asks an analysis about the place that a program marks with `$0`.
import assert from 'node:assert/strict';
import { explanationText } from '../../server/src/cli/explanation-text';
import { Analysis } from '../../server/src/ide/analysis';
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
export function cursorIn(source: string): Cursor {
  const { files, crates } = analyse(source);
  const marked = [...files].find(([, text]) => text.includes('$0'));
  assert.ok(marked, 'the program has no `$0`');
  const [path, text] = marked;
  files.set(path, text.replace('$0', ''));
  const read = (file: string): FileContent =>
    files.has(file) ? { kind: 'text', text: files.get(file) ?? '' } : { kind: 'absent' };
  const stdSourceFolder = source.includes('//- rust-src/') ? '/app/rust-src' : undefined;
  const analysis = new Analysis({ read }, loadStdLibrary({ stdSourceFolder }));
  analysis.setCrates(crates.map((crate) => ({ ...crate, cfg: { ...crate.cfg, mayBeSet: (key) => key === 'maybe' } })));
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
  return analysis
    .definitions(path, offset)
    .map((span) => `${placeOf(analysis, span)} ${analysis.text(span.path)?.slice(span.start, span.end)}`.trimEnd());
}

function placeOf(analysis: Analysis, { path, start }: Span): string {
  return `${path.replace(/^\/app\/(src\/)?/, '')}:${analysis.text(path)?.slice(0, start).split('\n').length}`;
}
