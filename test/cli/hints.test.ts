// Hints on the command line.
import assert from 'node:assert/strict';
import { namesake } from './run';
import { MANIFEST, writeFolder } from './scratch';

describe('namesake check, on hints', () => {
  const FILES = { 'Cargo.toml': MANIFEST, 'src/lib.rs': '/// [Gone]\npub fn f() {}\n', 'src/stray.rs': '' };

  it('prints them and exits with 0', () => {
    const { status, stdout } = namesake(writeFolder(FILES), ['check']);
    assert.equal(status, 0);
    assert.match(stdout, /help\[broken_intra_doc_links\][^]*help\[unlinked_file\]/);
  });

  it('prints those of the one file that it is given', () => {
    const folder = writeFolder(FILES);
    const codes = (file: string) => namesake(folder, ['check', file]).stdout.match(/(?<=help\[)\w+/g);
    assert.deepEqual(codes('src/lib.rs'), ['broken_intra_doc_links']);
    assert.deepEqual(codes('src/stray.rs'), ['unlinked_file']);
    assert.match(namesake(folder, ['check', 'src/stray.rs']).stdout, /Declare the module `stray`/);
  });

  it('leaves out those that the flag or the manifest turns off', () => {
    const manifest = `${MANIFEST}[lints.rustdoc]\nbroken_intra_doc_links = "allow"\n`;
    const folder = writeFolder({ ...FILES, 'Cargo.toml': manifest });
    assert.match(namesake(folder, ['check', '--disable-hint', 'unlinked_file']).stdout, /^Found no problems/);
  });

  it('refuses a name that is no hint', () => {
    const { status, stderr } = namesake(writeFolder(FILES), ['check', '--disable-hint', 'unused']);
    assert.equal(status, 2);
    assert.match(stderr, /The hints are .*unlinked_file/);
  });
});
