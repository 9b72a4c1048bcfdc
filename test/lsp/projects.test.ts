// Which projects the server loads, and how it follows the disk and the settings.
import assert from 'node:assert/strict';
import { GLOB_CONFLICT, MANIFEST, mockTools, NEEDS_FEATURE, writeFolder, writePackage } from '../cli/scratch';
import { closeEditors, Editor } from './editor';

const AMBIGUITY = ['E0659 5:4'];
const NO_FEATURE = ['E0425 2:12'];

describe('the server, on projects', () => {
  afterEach(closeEditors);

  it('checks every project in a folder, and one that is also a dependency once', async () => {
    const folder = writeFolder({
      'a b/Cargo.toml': `${MANIFEST}[dependencies]\nbase = { path = "../base" }\n`,
      'a b/src/main.rs': 'use base::absent;\nfn main() {}\n',
      'base/Cargo.toml': MANIFEST.replace('app', 'base'),
      'base/src/lib.rs': GLOB_CONFLICT,
    });
    const editor = await Editor.start(folder);
    assert.deepEqual(await editor.errors('a b/src/main.rs'), ['E0432 0:4']);
    assert.deepEqual(await editor.errors('base/src/lib.rs'), AMBIGUITY);
  });

  it('follows folders that are added and removed', async () => {
    const editor = await Editor.start(writePackage({ 'src/main.rs': GLOB_CONFLICT }), { workspaceFolders: [] });
    const folders = [{ uri: editor.uri('.'), name: 'root' }];
    assert.equal(await editor.errors('src/main.rs'), undefined);
    editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: [] } });
    assert.deepEqual(await editor.errors('src/main.rs'), AMBIGUITY);
    editor.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders } });
    assert.deepEqual(await editor.diagnostics('src/main.rs'), []);
  });

  it('finds the project of a file outside the folders', async () => {
    const folder = writePackage({ 'src/main.rs': `${GLOB_CONFLICT}mod part;\n`, 'src/part.rs': '' });
    const editor = await Editor.start(folder, { workspaceFolders: null });
    editor.open('src/part.rs');
    assert.deepEqual(await editor.errors('src/main.rs'), AMBIGUITY);
  });

  it('checks a lone file and an untitled buffer until they are closed', async () => {
    const editor = await Editor.start(writeFolder({ 'tool.rs': GLOB_CONFLICT }));
    for (const name of ['tool.rs', 'untitled:Untitled-1']) {
      editor.open(name, GLOB_CONFLICT);
      assert.deepEqual(await editor.errors(name), AMBIGUITY);
      editor.close(name);
      assert.deepEqual(await editor.diagnostics(name), []);
    }
  });

  it('reads a lone file as a module once its parent is open', async () => {
    const editor = await Editor.start(
      writeFolder({ 'main.rs': 'mod part;\nfn main() {}\n', 'part.rs': 'fn f() { crate::main(); }\n' }),
    );
    editor.open('part.rs');
    await editor.settle();
    editor.open('main.rs');
    assert.deepEqual(await editor.errors('part.rs'), []);
  });

  it('finds no error in a file of a package that no module reaches', async () => {
    const editor = await Editor.start(writePackage({ 'src/lib.rs': '', 'src/loose.rs': GLOB_CONFLICT }));
    editor.open('src/loose.rs');
    assert.deepEqual(await editor.errors('src/loose.rs'), []);
  });

  it('watches module files come, change and go', async () => {
    const editor = await Editor.start(writePackage({ 'src/lib.rs': 'mod part;\n' }));
    assert.deepEqual(await editor.errors('src/lib.rs'), ['E0583 0:0']);
    assert.deepEqual(
      editor.registrations.map(({ method }) => method),
      ['workspace/didChangeWatchedFiles'],
    );
    editor.writeOnDisk({ 'src/part/mod.rs': '' });
    assert.deepEqual(await editor.errors('src/lib.rs'), []);
    editor.writeOnDisk({ 'src/part/mod.rs': GLOB_CONFLICT });
    assert.deepEqual(await editor.errors('src/part/mod.rs'), AMBIGUITY);
    editor.deleteOnDisk('src/part');
    assert.deepEqual(await editor.errors('src/lib.rs'), ['E0583 0:0']);
    assert.deepEqual(await editor.diagnostics('src/part/mod.rs'), []);
  });

  it('follows a switch of branches that renames a file, moves an error and adds a dependency', async () => {
    const onMain = { 'Cargo.toml': MANIFEST, 'src/lib.rs': 'mod old;\nmod user;\n', 'src/old.rs': GLOB_CONFLICT };
    const user = 'pub fn go() { tools::work(); }\n';
    const editor = await Editor.start(writeFolder({ ...onMain, 'src/user.rs': user }));
    editor.open('src/user.rs');
    const errors = () =>
      Promise.all(['old', 'new', 'user'].map(async (name) => (await editor.errors(`src/${name}.rs`)) ?? []));
    assert.deepEqual(await errors(), [AMBIGUITY, [], ['E0433 0:14']]);

    editor.deleteOnDisk('src/old.rs');
    editor.writeOnDisk({
      'Cargo.toml': `${MANIFEST}[dependencies]\ntools = { path = "tools" }\n`,
      'src/lib.rs': 'mod new;\nmod user;\n',
      'src/new.rs': GLOB_CONFLICT,
      'tools/Cargo.toml': MANIFEST.replace('app', 'tools'),
      'tools/src/lib.rs': 'pub fn work() {}\n',
    });
    assert.deepEqual(await errors(), [[], AMBIGUITY, []]);

    for (const name of ['src/new.rs', 'tools']) editor.deleteOnDisk(name);
    editor.writeOnDisk(onMain);
    assert.deepEqual(await errors(), [AMBIGUITY, [], ['E0433 0:14']]);
  });

  it('prefers unsaved text to a change on disk', async () => {
    const editor = await Editor.start(writePackage({ 'src/main.rs': '' }));
    editor.open('src/main.rs', GLOB_CONFLICT);
    editor.writeOnDisk({ 'src/main.rs': 'fn main() {}\n' });
    assert.deepEqual(await editor.errors('src/main.rs'), AMBIGUITY);
  });

  it('notices a new target when it is saved, and its removal', async () => {
    const editor = await Editor.start(writePackage({ 'src/lib.rs': '' }));
    await editor.settle();
    writeFolder({ 'examples/demo.rs': GLOB_CONFLICT }, editor.folder);
    editor.notify('textDocument/didSave', { textDocument: { uri: editor.uri('examples/demo.rs') } });
    assert.deepEqual(await editor.errors('examples/demo.rs'), AMBIGUITY);
    editor.deleteOnDisk('examples');
    assert.deepEqual(await editor.diagnostics('examples/demo.rs'), []);
  });

  it('keeps the last good project while a manifest is broken, and says so once', async () => {
    const editor = await Editor.start(writePackage(NEEDS_FEATURE));
    await editor.settle();
    for (let save = 0; save < 2; save++) {
      editor.writeOnDisk({ 'Cargo.toml': '[package' });
      assert.deepEqual(await editor.errors('src/main.rs'), NO_FEATURE);
    }
    assert.equal(editor.alerts.length, 1);
    assert.match(editor.alerts[0], /Cargo\.toml/);
    editor.writeOnDisk({ 'Cargo.toml': `${NEEDS_FEATURE['Cargo.toml']}default = ["extra"]\n` });
    assert.deepEqual(await editor.errors('src/main.rs'), []);
  });

  it('applies settings at the start and without a restart', async () => {
    const initializationOptions = { settings: { features: ['extra'] } };
    const editor = await Editor.start(writePackage(NEEDS_FEATURE), { initializationOptions });
    editor.open('src/main.rs');
    assert.deepEqual(await editor.errors('src/main.rs'), []);
    editor.notify('workspace/didChangeConfiguration', { settings: { namesake: { features: 'not a list' } } });
    assert.deepEqual(await editor.errors('src/main.rs'), NO_FEATURE);
    editor.notify('workspace/didChangeConfiguration', { settings: { namesake: { allFeatures: true } } });
    assert.deepEqual(await editor.errors('src/main.rs'), []);
  });

  it('starts no tool in an untrusted workspace', async function () {
    if (process.platform === 'win32') this.skip();
    for (const mayRunTools of [false, true]) {
      const tools = mockTools();
      const folder = writePackage({ 'src/main.rs': GLOB_CONFLICT });
      const editor = await Editor.start(folder, { initializationOptions: { mayRunTools } }, { PATH: tools.folder });
      assert.deepEqual(await editor.errors('src/main.rs'), AMBIGUITY);
      assert.equal(tools.haveRun(), mayRunTools);
    }
  });

  it('starts none with --no-tools, whatever the editor says, for a project or a lone file', async function () {
    if (process.platform === 'win32') this.skip();
    const tools = mockTools();
    for (const write of [writePackage, writeFolder]) {
      const params = { initializationOptions: { mayRunTools: true } };
      const editor = await Editor.start(write({ 'src/main.rs': GLOB_CONFLICT }), params, { PATH: tools.folder }, [
        '--no-tools',
      ]);
      editor.open('src/main.rs');
      assert.deepEqual(await editor.errors('src/main.rs'), AMBIGUITY);
    }
    assert.equal(tools.haveRun(), false);
  });
});
