// The tarball and a git URL each install outside the checkout, and run both fronts. Needs npm and git.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { GLOB_CONFLICT, ROOT, writeFolder, writePackage } from './cli/scratch';
import { closeEditors, Editor } from './lsp/editor';

const shell = process.platform === 'win32';
const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, shell, encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  'the tarball of `npm pack`': (folder) =>
    path.join(folder, npm(ROOT, 'pack', '--silent', '--pack-destination', folder).trim().split('\n').at(-1)),
  // It installs the last commit.
  'a git URL': () => `git+${pathToFileURL(ROOT).href}`,
};

describe('installing', () => {
  afterEach(closeEditors);

  for (const [name, sourceIn] of Object.entries(SOURCES)) {
    it(`from ${name}`, async () => {
      const folder = writeFolder({ 'package.json': '{}' });
      npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', sourceIn(folder));
      // `Vec` shows that the index of the standard library came along.
      const project = writePackage({ 'src/main.rs': `${GLOB_CONFLICT}pub type List = Vec<u8>;\n` });
      const command = path.join(folder, 'node_modules/.bin/namesake');
      const { stdout } = spawnSync(command, ['check', '--no-tools'], { cwd: project, shell, encoding: 'utf8' });
      assert.match(stdout, /E0659[^]*Found 1 error\./);

      const editor = await Editor.start(
        project,
        {},
        {},
        [],
        path.join(folder, 'node_modules/rust-namesake/dist/namesake.js'),
      );
      assert.deepEqual(await editor.errors('src/main.rs'), ['E0659 5:4']);
      assert.ok(await editor.ask('hover', 'src/main.rs', { position: { line: 7, character: 17 } }));
    });
  }
});
