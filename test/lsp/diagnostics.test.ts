// Diagnostics as the user types.
import assert from 'node:assert/strict';
import { GLOB_CHAIN, GLOB_CONFLICT, HIDDEN_CRATE, writePackage } from '../cli/scratch';
import { at, closeEditors, Editor } from './editor';

describe('the server, on edits', () => {
  afterEach(closeEditors);

  it('reports an ambiguity at the use, with each glob as a related location', async () => {
    const editor = await Editor.start(writePackage({ 'src/main.rs': GLOB_CONFLICT }));
    editor.open('src/main.rs');
    const error = (await editor.diagnostics('src/main.rs')).find(({ code }) => code === 'E0659');
    assert.deepEqual([error.range, error.severity, error.source], [{ start: at(5, 4), end: at(5, 9) }, 1, 'namesake']);
    assert.equal(error.codeDescription.href, 'https://doc.rust-lang.org/error_codes/E0659.html');
    const lines = error.relatedInformation.map(({ location }) => location.range.start.line);
    assert.ok(lines.includes(2) && lines.includes(3));
  });

  it('puts related locations in the message for an editor that cannot show them', async () => {
    const editor = await Editor.start(writePackage({ 'src/main.rs': GLOB_CONFLICT }), { capabilities: {} });
    const error = (await editor.diagnostics('src/main.rs')).find(({ code }) => code === 'E0659');
    assert.equal(error.relatedInformation, undefined);
    assert.match(error.message, /^main\.rs:4: /m);
  });

  it('sends a hint with the severity of a hint', async () => {
    const editor = await Editor.start(writePackage(HIDDEN_CRATE));
    const found = (await editor.diagnostics('src/main.rs')).map(({ code, severity }) => [code, severity]);
    assert.deepEqual(found, [['shadowed_extern_crate', 4]]);
  });

  it('answers each version of an open file, with an empty list too', async () => {
    const editor = await Editor.start(writePackage(GLOB_CHAIN));
    editor.open('src/main.rs');
    await editor.settle();
    editor.replace('src/main.rs', 'let _', 'let _a');
    await editor.settle();
    const uri = editor.uri('src/main.rs');
    assert.deepEqual(
      editor.published,
      [1, 2].map((version) => ({ uri, version, diagnostics: [] })),
    );
  });

  it('publishes the edited file first, then a closed file that it affects, and goes back to the disk on close', async () => {
    const editor = await Editor.start(writePackage(GLOB_CHAIN));
    editor.open('src/shapes.rs');
    await editor.settle();
    editor.published = [];
    editor.replace('src/shapes.rs', 'Disc', 'Disk');
    assert.deepEqual(await editor.errors('src/main.rs'), ['E0425 2:19']);
    assert.equal(editor.published[0].uri, editor.uri('src/shapes.rs'));
    editor.close('src/shapes.rs');
    assert.deepEqual(await editor.diagnostics('src/main.rs'), []);
  });

  it('does not publish again a list that an edit elsewhere left as it was', async () => {
    const editor = await Editor.start(
      writePackage({ 'src/lib.rs': 'mod a;\nuse crate::absent;\n', 'src/a.rs': 'fn f() {}\n' }),
    );
    editor.open('src/a.rs');
    assert.deepEqual(await editor.errors('src/lib.rs'), ['E0432 1:4']);
    editor.published = [];
    editor.replace('src/a.rs', 'f()', 'g()');
    assert.equal(await editor.diagnostics('src/lib.rs'), undefined);
  });

  it('ends a burst of edits on the last version', async () => {
    const editor = await Editor.start(writePackage({ 'src/main.rs': 'fn main() { f0(); }\nfn f0() {}\n' }));
    editor.open('src/main.rs');
    for (let n = 0; n < 50; n++) editor.replace('src/main.rs', `f${n}()`, `f${n + 1}()`);
    assert.deepEqual(await editor.errors('src/main.rs'), ['E0425 0:12']);
    assert.equal(editor.published.at(-1).version, 51);
  });

  it('counts columns in UTF-16, whatever the line ends and byte-order mark', async () => {
    const text = '\ufeffuse crate::absent;\r\nfn main() { let _ = "🦀"; gone(); }\r\n';
    const editor = await Editor.start(writePackage({ 'src/main.rs': text }));
    assert.deepEqual(await editor.errors('src/main.rs'), ['E0432 0:4', 'E0425 1:26']);
    editor.open('src/main.rs', text);
    assert.deepEqual(await editor.errors('src/main.rs'), ['E0432 0:5', 'E0425 1:26']);
  });

  it('counts the work of the last edit', async () => {
    const editor = await Editor.start(writePackage(GLOB_CHAIN));
    editor.open('src/main.rs');
    await editor.settle();
    editor.replace('src/main.rs', 'Disc', 'u8');
    const { paths, recheckedItems } = await editor.settle();
    assert.ok(paths > 0);
    // `main`, once as the binary and once for its tests.
    assert.equal(recheckedItems, 2);
    assert.match(
      editor.logged.at(-1),
      /^Up to date \d+ ms after the edit; items checked: 2, lookups: \d+, macros expanded: 0/,
    );
  });

  it('has the errors of test code in the first list for a small crate', async () => {
    const editor = await Editor.start(writePackage({ 'src/lib.rs': '#[test]\nfn go() { absent(); }\n' }));
    editor.open('src/lib.rs');
    await editor.settle();
    assert.deepEqual(
      editor.published[0].diagnostics.map(({ code }) => code),
      ['E0425'],
    );
  });
});
