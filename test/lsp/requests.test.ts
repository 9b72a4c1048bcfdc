// Hover, go to definition and quick fixes.
import assert from 'node:assert/strict';
import { GLOB_CHAIN, GLOB_CONFLICT, HIDDEN_CRATE, writePackage } from '../cli/scratch';
import { at, closeEditors, Editor } from './editor';

const MAIN = 'src/main.rs';

async function openMain(files, params = {}) {
  const editor = await Editor.start(writePackage(files), params);
  editor.open(MAIN);
  return editor;
}

async function fixesFor(editor, code, only = ['quickfix']) {
  const diagnostic = (await editor.diagnostics(MAIN)).find((each) => each.code === code);
  return editor.ask('codeAction', MAIN, { range: diagnostic.range, context: { diagnostics: [diagnostic], only } });
}

describe('the server, on requests', () => {
  afterEach(closeEditors);

  it('hovers with a linked route, even when asked while the project loads', async () => {
    const editor = await openMain(GLOB_CHAIN);
    const { contents, range } = await editor.ask('hover', MAIN, { position: at(2, 20) });
    assert.deepEqual([contents.kind, range], ['markdown', { start: at(2, 19), end: at(2, 23) }]);
    assert.match(contents.value, /prelude::\*[^]*shapes::\*[^]*Circle as Disc/);
    assert.ok(contents.value.includes(`[shapes.rs:1](${editor.uri('src/shapes.rs')}#L1)`));
    assert.match(contents.value, /A round shape\./);
  });

  it('hovers in plain text for an editor without Markdown', async () => {
    const editor = await openMain(GLOB_CHAIN, { capabilities: {} });
    const { contents } = await editor.ask('hover', MAIN, { position: at(2, 20) });
    assert.equal(contents.kind, 'plaintext');
    assert.match(contents.value, /shapes\.rs:1/);
    assert.doesNotMatch(contents.value, /```|file:/);
  });

  it('goes to a definition in a closed file', async () => {
    const editor = await openMain(GLOB_CHAIN);
    assert.deepEqual(await editor.ask('definition', MAIN, { position: at(2, 20) }), [
      { uri: editor.uri('src/round.rs'), range: { start: at(1, 11), end: at(1, 17) } },
    ]);
  });

  it('has no answer beyond the text, or in a file that does not exist', async () => {
    const editor = await openMain(GLOB_CHAIN);
    assert.equal(await editor.ask('hover', MAIN, { position: at(999, 999) }), null);
    assert.deepEqual(await editor.ask('definition', 'src/absent.rs', { position: at(0, 0) }), []);
  });

  it('fails only the request that is malformed', async () => {
    const editor = await openMain(GLOB_CHAIN);
    await assert.rejects(editor.ask('hover', MAIN, {}));
    assert.ok(await editor.ask('hover', MAIN, { position: at(2, 20) }));
    assert.equal(editor.internalErrors.splice(0).length, 1);
  });

  it('offers an import of each rival, which removes the error', async () => {
    const editor = await openMain({ [MAIN]: GLOB_CONFLICT });
    const actions = await fixesFor(editor, 'E0659');
    assert.ok(actions.every(({ kind, diagnostics }) => kind === 'quickfix' && diagnostics[0].code === 'E0659'));
    assert.deepEqual(actions[0].edit.documentChanges[0].textDocument, { uri: editor.uri(MAIN), version: 1 });
    const texts = actions.map(({ edit }) => editor.textAfter(MAIN, edit.documentChanges[0].edits));
    assert.ok(texts.some((text) => /use (crate::|self::)?south::start;/.test(text)));
    editor.replace(
      MAIN,
      GLOB_CONFLICT,
      texts.find((text) => /use (crate::|self::)?north::start;/.test(text)),
    );
    assert.deepEqual(await editor.errors(MAIN), []);
  });

  it('offers both spellings where a module hides a crate, as plain changes if need be', async () => {
    const editor = await openMain(HIDDEN_CRATE, { capabilities: {} });
    const actions = await fixesFor(editor, 'shadowed_extern_crate');
    const imports = actions.map(({ edit }) => editor.textAfter(MAIN, edit.changes[editor.uri(MAIN)]).split('\n')[1]);
    assert.deepEqual(imports.sort(), ['use ::trace::flush;', 'use self::trace::flush;']);
  });

  it('finds fixes by the cursor alone, and none when another kind is asked for', async () => {
    const editor = await openMain({ [MAIN]: GLOB_CONFLICT });
    const range = { start: at(5, 6), end: at(5, 6) };
    assert.ok((await editor.ask('codeAction', MAIN, { range, context: { diagnostics: [] } })).length >= 2);
    assert.deepEqual(await fixesFor(editor, 'E0659', ['refactor']), []);
  });

  it('offers to expand a glob, unless only quick fixes are asked for', async () => {
    const editor = await openMain(GLOB_CHAIN);
    const range = { start: at(1, 6), end: at(1, 6) };
    const ask = (only) => editor.ask('codeAction', MAIN, { range, context: { diagnostics: [], only } });
    for (const only of [undefined, ['refactor'], ['refactor.rewrite']]) {
      const [{ kind, edit }] = await ask(only);
      assert.equal(kind, 'refactor.rewrite');
      assert.match(editor.textAfter(MAIN, edit.documentChanges[0].edits), /^use prelude::Disc;$/m);
    }
    assert.deepEqual([await ask(['quickfix']), await ask(['refactor.extract'])], [[], []]);
  });
});
