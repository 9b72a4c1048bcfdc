// A quick run of the generated programs; `npm run differential` makes a long one.
import assert from 'node:assert/strict';
import { rankedGroups, smallCases } from '../../scripts/differential/report';
import { type Survey, survey } from '../../scripts/differential/survey';
import { scratchCompiler } from '../support/fixture-compiler';

describe('generated programs, with rustc', () => {
  const compiler = scratchCompiler();
  let result: Survey;
  before(async () => {
    result = await survey(compiler(), 'quick', 200);
  });

  async function assertAtMost(allowed: number, aspect: string) {
    const groups = rankedGroups(result).filter((group) => group.aspect === aspect);
    const cases = [];
    if (result.differing[aspect] > allowed) {
      for await (const text of smallCases(compiler(), groups.slice(0, 3), 1)) cases.push(text);
    }
    assert.ok(result.differing[aspect] <= allowed, `${result.differing[aspect]} differ\n\n${cases.join('\n')}`);
  }

  it('are valid about half of the time', () => {
    assert.ok(Math.abs(result.valid / result.programs - 0.5) < 0.1, `${result.valid} of ${result.programs}`);
  });
  it('never crash the analysis', () => assertAtMost(0, 'crash'));
  it("get rustc's verdict", () => assertAtMost(0, 'verdict'));
  it("have exactly rustc's errors in 98% of the programs", () => assertAtMost(0.02 * result.programs, 'errors'));
  it("have exactly rustc's import lints in 98% of the valid ones", () => assertAtMost(0.02 * result.valid, 'lints'));
});
