import assert from 'node:assert/strict';
import { namesake } from './run';
import { GLOB_CONFLICT, mockTools, writePackage } from './scratch';

describe('--no-tools', () => {
  for (const args of [['check'], ['explain', 'src/main.rs:6:5'], ['tree']]) {
    it(`keeps \`${args[0]}\` from starting cargo and rustc`, function () {
      if (process.platform === 'win32') this.skip();
      const cwd = writePackage({ 'src/main.rs': GLOB_CONFLICT });
      const tools = mockTools();
      const { stdout, stderr } = namesake(cwd, [...args, '--no-tools'], { PATH: tools.folder });
      assert.match(stdout, /north/);
      assert.match(stderr, /from its manifests alone/);
      assert.equal(tools.haveRun(), false);
      namesake(cwd, args, { PATH: tools.folder });
      assert.equal(tools.haveRun(), true);
    });
  }
});
