// How the explanation of a missed fault becomes a cause that can be counted.
import assert from 'node:assert/strict';
import { causeOfSilence } from '../../scripts/corpus/causes';

describe('corpus causes', () => {
  it('drops names and places', () => {
    const text =
      '`Foo` is unknown, and so not checked. It may come from the macro `make` (src/a.rs:3), which could not be expanded.';
    assert.equal(causeOfSilence(text), 'the macro `_`, which could not be expanded');
  });

  it('keeps the name of a built-in macro', () => {
    const text = 'Names here are not resolved. They belong to an `include!` (src/a.rs:3) of a file.\n';
    assert.equal(causeOfSilence(text), 'an `include!` of a file');
  });

  it('reads the cfg around the place', () => {
    const text = 'struct Foo\n\nErrors are not reported in code under `cfg(a)` (src/a.rs:3), which may be off.';
    assert.equal(causeOfSilence(text), 'code under `_`, which may be off');
  });

  it('tells apart the misses that admit no doubt', () => {
    const texts = [undefined, 'struct Foo', 'This code is not checked, because `unix` is off.'];
    assert.equal(new Set(texts.map(causeOfSilence)).size, 3);
  });
});
