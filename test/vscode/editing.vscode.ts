// The extension at work in a trusted window with two folders. Each test has files of its own.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { contributes, icon } from '../../package.json';
import { HIDDEN_CRATE, MANIFEST, ROOT, writeFolder } from '../cli/scratch';
import { eventually, STATUS_ITEM, VSIX, Window } from './window';

const RIVALS = 'mod north { pub fn start() {} pub fn stop() {} }\nmod south { pub fn start() {} }\n';
const CRATE_OR_GLOB = 'mod tools { pub mod trace { pub fn flush() {} } }\nuse tools::*;\n';
const HOSTILE_DOCS = '/// [run](command:workbench.action.files.newUntitledFile) <b>bold</b> <img src=x> $(alert)';

const EXPLANATION = '.monaco-editor[data-uri^="namesake-explanation"]';

const MODULES = {
  typing: `${RIVALS}use north::*;\npub fn go() { start(); }\n`,
  route: 'use crate::shapes::*;\npub fn go(_: Disc) {}\n',
  shapes: `pub use self::round::Circle as Disc;\nmod round {\n    ${HOSTILE_DOCS}\n    pub struct Circle;\n}\n`,
  to_crate: CRATE_OR_GLOB,
  to_module: CRATE_OR_GLOB,
  giver: 'pub fn gift() {}\n',
  taker: 'pub use crate::giver::gift;\n',
  parent: '\n',
  gated: '#[cfg(feature = "extra")]\npub fn extra() {}\n',
  hinted: 'mod trace { pub fn flush() {} }\npub use trace::flush;\n',
  scratch: '\n',
};

const FOLDERS = [{ path: 'app' }, { path: 'outer' }];
const FILES = {
  'both.code-workspace': JSON.stringify({ folders: FOLDERS }),
  'app/Cargo.toml': `${HIDDEN_CRATE['Cargo.toml']}[features]\nextra = []\n`,
  'app/trace/Cargo.toml': HIDDEN_CRATE['trace/Cargo.toml'],
  'app/trace/src/lib.rs': HIDDEN_CRATE['trace/src/lib.rs'],
  'app/src/lib.rs': `${Object.keys(MODULES)
    .map((name) => `pub mod ${name};\n`)
    .join('')}#[cfg(feature = "extra")]\nmod dormant;\n`,
  'app/src/dormant.rs': 'fn sleep() {}\n',
  'app/src/loose.rs': '',
  ...Object.fromEntries(Object.entries(MODULES).map(([name, text]) => [`app/src/${name}.rs`, text])),
  'outer/tool.rs': 'fn main() {}\n',
  'outer/deep/Cargo.toml': MANIFEST.replace('app', 'deep'),
  'outer/deep/src/lib.rs': 'pub mod nested;\n',
  'outer/deep/src/nested.rs': '\n',
};

describe('the extension', () => {
  const window = new Window();
  const folder = writeFolder(FILES);
  const errors = (count: number) => eventually(async () => assert.equal(await window.errorCount(), count));
  const shows = (selector: string, pattern: RegExp) =>
    eventually(async () => assert.match(await window.text(selector), pattern));
  const hasLine = (pattern: RegExp) => eventually(async () => assert.match((await window.lines()).join('\n'), pattern));
  const tab = (file: string) =>
    window.page.locator(`.editor-group-container.active .tab.active[data-resource-name="${file}"]`);
  const status = (text: string) => eventually(async () => assert.equal(await window.status(), text));
  const edit = async (file: string, line: number, column: number, text = '') => {
    await window.openFile(file);
    await window.goTo(line, column);
    await window.type(text);
  };
  const revert = async () => {
    await window.run('View: Revert and Close Editor');
    await errors(0);
  };

  before(() => window.open(`${folder}/both.code-workspace`));
  after(() => window.close());
  afterEach(() => window.press('Escape'));

  it('is a small package, with the pictures of its README and no native code', () => {
    const archive = fs.readFileSync(VSIX, 'latin1');
    const pictures = fs.readFileSync(`${ROOT}/README.vscode.md`, 'utf8').match(/images\/\w+\.png/g);
    assert.ok(archive.length < 2_000_000);
    for (const picture of [icon, ...pictures]) assert.ok(archive.includes(`extension/${picture}`), picture);
    assert.doesNotMatch(archive, /extension\/[\w/.-]+\.(node|so|dll|exe)/);
  });

  it('starts by itself, and says that it is ready', () => status('check Namesake'));

  it('shows an ambiguity as it is typed, and removes it with a `use` line', async () => {
    await edit('src/typing.rs', 4, 1, 'use south::*;\n');
    await errors(1);
    await window.page.waitForSelector('.squiggly-error', { state: 'attached' });
    assert.equal(fs.readFileSync(`${folder}/app/src/typing.rs`, 'utf8'), MODULES.typing);
    await hasLine(/use north::\*;0 of 2 used, 1 conflict/);
    await window.goTo(5, 16);
    assert.match(await window.hover('E0659'), /`start` is ambiguous: it comes from both `north::\*` and `south::\*`/);
    await window.applyFix('Import `south::start`');
    await hasLine(/^use south::start;/m);
    await errors(0);
    await revert();
  });

  for (const [file, prefix] of [
    ['to_crate', '::'],
    ['to_module', 'self::'],
  ]) {
    it(`settles a crate against a glob with \`${prefix}name\``, async () => {
      await edit(`src/${file}.rs`, 3, 1, 'use trace::flush;');
      await errors(1);
      await window.goTo(3, 6);
      await window.applyFix(`\`${prefix}trace`);
      await hasLine(new RegExp(`^use ${prefix}trace::flush;`, 'm'));
      await errors(0);
      await revert();
    });
  }

  it("names the glob in a hover, where the user's docs stay text", async () => {
    await edit('src/route.rs', 2, 15);
    const text = await window.hover('gets here');
    assert.match(text, /use crate::shapes::\*[^]*Circle as Disc/);
    assert.ok(text.includes('run <b>bold</b> <img src=x> $(alert)'), text);
    assert.equal(
      await window.page.locator('.monaco-hover :is(b, img, .codicon-alert, a[data-href^="command:"])').count(),
      0,
    );
  });

  it('sets a name from a glob in italics', async () => {
    await edit('src/route.rs', 1, 1);
    await shows('.view-line .mtki', /^Disc$/);
  });

  it("changes another file's error", async () => {
    await edit('src/giver.rs', 1, 12, 's');
    await window.run('View: Focus Problems');
    await shows('.markers-panel', /taker\.rs[^]*cannot find `gift`/);
    await window.openFile('src/giver.rs');
    await window.press('Backspace');
    await errors(0);
    await revert();
    await window.press('Control+J');
  });

  it("creates a module's file", async () => {
    await edit('src/parent.rs', 1, 1, 'mod child;');
    await errors(1);
    await window.applyFix('parent/child.rs');
    await errors(0);
    assert.ok(fs.existsSync(`${folder}/app/src/parent/child.rs`));
  });

  it('goes to the declaration, the definition and the references', async () => {
    await edit('src/route.rs', 2, 15);
    await window.run('Go to Declaration');
    await window.whenAt(1, 5);
    await window.goTo(2, 15);
    await window.press('F12');
    await window.whenIn('shapes.rs');
    await window.whenAt(4, 16);
    await window.press('Shift+F12');
    await shows('.peekview-title', /References \(4\)/);
  });

  it('finds symbols, and completes a `use` line', async () => {
    await window.pick('#gift', 'gift');
    await window.whenIn('giver.rs');
    await shows('.monaco-breadcrumbs', /gift/);
    await edit('src/scratch.rs', 1, 1, 'use crate::shapes::');
    await shows('.suggest-widget', /Disc/);
    await window.press('Tab');
    await hasLine(/^use crate::shapes::Disc/);
    await revert();
  });

  it('runs "Explain This Name", whose page is read-only and has links', async () => {
    await edit('src/route.rs', 2, 15);
    await window.run('Namesake: Explain This Name');
    await shows(`${EXPLANATION} .view-lines`, /How `Disc` gets here/);
    const link = window.page.locator('.detected-link', { hasText: 'shapes.rs:4' }).first();
    await window.clickText(link, window.page.locator(`${EXPLANATION}.focused`));
    await window.type('x');
    await shows('.monaco-editor-overlaymessage', /read-only/);
    await window.clickText(link, tab('shapes.rs'), 'Control');
    await window.whenAt(4, 16);
    await window.run('View: Close All Editors in Group');
  });

  it("leads from a glob's note to its names", async () => {
    await edit('src/typing.rs', 1, 1);
    const note = window.page.locator('.view-line span span', { hasText: /1.of.2.used/ });
    await window.clickText(note, window.page.locator(`${EXPLANATION} .view-line`, { hasText: 'Unused:' }), 'Control');
    await eventually(async () => {
      assert.match((await window.lines('namesake-explanation')).join('\n'), /Used: `start`[^]*Unused: `stop`/);
    });
    await window.run('View: Close Editors in Other Groups');
  });

  it("opens a hint's page from its code", async () => {
    await edit('src/hinted.rs', 2, 10);
    await window.hover('shadowed_extern_crate');
    await window.page.locator('.monaco-hover:visible a', { hasText: 'shadowed_extern_crate' }).click();
    await tab('shadowed_extern_crate.md').waitFor();
    await window.page.waitForSelector('iframe.webview', { state: 'attached' });
    await window.page.locator('.tab.active[data-resource-name$=".md"]').click({ button: 'middle' });
  });

  it('lists the modules of both folders, and the file that nothing declares', async () => {
    await window.run('Focus on Rust Modules View');
    await window.page.getByRole('button', { name: /Explorer Section/ }).click();
    await shows(
      '.customview-tree',
      /app[^]*dormant\s*off: cfg\(feature = "extra"\)[^]*deep[^]*nested[^]*Undeclared files[^]*loose\.rs/,
    );
    await window.page.locator('.customview-tree .monaco-list-row', { hasText: 'taker' }).click();
    await tab('taker.rs').waitFor();
  });

  it('dims what is off, until a setting turns it on', async () => {
    const dimmed = () =>
      window.page
        .locator('.view-line span span')
        .evaluateAll((all) => all.filter((each) => getComputedStyle(each).opacity < '1').length);
    await window.openFile('src/dormant.rs');
    await status('circle-slash Namesake: file not checked');
    await window.openFile('src/gated.rs');
    await eventually(async () => assert.ok((await dimmed()) > 0));
    writeFolder(
      { 'both.code-workspace': JSON.stringify({ folders: FOLDERS, settings: { 'namesake.features': ['extra'] } }) },
      folder,
    );
    await eventually(async () => assert.equal(await dimmed(), 0));
    await status('check Namesake');
  });

  it('checks a project in a subfolder, a lone file and an untitled buffer', async () => {
    for (const file of ['deep/src/nested.rs', 'tool.rs']) {
      await edit(file, 1, 1, 'type T = Absent;');
      await errors(1);
      await revert();
    }
    await window.run('File: New Untitled Text File');
    await window.run('Change Language Mode');
    await window.page.locator('.quick-input-box input[placeholder*="Language"]').fill('rust');
    await window.page.locator('.quick-input-list .monaco-list-row', { hasText: '(rust)' }).click();
    await window.whenAt(1, 1);
    await window.type('type T = Absent;');
    await errors(1);
    await revert();
  });

  it('runs "Show Status", which leads to a broken manifest', async () => {
    const manifest = `${folder}/outer/deep/Cargo.toml`;
    fs.appendFileSync(manifest, '[broken');
    await status('warning Namesake: broken manifest');
    await window.run('Namesake: Show Status');
    await shows('.quick-input-list', /Open the File\s*\S*deep\/Cargo\.toml/);
    await window.press('Enter');
    await window.whenIn('Cargo.toml');
    fs.writeFileSync(manifest, FILES['outer/deep/Cargo.toml']);
    await status('check Namesake');
    await window.page.locator(STATUS_ITEM).click();
    await shows('.quick-input-list', /Restart Server/);
  });

  it('runs "Show Log" and "Restart Server"', async () => {
    await window.run('Namesake: Show Log');
    await shows('.output-view', /Loaded/);
    await window.run('View: Clear Output');
    await eventually(async () => assert.doesNotMatch(await window.text('.output-view'), /Using/));
    await window.run('Namesake: Restart Server');
    await shows('.output-view', /Using (no )?Rust/);
    await status('check Namesake');
    await edit('src/scratch.rs', 1, 1, 'type T = Absent;');
    await errors(1);
  });

  it('has no command that these tests do not run', () => {
    const source = fs.readFileSync(__filename, 'utf8');
    for (const { title } of contributes.commands) assert.ok(source.includes(`run('Namesake: ${title}')`), title);
  });
});
