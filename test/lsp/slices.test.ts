import assert from 'node:assert/strict';
import { CancellationToken } from 'vscode-languageserver/node';
import { runInSlices } from '../../server/src/lsp/slices';

describe('a request in slices', () => {
  it('begins again when the analysis changes under it', async () => {
    let revision = 0;
    const starts = [];
    function* start(snapshot) {
      starts.push(snapshot.revision);
      revision = 1;
      // The first run would never end.
      while (snapshot.revision === 0) yield;
      return 'done';
    }
    const job = { start, whenReady: async () => {}, isOutdated: () => false, token: CancellationToken.None };
    assert.equal(await runInSlices(job, async (use) => use({ revision })), 'done');
    assert.deepEqual(starts, [0, 1]);
  });
});
