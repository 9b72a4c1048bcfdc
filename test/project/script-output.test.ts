// Reading what a build script printed.
import assert from 'node:assert/strict';
import { readScriptOutput } from '../../server/src/project/script-output';
import { writeTree } from './fixture';

describe("a build script's output", () => {
  it('gives options and variables in both spellings, and nothing from other lines', () => {
    const output =
      'cargo:rustc-cfg=a\r\ncargo::rustc-cfg=b = "1"\ncargo:rustc-check-cfg=cfg(c)\nsaid cargo:rustc-cfg=d\ncargo:rustc-env=E=f=g\n';
    const folder = writeTree({ output });
    assert.deepEqual(readScriptOutput([folder]), {
      options: ['a', 'b="1"'],
      disputed: [],
      env: { OUT_DIR: `${folder}/out`, E: 'f=g' },
    });
  });

  it('gives only what all runs agree on', () => {
    const first = writeTree({ output: 'cargo:rustc-cfg=a\ncargo:rustc-env=E=1' });
    const second = writeTree({ output: 'cargo:rustc-cfg=a\ncargo:rustc-cfg=b\ncargo:rustc-env=E=2' });
    assert.deepEqual(readScriptOutput([first, second]), {
      options: ['a'],
      disputed: ['b'],
      env: { OUT_DIR: `${first}/out` },
    });
  });

  it('is unknown when one run has none', () => {
    assert.equal(readScriptOutput([writeTree({ output: '' }), writeTree({})]), undefined);
  });
});
