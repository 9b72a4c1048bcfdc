// The setting that turns hints off.
import assert from 'node:assert/strict';
import { writePackage } from '../cli/scratch';
import { closeEditors, Editor } from './editor';

describe('the server, on hints', () => {
  afterEach(closeEditors);

  it('follows `disabledHints` without a restart', async () => {
    const folder = writePackage({ 'src/lib.rs': '', 'src/stray.rs': '' });
    const initializationOptions = { settings: { disabledHints: ['unlinked_file'] } };
    const editor = await Editor.start(folder, { initializationOptions });
    const codes = async (): Promise<unknown[]> => (await editor.diagnostics('src/stray.rs')).map(({ code }) => code);
    editor.open('src/stray.rs');
    assert.deepEqual(await codes(), []);
    editor.notify('workspace/didChangeConfiguration', { settings: { namesake: { disabledHints: [] } } });
    assert.deepEqual(await codes(), ['unlinked_file']);
  });
});
