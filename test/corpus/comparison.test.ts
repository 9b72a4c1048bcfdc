// When a finding is false, and when a fault is confirmed or caught.
import assert from 'node:assert/strict';
import { confirmingErrors, isCaught, isJudgeable, judge, type Verdict } from '../../scripts/corpus/comparison';
import type { Finding } from '../../scripts/rustc/findings';

function finding(code: string, line: number, rest: Partial<Finding> = {}): Finding {
  return { code, level: 'error', file: 'src/lib.rs', line, column: 1, width: 1, message: '', ...rest };
}

const unused = (column: number): Finding => finding('unused_imports', 1, { level: 'warning', column });

describe('corpus comparison', () => {
  it('judges errors and import lints, and nothing else', () => {
    const findings = [finding('uncoded', 1), unused(1), finding('unlinked_file', 1, { level: 'hint' })];
    assert.deepEqual(findings.map(isJudgeable), [true, true, false]);
  });

  it('calls a finding false only when every configuration compiles without it', () => {
    const [ours, clean] = [finding('E0425', 1), { findings: [] }];
    const broken: Verdict = { findings: [finding('E0554', 9)], failure: 'needs nightly' };
    assert.deepEqual(judge(ours, [clean, clean]), { kind: 'false' });
    assert.deepEqual(judge(ours, [clean, broken]), { kind: 'unjudged', reason: 'needs nightly' });
  });

  it('asks for no verdict after the one that confirms', () => {
    function* verdicts(): Generator<Verdict> {
      yield { findings: [finding('E0433', 1)], failure: 'unresolved' };
      assert.fail('compiled once too often');
    }
    assert.deepEqual(judge(finding('E0425', 1), verdicts()), { kind: 'confirmed' });
  });

  it('tells two imports on one line apart', () => {
    assert.equal(judge(unused(5), [{ findings: [unused(5)] }]).kind, 'confirmed');
    assert.equal(judge(unused(5), [{ findings: [unused(9)] }]).kind, 'false');
  });

  it('takes no lint for an error, even a denied one', () => {
    const denied = finding('unused_imports', 1);
    assert.equal(judge(finding('E0432', 1), [{ findings: [denied], failure: 'denied' }]).kind, 'unjudged');
    assert.equal(isCaught([finding('E0432', 1)], [denied], []), false);
  });

  it('confirms a fault only by resolution errors inside the package', () => {
    const inside = finding('E0425', 1);
    const others = [finding('E0599', 2), finding('E0425', 3, { file: '../out/made.rs' })];
    assert.deepEqual(confirmingErrors('misspelt-path', [inside, ...others]), [inside]);
  });

  it('confirms a conflicting glob only by an ambiguity', () => {
    assert.deepEqual(confirmingErrors('conflicting-glob', [finding('E0404', 1)]), []);
    assert.equal(confirmingErrors('conflicting-glob', [finding('E0659', 1)]).length, 1);
  });

  it("counts a fault as caught by a new error on any of rustc's lines", () => {
    const theirs = [finding('E0425', 3), finding('E0433', 7)];
    assert.equal(isCaught(theirs, [finding('E0425', 7)], []), true);
    assert.equal(isCaught(theirs, [finding('E0425', 4)], []), false);
    assert.equal(isCaught(theirs, [finding('E0425', 3, { file: 'src/other.rs' })], []), false);
    assert.equal(isCaught(theirs, [finding('E0425', 3)], [finding('E0425', 3)]), false);
  });
});
