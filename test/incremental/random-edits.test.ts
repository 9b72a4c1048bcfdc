// After any edits, every answer is what a fresh analysis gives. `npm run edits` makes longer runs.
import assert from 'node:assert/strict';
import { generateHistory } from '../../scripts/edits/history';
import { replay } from '../../scripts/edits/replay';
import { printFailure } from '../../scripts/edits/report';
import { shrink } from '../../scripts/edits/shrink';

describe('incremental equals fresh', () => {
  for (let seed = 0; seed < 16; seed++) {
    it(`in history ${seed}`, () => {
      const history = generateHistory(`quick/${seed}`, 25);
      const difference = replay(history, 6);
      assert.ok(!difference, difference && printFailure(shrink({ history, difference })));
    });
  }
});
