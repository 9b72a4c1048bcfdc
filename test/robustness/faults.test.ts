// What goes wrong around the code: the disk, the editor, the terminal, and bugs of our own.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { checkWithProgress } from '../../server/src/cli/progress';
import { namesake } from '../cli/run';
import { BARE_ENV, COMMAND, GLOB_CONFLICT, MANIFEST, writeFolder, writePackage } from '../cli/scratch';
import { at, closeEditors, Editor } from '../lsp/editor';
import { analyse } from '../support/fixture';

/** Variables that make Node run this script first, in which `before` hooks a function. */
function withFault(script) {
  const before = `const fs = require('fs');
    const before = (owner, name, hook) => {
      const original = owner[name];
      owner[name] = function (...args) { hook.apply(this, args); return original.apply(this, args); };
    };`;
  return {
    NODE_OPTIONS: `--require ${JSON.stringify(path.join(writeFolder({ 'fault.js': before + script }), 'fault.js'))}`,
  };
}

const SHORT = ['check', '--message-format', 'short'];
const TWO_MODULES = { 'src/lib.rs': 'mod a;\npub fn g() { a::f(); gone(); }\n', 'src/a.rs': 'pub fn f() {}\n' };

describe('faults', () => {
  afterEach(closeEditors);

  for (const [name, hook, message] of [
    ['is deleted while it is being read', 'fs.rmSync(file)', /E0583/],
    ['may not be read', 'throw Object.assign(new Error(), { code: "EACCES" })', /`src\/a\.rs`: permission denied/],
  ]) {
    it(`checks the rest when a file ${name}`, () => {
      const env = withFault(`before(fs, 'openSync', (file) => { if (/a\\.rs$/.test(file)) ${hook}; });`);
      const { stdout } = namesake(writePackage(TWO_MODULES), SHORT, env);
      assert.match(stdout, message);
      assert.match(stdout, /`gone`.*\nFound 2 errors\./);
    });
  }

  it('checks on when cargo and rustc print rubbish', function () {
    if (process.platform === 'win32') this.skip();
    const tools = writeFolder({ cargo: '#!/bin/sh\necho "{[ rubbish"\n', rustc: '#!/bin/sh\necho rubbish\n' });
    for (const tool of ['cargo', 'rustc']) fs.chmodSync(path.join(tools, tool), 0o755);
    const lock = '[[package]]\nname = "far"\nversion = "1.0.0"\nsource = "registry+file:///nowhere"\n';
    const { stdout, stderr } = namesake(writePackage({ ...TWO_MODULES, 'Cargo.lock': lock }), SHORT, { PATH: tools });
    assert.match(stderr, /rustc --print cfg.*not understood[^]*cargo metadata.*not understood/);
    assert.match(stdout, /`gone`.*\nFound 1 error\./);
  });

  // The lexer normalises a name that is not ASCII, which gives a place to plant a bug.
  const BUG = `before(String.prototype, 'normalize', function () { if (this == 'bög') throw new Error('planted'); });`;
  for (const [name, root] of [
    ['reading a module', 'mod a { pub mod b; }\npub fn g() { a::b::f(); }'],
    ['checking a body', 'pub fn g() { let _ = include!("a/b.rs"); }'],
  ]) {
    it(`contains an internal error in ${name}`, async () => {
      const folder = writePackage({
        'src/lib.rs': `${root}\nmod z;`,
        'src/a/b.rs': 'bög',
        'src/z.rs': 'use self::gone;',
      });
      const { status, stdout, stderr } = namesake(
        folder,
        [...SHORT, '--disable-hint', 'unlinked_file'],
        withFault(BUG),
      );
      assert.match(stderr, /error: internal error in the check of .*lib\.rs: Error: planted/);
      assert.match(stdout, /`gone`.*\nFound 1 error\./);
      assert.equal(status, 2);
      const editor = await Editor.start(folder, {}, withFault(BUG));
      assert.deepEqual(await editor.errors('src/z.rs'), ['E0432 0:4']);
      assert.match(editor.internalErrors.splice(0)[0], /lib\.rs: Error: planted/);
    });
  }

  it('answers on after malformed and out-of-range messages', async () => {
    const editor = await Editor.start(writePackage({ 'src/main.rs': GLOB_CONFLICT }));
    editor.open('src/main.rs');
    const textDocument = { uri: editor.uri('src/main.rs'), version: 2 };
    for (const method of ['didOpen', 'didChange', 'didClose', 'didSave'])
      for (const params of [{}, { textDocument: { uri: 7 } }]) editor.notify(`textDocument/${method}`, params);
    editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: 'file:///%zz%00' }, null] });
    const beyond = { start: at(1e9, 1e9), end: at(2e9, 0) };
    editor.notify('textDocument/didChange', { textDocument, contentChanges: [{ range: beyond, text: '\n' }] });
    const methods = 'hover definition declaration references documentHighlight completion codeAction inlayHint';
    for (const method of methods.split(' ')) {
      for (const position of [at(-1, -1), at(1e9, 1e9), at(5, 1e9)]) {
        const range = { start: position, end: at(0, 0) };
        await editor.ask(method, 'src/main.rs', { position, range, context: { diagnostics: [] } });
      }
      await assert.rejects(editor.request(`textDocument/${method}`, {}));
    }
    await assert.rejects(editor.request('no/such/method'), { code: -32601 });
    assert.deepEqual(await editor.errors('src/main.rs'), ['E0659 5:4']);
    editor.internalErrors.length = 0;
  });

  function startServer(processId) {
    const server = spawn(process.execPath, [COMMAND, 'lsp'], { env: BARE_ENV });
    const send = (body) => server.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    const params = { processId, capabilities: {} };
    const initialize = () => send(JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params }));
    return { server, send, initialize };
  }

  it('reads on after a message that is no JSON, and exits when its input ends', async () => {
    const { server, send, initialize } = startServer(null);
    send('{ rubbish');
    initialize();
    let output = '';
    while (!output.includes('serverInfo')) output += (await once(server.stdout, 'data'))[0];
    server.stdin.end();
    await once(server, 'exit');
  });

  it('exits with the editor that started it, though its input stays open', async () => {
    const parent = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const { server, initialize } = startServer(parent.pid);
    initialize();
    await once(server.stdout, 'data');
    parent.stdin.end();
    await once(server, 'exit');
  });

  it('exits quietly when the editor closes its output', async () => {
    const { server, initialize } = startServer(null);
    let stderr = '';
    server.stderr.on('data', (chunk) => (stderr += chunk));
    server.stdout.destroy();
    initialize();
    await once(server, 'close');
    assert.equal(stderr, '');
  });

  const UNUSED = 'use std::io;\npub fn f() {}\n';
  const FIXABLE = { 'src/lib.rs': 'pub mod a;\npub mod b;\n', 'src/a.rs': UNUSED, 'src/b.rs': UNUSED };
  const textsIn = (folder) => ['a', 'b'].map((name) => fs.readFileSync(path.join(folder, `src/${name}.rs`), 'utf8'));
  for (const [call, fixed] of [
    ['writeFileSync', 0],
    ['fsyncSync', 0],
    ['renameSync', 1],
  ]) {
    it(`leaves every file whole when --fix is killed at its second ${call}`, () => {
      const folder = writePackage(FIXABLE);
      const env = withFault(
        `let n = 0; before(fs, '${call}', () => ++n === 2 && process.kill(process.pid, 'SIGKILL'));`,
      );
      assert.notEqual(namesake(folder, ['check', '--fix'], env).status, 0);
      assert.deepEqual(textsIn(folder), [fixed ? 'pub fn f() {}\n' : UNUSED, UNUSED]);
    });
  }

  it('keeps an edit that is saved while --fix runs', () => {
    const folder = writePackage(FIXABLE);
    const env = withFault(`before(fs, 'fsyncSync', () => fs.writeFileSync('src/b.rs', '// saved'));`);
    const { status, stderr } = namesake(folder, ['check', '--fix'], env);
    assert.match(stderr, /b\.rs: it has changed since it was read/);
    assert.deepEqual([status, textsIn(folder)], [2, [UNUSED, '// saved']]);
    assert.deepEqual(fs.readdirSync(path.join(folder, 'src')).sort(), ['a.rs', 'b.rs', 'lib.rs']);
  });
});

describe('on a terminal', () => {
  function progressOf(isTTY, millisecondsPerLook) {
    const { analysis, path } = analyse(`fn f() { gone(); }\n${'const _: u8 = 0;\n'.repeat(20)}`);
    const { TERM } = process.env;
    let [written, clock] = ['', 0];
    process.env.TERM = 'xterm';
    checkWithProgress(analysis, { isTTY, write: (text) => (written += text) }, () => (clock += millisecondsPerLook));
    if (TERM === undefined) delete process.env.TERM;
    else process.env.TERM = TERM;
    assert.equal(analysis.diagnostics(path('src/lib.rs')).length, 1);
    return written;
  }

  it('a long check shows its progress, and wipes it', () => {
    const lines = progressOf(true, 60).split('\r\x1b[K');
    assert.match(lines[1], /^Checking crate 1 of 1, 0 s$/);
    assert.equal(lines.at(-1), '');
  });

  it('a short check shows none, and nor does a pipe', () => {
    assert.deepEqual([progressOf(true, 0), progressOf(false, 60)], ['', '']);
  });

  it('colour is on, unless NO_COLOR is set or the terminal is dumb', () => {
    const folder = writeFolder({ 'Cargo.toml': MANIFEST, ...TWO_MODULES });
    const terminal = withFault('process.stdout.isTTY = true;');
    const isColoured = (env) => namesake(folder, SHORT, { ...terminal, ...env }).stdout.includes('\x1b[');
    assert.deepEqual([{}, { NO_COLOR: '1' }, { TERM: 'dumb' }].map(isColoured), [true, false, false]);
  });

  it('--help has examples, --version the version, and a wrong flag points to the help', () => {
    const folder = writeFolder({});
    assert.match(namesake(folder, ['--help']).stdout, /Commands:[^]*Examples:/);
    assert.match(namesake(folder, ['--version']).stdout, /^\d+\.\d+\.\d+\n$/);
    const { status, stderr } = namesake(folder, ['check', '--fx']);
    assert.match(stderr, /Did you mean --fix\?[^]*--help/);
    assert.equal(status, 2);
  });
});
