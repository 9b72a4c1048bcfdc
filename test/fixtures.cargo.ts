// Has rustc verify the marks in test/fixtures.
import assert from 'node:assert/strict';
import { scratchCompiler } from './support/fixture-compiler';
import { isJudgedByRustc, listed, readFixtures } from './support/fixture-files';

describe('fixtures, with rustc', () => {
  const compiler = scratchCompiler();

  for (const { topic, cases } of readFixtures()) {
    describe(topic, () => {
      // The tests run one by one, so a topic's cases are compiled ahead, side by side.
      let answers;
      before(async () => {
        answers = await Promise.all(cases.map(({ program }) => compiler().check(program)));
      });

      for (const [index, fixture] of cases.entries()) {
        it(fixture.name, () => {
          const judged = (findings) => listed(findings.filter((finding) => isJudgedByRustc(finding, fixture)));
          assert.equal(answers[index].kind, 'judged');
          assert.deepEqual(judged(answers[index].findings), judged(fixture.marks));
        });
      }
    });
  }
});
