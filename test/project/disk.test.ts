// Reading files, and spelling their paths.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { posix, win32 } from 'node:path';
import { describe, it } from 'mocha';
import { disk, MAX_FILE_BYTES } from '../../server/src/project/disk';
import { nativePath, normalizePath } from '../../server/src/project/paths';
import { writeTree } from './fixture';

describe('the disk', () => {
  it('strips a byte-order mark and keeps line ends', () => {
    const folder = writeTree({ 'a.rs': '\uFEFFé\r\n' });
    assert.deepEqual(disk.read(`${folder}/a.rs`), { kind: 'text', text: 'é\r\n' });
  });

  it('calls a folder, a missing file and a path through a file absent', () => {
    const folder = writeTree({ 'a.rs': '' });
    for (const path of ['', '/b.rs', '/a.rs/mod.rs', '/\0'])
      assert.deepEqual(disk.read(folder + path), { kind: 'absent' });
  });

  it('says why a file cannot be read', () => {
    const folder = writeTree({ 'latin.rs': Buffer.from([0xe9]), 'huge.rs': '' });
    fs.truncateSync(`${folder}/huge.rs`, MAX_FILE_BYTES + 1);
    assert.deepEqual(disk.read(`${folder}/latin.rs`), { kind: 'unreadable', cause: 'it is not valid UTF-8' });
    assert.deepEqual(disk.read(`${folder}/huge.rs`), {
      kind: 'unreadable',
      cause: 'it is larger than the limit of 64 MiB',
    });
  });
});

describe('paths', () => {
  it('have one spelling on Windows', () => {
    for (const path of ['c:\\a\\b\\..\\c', 'C:/a/c/', '\\\\?\\c:\\a\\c'])
      assert.equal(normalizePath(path, win32), 'C:/a/c');
    assert.equal(normalizePath('\\\\?\\UNC\\host\\share\\a', win32), '//host/share/a');
    assert.equal(nativePath('C:/a/c', win32), 'C:\\a\\c');
  });

  it('keep a backslash elsewhere', () => {
    assert.equal(normalizePath('/a/./b\\c/', posix), '/a/b\\c');
  });
});
