// However a file is saved and wherever it lies, both fronts give the findings of the plain one.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Analysis } from '../../server/src/ide/analysis';
import { filePathOf } from '../../server/src/lsp/uris';
import { loadStdLibrary } from '../../server/src/project/std-library';
import { checkErrors, namesake } from '../cli/run';
import { MANIFEST, writeFolder, writePackage } from '../cli/scratch';
import { closeEditors, Editor } from '../lsp/editor';
import { analyse } from '../support/fixture';

const PLAIN = {
  'Cargo.toml': MANIFEST,
  'src/main.rs': `// The first line.
mod north;
mod south { pub fn start() {} pub fn cafe() {} }
use {north::*, south::*};
/// A "doc" comment.
fn main() {
    let _ = "one \\
        two"; cafe();
    /* x */ start();
}
`,
  'src/north.rs': 'pub fn start() {}\nuse self::gone;\n',
};

const rewritten = (change, names = Object.keys(PLAIN)) =>
  Object.fromEntries(Object.entries(PLAIN).map(([name, text]) => [name, names.includes(name) ? change(text) : text]));
const withMain = (change) => writeFolder(rewritten(change, ['src/main.rs']));

function linked(folder, name, target = path.join(writeFolder({}), 'moved')) {
  fs.renameSync(path.join(folder, name), target);
  fs.symlinkSync(target, path.join(folder, name), fs.statSync(target).isDirectory() ? 'junction' : 'file');
  return folder;
}

describe('files as people save them', () => {
  afterEach(closeEditors);

  const FORMS = {
    plain: () => writeFolder(PLAIN),
    CRLF: () => writeFolder(rewritten((text) => text.replaceAll('\n', '\r\n'))),
    'mixed line ends': () => writeFolder(rewritten((text) => text.replace(/\n(.*\n)/g, '\r\n$1'))),
    'a byte-order mark in sources and the manifest': () => writeFolder(rewritten((text) => `\ufeff${text}`)),
    'a shebang': () => withMain((text) => text.replace(/.*/, '#!/usr/bin/env -S cargo "run')),
    'a mark, a shebang and CRLF': () =>
      withMain((text) => text.replace(/.*/, '\ufeff#!/bin/sh').replaceAll('\n', '\r\n')),
    tabs: () => withMain((text) => text.replaceAll('    ', '\t\t\t\t')),
    'no final newline': () => writeFolder(rewritten((text) => text.trimEnd())),
    'an emoji before the name': () => withMain((text) => text.replace('/* x */', '/* 😀 */')),
    'one name in two Unicode forms': () =>
      withMain((text) => text.replace('cafe', 'caf\u00e9').replace('cafe', 'cafe\u0301')),
    'a folder with spaces, `#`, `%` and accents': () => writeFolder(PLAIN, path.join(writeFolder({}), 'a b#c%20 é%')),
    'a linked file': () => linked(writeFolder(PLAIN), 'src/north.rs'),
    'a linked `src`': () => linked(writeFolder(PLAIN), 'src'),
    'a linked project': () =>
      path.join(linked(path.dirname(writeFolder(PLAIN, path.join(writeFolder({}), 'app'))), 'app'), 'app'),
    'loops of links beside the sources': () => {
      const folder = writeFolder(PLAIN);
      for (const name of ['loop', 'src/loop']) fs.symlinkSync(folder, path.join(folder, name), 'junction');
      fs.symlinkSync(path.join(folder, 'src/knot'), path.join(folder, 'src/knot'), 'junction');
      return folder;
    },
  };
  for (const [name, write] of Object.entries(FORMS)) {
    it(name, async () => {
      const folder = write();
      assert.deepEqual(checkErrors(folder), ['E0432 src/north.rs:2:5', 'E0659 src/main.rs:9:13']);
      const editor = await Editor.start(folder);
      // An emoji is two units of UTF-16.
      const expected = [`E0659 8:${name.includes('emoji') ? 13 : 12}`];
      assert.deepEqual(await editor.errors('src/main.rs'), expected);
      editor.open('src/main.rs');
      assert.deepEqual(await editor.errors('src/main.rs'), expected);
      assert.deepEqual(await editor.errors('src/north.rs'), ['E0432 1:4']);
    });
  }

  it('gives one path to each spelling of a Windows URI', () => {
    const uris = ['file:///c%3A/My%20Code/a.rs', 'file:///C:/My%20Code/a.rs', 'FILE:///c:/My Code/src/../a.rs'];
    assert.deepEqual([...new Set(uris.map((uri) => filePathOf(uri, path.win32)))], ['C:/My Code/a.rs']);
    assert.equal(filePathOf('file://server/share/a.rs', path.win32), '//server/share/a.rs');
  });

  it('knows a module file by its own name where the file system ignores case', () => {
    const { crates } = analyse('');
    const texts = { '/app/src/lib.rs': 'pub mod Net;', '/app/src/net.rs': 'fn f() { saved(); }' };
    const read = (file) =>
      texts[file.toLowerCase()] ? { kind: 'text', text: texts[file.toLowerCase()] } : { kind: 'absent' };
    const list = (folder) =>
      (folder === '/app/src' ? ['lib.rs', 'net.rs'] : []).map((name) => ({ name, isFolder: false }));
    const analysis = new Analysis({ read, list, mayIgnoreCase: true }, loadStdLibrary());
    analysis.setCrates(crates);
    analysis.setText('/app/src/net.rs', 'fn f() { unsaved(); }');
    analysis.checkWorkspace();
    assert.deepEqual(
      analysis.diagnostics('/app/src/net.rs').map(({ message }) => message),
      ['cannot find function `unsaved` in this scope'],
    );
  });
});

describe('a file that cannot be read', () => {
  afterEach(closeEditors);
  const LATIN_1 = Buffer.from('// caf\xe9\npub fn f() {}\n', 'latin1');
  const short = (folder) => namesake(folder, ['check', '--message-format', 'short']);

  for (const [name, write, cause] of [
    ['is not UTF-8', (file) => fs.writeFileSync(file, LATIN_1), 'it is not valid UTF-8'],
    ['is UTF-16', (file) => fs.writeFileSync(file, '\ufeffpub fn f() {}', 'utf16le'), 'it is not valid UTF-8'],
    ['is a link to itself', (file) => fs.symlinkSync(file, file), 'its symbolic links form a loop'],
  ]) {
    it(`is named when a module ${name}, and the rest is checked`, () => {
      const folder = writePackage({ 'src/lib.rs': 'mod a;\npub fn g() { a::f(); gone(); }\n' });
      write(path.join(folder, 'src/a.rs'));
      const { stdout } = short(folder);
      assert(stdout.includes(`lib.rs:1:1: error: could not read \`src/a.rs\`: ${cause}\n`), stdout);
      assert.match(stdout, /`gone`.*\nFound 2 errors\./);
    });
  }

  it('is named when it is the root of a crate, and the crates that use it are checked', async () => {
    const folder = writePackage({ 'src/lib.rs': LATIN_1, 'src/main.rs': 'use app::f;\nfn main() { f(); gone(); }\n' });
    const { stdout } = short(folder);
    assert.match(stdout, /lib\.rs:1:1: error: could not read `src\/lib\.rs`: it is not valid UTF-8/);
    assert.match(stdout, /`gone`.*\nFound 2 errors\./);
    const editor = await Editor.start(folder);
    assert.match((await editor.diagnostics('src/lib.rs'))[0].message, /not valid UTF-8/);
  });

  it('is named when it is included', () => {
    const { stdout } = short(
      writePackage({ 'src/lib.rs': 'include!("a.rs");\npub fn g() { f(); }\n', 'src/a.rs': LATIN_1 }),
    );
    assert.match(stdout, /could not read `src\/a\.rs`: it is not valid UTF-8\nFound 1 error\./);
  });

  it("is named when it is a member's manifest, and the other members are checked", async () => {
    const folder = writeFolder({
      'Cargo.toml': '[workspace]\nmembers = ["app", "broken"]\n',
      'app/Cargo.toml': `${MANIFEST}[dependencies]\nbroken = { path = "../broken" }\n`,
      'app/src/lib.rs': 'pub fn g() { broken::f(); gone(); }\n',
      'broken/Cargo.toml': '[package',
      'broken/src/lib.rs': '',
    });
    const { status, stdout, stderr } = short(folder);
    assert.match(stderr, /^error: .*broken.Cargo\.toml:1:\d+: invalid TOML/);
    assert.match(stdout, /`gone`.*\nFound 1 error\./);
    const others = [['tree'], ['explain', 'app/src/lib.rs:1:8']].map((args) => namesake(folder, args).status);
    assert.deepEqual([status, ...others], [2, 2, 2]);
    assert.match(namesake(folder, ['check', '--fix']).stderr, /nothing was fixed/);
    const editor = await Editor.start(folder);
    assert.deepEqual(await editor.errors('app/src/lib.rs'), ['E0425 0:26']);
    assert.match(editor.alerts.join(), /broken.Cargo\.toml/);
  });
});
