// `namesake explain`, run as a user runs it.
import assert from 'node:assert/strict';
import { namesake } from './run';
import { GLOB_CHAIN, writePackage } from './scratch';

describe('namesake explain', () => {
  const folder = writePackage(GLOB_CHAIN);

  it('prints each step of a route with its place', () => {
    const { status, stdout } = namesake(folder, ['explain', 'src/main.rs:3:20']);
    assert.equal(status, 0);
    assert.match(stdout, /prelude::\*[^]*shapes::\*[^]*Circle as Disc/);
    assert.match(stdout, /src.shapes\.rs:1:\d+/);
    assert.match(stdout, /A round shape\./);
  });

  it('exits with 1 where there is no name', () => {
    const { status, stdout } = namesake(folder, ['explain', 'src/main.rs:3:26']);
    assert.deepEqual([status, stdout], [1, '']);
  });

  for (const place of ['src/main.rs', 'src/main.rs:99:1', 'src/main.rs:1:0', 'src/absent.rs:1:1']) {
    it(`exits with 2 on ${place}`, () => {
      const { status, stderr } = namesake(folder, ['explain', place]);
      assert.equal(status, 2);
      assert.match(stderr, /^error: .*src\/\w+\.rs/m);
    });
  }
});
