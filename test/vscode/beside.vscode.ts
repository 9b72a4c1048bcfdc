// Beside a stand-in for rust-analyzer's extension, which has its id and publishes rustc's error as it does.
import assert from 'node:assert/strict';
import { GLOB_CONFLICT, writeFolder, writePackage } from '../cli/scratch';
import { eventually, Window } from './window';

const STAND_IN = {
  'package.json': JSON.stringify({
    name: 'rust-analyzer',
    publisher: 'rust-lang',
    version: '0.0.1',
    engines: { vscode: '^1.91.0' },
    main: 'main.js',
    files: ['main.js'],
    activationEvents: ['onLanguage:rust'],
    contributes: {
      commands: [
        { command: 'peer.report', title: 'Peer Report' },
        { command: 'peer.retract', title: 'Peer Retract' },
      ],
    },
  }),
  'main.js': `const { commands, Diagnostic, languages, Range, window } = require('vscode');
exports.activate = () => {
  const collection = languages.createDiagnosticCollection('rustc');
  commands.registerCommand('peer.retract', () => collection.clear());
  commands.registerCommand('peer.report', () => {
    const { uri } = window.activeTextEditor.document;
    const code = { value: 'Click for full compiler diagnostic', target: uri };
    const error = new Diagnostic(new Range(5, 4, 5, 9), 'the compiler finds this ambiguous');
    collection.set(uri, [Object.assign(error, { source: 'rustc', code })]);
  });
};`,
};

describe('the extension, beside rust-analyzer', () => {
  const window = new Window();
  const text = `${GLOB_CONFLICT}mod east { pub struct Sun; }\nuse east::*;\nfn f(_: Sun, _: Absent) {}\n`;
  const folder = writePackage({ 'src/main.rs': text, '.vscode/settings.json': '{}' });
  const sources = (...expected: string[]) =>
    eventually(async () => {
      const rows = await window.problems();
      assert.deepEqual(rows.map((row) => /(rustc|namesake)[^]*Ln (\d+)/.exec(row).slice(1).join(' ')).sort(), expected);
    });

  before(async () => {
    await window.open(folder, { extensions: [STAND_IN], size: [1280, 1100] });
    await window.run('View: Focus Problems');
    await window.openFile('src/main.rs');
  });
  after(() => window.close());

  it('shows a repeated diagnostic once, keeps its fixes, and takes over when the other goes', async () => {
    await sources('namesake 10', 'namesake 6');
    await window.run('Peer Report');
    await sources('namesake 10', 'rustc 6');
    await window.goTo(6, 6);
    await window.findFix('Import `north::start`');
    await window.run('Peer Retract');
    await sources('namesake 10', 'namesake 6');
  });

  it('keeps the origin in a hover, and leaves out the signature', async () => {
    await window.goTo(10, 10);
    assert.doesNotMatch(await window.hover('use east::*'), /pub struct Sun/);
  });

  it('shows everything when the setting says so', async () => {
    await window.run('Peer Report');
    await sources('namesake 10', 'rustc 6');
    writeFolder({ '.vscode/settings.json': '{ "namesake.besideRustAnalyzer": "never" }' }, folder);
    await sources('namesake 10', 'namesake 6', 'rustc 6');
    await window.goTo(10, 10);
    await window.hover('pub struct Sun');
  });
});
