// The index of the standard library is of one release, and the user's toolchain may be of another.
import assert from 'node:assert/strict';
import { memoryDisk } from '../../scripts/memory-disk';
import { analyseProgram, findingsOf } from '../../scripts/rustc/in-memory';
import { Analysis } from '../../server/src/ide/analysis';
import { loadStdLibrary } from '../../server/src/project/std-library';

function errorsWith(version: string, text: string) {
  const program = analyseProgram([{ path: 'src/lib.rs', text }]);
  const analysis = new Analysis(memoryDisk(program.files), loadStdLibrary({ version, stdSourceFolder: undefined }));
  analysis.setCrates(program.crates);
  return findingsOf({ ...program, analysis })
    .filter(({ level }) => level === 'error')
    .map(({ code }) => code);
}

describe('another release of the standard library', () => {
  it('has no conflict over a name that came after it', () => {
    const text = 'mod own { pub struct LazyLock; }\nuse own::*;\nuse std::sync::*;\npub fn go(_: LazyLock) {}\n';
    assert.deepEqual(errorsWith('1.80.0', text), ['E0659']);
    assert.deepEqual(errorsWith('1.79.0', text), []);
  });

  it('may have a name that the index lacks, if it is newer', () => {
    const text = 'pub use std::sync::Novelty;\n';
    assert.deepEqual(errorsWith('1.80.0', text), ['E0432']);
    assert.deepEqual(errorsWith('1.999.0', text), []);
  });
});
