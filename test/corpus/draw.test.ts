// The order in which faults are drawn.
import assert from 'node:assert/strict';
import { drawEdits, type Pool } from '../../scripts/corpus/draw';

/** `sizes` gives each file's number of candidates. */
function draw(sizes: Record<string, number>, seed: number): string[] {
  const pool: Pool<string> = {
    files: Object.keys(sizes),
    nameOf: (file) => file,
    candidates: (file) => Array.from({ length: sizes[file] }, (_, at) => ({ start: at, end: at, text: '', name: '' })),
  };
  return [...drawEdits(pool, 'misspelt-path', seed)].map(([file, edit]) => `${file}${edit.start}`);
}

describe('corpus draw', () => {
  it('gives a large file no more turns than a small one', () => {
    const files = draw({ a: 100, b: 2, c: 2, d: 0 }, 1).map((drawn) => drawn[0]);
    assert.deepEqual(files.slice(0, 3).sort(), ['a', 'b', 'c']);
    assert.deepEqual(files.slice(3, 6).sort(), ['a', 'b', 'c']);
  });

  it('draws each edit once, and ends', () => {
    assert.deepEqual(draw({ a: 3, b: 1 }, 1).sort(), ['a0', 'a1', 'a2', 'b0']);
  });

  it('depends on the seed, and not on the order of the files', () => {
    assert.deepEqual(draw({ a: 9, b: 9 }, 1), draw({ b: 9, a: 9 }, 1));
    assert.notDeepEqual(draw({ a: 9, b: 9 }, 1), draw({ a: 9, b: 9 }, 2));
  });

  it('keeps its order when files are left out', () => {
    const rest = draw({ a: 9, b: 9, c: 9 }, 1).filter((drawn) => !drawn.startsWith('b'));
    assert.deepEqual(draw({ a: 9, c: 9 }, 1), rest);
  });
});
