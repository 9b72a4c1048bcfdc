// Code that rustc accepts gives no error, and every name in it is resolved.
import assert from 'node:assert/strict';
import { analyse, findingsOf } from '../support/fixture';
import { VALID_BODIES, VALID_FRAGMENTS, VALID_ITEMS } from './valid-samples';

const GROUPS = { items: VALID_ITEMS, bodies: VALID_BODIES, 'macro fragments': VALID_FRAGMENTS };

for (const [group, samples] of Object.entries(GROUPS)) {
  describe(`valid syntax in ${group}`, () => {
    for (const [name, text, edition = 2021] of samples) {
      it(name, () => {
        const analysed = analyse(`//- src/lib.rs edition=${edition}\n${text}`);
        assert.deepEqual(
          findingsOf(analysed).filter(({ level }) => level === 'error'),
          [],
        );
        assert.equal(analysed.analysis.statistics().unknownPaths, 0);
      });
    }
  });
}
