// Real cargo and rustc judge the project model.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, it } from 'mocha';
import { loadProject, type LoadOptions } from '../../server/src/project/load';
import { cfgFromTriple } from '../../server/src/project/triple';
import { assertAgreesWithCargo } from './cargo-agreement';
import { addFiles, crateOf, externOf, type Files, library, manifest, WINDOWS, writeTree } from './fixture';
import { EDITION_2015, EVERY_TARGET, featureSample, INHERITANCE } from './samples';

const FLAGS: readonly LoadOptions[] = [
  {},
  { allFeatures: true },
  { noDefaultFeatures: true },
  { features: ['reveal', 'both'] },
  { features: ['sibling/own', 'shared/strong'], noDefaultFeatures: true },
  { target: WINDOWS },
];

describe('the project model, against cargo', () => {
  for (const [name, files] of Object.entries({ EVERY_TARGET, EDITION_2015, INHERITANCE })) {
    it(`has cargo's crates for ${name}`, () => assertAgreesWithCargo(writeTree(files)));
  }

  for (const resolver of ['1', '2', '3']) {
    for (const options of FLAGS) {
      it(`has resolver ${resolver}'s features with ${JSON.stringify(options)}`, () =>
        assertAgreesWithCargo(writeTree(featureSample(resolver)), options));
    }
  }

  it('sets `test` and `proc_macro`, and uses a harness, where cargo does', async () => {
    const programs = Object.keys(EVERY_TARGET).filter((file) => file.endsWith('.rs'));
    const folder = writeTree({
      ...EVERY_TARGET,
      ...Object.fromEntries(programs.map((file) => [file, 'fn main() {}'])),
    });
    addFiles(folder, {
      'macros/src/lib.rs': '#[cfg(any(all(test, proc_macro), not(any(test, proc_macro))))] compile_error!("");',
    });
    const { stderr, status } = spawnSync('cargo', ['check', '--workspace', '--all-targets', '-v'], {
      cwd: folder,
      encoding: 'utf8',
    });
    assert.equal(status, 0, stderr);
    const runs = [...stderr.matchAll(/--crate-name (\w+).*/g)].map(
      ([line, name]) =>
        `${name} test=${/ --test | --cfg test /.test(line)} harness=${line.includes(' --test ')} macro=${line.includes('--crate-type proc-macro')}`,
    );
    const ours = (await loadProject(folder)).crates.map(
      ({ name, cfg, hasTestHarness }) =>
        `${name} test=${cfg.enabled.has('test')} harness=${hasTestHarness} macro=${cfg.enabled.has('proc_macro')}`,
    );
    assert.deepEqual(new Set(ours), new Set(runs));
  });

  it('uses `cargo metadata` for vendored packages, and writes nothing', async () => {
    const folder = writeTree(VENDORED);
    await assertAgreesWithCargo(folder);
    await assertAgreesWithCargo(folder, { mayRunTools: false });
    fs.rmSync(`${folder}/target`, { recursive: true, force: true });
    fs.mkdirSync(`${folder}/target`);
    const listing = (): string[] => fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
    const before = listing();
    assert.deepEqual((await loadProject(folder)).limits, []);
    assert.deepEqual(listing(), before);
  });

  it('leaves a stale lock file as it is, and still finds the dependencies', async () => {
    const folder = writeTree(VENDORED);
    execFileSync('cargo', ['generate-lockfile', '--offline'], { cwd: folder, stdio: 'pipe' });
    const lock = fs.readFileSync(`${folder}/Cargo.lock`, 'utf8');
    addFiles(folder, { 'Cargo.toml': manifest('app', '[dependencies]\nlog = "1"', '9.9.9') });
    const project = await loadProject(folder);
    assert.deepEqual(project.limits, ['Cargo.lock is out of date. Run `cargo fetch` to update it.']);
    assert.equal(externOf(project, 'lib app', 'log').package?.version, '1.2.0');
    assert.equal(fs.readFileSync(`${folder}/Cargo.lock`, 'utf8'), lock);
  });

  it('gives each version of a package its own OUT_DIR', async () => {
    const generator = (version: string): Files => ({
      ...library(`gen ${version}`, 'made', '', version),
      [`gen ${version}/src/lib.rs`]: 'include!(concat!(env!("OUT_DIR"), "/made.rs"));',
      [`gen ${version}/build.rs`]: `fn main() { std::fs::write(std::env::var("OUT_DIR").unwrap() + "/made.rs", "// ${version}").unwrap() }`,
    });
    const dependencies =
      '[dependencies]\none = { path = "gen 1.0.0", package = "made" }\ntwo = { path = "gen 2.0.0", package = "made" }';
    const folder = writeTree({ ...library('.', 'app', dependencies), ...generator('1.0.0'), ...generator('2.0.0') });
    execFileSync('cargo', ['check'], { cwd: folder, stdio: 'pipe' });
    const project = await loadProject(folder);
    const made = (name: string): string =>
      fs.readFileSync(`${externOf(project, 'lib app', name).env.OUT_DIR}/made.rs`, 'utf8');
    assert.deepEqual([made('one'), made('two')], ['// 1.0.0', '// 2.0.0']);
    assert.equal(crateOf(project, 'lib app').env.OUT_DIR, undefined);
  });

  it('infers from a triple nothing that rustc contradicts', () => {
    const rustc = (...args: string[]): string[] =>
      execFileSync('rustc', args, { encoding: 'utf8', stdio: 'pipe' }).trim().split(/\r?\n/);
    const wrong = rustc('--print', 'target-list').flatMap((triple) => {
      const printed = rustc('--print', 'cfg', '--target', triple);
      const inferred = cfgFromTriple(triple);
      const denied = printed.filter((option) => {
        const [key, value] = option.replaceAll('"', '').split('=');
        return !inferred.enabled.has(option) && !inferred.mayBeSet(key, value);
      });
      return [...denied, ...[...inferred.enabled].filter((option) => !printed.includes(option))].map(
        (option) => `${triple} ${option}`,
      );
    });
    assert.deepEqual(wrong, []);
  });
});

const CHECKSUMS = '{"files":{}}';

const VENDORED: Files = {
  ...library(
    '.',
    'app',
    '[dependencies]\nlog = { version = "1", features = ["std"] }\nold = { package = "log", version = "0.3" }',
  ),
  '.cargo/config.toml': '[source.crates-io]\nreplace-with = "local"\n[source.local]\ndirectory = "vendor"',
  ...library('vendor/log', 'log', '[features]\nstd = []', '1.2.0'),
  ...library('vendor/log-0.3.9', 'log', '[dependencies]\nlog = "1"', '0.3.9'),
  'vendor/log/.cargo-checksum.json': CHECKSUMS,
  'vendor/log-0.3.9/.cargo-checksum.json': CHECKSUMS,
};
