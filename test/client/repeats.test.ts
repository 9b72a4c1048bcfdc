// Which of another tool's diagnostics stand for one of ours.
import assert from 'node:assert/strict';
import { isFromPeer, repeats } from '../../client/src/repeats';

const [ERROR, WARNING, HINT] = [0, 1, 3];
const HIDDEN = { value: 'Click for full compiler diagnostic' };

const at = (code, start = 4, end = 9, severity = ERROR, line = 1) => ({
  code,
  severity,
  range: { start: { line, character: start }, end: { line, character: end } },
});

describe('a diagnostic of another tool', () => {
  const CASES = [
    ['with our code, over our place', at({ value: 'E0432' }), at('E0432', 0, 20), true],
    ['with our code, on another line', at('E0432'), at('E0432', 4, 9, ERROR, 2), false],
    ['with another code', at('E0425'), at('E0308'), false],
    ["with rust-analyzer's name for our code", at('E0583'), at('unresolved-module'), true],
    ['without a code, for a missing macro', at(undefined), at(undefined), true],
    ["whose code is hidden, at rustc's span", at('E0659'), at(HIDDEN), true],
    ['whose code is hidden, around our place', at('E0659'), at(HIDDEN, 0, 20), false],
    ['whose code is hidden, and that only warns', at('E0659'), at(HIDDEN, 4, 9, WARNING), false],
    ['that is a note on an error elsewhere', at('E0659'), at('E0659', 4, 9, HINT), false],
    ['about the same unlinked file', at('unlinked_file', 0, 9, HINT), at('unlinked-file', 0, 2, HINT, 5), true],
  ] as const;
  for (const [name, ours, theirs, expected] of CASES)
    it(`${name} ${expected ? 'repeats' : 'does not repeat'} ours`, () => assert.equal(repeats(ours, theirs), expected));

  it('counts only from rustc and its kin', () => {
    const sources = ['rustc', 'rust-analyzer', 'namesake', 'cSpell', undefined];
    assert.deepEqual(
      sources.filter((source) => isFromPeer({ source })),
      ['rustc', 'rust-analyzer'],
    );
  });
});
