// Holds the tour's errors against rustc's.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { errorsIn, namesake } from './run';
import { ROOT, writeFolder } from './scratch';

describe('the tour, with cargo', () => {
  it('has the errors that rustc finds, at the same places', () => {
    const folder = writeFolder({});
    fs.cpSync(path.join(ROOT, 'examples/tour'), folder, { recursive: true });
    const args = ['check', '--message-format', 'json'];
    const theirs = errorsIn(spawnSync('cargo', args, { cwd: folder, encoding: 'utf8' }).stdout);
    assert.equal(theirs.length, 3);
    assert.deepEqual(errorsIn(namesake(folder, args, process.env).stdout), theirs);
  });
});
