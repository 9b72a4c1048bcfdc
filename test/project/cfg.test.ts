// Each crate's `cfg` and environment: from the toolchain, flags, profiles and build scripts.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, it } from 'mocha';
import type { CfgOptions } from '../../server/src/expand/cfg';
import type { LoadOptions } from '../../server/src/project/load';
import type { ToolCall } from '../../server/src/project/run-tool';
import { cfgFromTriple, likelyHostTriple } from '../../server/src/project/triple';
import {
  addFiles,
  crateOf,
  emptyFiles,
  fakeTools,
  type Files,
  HOST,
  library,
  load,
  loadIn,
  WINDOWS,
  writeTree,
} from './fixture';

const APP: Files = library('.', 'app', '[features]\nstd = []\nalloc = []');

async function cfgOf(files: Files, options: LoadOptions = {}, label: string = 'lib app'): Promise<CfgOptions> {
  return crateOf(await load({ ...APP, ...files }, options), label).cfg;
}

describe('the toolchain', () => {
  it("gives rustc's version and its sources", async () => {
    const { toolchain, root } = await load({
      ...APP,
      ...emptyFiles('sysroot/lib/rustlib/src/rust/library/core/src/lib.rs'),
    });
    assert.deepEqual(
      [toolchain.version, toolchain.stdSourceFolder],
      ['1.95.0', `${root}/sysroot/lib/rustlib/src/rust/library`],
    );
  });

  it('prefers RUST_SRC_PATH', async () => {
    const sources = writeTree(emptyFiles('core/src/lib.rs'));
    assert.equal((await load(APP, { env: { RUST_SRC_PATH: sources } })).toolchain.stdSourceFolder, sources);
  });

  it('is asked again only about what changed', async () => {
    const { toolchain } = await load(APP);
    const calls: ToolCall[] = [];
    const cfg = await cfgOf({}, { toolchain, target: WINDOWS, runTool: fakeTools(undefined, calls) });
    assert.ok(cfg.enabled.has('windows'));
    assert.deepEqual(
      calls.map(({ args }) => args.at(-1)),
      [WINDOWS],
    );
  });

  it('is never started when tools may not run', async () => {
    const calls: ToolCall[] = [];
    const files = { ...APP, 'Cargo.lock': '[[package]]\nsource = "registry+file:///registry"' };
    const { limits } = await load(files, { mayRunTools: false, runTool: fakeTools(undefined, calls) });
    assert.deepEqual(calls, []);
    assert.match(limits.join(), /switched off/);
  });

  it('refuses a target that rustc does not know', async () => {
    await assert.rejects(load(APP, { target: 'toaster' }), /rustc has no target `toaster`/);
  });

  for (const result of [{ kind: 'not-installed' }, { kind: 'output', text: 'rubbish' }] as const) {
    it(`is inferred when rustc gives ${JSON.stringify(result)}`, async () => {
      const { toolchain, limits } = await load(APP, { target: WINDOWS, runTool: () => Promise.resolve(result) });
      assert.ok(toolchain.cfg.enabled.has('target_env="msvc"'));
      assert.equal(toolchain.version, undefined);
      assert.match(limits.join(), /rustc.*the platform is taken to be x86_64-pc-windows-msvc/);
    });
  }

  it('leaves open what a triple does not settle', () => {
    const mac = cfgFromTriple(likelyHostTriple('darwin', 'arm64'));
    assert.ok(['unix', 'target_os="macos"', 'target_arch="aarch64"'].every((option) => mac.enabled.has(option)));
    assert.deepEqual([mac.mayBeSet('windows', undefined), mac.mayBeSet('target_feature', 'neon')], [false, true]);
    assert.ok(cfgFromTriple('strange-new-system').mayBeSet('unix', undefined));
  });
});

describe('extra flags', () => {
  const config = (text: string): Files => ({ '.cargo/config.toml': text });
  const BUILD = '[build]\nrustflags = ["--cfg", "a"]\n';
  const TARGETS = `[target.${HOST}]\nrustflags = "--cfg=b"\n[target.'cfg(unix)']\nrustflags = ["--cfg", "c"]\n[target.'cfg(windows)']\nrustflags = ["--cfg", "d"]`;
  const cases: [string, Files, LoadOptions, string][] = [
    [
      'build.rustflags, joined across files',
      { ...config(BUILD), 'home/config.toml': '[build]\nrustflags = ["--cfg=e"]' },
      {},
      'ae',
    ],
    ['the matching targets, in place of build.rustflags', config(BUILD + TARGETS), {}, 'bc'],
    ['RUSTFLAGS, in place of the files', config(BUILD), { env: { RUSTFLAGS: '-O --cfg e' } }, 'e'],
    [
      'CARGO_ENCODED_RUSTFLAGS, first of all',
      {},
      { env: { RUSTFLAGS: '--cfg a', CARGO_ENCODED_RUSTFLAGS: '--cfg\x1fb' } },
      'b',
    ],
    ['the tables for build.target', config(`[build]\ntarget = "${WINDOWS}"\n${TARGETS}`), {}, 'd'],
  ];
  for (const [title, files, options, expected] of cases) {
    it(`come from ${title}`, async () => {
      const { enabled } = await cfgOf(files, options);
      assert.equal(['a', 'b', 'c', 'd', 'e'].filter((option) => enabled.has(option)).join(''), expected);
    });
  }

  it('do not reach the host when there is a target', async () => {
    const cfg = await cfgOf(
      { ...config(BUILD), 'build.rs': '' },
      { target: WINDOWS },
      'build-script build_script_build',
    );
    assert.ok(!cfg.enabled.has('a'));
  });

  it('reach rustc only when they can change `cfg`', async () => {
    const calls: ToolCall[] = [];
    await load(APP, {
      env: { RUSTFLAGS: '-C target-feature=+avx2 -Clinker=x -o out' },
      runTool: fakeTools(undefined, calls),
    });
    assert.deepEqual(calls.at(-1)?.args, ['--print', 'sysroot', '--print', 'cfg', '-Ctarget-feature=+avx2']);
  });

  it("may be the caller's own", async () => {
    const { enabled } = await cfgOf({}, { extraCfgs: ['plain', 'key=value', 'quoted = "a b"'] });
    assert.ok(['plain', 'key="value"', 'quoted="a b"'].every((option) => enabled.has(option)));
  });
});

describe('the dev profile', () => {
  it('sets `debug_assertions` and `panic`, though tests always unwind', async () => {
    assert.ok((await cfgOf({})).enabled.has('debug_assertions'));
    const files = library('.', 'app', '[profile.dev]\npanic = "abort"\ndebug-assertions = false');
    const { enabled } = await cfgOf(files);
    assert.ok(enabled.has('panic="abort"') && !enabled.has('panic="unwind"') && !enabled.has('debug_assertions'));
    assert.ok((await cfgOf(files, {}, 'lib app +test')).enabled.has('panic="unwind"'));
  });
});

describe('a build script', () => {
  const OPTIONS = [
    'has_thing',
    'feature=std',
    'feature=alloc',
    'feature=undeclared',
    'target_os=haiku',
    'windows',
    'test',
    'docsrs',
  ];
  const open = async (files: Files, label?: string): Promise<string[]> => {
    const cfg = await cfgOf(files, {}, label);
    return OPTIONS.filter((option) => cfg.mayBeSet(option.split('=')[0], option.split('=').at(1)));
  };
  const CUSTOM = ['has_thing', 'feature=undeclared'];

  it('is the only thing that leaves an option open', async () => {
    assert.deepEqual(await open({}), []);
    assert.deepEqual(await open({ 'build.rs': '' }), CUSTOM);
    assert.deepEqual(await open({ 'build.rs': '' }, 'build-script build_script_build'), []);
  });

  it('may set a declared feature that it spells out, or any if it computes the name', async () => {
    assert.deepEqual(await open({ 'build.rs': 'println!("cargo:rustc-cfg=feature=\\"std\\"");' }), [
      'has_thing',
      'feature=std',
      'feature=undeclared',
    ]);
    assert.deepEqual(
      await open({ 'build.rs': 'println!("cargo:rustc-cfg=feature=\\"{name}\\"");' }),
      OPTIONS.slice(0, 4),
    );
  });

  it('may set an outside switch that it or its modules mention', async () => {
    assert.deepEqual(await open({ 'build.rs': 'mod probe;', 'probe.rs': 'set("docsrs");' }), [...CUSTOM, 'docsrs']);
  });

  it('does not set what it mentions only in check-cfg, comments and conditions', async () => {
    const script =
      '// a test\n#[cfg(test)]\nprintln!("cargo:rustc-check-cfg=cfg(docsrs)");\nif cfg!(feature = "std") || cfg!(windows) {}';
    assert.deepEqual(await open({ 'build.rs': script }), CUSTOM);
  });
});

describe('the environment', () => {
  const run = (folder: string): Files => emptyFiles(`${folder}/output ${folder}/out/made.rs`);
  const [OLD, NEW] = ['0', '1'].map((digit) => `build/app-${digit.repeat(16)}`);
  const outDirIn = async (folder: string, options?: LoadOptions): Promise<string | undefined> =>
    crateOf(await loadIn(folder, options), 'lib app').env.OUT_DIR;

  it('has the newest OUT_DIR, looked for when first asked', async () => {
    const folder = writeTree({ ...APP, 'build.rs': '' });
    assert.equal(await outDirIn(folder), undefined);
    const { env } = crateOf(await loadIn(folder), 'lib app');
    addFiles(folder, { ...run(`target/debug/${OLD}`), ...run(`target/release/${NEW}`) });
    fs.utimesSync(`${folder}/target/debug/${OLD}/output`, 1, 1);
    assert.equal(env.OUT_DIR, `${folder}/target/release/${NEW}/out`);
  });

  it('follows the target folder where it is moved', async () => {
    const folder = writeTree({
      ...APP,
      'build.rs': '',
      '.cargo/config.toml': 'build.target-dir = "a"',
      ...run(`a/debug/${OLD}`),
      ...run(`b/${HOST}/debug/${OLD}`),
    });
    assert.equal(await outDirIn(folder), `${folder}/a/debug/${OLD}/out`);
    assert.equal(await outDirIn(folder, { env: { CARGO_TARGET_DIR: 'b' } }), `${folder}/b/${HOST}/debug/${OLD}/out`);
  });

  it("passes over another version's OUT_DIR", async () => {
    const depInfo = `app.d: /elsewhere/app-0.9.0/src/lib.rs\n\n# env-dep:OUT_DIR=/built/${NEW}/out\n`;
    const folder = writeTree({
      ...APP,
      'build.rs': '',
      ...run(`target/debug/${NEW}`),
      [`target/debug/deps/app-${'a'.repeat(16)}.d`]: depInfo,
    });
    assert.equal(await outDirIn(folder), undefined);
  });

  it("has the configuration's [env]", async () => {
    const project = await load({
      ...APP,
      '.cargo/config.toml': '[env]\nPLAIN = "a"\nPLACE = { value = "b", relative = true }',
    });
    const { env } = crateOf(project, 'lib app');
    assert.deepEqual([env.PLAIN, env.PLACE], ['a', `${project.root}/b`]);
  });
});

describe('cfg_aliases in a build script', () => {
  const aliases = 'cfg_aliases! { lean: { not(feature = "std") }, rich: { not(lean) }, odd: { probed } }';

  it('are on or off by their predicates', async () => {
    const cfg = await cfgOf({ 'build.rs': `fn main() { ${aliases} }` });
    assert.ok(cfg.enabled.has('lean'));
    assert.deepEqual([cfg.mayBeSet('rich', undefined), cfg.mayBeSet('odd', undefined)], [false, true]);
  });

  it('stay unknown under a condition', async () => {
    const cfg = await cfgOf({ 'build.rs': `fn main() { if probe() { ${aliases} } }` });
    assert.deepEqual([cfg.enabled.has('lean'), cfg.mayBeSet('rich', undefined)], [false, true]);
  });
});
