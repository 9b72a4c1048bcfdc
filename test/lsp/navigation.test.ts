// Navigation, what the editor paints, and the requests that Namesake adds.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { GLOB_CHAIN, GLOB_CONFLICT, writeFolder, writePackage } from '../cli/scratch';
import { at, closeEditors, Editor } from './editor';

const MAIN = 'src/main.rs';
const DISC = { position: at(2, 20) };
const EVERYTHING = { range: { start: at(0, 0), end: at(99, 0) } };
const REFERENCES = { ...DISC, context: { includeDeclaration: true } };

async function openMain(files, params = {}) {
  const editor = await Editor.start(writePackage(files), params);
  editor.open(MAIN);
  return editor;
}

const placeOf = ({ uri, range: { start } }) => `${uri.split('/').at(-1)} ${start.line}:${start.character}`;

describe('the server, on navigation', () => {
  afterEach(closeEditors);

  it('finds the declaration, the references and the highlights', async () => {
    const editor = await openMain(GLOB_CHAIN);
    assert.deepEqual((await editor.ask('declaration', MAIN, DISC)).map(placeOf), ['main.rs 1:4']);
    const uses = ['main.rs 2:19', 'shapes.rs 0:22', 'shapes.rs 0:32'];
    assert.deepEqual(
      (await editor.ask('references', MAIN, REFERENCES)).map(placeOf),
      uses.toSpliced(1, 0, 'round.rs 1:11'),
    );
    const withoutDefinition = { ...DISC, context: { includeDeclaration: false } };
    assert.deepEqual((await editor.ask('references', MAIN, withoutDefinition)).map(placeOf), uses);
    assert.deepEqual(await editor.ask('documentHighlight', MAIN, DISC), [
      { range: { start: at(2, 19), end: at(2, 23) }, kind: 2 },
    ]);
  });

  it('gives up a search that is cancelled, or whose document changes', async function () {
    if (process.platform === 'win32') this.skip();
    // This rustc holds up the load, and so the searches, until the test lets it go.
    const tools = writeFolder({ rustc: '#!/bin/sh\nuntil [ -e "${0%/*}/go" ]; do /bin/sleep 0.05; done\nexit 1\n' });
    fs.chmodSync(`${tools}/rustc`, 0o755);
    const editor = await Editor.start(writePackage(GLOB_CHAIN), {}, { PATH: tools });
    editor.open(MAIN);
    const source = new CancellationTokenSource();
    const searches = Promise.allSettled([
      editor.request('workspace/symbol', { query: '' }, source.token),
      editor.ask('references', MAIN, REFERENCES),
    ]);
    const whenHeard = () => assert.rejects(editor.request('no/such/method'));
    await whenHeard();
    source.cancel();
    editor.replace(MAIN, 'Disc', 'Disk');
    await whenHeard();
    writeFolder({ go: '' }, tools);
    assert.deepEqual(
      (await searches).map(({ reason }) => reason?.code),
      [LSPErrorCodes.RequestCancelled, LSPErrorCodes.ContentModified],
    );
  });

  it('nests symbols, or lists them flat with the oldest kinds', async () => {
    const files = { [MAIN]: 'mod a { struct S; }\nfn main() {}\n' };
    const documentSymbol = { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [2, 12, 23] } };
    const modern = await openMain(files, { capabilities: { textDocument: { documentSymbol } } });
    const [{ children }] = await modern.ask('documentSymbol', MAIN, {});
    assert.deepEqual([children[0].name, children[0].kind, children[0].selectionRange.start], ['S', 23, at(0, 15)]);
    const plain = await openMain(files);
    const flat = await plain.ask('documentSymbol', MAIN, {});
    assert.deepEqual(
      flat.map(({ name, kind, containerName }) => [name, kind, containerName]),
      [
        ['a', 2, undefined],
        ['S', 5, 'a'],
        ['main', 12, undefined],
      ],
    );
    assert.deepEqual(
      (await plain.request('workspace/symbol', { query: 's' })).map(({ location }) => placeOf(location)),
      ['main.rs 0:15'],
    );
  });

  it('completes after `::`, and not after one colon', async () => {
    const editor = await openMain({ ...GLOB_CHAIN, [MAIN]: `${GLOB_CHAIN[MAIN]}use prelude::` });
    const context = { triggerKind: 2, triggerCharacter: ':' };
    const [item, ...rest] = await editor.ask('completion', MAIN, { position: at(3, 13), context });
    assert.deepEqual(
      [item.label, item.documentation, item.textEdit.range.start, rest],
      ['Disc', 'app::round::Circle', at(3, 13), []],
    );
    assert.equal(await editor.ask('completion', MAIN, { position: at(2, 18), context }), null);
  });

  it('marks a name that came by glob', async () => {
    const editor = await openMain(GLOB_CHAIN);
    const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
    const { data } = await editor.ask('semanticTokens/full', MAIN, {});
    assert.deepEqual(data.slice(-3), [4, tokenTypes.indexOf('struct'), 1 << tokenModifiers.indexOf('glob')]);
  });

  it('notes on each glob what is used and in conflict, with the list as its tooltip', async () => {
    const editor = await openMain({ [MAIN]: GLOB_CONFLICT });
    const [hint] = await editor.ask('inlayHint', MAIN, EVERYTHING);
    assert.deepEqual([hint.position, hint.label], [at(2, 13), '0 of 1 used, 1 conflict']);
    assert.match((await editor.request('inlayHint/resolve', hint)).tooltip.value, /`start` with `south::\*`/);
    assert.equal((await editor.ask('inlayHint', MAIN, { range: { start: at(3, 0), end: at(4, 0) } })).length, 1);
    editor.configure({ globHints: false });
    assert.deepEqual(await editor.ask('inlayHint', MAIN, EVERYTHING), []);
  });

  it("leads from a glob's note to all of its names", async () => {
    const structs = Array.from({ length: 60 }, (_, index) => `pub struct S${index};`).join(' ');
    const files = { [MAIN]: `mod a { ${structs} }\nuse a::*;\nfn main() {}\n` };
    const editor = await openMain(files, { initializationOptions: { explainCommand: 'explain' } });
    const [
      {
        label: [{ command }],
      },
    ] = await editor.ask('inlayHint', MAIN, EVERYTHING);
    assert.equal(command.command, 'explain');
    assert.equal((await editor.request('namesake/explain', command.arguments[0])).text.match(/`S\d+`/g).length, 60);
  });

  it('asks the editor to paint again after a change elsewhere', async () => {
    const editor = await openMain(GLOB_CHAIN, { capabilities: { workspace: { inlayHint: { refreshSupport: true } } } });
    await editor.next('workspace/inlayHint/refresh');
    editor.writeOnDisk({ 'src/shapes.rs': '' });
    await editor.next('workspace/inlayHint/refresh');
  });

  it('explains a name as a page with links', async () => {
    const editor = await openMain(GLOB_CHAIN);
    const textDocument = { uri: editor.uri(MAIN) };
    const { subject, text, links } = await editor.request('namesake/explain', { textDocument, ...DISC });
    assert.equal(subject, 'Disc');
    assert.match(
      text,
      /^# `Disc` at main\.rs:3\n[^]*^ {4}pub struct Circle\n\n\/\/\/ A round shape\.\n[^]*^ {2}1\. `use prelude::\*`/m,
    );
    assert.deepEqual(
      links.map(({ start, end, target }) => `${text.slice(start, end)} ${placeOf(target)}`),
      [
        'main.rs:3 main.rs 2:19',
        'main.rs:2 main.rs 1:4',
        'prelude.rs:1 prelude.rs 0:8',
        'shapes.rs:1 shapes.rs 0:8',
        'round.rs:2 round.rs 1:11',
      ],
    );
    assert.equal(await editor.request('namesake/explain', { textDocument, position: at(2, 10) }), null);
  });

  it('lists modules, undeclared files and inactive code', async () => {
    const text = 'mod a { pub mod b; }\n#[cfg(feature = "x")] mod off;\nfn main() {}\n';
    const editor = await openMain({ [MAIN]: text, 'src/a/b.rs': '', 'src/off.rs': 'fn f() {}', 'src/loose.rs': '' });
    const { crates, undeclaredFiles } = await editor.request('namesake/modules');
    const [inline, off] = crates[0].root.modules;
    assert.deepEqual([crates.length, crates[0].kind, crates[0].package.name], [1, 'bin', 'app']);
    assert.deepEqual(
      [inline, inline.modules[0]].map(({ location }) => placeOf(location)),
      ['main.rs 0:4', 'b.rs 0:0'],
    );
    assert.deepEqual([off.remark, undeclaredFiles], ['off: cfg(feature = "x")', [editor.uri('src/loose.rs')]]);

    const inactive = (name) => editor.request('namesake/inactiveCode', { textDocument: { uri: editor.uri(name) } });
    assert.deepEqual(await inactive(MAIN), { ranges: [{ start: at(1, 0), end: at(1, 30) }], isInCrate: true });
    assert.deepEqual(await inactive('src/loose.rs'), { ranges: [], isInCrate: false });
    assert.equal((await inactive('src/off.rs')).wholeFile.condition, 'cfg(feature = "x")');
    assert.match(
      (await editor.ask('hover', 'src/off.rs', { position: at(0, 3) })).contents.value,
      /This file is not checked/,
    );
  });

  it('lists a module once that is declared under opposite conditions', async () => {
    const editor = await openMain({ [MAIN]: '#[cfg(any())] mod a {}\n#[cfg(all())] pub mod a {}\nfn main() {}\n' });
    const { crates } = await editor.request('namesake/modules');
    assert.deepEqual(
      crates[0].root.modules.map(({ visibility }) => visibility),
      ['pub'],
    );
  });

  it('leaves rust-analyzer its features, and keeps origins and fixes', async () => {
    const editor = await openMain(GLOB_CHAIN, {
      initializationOptions: { settings: { besideRustAnalyzer: 'always' } },
    });
    for (const method of [
      'completion',
      'definition',
      'references',
      'documentHighlight',
      'documentSymbol',
      'semanticTokens/full',
    ])
      assert.equal(await editor.ask(method, MAIN, REFERENCES), null, method);
    assert.equal(await editor.request('workspace/symbol', { query: '' }), null);
    assert.match((await editor.ask('hover', MAIN, DISC)).contents.value, /^How `Disc` gets here/);
    assert.equal(await editor.ask('hover', MAIN, { position: at(2, 4) }), null);
    assert.equal((await editor.ask('declaration', MAIN, DISC)).length, 1);
    editor.configure({ besideRustAnalyzer: 'never' });
    assert.equal((await editor.ask('definition', MAIN, DISC)).length, 1);
  });

  for (const [encoding, width] of [
    ['utf-8', 6],
    ['utf-16', 3],
    ['utf-32', 2],
  ] as const) {
    it(`counts columns in ${encoding}, in both directions`, async () => {
      const capabilities = { general: { positionEncodings: ['utf-7', encoding, 'utf-16'] } };
      const editor = await openMain({ [MAIN]: '/*é🦀*/fn main() { mian(); }' }, { capabilities });
      assert.equal(editor.capabilities.positionEncoding, encoding);
      const column = width + 16;
      assert.deepEqual(await editor.errors(MAIN), [`E0425 0:${column}`]);
      const contentChanges = [
        { range: { start: at(0, column), end: at(0, column) }, text: '/*é🦀*/' },
        { range: { start: at(0, column + width + 4), end: at(0, column + width + 8) }, text: 'main' },
      ];
      editor.notify('textDocument/didChange', { textDocument: { uri: editor.uri(MAIN), version: 2 }, contentChanges });
      assert.deepEqual(await editor.errors(MAIN), []);
      const found = await editor.ask('definition', MAIN, { position: at(0, column + width + 4) });
      assert.deepEqual(found.map(placeOf), [`main.rs 0:${width + 7}`]);
    });
  }
});
