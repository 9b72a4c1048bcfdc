// Holds Namesake to the marks in test/fixtures.
import assert from 'node:assert/strict';
import { analyse, findingsOf } from './support/fixture';
import { isJudgedByRustc, listed, readFixtures } from './support/fixture-files';

for (const { topic, cases } of readFixtures()) {
  describe(`fixtures: ${topic}`, () => {
    for (const fixture of cases) {
      it(fixture.name, () => {
        // One of our own hints is compared in the cases that mark it.
        const marked = new Set(fixture.marks.map(({ code }) => code));
        const found = findingsOf(analyse(fixture)).filter(
          (finding) => isJudgedByRustc(finding, fixture) || marked.has(finding.code),
        );
        assert.deepEqual(listed(found), listed(fixture.marks));
      });
    }
  });
}
