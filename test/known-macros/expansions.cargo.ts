// Holds the table of known procedural macros against what they really expand to.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { openSubject } from '../../server/src/cli/subject';
import type { Analysis } from '../../server/src/ide/analysis';
import { KNOWN_MACROS } from '../../server/src/resolve/names/known-macros';
import { expandSamples, fileOf, PACKAGE, SAMPLES } from './samples';
import { survey, type Survey } from './survey';

const CONTROL = 'adds_names';

describe('known macros, expanded by rustc', () => {
  let written: Analysis;
  const surveys = new Map<string, { before: Survey; after: Survey }>();

  before(async () => {
    const text = expandSamples();
    const open = async () => (await openSubject(PACKAGE, {})).analysis;
    written = await open();
    const expanded = await open();
    expanded.setText(fileOf('lib'), text);
    for (const name of SAMPLES) surveys.set(name, { before: survey(written, name), after: survey(expanded, name) });
  });

  function addedItems(sample: string): string[] {
    const { before, after } = surveys.get(sample)!;
    return after.items.filter((item) => !before.items.includes(item));
  }

  function unlistedUses(sample: string, uses: string): string[] {
    const { before, after } = surveys.get(sample)!;
    const listed = uses.split(/[\s,]+/);
    return [...after.takes].filter((name) => !before.takes.has(name) && !listed.includes(name)).sort();
  }

  function reportsOn(sample: string, text?: string): string[] {
    written.setText(fileOf(sample), text);
    written.checkWorkspace();
    return written.diagnostics(fileOf(sample)).map(({ code, message }) => `${code} ${message}`);
  }

  it('has a sample of every macro in the table, and of no other', () => {
    const listed = Object.entries(KNOWN_MACROS).flatMap(([crate, { macros }]) => macros.map((m) => `${crate}::${m}`));
    const sampled = SAMPLES.filter((name) => name !== CONTROL).flatMap((name) => surveys.get(name)!.before.macros);
    assert.deepEqual([...new Set(sampled)].sort(), listed.sort());
  });

  it('notices a macro that adds a name, and one that takes a name', () => {
    assert.deepEqual(addedItems(CONTROL), ['struct LevelIter']);
    assert.deepEqual(unlistedUses('async_trait', ''), ['.pin', 'Box']);
  });

  for (const sample of SAMPLES.filter((name) => name !== CONTROL)) {
    describe(sample, () => {
      it('keeps the items, and adds none', () => {
        const { before, after } = surveys.get(sample)!;
        assert.deepEqual(after.items, before.items);
      });

      it('takes only the listed names from the scope', () => {
        const uses = KNOWN_MACROS[sample.replace(/_v\d+$/, '')]?.uses ?? '';
        assert.equal(unlistedUses(sample, uses).join(' '), '');
      });

      it('gets no report', () => assert.deepEqual(reportsOn(sample), []));

      it('gets a report of a misspelt name beside the macros, and in each body under one', () => {
        const text = `${fs.readFileSync(fileOf(sample), 'utf8')}\nfn beside() { let _ = crate::work(); }`;
        const parts = text.split('crate::work');
        const reports = reportsOn(sample, parts.join('wrok'));
        assert.equal(reports.filter((report) => /^E0425 .*`wrok`/.test(report)).length, parts.length - 1);
      });
    });
  }
});
