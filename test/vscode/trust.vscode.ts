// An untrusted folder gets its errors, and no process.
import assert from 'node:assert/strict';
import { GLOB_CONFLICT, mockTools, writePackage } from '../cli/scratch';
import { eventually, STATUS_ITEM, Window } from './window';

describe('the extension, in an untrusted folder', () => {
  const window = new Window();
  const tools = mockTools();
  // With this lock file, a trusted load asks cargo as well as rustc.
  const lock = '[[package]]\nname = "far"\nversion = "1.0.0"\nsource = "git+file:///nowhere#0"\n';
  const folder = writePackage({ 'src/main.rs': GLOB_CONFLICT, 'Cargo.lock': lock });

  before(() =>
    window.open(folder, { isTrusted: false, env: { CARGO: `${tools.folder}/cargo`, RUSTC: `${tools.folder}/rustc` } }),
  );
  after(() => window.close());

  it('starts neither cargo nor rustc, finds the error, and says what limits it', async () => {
    await window.openFile('src/main.rs');
    await eventually(async () => assert.equal(await window.status(), 'shield Namesake: untrusted, manifests only'));
    await eventually(async () => assert.equal(await window.errorCount(), 1));
    assert.equal(tools.haveRun(), false);
  });

  it('starts them once the user grants trust', async () => {
    await window.page.locator(STATUS_ITEM).click();
    await window.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Manage Workspace Trust' }).click();
    await window.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await eventually(() => assert.equal(tools.haveRun(), true));
  });
});
