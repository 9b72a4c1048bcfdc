// A quick run of the generated programs; `npm run differential` makes a long one.
import assert from 'node:assert/strict';
import { rankedGroups, smallCases } from '../../scripts/differential/report';
import { type Survey, survey } from '../../scripts/differential/survey';
import { scratchCompiler } from '../support/fixture-compiler';

/** Each is a shortfall of ours, of a kind that docs/accuracy.md describes. Mending one takes it off the list. */
const KNOWN_ERRORS = ['missed error E0659 (_ is ambiguous)', 'missed error E0432 (unresolved import _)'];

describe('generated programs, with rustc', () => {
  const compiler = scratchCompiler();
  let result: Survey;
  before(async () => {
    result = await survey(compiler(), 'quick', 200);
  });

  async function assertDifferences(aspect: string, known: string[]) {
    const groups = rankedGroups(result).filter((group) => group.aspect === aspect);
    const unexpected = groups.filter(({ signature }) => !known.includes(signature));
    const cases = [];
    for await (const text of smallCases(compiler(), unexpected.slice(0, 3), 1)) cases.push(text);
    const found = groups.flatMap(({ signature, samples }) => samples.map(() => signature));
    assert.deepEqual(found.sort(), known.toSorted(), `${found.join('\n')}\n\n${cases.join('\n')}`);
  }

  it('are valid about half of the time', () => {
    assert.ok(Math.abs(result.valid / result.programs - 0.5) < 0.1, `${result.valid} of ${result.programs}`);
  });
  it('never crash the analysis', () => assertDifferences('crash', []));
  it("get rustc's verdict", () => assertDifferences('verdict', []));
  it("have rustc's errors, but for the known differences", () => assertDifferences('errors', KNOWN_ERRORS));
  it("have rustc's import lints", () => assertDifferences('lints', []));
});
