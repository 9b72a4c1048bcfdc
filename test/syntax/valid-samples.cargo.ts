// Has rustc confirm that the samples of valid syntax are valid.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { VALID_BODIES, VALID_FRAGMENTS, VALID_ITEMS } from './valid-samples';

describe('rustc accepts the sample of', () => {
  for (const [name, input, edition = 2021] of [...VALID_ITEMS, ...VALID_BODIES, ...VALID_FRAGMENTS]) {
    it(name, () => {
      const options = ['-', '--crate-type=lib', '--emit=mir=-', '-Awarnings', `--edition=${edition}`];
      const { status, stderr } = spawnSync('rustc', options, { input, encoding: 'utf8' });
      assert.equal(status, 0, stderr);
    });
  }
});
