// Finding dependencies with `cargo metadata`, and without it.
import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import type { Project } from '../../server/src/project/load';
import type { ToolCall, ToolResult } from '../../server/src/project/run-tool';
import {
  crateOf,
  externOf,
  externsOf,
  fakeTools,
  featuresOf,
  type Files,
  HOST,
  library,
  load,
  loadIn,
  WINDOWS,
  writeTree,
} from './fixture';

const REGISTRY = 'registry+file:///registry';

function app(dependencies: string): Files {
  return library('app', 'app', `[dependencies]\n${dependencies}`);
}

function release(name: string, version: string, rest: string = ''): Files {
  return library(`home/registry/src/some-registry/${name}-${version}`, name, rest, version);
}

function lockFile(...packages: [name: string, version: string, dependencies?: string[], source?: string][]): Files {
  const entries = packages.map(([name, version, dependencies = [], source = REGISTRY]) => {
    const origin = name === 'app' ? '' : `source = "${source}"\n`;
    return `[[package]]\nname = "${name}"\nversion = "${version}"\n${origin}dependencies = ${JSON.stringify(dependencies)}\n`;
  });
  return { 'app/Cargo.lock': entries.join('\n') };
}

function loadApp(files: Files): Promise<Project> {
  return load(files, { mayRunTools: false }, 'app');
}

function versionOf(project: Project, name: string): string | undefined {
  return externOf(project, 'lib app', name).package?.version;
}

const LOGS: Files = {
  ...release('log', '0.3.9'),
  ...release('log', '0.4.9'),
  ...release('log', '0.4.20'),
  ...release('log', '0.5.0'),
};
const LOCKED: Files = { ...app('log = "0.4"'), ...LOGS, ...lockFile(['app', '1.0.0', ['log']], ['log', '0.4.9']) };

describe('dependencies, without cargo', () => {
  it('take the versions of the lock file', async () => {
    const project = await loadApp({
      ...app('log = "0.4"\nold = { package = "log", version = "0.3" }'),
      ...LOGS,
      ...lockFile(['app', '1.0.0', ['log 0.3.9', `log 0.4.9 (${REGISTRY})`]], ['log', '0.3.9'], ['log', '0.4.9']),
    });
    assert.deepEqual([versionOf(project, 'log'), versionOf(project, 'old')], ['0.4.9', '0.3.9']);
    assert.equal(externOf(project, 'lib app', 'log').package?.id, `${REGISTRY}#log@0.4.9`);
  });

  for (const [title, lock] of Object.entries<Files>({
    absent: {},
    broken: { 'app/Cargo.lock': '<<<<<<< HEAD' },
    stale: lockFile(['log', '0.3.9']),
  })) {
    it(`take the newest version that fits when the lock file is ${title}`, async () => {
      const project = await loadApp({ ...app('log = "0.4"'), ...LOGS, ...lock });
      assert.equal(versionOf(project, 'log'), '0.4.20');
      assert.match(project.limits.join(), /No lock file gives a version for `log`/);
    });
  }

  it('are unknown when the locked version is not on disk', async () => {
    const project = await loadApp({ ...LOCKED, ...lockFile(['app', '1.0.0', ['log']], ['log', '0.4.30']) });
    assert.deepEqual(externsOf(project, 'lib app'), ['log?']);
    assert.match(project.limits.join(), /not on disk are not checked: `log`. Run `cargo fetch`/);
  });

  it('are unknown when the download is damaged, or the path is wrong', async () => {
    const damaged = { 'home/registry/src/some-registry/log-0.4.9/Cargo.toml': '[' };
    const project = await loadApp({ ...LOCKED, ...app('log = "0.4"\nlost = { path = "../lost" }'), ...damaged });
    assert.deepEqual(externsOf(project, 'lib app'), ['log?', 'lost?']);
    assert.match(project.limits.join(), /with no Cargo\.toml are not checked: `lost`/);
  });

  it('may have any crate name when absent, unless they are renamed', async () => {
    const isOpen = async (line: string): Promise<boolean> =>
      crateOf(await loadApp(app(line)), 'lib app').hasUnknownDependencies;
    assert.equal(await isOpen('md-5 = "1"'), true);
    assert.equal(await isOpen('hash = { package = "md-5", version = "1" }'), false);
  });

  it('may have more features when an absent package depends on them', async () => {
    const project = await loadApp({
      ...app('absent = "1"\nused = "1"\napart = "1"'),
      ...release('used', '1.0.0', '[features]\nderive = []'),
      ...release('apart', '1.0.0', '[features]\nderive = []'),
      ...lockFile(
        ['app', '1.0.0', ['absent', 'apart', 'used']],
        ['absent', '1.0.0', ['used']],
        ['apart', '1.0.0'],
        ['used', '1.0.0'],
      ),
    });
    const mayDerive = (label: string): boolean => crateOf(project, label).cfg.mayBeSet('feature', 'derive');
    assert.deepEqual([mayDerive('lib used'), mayDerive('lib apart'), mayDerive('lib app')], [true, false, false]);
  });

  it('follow [patch], also from other dependencies', async () => {
    const project = await loadApp({
      ...app('user = "1"\n[patch.crates-io]\nlog = { path = "../fork" }'),
      ...release('user', '1.0.0', '[dependencies]\nlog = "0.4"'),
      ...LOGS,
      ...library('fork', 'log', '', '0.4.1'),
    });
    assert.match(externOf(project, 'lib user', 'log').rootFile, /\/fork\/src\/lib\.rs$/);
  });

  it('are found in a git checkout, with its own workspace', async () => {
    const checkout = 'home/git/checkouts/tools-0123456789abcdef/abc1234';
    const project = await loadApp({
      ...app('saw = { git = "file:///tools" }'),
      ...lockFile(['app', '1.0.0', ['saw']], ['saw', '1.0.0', [], 'git+file:///tools#abc1234def']),
      [`${checkout}/Cargo.toml`]: '[workspace]\n[workspace.dependencies]\nblade = { path = "blade" }',
      ...library(`${checkout}/crates/saw`, 'saw', '[dependencies]\nblade.workspace = true'),
      ...library(`${checkout}/blade`, 'blade'),
    });
    assert.equal(externOf(project, 'lib saw', 'blade').package?.id, 'git+file:///tools#blade@1.0.0');
  });

  it('are found in a vendor folder first', async () => {
    const project = await loadApp({
      ...LOCKED,
      'app/.cargo/config.toml': '[source.vendored]\ndirectory = "vendor"',
      ...library('app/vendor/log', 'log', '', '0.4.9'),
    });
    assert.match(externOf(project, 'lib app', 'log').rootFile, /\/vendor\/log\/src\/lib\.rs$/);
  });
});

describe('dependencies, with cargo', () => {
  const metadataIn = (folder: string): ToolResult => ({
    kind: 'output',
    text: JSON.stringify({
      packages: [
        { id: 'app', source: null, manifest_path: `${folder}/app/Cargo.toml` },
        {
          id: 'log',
          name: 'log',
          version: '0.4.9',
          source: REGISTRY,
          manifest_path: `${folder}/elsewhere/Cargo.toml`,
          features: { default: ['std'], std: [], other: [] },
          targets: [{ kind: ['lib'], name: 'logging', src_path: `${folder}/elsewhere/lib.rs`, edition: '2018' }],
          dependencies: [],
        },
      ],
      resolve: {
        nodes: [
          { id: 'app', deps: [{ name: 'logging', pkg: 'log', dep_kinds: [{ kind: null }] }] },
          { id: 'log', deps: [], features: ['default', 'other', 'std'] },
        ],
      },
    }),
  });

  it('come from the metadata, but their features do not', async () => {
    const folder = writeTree(LOCKED);
    const project = await loadIn(folder, { runTool: fakeTools(metadataIn(folder)) }, 'app');
    const log = externOf(project, 'lib app', 'logging');
    assert.deepEqual(
      [log.rootFile, log.edition, featuresOf(log)],
      [`${folder}/elsewhere/lib.rs`, 2018, ['default', 'std']],
    );
    assert.deepEqual(project.limits, []);
  });

  async function cargoCalls(files: Files): Promise<ToolCall[]> {
    const calls: ToolCall[] = [];
    await load(files, { runTool: fakeTools(undefined, calls), target: WINDOWS }, 'app');
    return calls.filter(({ tool }) => tool === 'cargo');
  }

  it('are asked for offline and locked, for the host and the target', async () => {
    const args = (await cargoCalls(LOCKED)).at(-1)?.args ?? [];
    for (const arg of ['--offline', '--locked', `--filter-platform=${HOST}`, `--filter-platform=${WINDOWS}`]) {
      assert.ok(args.includes(arg), arg);
    }
  });

  it('are not asked for without a lock file, or when all are local', async () => {
    assert.deepEqual(await cargoCalls(app('log = "0.4"')), []);
    assert.deepEqual(await cargoCalls({ ...app(''), ...lockFile(['app', '1.0.0']) }), []);
  });

  const faults: [string, ToolResult, RegExp][] = [
    ['is missing', { kind: 'not-installed' }, /^cargo was not found/],
    ['fails', { kind: 'failed', cause: 'no space' }, /failed \(no space\)/],
    ['wants a package that the build does not', { kind: 'failed', cause: 'failed to download `x`' }, /^$/],
    ['prints rubbish', { kind: 'output', text: 'hello' }, /not understood/],
    ['prints other JSON', { kind: 'output', text: '{"packages":[{}]}' }, /not understood/],
  ];
  for (const [title, result, limit] of faults) {
    it(`are still found when cargo ${title}`, async () => {
      const project = await load(LOCKED, { runTool: fakeTools(result) }, 'app');
      assert.equal(versionOf(project, 'log'), '0.4.9');
      assert.match(project.limits.join(), limit);
    });
  }
});
