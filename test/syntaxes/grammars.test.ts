// Checks the scopes that the samples beside this file expect, with the grammars that package.json contributes.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';

function checkSample(name: string): void {
  const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
  const args = [runner, '--grammar', 'test/syntaxes/host.json', `test/syntaxes/${name}`];
  const options = { cwd: path.resolve(__dirname, '../..'), encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  assert.equal(status, 0, stdout + stderr);
  assert.match(stdout, new RegExp(`${name}.* run successfuly`));
}

describe('the grammar for `use` lines', () => {
  it('marks globs, renames and path roots, and nothing outside them', () => checkSample('use.rs'));
});

describe('the grammar for an explanation', () => {
  it("marks its parts, and keeps the user's code and docs to their lines", () => checkSample('explanation.namesake'));
});
