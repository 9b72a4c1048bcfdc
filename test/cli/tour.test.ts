// `npm start` on a machine without VS Code.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { BARE_ENV, ROOT } from './scratch';

describe('the tour', () => {
  it('prints every stop with origins and fixes, and exits with 0', () => {
    const options = { cwd: ROOT, env: BARE_ENV, encoding: 'utf8' } as const;
    const { status, stdout } = spawnSync(process.execPath, ['--import=tsx', 'scripts/start.ts'], options);
    assert.equal(status, 0);
    assert.match(stdout, /^error\[E0659\].*\n.*glob_conflict\.rs/m);
    assert.match(stdout, /^error\[E0659\].*\n.*crate_or_glob\.rs/m);
    assert.match(stdout, /^help\[shadowed_extern_crate\].*\n.*hidden_crate\.rs/m);
    assert.match(stdout, /^error\[E0432\].*\n.*unresolved_import\.rs/m);
    assert.match(stdout, /= help: .*timer::start/);
    assert.match(stdout, /^Found 3 errors\b/m);
    assert.match(stdout, /prelude::\*[^]*flat::\*[^]*Circle as Disc/);
  });
});
