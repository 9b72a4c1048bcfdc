// Finding a project, its members and what they inherit, and refusing one that is broken.
import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { findManifests, ProjectError } from '../../server/src/project/load';
import {
  checked,
  crateOf,
  emptyFiles,
  externOf,
  externsOf,
  featuresOf,
  type Files,
  library,
  load,
  loadIn,
  manifest,
  writeTree,
} from './fixture';
import { INHERITANCE } from './samples';

describe('a workspace', () => {
  it('has its globbed and implicit members, without the excluded ones', async () => {
    const libs = checked(await load(INHERITANCE)).filter((label) => !label.endsWith('+test'));
    assert.deepEqual(libs, ['lib bakery', 'lib cli', 'lib oven_classic']);
  });

  it('hands down package fields, dependencies and lints', async () => {
    const project = await load(INHERITANCE);
    const { edition, package: spec, env } = crateOf(project, 'lib bakery');
    assert.deepEqual([edition, spec?.version, spec?.rustVersion], [2024, '2.3.4-rc.1', '1.85']);
    assert.deepEqual(spec?.lints, [
      ['unused', 'allow'],
      ['unused_imports', 'deny'],
    ]);
    assert.deepEqual([env.CARGO_MANIFEST_DIR, env.CARGO_PKG_VERSION_PRE], [`${project.root}/crates/bakery`, 'rc.1']);
    assert.deepEqual(featuresOf(externOf(project, 'lib bakery', 'brick')), ['hot', 'wide']);
    assert.deepEqual(featuresOf(externOf(project, 'lib bakery', 'outside')), ['default']);
  });

  for (const start of ['Cargo.toml', 'crates', 'crates/bakery/src', 'crates/bakery/src/lib.rs']) {
    it(`is loaded whole from ${start}`, async () => {
      const folder = writeTree(INHERITANCE);
      const project = await loadIn(folder, {}, start);
      assert.equal(project.root, folder);
      assert.ok(checked(project).includes('lib cli'));
    });
  }

  it('leaves an excluded package to stand alone', async () => {
    assert.deepEqual(checked(await load(INHERITANCE, {}, 'crates/left-out')), ['lib outside', 'lib outside +test']);
  });

  it('is found through `package.workspace`', async () => {
    const files = {
      'root/Cargo.toml': '[workspace]\nmembers = ["../app"]',
      ...library('app', 'app', 'workspace = "../root"'),
    };
    assert.match((await load(files, {}, 'app')).root, /\/root$/);
  });

  it('lists the files whose change calls for a reload', async () => {
    const { manifests, root } = await load(INHERITANCE);
    for (const file of ['Cargo.toml', 'Cargo.lock', 'crates/left-out/Cargo.toml', '.cargo/config.toml']) {
      assert.ok(manifests.includes(`${root}/${file}`), file);
    }
  });

  it('breaks a cycle of dependencies, and says so', async () => {
    const project = await load({
      ...library('.', 'a', '[dependencies]\nb = { path = "b" }'),
      ...library('b', 'b', '[dependencies]\na = { path = ".." }'),
    });
    assert.deepEqual(externsOf(project, 'lib b'), ['a?']);
    assert.match(project.limits.join(), /cycle through `a`/);
  });

  it('may be a chain of 1,000 packages', async () => {
    const members = Array.from({ length: 1000 }, (_, index) =>
      library(
        `p${index}`,
        `p${index}`,
        index < 999 ? `[dependencies]\np${index + 1} = { path = "../p${index + 1}" }` : '',
      ),
    );
    const files = Object.fromEntries(members.flatMap((member) => Object.entries(member)));
    const project = await load({ ...files, 'Cargo.toml': '[workspace]\nmembers = ["p*"]' });
    assert.equal(project.crates.length, 2000);
  });
});

describe('a lone file', () => {
  it('is a crate whose dependencies and features are unknown', async () => {
    const { crates } = await load(emptyFiles('my-script.rs'), {}, 'my-script.rs');
    const [{ name, edition, hasUnknownDependencies, cfg }] = crates;
    assert.deepEqual([crates.length, name, edition, hasUnknownDependencies], [1, 'my_script', 2021, true]);
    assert.ok(cfg.enabled.has('test') && cfg.enabled.has('unix'));
    assert.deepEqual([cfg.mayBeSet('feature', 'any'), cfg.mayBeSet('windows', undefined)], [true, false]);
  });
});

describe('a project that cannot be loaded', () => {
  const faults: [string, Files, string, RegExp][] = [
    ['no such path', {}, 'nowhere', /nowhere: there is no such file or folder/],
    ['no manifest', {}, '.', /there is no Cargo\.toml/],
    ['another kind of file', emptyFiles('a.txt'), 'a.txt', /a\.txt: it is not a folder/],
    ['bad TOML', { 'Cargo.toml': '[package]\nname = \n' }, '.', /Cargo\.toml:2:\d+: invalid TOML/],
    ['bytes that are not UTF-8', { 'Cargo.toml': Buffer.from([0xff]) }, '.', /Cargo\.toml: it is not valid UTF-8/],
    ['an empty manifest', emptyFiles('Cargo.toml'), '.', /neither a \[package\] nor a \[workspace\]/],
    ['no name', { 'Cargo.toml': '[package]' }, '.', /has no `name`/],
    ['a wrong edition', { 'Cargo.toml': '[package]\nname = "a"\nedition = "2020"' }, '.', /`2020` is not an edition/],
    ['no target', { 'Cargo.toml': manifest('a') }, '.', /has no target/],
    ['a target with no file', library('.', 'a', '[[bin]]\nname = "b"'), '.', /the bin `b` has no source file/],
    ['a missing member', { 'Cargo.toml': '[workspace]\nmembers = ["gone"]' }, '.', /the member `gone` has no/],
    ['nothing to inherit', library('.', 'a', '[dependencies]\nb.workspace = true'), '.', /inherits the dependency `b`/],
    ['a broken member', { ...INHERITANCE, 'unlisted/Cargo.toml': '[' }, '.', /unlisted.Cargo\.toml:1:/],
    ['a broken configuration', { ...library('.', 'a'), '.cargo/config.toml': '=' }, '.', /config\.toml:1:/],
  ];
  for (const [title, files, start, message] of faults) {
    it(`is explained: ${title}`, async () => {
      await assert.rejects(
        load(files, {}, start),
        (error) => error instanceof ProjectError && message.test(error.message),
      );
    });
  }
});

describe('findManifests', () => {
  it('gives the top-most projects, and skips build output and hidden folders', () => {
    const folder = writeTree(
      emptyFiles(
        'a/Cargo.toml a/inner/Cargo.toml b/c/Cargo.toml target/d/Cargo.toml node_modules/e/Cargo.toml .git/Cargo.toml',
      ),
    );
    assert.deepEqual(findManifests(folder), [`${folder}/a/Cargo.toml`, `${folder}/b/c/Cargo.toml`]);
  });
});
