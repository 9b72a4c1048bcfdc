// The settings for cfgs, severities and folders, the server's status, and the links of codes.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { HINT_CODES } from '../../server/src/ide/hints/codes';
import { GLOB_CONFLICT, HIDDEN_CRATE, MANIFEST, NEEDS_FEATURE, ROOT, writeFolder, writePackage } from '../cli/scratch';
import { diagnosticsOf } from '../ide/hinted';
import { analyse } from '../support/fixture';
import { at, closeEditors, Editor } from './editor';

const MAIN = 'src/main.rs';
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

describe('the server, on settings', () => {
  afterEach(closeEditors);

  it('adds cfg options', async () => {
    const editor = await Editor.start(
      writePackage({ [MAIN]: '#[cfg(all(loom, mode = "a"))] fn f() {}\nfn main() { f(); }' }),
    );
    assert.equal((await editor.errors(MAIN)).length, 1);
    editor.configure({ extraCfgs: ['loom', 'mode="a"'] });
    assert.deepEqual(await editor.errors(MAIN), []);
  });

  it("changes a code's severity, turns it off with its fixes, and brings it back", async () => {
    const editor = await Editor.start(writePackage({ [MAIN]: `${GLOB_CONFLICT}fn f() { absent!(); }` }));
    const severities = async () => (await editor.diagnostics(MAIN)).map(({ severity }) => severity);
    editor.configure({ severity: { E0659: 'information', missing_macro: 'warning', E0425: 'nonsense' } });
    assert.deepEqual(await severities(), [3, 2]);
    editor.configure({ severity: { E0659: 'off', missing_macro: 'off' } });
    assert.deepEqual(await severities(), []);
    const range = { start: at(5, 5), end: at(5, 5) };
    assert.deepEqual(await editor.ask('codeAction', MAIN, { range, context: { diagnostics: [] } }), []);
    editor.configure({});
    assert.deepEqual(await severities(), [1, 1]);
  });

  it('excludes a project, and a folder inside a crate', async () => {
    const folder = writeFolder({
      ...inFolder('old/one', { 'Cargo.toml': MANIFEST, [MAIN]: GLOB_CONFLICT }),
      ...inFolder('new', { 'Cargo.toml': MANIFEST, 'src/lib.rs': 'mod made;', 'src/made/mod.rs': GLOB_CONFLICT }),
    });
    const editor = await Editor.start(folder);
    const counts = async () => [
      (await editor.errors(`old/one/${MAIN}`)).length,
      (await editor.errors('new/src/made/mod.rs')).length,
    ];
    editor.open(`old/one/${MAIN}`);
    assert.deepEqual(await counts(), [1, 1]);
    editor.configure({ excludedFolders: ['old/**', '*/src/made'] });
    assert.deepEqual(await counts(), [0, 0]);
    assert.deepEqual(await editor.request('workspace/symbol', { query: 'start' }), []);
    editor.configure({});
    assert.deepEqual(await counts(), [1, 1]);
  });

  it('gives each project the features that it has', async () => {
    const folder = writeFolder({
      ...inFolder('a', NEEDS_FEATURE),
      ...inFolder('b', { 'Cargo.toml': MANIFEST, [MAIN]: GLOB_CONFLICT }),
    });
    const initializationOptions = { wantsStatus: true, settings: { features: ['extra', 'typo'] } };
    const editor = await Editor.start(folder, { initializationOptions });
    const { limits } = await editor.next('namesake/status', ({ state }) => state === 'limited');
    assert.deepEqual(
      limits.flatMap(({ message }) => /feature `(\w+)`/.exec(message)?.[1] ?? []),
      ['typo'],
    );
    assert.deepEqual([await editor.errors(`a/${MAIN}`), await editor.errors(`b/${MAIN}`)], [undefined, ['E0659 5:4']]);
  });

  it('reports loading, then each limit: no toolchain, unfetched dependencies, a broken manifest', async () => {
    const manifest = `${MANIFEST}[dependencies]\nnever-fetched = "1"\n`;
    const editor = await Editor.start(writePackage({ 'Cargo.toml': manifest, [MAIN]: '' }), {
      initializationOptions: { wantsStatus: true },
    });
    const states = [];
    const limited = () => editor.next('namesake/status', ({ state }) => states.push(state) && state === 'limited');
    const { limits } = await limited();
    assert.deepEqual(states, ['loading', 'limited']);
    assert.match(
      limits.map(({ message }) => message).join(),
      /rustc was not found.*Install Rust.*`never-fetched`\. Run `cargo fetch`/,
    );
    assert.deepEqual(
      limits.map(({ cause }) => cause),
      ['no-toolchain', 'unfetched'],
    );
    editor.writeOnDisk({ 'Cargo.toml': `${manifest}[broken` });
    const [{ cause, location }] = (await limited()).limits;
    assert.deepEqual([cause, location.uri, location.range.start.line], ['broken-project', editor.uri('Cargo.toml'), 6]);
  });

  it('makes no link of what a message quotes', async () => {
    const editor = await Editor.start(writeFolder({ '[a](command:x)/Cargo.toml': '[broken' }));
    await editor.settle();
    assert.match(editor.alerts[0], /\[a\] \(command:x\)/);
  });

  it('says when it may start no tool', async () => {
    const editor = await Editor.start(writeFolder({}), {
      initializationOptions: { wantsStatus: true, mayRunTools: false },
    });
    const { limits } = await editor.next('namesake/status', ({ state }) => state === 'limited');
    assert.deepEqual(
      limits.map(({ cause }) => cause),
      ['no-tools'],
    );
  });

  it('links a lint to its page, and a hint to one that ships', async () => {
    const editor = await Editor.start(
      writePackage({ ...HIDDEN_CRATE, [MAIN]: `${HIDDEN_CRATE[MAIN]}use std::fmt;\n` }),
    );
    const [hint, lint] = (await editor.diagnostics(MAIN)).map(({ codeDescription }) => codeDescription.href);
    assert.equal(lint, 'https://doc.rust-lang.org/rustc/lints/listing/warn-by-default.html#unused-imports');
    assert.match(fs.readFileSync(fileURLToPath(hint), 'utf8'), /^# `shadowed_extern_crate`/);
  });
});

describe("a hint's page", () => {
  for (const code of HINT_CODES) {
    it(`has an example that gets ${code}`, () => {
      const page = fs.readFileSync(`${ROOT}/docs/hints/${code}.md`, 'utf8');
      const [, example] = /```rust\n([^]*?)```/.exec(page);
      assert.equal(diagnosticsOf(analyse(example), code).length, 1);
    });
  }
});
