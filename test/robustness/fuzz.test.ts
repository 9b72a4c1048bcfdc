// A short run of each fuzzer. `npm run fuzz` is the long one.
import assert from 'node:assert/strict';
import path from 'node:path';
import { fuzz, samplesIn } from '../../scripts/fuzz/fuzz';
import { KINDS } from '../../scripts/fuzz/inputs';

describe('fuzzing', () => {
  const samples = samplesIn(path.join(__dirname, '../fixtures'));
  for (const kind of KINDS)
    it(`finds no fault with ${kind}`, () => assert.equal(fuzz({ kind, count: 1000, seed: 1, samples }), undefined));

  it('shrinks an input that crashes, and interrupts one that hangs', () => {
    const run = { kind: 'tokens', count: 1000, seed: 1, samples } as const;
    const crash = fuzz(run, ({ text }) => assert(!text.includes('€')));
    assert.match(crash, /shrinks to \{"text":"€"/);
    const hang = fuzz({ ...run, timeoutMs: 200 }, () => {
      for (;;);
    });
    assert.match(hang, /^it hung on/);
  });
});
