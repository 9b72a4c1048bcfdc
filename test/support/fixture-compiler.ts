// Gives a suite a rustc whose cache starts empty and is removed afterwards.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Compiler } from '../../scripts/rustc/compiler';

/** Call it in a `describe`, and its result in the hooks and tests. */
export function scratchCompiler(): () => Compiler {
  let cache: string;
  let compiler: Compiler;
  before(() => {
    cache = fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-cache-'));
    compiler = new Compiler(cache);
  });
  after(() => fs.rmSync(cache, { recursive: true, force: true }));
  return () => compiler;
}
