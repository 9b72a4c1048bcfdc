// Which features each package is built with.
import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { crateOf, externOf, externsOf, featuresOf, library, load, WINDOWS } from './fixture';
import { featureSample } from './samples';

const BUILD_SCRIPT = 'build-script build_script_build';

describe('features', () => {
  it('are unified over all platforms and the host by resolver 1', async () => {
    const project = await load(featureSample('1'));
    const shared = externOf(project, 'lib app', 'shared');
    assert.deepEqual(featuresOf(shared), ['build', 'dev', 'foreign', 'macro', 'normal']);
    assert.equal(externOf(project, BUILD_SCRIPT, 'shared'), shared);
  });

  for (const resolver of ['2', '3']) {
    it(`are kept apart for the host by resolver ${resolver}`, async () => {
      const project = await load(featureSample(resolver));
      assert.deepEqual(featuresOf(externOf(project, 'lib app', 'shared')), ['dev', 'normal']);
      assert.deepEqual(featuresOf(externOf(project, BUILD_SCRIPT, 'shared')), ['build', 'macro']);
    });
  }

  it('switch a dependency on with `x/y`, and wait for it with `x?/y`', async () => {
    const plain = await load(featureSample('2'));
    assert.deepEqual(featuresOf(crateOf(plain, 'lib app')), ['default', 'implicit']);
    assert.deepEqual(externsOf(plain, 'lib app'), ['implicit', 'macros', 'native', 'shared']);
    const revealed = await load(featureSample('2'), { features: ['reveal'] });
    assert.deepEqual(featuresOf(externOf(revealed, 'lib app', 'hidden')), ['on']);
  });

  it('have no implicit feature for a dependency named with `dep:`', async () => {
    const project = await load(featureSample('2'), { allFeatures: true });
    assert.deepEqual(featuresOf(crateOf(project, 'lib app')), ['both', 'default', 'implicit', 'reveal']);
  });

  it('take flags for every member under resolver 2, and for the current one under resolver 1', async () => {
    const options = { features: ['both, sibling/own'], noDefaultFeatures: true };
    const sibling = async (resolver: string): Promise<string[]> =>
      featuresOf(crateOf(await load(featureSample(resolver), options), 'lib sibling'));
    assert.deepEqual(await sibling('2'), ['both', 'own']);
    assert.deepEqual(await sibling('1'), ['default', 'own']);
  });

  it('must exist when asked for', async () => {
    await assert.rejects(
      load(featureSample('2'), { features: ['hidden'] }),
      /Cargo\.toml: no member has a feature named `hidden`/,
    );
  });

  it('may be required of a dependency by a target', async () => {
    const files = {
      ...library(
        '.',
        'app',
        '[dependencies]\ndep = { path = "dep" }\n[[bin]]\nname = "app"\nrequired-features = ["dep/on"]',
      ),
      'src/main.rs': '',
      ...library('dep', 'dep', '[features]\non = []'),
    };
    const hasBin = async (features: string[]): Promise<boolean> =>
      (await load(files, { features })).crates.some(({ kind }) => kind === 'bin');
    assert.deepEqual([await hasBin([]), await hasBin(['dep/on'])], [false, true]);
  });

  it('follow the target platform, while build scripts stay on the host', async () => {
    const project = await load(featureSample('2'), { target: WINDOWS });
    assert.ok(externsOf(project, 'lib app').includes('win'));
    assert.ok(crateOf(project, 'lib app').cfg.enabled.has('windows'));
    assert.ok(crateOf(project, BUILD_SCRIPT).cfg.enabled.has('unix'));
    assert.ok(externOf(project, 'lib app', 'macros').cfg.enabled.has('unix'));
  });
});
