// What real runs of a build script decide, and when they stop counting.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { type LoadOptions, loadProject } from '../../server/src/project/load';
import { runTool } from '../../server/src/project/run-tool';
import { closeEditors, Editor } from '../lsp/editor';
import { addFiles, crateOf, type Files, library, manifest, writeTree } from './fixture';

const WATCHING = `println!("cargo:rerun-if-changed=probe.txt"); println!("cargo:rerun-if-env-changed=PROBE");`;
const KNOWN = 'fast on, slow off';
const UNKNOWN = 'fast unknown, slow unknown';

function app(statements = WATCHING, rest = ''): Files {
  return {
    ...library('.', 'app', `[features]\nextra = []\n${rest}`),
    'probe.txt': '',
    'build.rs': `fn main() { println!("cargo::rustc-cfg=fast"); ${statements} }`,
  };
}

function build(folder: string, args: string[] = [], env = {}): string {
  execFileSync('cargo', ['check', '--offline', ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: 'pipe',
  });
  return folder;
}

async function optionsIn(folder: string, options: LoadOptions = {}): Promise<string> {
  const { cfg } = crateOf(await loadProject(folder, options), 'lib app');
  const state = (key: string) => (cfg.enabled.has(key) ? 'on' : cfg.mayBeSet(key, undefined) ? 'unknown' : 'off');
  return `fast ${state('fast')}, slow ${state('slow')}`;
}

/** The options while the file seems to have been edited since the build. */
async function optionsWithNewer(folder: string, name: string): Promise<string> {
  const file = `${folder}/${name}`;
  const { atime, mtimeMs } = fs.statSync(file);
  fs.utimesSync(file, atime, new Date(Date.now() + 1000));
  try {
    return await optionsIn(folder);
  } finally {
    fs.utimesSync(file, atime, new Date(Math.floor(mtimeMs)));
  }
}

describe("a build script's earlier run", () => {
  let built: string;
  before(() => void (built = build(writeTree(app()))));
  afterEach(closeEditors);

  it('decides its options', async () => {
    assert.equal(await optionsIn(writeTree(app())), UNKNOWN);
    assert.equal(await optionsIn(built), KNOWN);
  });

  const others: Record<string, LoadOptions> = {
    features: { features: ['extra'] },
    target: { target: 'wasm32-unknown-unknown' },
    flags: { env: { ...process.env, RUSTFLAGS: '--cfg other' } },
    'options from the settings': { extraCfgs: ['other'] },
    'value of a watched variable': { env: { ...process.env, PROBE: '1' } },
    'compiler, as far as is known': { mayRunTools: false },
  };
  for (const [name, options] of Object.entries(others)) {
    it(`does not count with other ${name}`, async () => assert.equal(await optionsIn(built, options), UNKNOWN));
  }

  it('does not count for another compiler, though that one was used last', async () => {
    const folder = build(writeTree(app()));
    const other = (text: string) => text.replace(/commit-hash: \w+/, `commit-hash: ${'1'.repeat(40)}`);
    const info = `${folder}/target/.rustc_info.json`;
    fs.writeFileSync(info, other(fs.readFileSync(info, 'utf8')));
    assert.equal(await optionsIn(folder), UNKNOWN);
    const asOther: LoadOptions['runTool'] = async (call) => {
      const result = await runTool(call);
      return result.kind === 'output' ? { ...result, text: other(result.text) } : result;
    };
    assert.equal(await optionsIn(folder, { runTool: asOther }), UNKNOWN);
  });

  for (const name of ['build.rs', 'probe.txt', 'Cargo.toml']) {
    it(`does not count once ${name} has changed`, async () => {
      assert.equal(await optionsWithNewer(built, name), UNKNOWN);
      assert.equal(await optionsIn(built), KNOWN);
    });
  }

  it('outlasts an edit to a file that it does not watch', async () => {
    assert.equal(await optionsWithNewer(built, 'src/lib.rs'), KNOWN);
  });

  it('rests on the whole package when it watches nothing, and on Rust files if it names one', async () => {
    const plain = build(writeTree(app('')));
    assert.equal(await optionsWithNewer(plain, 'probe.txt'), UNKNOWN);
    assert.equal(await optionsWithNewer(plain, 'src/lib.rs'), KNOWN);
    const reading = build(writeTree(app('std::fs::read("src/lib.rs").unwrap();')));
    assert.equal(await optionsIn(reading), KNOWN);
    assert.equal(await optionsWithNewer(reading, 'src/lib.rs'), UNKNOWN);
  });

  it('does not count once a local build dependency has changed', async () => {
    const files = { ...app(WATCHING, '[build-dependencies]\naid = { path = "aid" }'), ...library('aid', 'aid') };
    const folder = build(writeTree(files));
    assert.equal(await optionsIn(folder), KNOWN);
    assert.equal(await optionsWithNewer(folder, 'aid/src/lib.rs'), UNKNOWN);
  });

  it('does not count when a `links` package may have steered it', async () => {
    const files = {
      ...app(WATCHING, '[dependencies]\nnative = { path = "native" }'),
      ...library('native', 'native', 'links = "native"'),
      'native/build.rs': 'fn main() {}',
    };
    assert.equal(await optionsIn(build(writeTree(files))), UNKNOWN);
  });

  it('does not count after a later run has failed', async () => {
    const folder = build(writeTree(app(`${WATCHING} assert!(std::env::var("PROBE").is_err());`)));
    assert.throws(() => build(folder, [], { PROBE: '1' }));
    assert.equal(await optionsIn(folder), UNKNOWN);
  });

  it('is chosen by its features, and found under a named target', async () => {
    const folder = writeTree(app('if cfg!(feature = "extra") { println!("cargo:rustc-cfg=slow"); }'));
    build(build(folder), ['--features', 'extra', '--target', 'host-tuple']);
    assert.equal(await optionsIn(folder), KNOWN);
    assert.equal(await optionsIn(folder, { features: ['extra'], target: 'host-tuple' }), 'fast on, slow on');
  });

  it('leaves open what two matching runs disagree on', async () => {
    const script = `${WATCHING} if std::env::var("OPT_LEVEL").unwrap() == "1" { println!("cargo:rustc-cfg=slow"); }`;
    const folder = build(build(writeTree(app(script))), [], { CARGO_PROFILE_DEV_OPT_LEVEL: '1' });
    assert.equal(await optionsIn(folder), 'fast on, slow unknown');
  });

  it('reaches a running server, with its variables, until the script is edited', async () => {
    const folder = writeTree({
      ...app('println!("cargo:rustc-env=PART=part.in");'),
      'Cargo.toml': manifest('app'),
      'src/lib.rs': '#[cfg(fast)] fn a() { lost(); }\n#[cfg(slow)] fn b() { lost(); }\ninclude!(env!("PART"));\n',
      'src/part.in': 'fn made() {}',
    });
    const editor = await Editor.start(folder, {}, process.env);
    editor.open('src/lib.rs');
    assert.deepEqual(await editor.errors('src/lib.rs'), []);

    assert.throws(() => build(folder), /cannot find function `lost`/);
    const records = fs.readdirSync(`${folder}/target`, { recursive: true, encoding: 'utf8' });
    const changes = records.map((name) => ({ uri: editor.uri(`target/${name}`), type: 1 }));
    editor.notify('workspace/didChangeWatchedFiles', { changes });
    assert.deepEqual(await editor.errors('src/lib.rs'), ['E0425 0:22']);

    addFiles(folder, { 'build.rs': 'fn main() {}' });
    editor.notify('textDocument/didSave', { textDocument: { uri: editor.uri('build.rs') } });
    assert.deepEqual(await editor.errors('src/lib.rs'), []);
  });
});
