// Which crates a package has, and what each may name.
import assert from 'node:assert/strict';
import { before, describe, it } from 'mocha';
import type { Project } from '../../server/src/project/load';
import {
  checked,
  crateOf,
  emptyFiles,
  externOf,
  externsOf,
  library,
  load,
  loadIn,
  manifest,
  writeTree,
} from './fixture';
import { EDITION_2015, EVERY_TARGET } from './samples';

describe('targets', () => {
  let project: Project;
  before(async () => (project = await load(EVERY_TARGET)));

  it('are those of `cargo check --all-targets`, the library first', () => {
    assert.deepEqual(checked(project).slice(0, 14), [
      'lib my_app',
      'lib my_app +test',
      'bin untested',
      'bin my_app',
      'bin my_app +test',
      'bin nested',
      'bin nested +test',
      'test bare +test',
      'test plain +test',
      'example tested',
      'example tested +test',
      'example moved',
      'bench speed +test',
      'build-script build_script_build',
    ]);
  });

  it('include one with `required-features` only when those are on', async () => {
    assert.ok(!checked(project).includes('bin gated'));
    assert.ok(checked(await load(EVERY_TARGET, { features: ['extra'] })).includes('bin gated'));
  });

  it('each get their own kinds of dependency, and no cdylib', () => {
    assert.deepEqual(externsOf(project, 'lib my_app'), ['alias_name', 'macros']);
    assert.deepEqual(externsOf(project, 'lib my_app +test'), ['alias_name', 'checks', 'macros']);
    assert.deepEqual(externsOf(project, 'bin my_app'), ['alias_name', 'macros', 'my_app']);
    assert.deepEqual(externsOf(project, 'example moved'), ['alias_name', 'checks', 'macros', 'my_app']);
    assert.deepEqual(externsOf(project, 'build-script build_script_build'), ['builder']);
  });

  it('link a dev-dependency that leads back to the plain library', () => {
    assert.equal(externOf(project, 'lib checks', 'my_app'), crateOf(project, 'lib my_app'));
  });

  it('honour `harness` and their own edition', () => {
    assert.equal(crateOf(project, 'test bare +test').hasTestHarness, false);
    assert.equal(crateOf(project, 'test plain +test').hasTestHarness, true);
    assert.equal(crateOf(project, 'bin untested').edition, 2018);
  });

  it('have `cfg(proc_macro)` in a macro crate, but not in its unit tests', () => {
    assert.ok(crateOf(project, 'proc-macro macros').cfg.enabled.has('proc_macro'));
    assert.ok(!crateOf(project, 'proc-macro macros +test').cfg.enabled.has('proc_macro'));
  });

  it('have ids that are unique and the same on each load', async () => {
    const folder = writeTree(EVERY_TARGET);
    const ids = async (): Promise<string[]> => (await loadIn(folder)).crates.map(({ id }) => id);
    const first = await ids();
    assert.equal(new Set(first).size, first.length);
    assert.deepEqual(await ids(), first);
  });

  it('follow the discovery rules of edition 2015', async () => {
    const { crates, root } = await load(EDITION_2015);
    const files = new Set(crates.map(({ rootFile }) => rootFile.slice(root.length + 1)));
    assert.deepEqual([...files], ['src/old.rs', 'src/main.rs', 'tests/found.rs', 'src/bench.rs']);
  });

  it('leave out what `autolib`, `autobins` and `build` switch off', async () => {
    const switches = 'autolib = false\nautobins = false\nbuild = false';
    const files = {
      'Cargo.toml': manifest('app', switches),
      ...emptyFiles('build.rs src/lib.rs src/main.rs tests/it.rs'),
    };
    assert.deepEqual(checked(await load(files)), ['test it +test']);
  });

  it('include only the library of a package that is not a member', async () => {
    const { crates } = await load({
      ...library('.', 'app', '[dependencies]\ndep = { path = "dep" }'),
      ...library('dep', 'dep'),
      ...emptyFiles('dep/build.rs dep/src/main.rs'),
    });
    const ofDependency = crates.filter((crate) => crate.package?.name === 'dep');
    assert.deepEqual(
      ofDependency.map(({ kind, isChecked }) => [kind, isChecked]),
      [['lib', false]],
    );
  });
});
