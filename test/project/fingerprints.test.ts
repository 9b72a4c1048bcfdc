// Reading cargo's records of a build script's runs.
import assert from 'node:assert/strict';
import { runRecords } from '../../server/src/project/fingerprints';
import { type Files, writeTree } from './fixture';

describe("cargo's record of a run", () => {
  const RUN = '.fingerprint/run/run-build-script-build-script-build';
  const SCRIPT = '.fingerprint/script/build-script-build-script-build';
  const run = (hash: string, condition = '{"Precalculated":"1.0.0"}') =>
    `{"deps":[[1,"build_script_build",false,${hash}]],"local":[${condition}],"rustflags":[]}`;
  const featuresWith = (changes: Files) => {
    const profile = writeTree({
      [SCRIPT]: 'feffffffffffffff',
      [`${SCRIPT}.json`]: '{"rustc":7,"features":"[\\"v1\\", \\"std\\"]"}',
      [RUN]: '0000000000000000',
      [`${RUN}.json`]: run('18446744073709551614'),
      ...changes,
    });
    const shelf = { profile, entries: ['run', 'script'] };
    return runRecords(shelf, shelf).map(({ script }) => script.features);
  };

  it("leads to the script's features, by every bit of the hash", () => {
    assert.deepEqual(featuresWith({}), [['v1', 'std']]);
    assert.deepEqual(featuresWith({ [`${RUN}.json`]: run('18446744073709551615') }), []);
  });

  it('is passed over when it is unfinished, damaged or of a new kind', () => {
    assert.deepEqual(featuresWith({ [RUN]: '' }), []);
    assert.deepEqual(featuresWith({ [`${RUN}.json`]: '{"deps":' }), []);
    assert.deepEqual(featuresWith({ [`${RUN}.json`]: run('18446744073709551614', '{"RerunIfRaining":{}}') }), []);
  });
});
