// Checks the scopes that use.rs expects, with the grammars that package.json contributes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';

describe('the grammar for `use` lines', () => {
  it('marks globs, renames and path roots, and nothing outside them', () => {
    const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
    const args = [runner, '--grammar', 'test/syntaxes/host.json', 'test/syntaxes/use.rs'];
    const options = { cwd: path.resolve(__dirname, '../..'), encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /use\.rs.* run successfuly/);
  });
});
