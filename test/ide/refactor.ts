// Applies the refactoring that a program's `$0` asks for.
import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/ide/apply-edits';
import { analyse, findingsOf } from '../support/fixture';

/** The changed files by name, or undefined when no title matches. Each library is built with and without its tests. */
export function refactored(source: string, title: RegExp): Record<string, string> | undefined {
  const analysed = analyse(source);
  const { analysis, files, crates } = analysed;
  const [path, marked] = [...files].find(([, text]) => text.includes('$0')) ?? assert.fail('there is no `$0`');
  files.set(path, marked.replace('$0', ''));
  const tests = crates
    .filter(({ isChecked }) => isChecked)
    .map((crate) => {
      const cfg = { ...crate.cfg, enabled: new Set([...crate.cfg.enabled, 'test']) };
      return { ...crate, id: `${crate.id} test`, hasTestHarness: true, cfg };
    });
  analysis.setCrates([...crates, ...tests]);
  const start = marked.indexOf('$0');
  const refactor = analysis.refactors({ path, start, end: start }).find((each) => title.test(each.title));
  if (!refactor) return undefined;
  const texts = applyEdits(refactor.edits, (file) => analysis.text(file));
  for (const [file, text] of texts) analysis.setText(file, text);
  assert.deepEqual(
    findingsOf(analysed).filter(({ level }) => level === 'error'),
    [],
  );
  return Object.fromEntries([...texts].map(([file, text]) => [file.replace('/app/src/', ''), text.trimEnd()]));
}
