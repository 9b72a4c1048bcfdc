// `check --fix` and `check --diff`, on files in a scratch folder.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { applyPatch } from 'diff';
import { formatDiff } from '../../server/src/cli/diff-format';
import { writeChanges } from '../../server/src/cli/write-changes';
import { namesake } from './run';
import { GLOB_CONFLICT, writeFolder, writePackage } from './scratch';

const MAIN = 'src/main.rs';
const BROKEN = 'mod a { pub fn first() {} pub fn second() {} }\nfn main() { second(); first(); }\n';
const read = (folder: string, name = MAIN): string => fs.readFileSync(path.join(folder, name), 'utf8');

describe('namesake check --fix', () => {
  it('repeats until every clear fix is made', () => {
    const folder = writePackage({ [MAIN]: BROKEN });
    const { status, stdout, stderr } = namesake(folder, ['check', '--fix']);
    assert.deepEqual([status, stdout], [0, 'Found no problems with names.\n']);
    assert.match(stderr, /applied 2 fixes to 1 file/);
    assert.match(read(folder), /^use .*first.*second/s);
    assert.deepEqual(fs.readdirSync(path.join(folder, 'src')), ['main.rs']);
  });

  it('reports what has no clear fix, and leaves its file alone', () => {
    const text = `use std::fmt;\n${GLOB_CONFLICT}`;
    const folder = writePackage({ [MAIN]: text });
    const { status, stdout } = namesake(folder, ['check', '--fix']);
    assert.deepEqual([status, read(folder)], [1, text]);
    assert.match(stdout, /E0659/);
  });

  it('creates a new file and its folder', () => {
    const folder = writeFolder({});
    writeChanges([{ path: path.join(folder, 'net/tcp.rs'), before: undefined, after: 'mod tls;\n' }]);
    assert.equal(read(folder, 'net/tcp.rs'), 'mod tls;\n');
  });

  it('keeps a byte-order mark, permissions and a symbolic link', function () {
    if (process.platform === 'win32') this.skip();
    const folder = writePackage({ 'src/real.txt': '\ufeffuse std::fmt;\r\nfn main() {}\r\n' });
    fs.chmodSync(path.join(folder, 'src/real.txt'), 0o764);
    fs.symlinkSync('real.txt', path.join(folder, MAIN));
    namesake(folder, ['check', '--fix']);
    assert.equal(read(folder, 'src/real.txt'), '\ufefffn main() {}\r\n');
    assert.ok(fs.lstatSync(path.join(folder, MAIN)).isSymbolicLink());
    assert.equal(fs.statSync(path.join(folder, MAIN)).mode & 0o777, 0o764);
  });

  it('refuses a read-only file', () => {
    const folder = writePackage({ [MAIN]: BROKEN });
    fs.chmodSync(path.join(folder, MAIN), 0o444);
    const { status, stderr } = namesake(folder, ['check', '--fix']);
    assert.deepEqual([status, read(folder)], [2, BROKEN]);
    assert.match(stderr, /could not write .*main.rs: it is read-only/);
  });

  it('writes nothing when a file has changed or appeared since it was read', () => {
    const folder = writeFolder({ 'a.rs': 'a', 'b.rs': 'newer' });
    const first = { path: path.join(folder, 'a.rs'), before: 'a', after: 'fixed' };
    const second = { path: path.join(folder, 'b.rs'), after: 'fixed' };
    assert.throws(() => writeChanges([first, { ...second, before: 'b' }]), /has changed since it was read/);
    assert.throws(() => writeChanges([first, { ...second, before: undefined }]), /exists already/);
    assert.deepEqual(
      fs.readdirSync(folder).map((name) => read(folder, name)),
      ['a', 'newer'],
    );
  });

  it('finds and fixes the unused imports of the one file that it is given', () => {
    const files = { [MAIN]: 'mod a;\nuse std::fmt;\nfn main() {}\n', 'src/a.rs': 'use std::io;\nfn _f() {}\n' };
    const folder = writePackage(files);
    assert.match(namesake(folder, ['check', 'src/a.rs']).stdout, /unused_imports.*Found 1 warning/s);
    namesake(folder, ['check', '--fix', 'src/a.rs']);
    assert.deepEqual([read(folder), read(folder, 'src/a.rs')], [files[MAIN], 'fn _f() {}\n']);
  });
});

describe('namesake check --diff', () => {
  it('prints a patch that does what --fix does, and writes nothing', () => {
    const folder = writePackage({ [MAIN]: BROKEN });
    const { status, stdout } = namesake(folder, ['check', '--diff']);
    assert.deepEqual([status, read(folder)], [1, BROKEN]);
    assert.match(stdout, /^--- a\/src\/main.rs\n\+\+\+ b\/src\/main.rs$/m);
    namesake(folder, ['check', '--fix']);
    assert.equal(applyPatch(BROKEN, stdout), read(folder));
    const again = namesake(folder, ['check', '--diff']);
    assert.deepEqual([again.status, again.stdout], [0, '']);
  });

  it('shows a new file, even an empty one', () => {
    const shown = (after: string): string =>
      stripVTControlCharacters(formatDiff({ path: '/app/net.rs', before: undefined, after }, '/app', process.stdout));
    const header = 'diff --git a/net.rs b/net.rs\nnew file mode 100644\n';
    assert.equal(shown(''), header);
    assert.equal(shown('mod a;\n'), `${header}--- /dev/null\n+++ b/net.rs\n@@ -0,0 +1,1 @@\n+mod a;\n`);
  });
});
