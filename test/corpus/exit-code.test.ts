import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { run } from '../../scripts/corpus/run';

describe('a run of the corpus', () => {
  for (const mode of [[], ['--hints'], ['--refactor', 'globs']]) {
    it(`exits with 2 when a crate cannot be fetched, with [${mode.join(' ')}]`, () => {
      // The empty folder is both a cache without the crate and a PATH without cargo.
      const empty = fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-corpus-'));
      const command = [process.execPath, '--import=tsx', 'scripts/corpus/main.ts', '--only', 'semver', ...mode];
      const env = { NAMESAKE_CORPUS: empty, PATH: empty };
      const { status, stderr } = run(command, { cwd: path.join(__dirname, '../..'), env });
      fs.rmSync(empty, { recursive: true });
      assert.match(stderr, /could not fetch semver: could not run cargo/);
      assert.equal(status, 2);
    });
  }
});
