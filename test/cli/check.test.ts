// `namesake check`, run as a user runs it.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { checkErrors, jsonLines, namesake } from './run';
import {
  BARE_ENV,
  COMMAND,
  GLOB_CHAIN,
  GLOB_CONFLICT,
  HIDDEN_CRATE,
  MANIFEST,
  NEEDS_FEATURE,
  writeFolder,
  writePackage,
} from './scratch';

const MANY_ERRORS = Array.from({ length: 2000 }, (_, n) => `use crate::absent${n};\n`).join('');

describe('namesake check', () => {
  it('exits with 0 on clean code, and writes nothing to the project', () => {
    const folder = writePackage(GLOB_CHAIN);
    const { status, stdout } = namesake(folder, ['check']);
    assert.equal(status, 0);
    assert.match(stdout, /^Found no problems/);
    assert.deepEqual(fs.readdirSync(folder).sort(), ['Cargo.toml', 'src']);
  });

  it('shows an ambiguity with its causes and fixes, and exits with 1', () => {
    const { status, stdout } = namesake(writePackage({ 'src/main.rs': GLOB_CONFLICT }), ['check']);
    assert.equal(status, 1);
    assert.match(stdout, /^error\[E0659\]: .*\n --> src.main\.rs:6:5$/m);
    assert.match(stdout, /^6 \| {5}start\(\);\n {2}\| {5}\^{5}/m);
    assert.match(stdout, /^3 \| use north::\*;\n {2}\| +-+/m);
    assert.match(stdout, /^ {2}= help: .*south::start/m);
    assert.match(stdout, /^Found 1 error\b/m);
  });

  it('prints one line for a finding in the short format', () => {
    const { stdout } = namesake(writePackage({ 'src/main.rs': GLOB_CONFLICT }), ['check', '--message-format=short']);
    assert.match(stdout, /^src.main\.rs:6:5: error\[E0659\]: /m);
    assert.doesNotMatch(stdout, /-->/);
  });

  it('prints a hint as help, which does not fail the check', () => {
    const { status, stdout } = namesake(writePackage(HIDDEN_CRATE), ['check']);
    assert.equal(status, 0);
    assert.match(stdout, /^help\[shadowed_extern_crate\]/m);
  });

  it('uses no colour in a pipe unless it is forced, and none with NO_COLOR', () => {
    const folder = writePackage({ 'src/main.rs': GLOB_CONFLICT });
    const hasColor = (env) => namesake(folder, ['check'], env).stdout.includes('\x1b[');
    const environments = [{ CI: 'true' }, { FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }];
    assert.deepEqual(environments.map(hasColor), [false, true, false]);
  });

  it('takes features', () => {
    const folder = writePackage(NEEDS_FEATURE);
    assert.deepEqual(checkErrors(folder), ['E0425 src/main.rs:3:13']);
    assert.deepEqual(checkErrors(folder, '--features', 'other,extra'), []);
    assert.deepEqual(checkErrors(folder, '-F', 'extra', '-F', 'other'), []);
    assert.deepEqual(checkErrors(folder, '--all-features'), []);
  });

  it('leaves the default features off when asked', () => {
    const folder = writePackage({
      ...NEEDS_FEATURE,
      'Cargo.toml': `${NEEDS_FEATURE['Cargo.toml']}default = ["extra"]\n`,
    });
    assert.deepEqual(checkErrors(folder), []);
    assert.deepEqual(checkErrors(folder, '--no-default-features'), ['E0425 src/main.rs:3:13']);
  });

  it('checks a lone file with its modules', () => {
    const folder = writeFolder({ 'tool.rs': 'mod part;\nfn main() {}\n', 'part.rs': 'use crate::absent;\n' });
    assert.deepEqual(checkErrors(folder, 'tool.rs'), ['E0432 part.rs:1:5']);
  });

  it('checks one file of a package in its crate, or alone if no crate reaches it', () => {
    const folder = writePackage({
      'src/main.rs': 'mod part;\nfn present() {}\nfn main() { absent(); }\n',
      'src/part.rs': 'fn f() { crate::present(); absent(); }\n',
      'loose.rs': GLOB_CONFLICT,
    });
    assert.deepEqual(checkErrors(folder, 'src/part.rs'), ['E0425 src/part.rs:1:28']);
    assert.deepEqual(checkErrors(folder, 'loose.rs'), ['E0659 loose.rs:6:5']);
  });

  it('prints statistics on standard error', () => {
    const { stderr } = namesake(writePackage(GLOB_CHAIN), ['check', '--stats']);
    assert.match(stderr, /^stats: \d+ ms, [1-9]\d* paths, 0 unknown \(0\.00%\)$/m);
  });

  it('exits with 2, and says why, when it cannot run', () => {
    const broken = writeFolder({ 'Cargo.toml': '[package', 'src/main.rs': '' });
    const runs = [
      [['check'], /Cargo\.toml/],
      [['check', 'absent'], /absent/],
      [['check', '--message-format', 'xml'], /xml/],
      [['chekc'], /chekc/],
    ] as const;
    for (const [args, cause] of runs) {
      const { status, stdout, stderr } = namesake(broken, args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, cause);
      assert.doesNotMatch(stderr, /^\s+at /m);
    }
  });

  it('writes all of a large output', () => {
    assert.equal(checkErrors(writePackage({ 'src/lib.rs': MANY_ERRORS })).length, 2000);
  });

  it('ends quietly when its reader leaves', async () => {
    const child = spawn(process.execPath, [COMMAND, 'check'], {
      cwd: writePackage({ 'src/lib.rs': MANY_ERRORS }),
      env: BARE_ENV,
    });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    assert.equal(status, 1);
    assert.doesNotMatch(stderr, /EPIPE|error/);
  });

  describe('--message-format json', () => {
    const messagesOf = (folder, cwd = folder) => jsonLines(namesake(cwd, ['check', '--message-format', 'json']).stdout);

    it('names the package and target, with paths from the workspace root', () => {
      const folder = writeFolder({
        'Cargo.toml': '[workspace]\nmembers = ["app"]\n',
        'app/Cargo.toml': MANIFEST,
        'app/src/main.rs': GLOB_CONFLICT,
      });
      const lines = messagesOf(folder, path.join(folder, 'app'));
      const { manifest_path, package_id, target, message } = lines.find((line) => line.message?.level === 'error');
      assert.equal(manifest_path, path.join(folder, 'app/Cargo.toml'));
      assert.match(package_id, /app.*0\.1\.0$/);
      assert.deepEqual([target.name, target.kind, target.edition], ['app', ['bin'], '2021']);
      assert.equal(message.spans[0].file_name, path.normalize('app/src/main.rs'));
      assert.match(message.rendered, /^error\[E0659\]/);
      assert.ok(message.children.filter(({ level, spans }) => level === 'note' && spans.length > 0).length >= 2);
      assert.deepEqual(lines.at(-1), { reason: 'build-finished', success: false });
    });

    it('counts columns in characters, and offsets in the bytes on disk', () => {
      const text = '\ufeff// é\r\nfn main() { let _ = "🦀"; absent(); }\r\n';
      const [span] = messagesOf(writePackage({ 'src/main.rs': text }))[0].message.spans;
      assert.deepEqual([span.line_start, span.column_start, span.column_end], [2, 26, 32]);
      assert.equal(Buffer.from(text).toString('utf8', span.byte_start, span.byte_end), 'absent');
      assert.deepEqual(span.text, [{ text: text.split('\r\n')[1], highlight_start: 26, highlight_end: 32 }]);
    });

    it('suggests replacements that each remove the error', () => {
      const { message } = messagesOf(writePackage({ 'src/main.rs': GLOB_CONFLICT })).find(
        (line) => line.message?.level === 'error',
      );
      const fixes = message.children.filter(({ level }) => level === 'help');
      assert.ok(fixes.length >= 2);
      for (const { spans } of fixes) {
        const replace = (text, span) =>
          text.slice(0, span.byte_start) + span.suggested_replacement + text.slice(span.byte_end);
        const mended = spans.sort((a, b) => b.byte_start - a.byte_start).reduce(replace, GLOB_CONFLICT);
        assert.deepEqual(checkErrors(writePackage({ 'src/main.rs': mended })), []);
      }
    });
  });
});
