// The real code that is timed. cargo fetches it into a cache.
import fs from 'node:fs';
import path from 'node:path';
import { parse, stringify } from 'smol-toml';
import { CORPUS, withScratchFolder } from '../corpus/cache';
import { cargo, fetchPackage } from '../corpus/fetch';

export interface Subject {
  readonly folder: string;
  /** The file that is edited. */
  readonly file: string;
}

const CACHE = path.join(CORPUS, '.bench');
const TOKIO = '1.54.2';
const BEVY = '0.20.1';

/** With `full` as a default feature, so that no server needs a setting. Its tests need `test-util`. */
export function tokio(): Subject {
  const folder = cachedFolder(`tokio-${TOKIO}`, (draft) => {
    fs.cpSync(fetchPackage({ name: 'tokio', version: TOKIO, flags: [] }).folder, draft, { recursive: true });
    const manifest = path.join(draft, 'Cargo.toml');
    const text = fs.readFileSync(manifest, 'utf8');
    const withFeatures = text.replace(/^default = \[\]/m, 'default = ["full", "test-util"]');
    // As in tokio's own workspace, its dev-dependencies must use this copy, or its tests do not compile.
    fs.writeFileSync(manifest, `${withFeatures}\n[patch.crates-io]\ntokio = { path = "." }\n`);
    cargo(['fetch', '--target', 'host-tuple'], draft);
  });
  return { folder, file: path.join(folder, 'src/sync/notify.rs') };
}

interface Published {
  readonly name: string;
  readonly version: string;
  readonly manifest_path: string;
}

/** Bevy's workspace, put together again from the crates that its default features use. */
export function bevy(): Subject {
  const folder = cachedFolder(`bevy-${BEVY}`, (draft) => {
    const members = withScratchFolder(download).filter(({ name, version }) => /^bevy/.test(name) && version === BEVY);
    for (const { name, manifest_path } of members) copyPackage(path.dirname(manifest_path), path.join(draft, name));
    const workspace = { resolver: '3', members: members.map(({ name }) => name) };
    const patches = Object.fromEntries(members.map(({ name }) => [name, { path: name }]));
    fs.writeFileSync(path.join(draft, 'Cargo.toml'), stringify({ workspace, patch: { 'crates-io': patches } }));
    cargo(['fetch', '--target', 'host-tuple'], draft);
  });
  return { folder, file: path.join(folder, 'bevy_transform/src/commands.rs') };
}

function download(scratch: string): Published[] {
  const manifest = { package: { name: 'user', edition: '2021' }, lib: { path: 'lib.rs' }, workspace: {} };
  fs.writeFileSync(path.join(scratch, 'Cargo.toml'), stringify({ ...manifest, dependencies: { bevy: `=${BEVY}` } }));
  const metadata = cargo(['metadata', '--format-version=1', '--filter-platform', 'host-tuple'], scratch);
  return (JSON.parse(metadata) as { packages: Published[] }).packages;
}

function copyPackage(from: string, to: string): void {
  fs.cpSync(from, to, { recursive: true, filter: (file) => path.basename(file) !== 'Cargo.lock' });
  // A published manifest may name its resolver, which only a workspace's root may do.
  const manifest = parse(fs.readFileSync(path.join(to, 'Cargo.toml'), 'utf8'));
  delete (manifest.package as Record<string, unknown>).resolver;
  fs.writeFileSync(path.join(to, 'Cargo.toml'), stringify(manifest));
}

/** The folder gets its name last, so one with that name is always complete. */
function cachedFolder(name: string, fill: (draft: string) => void): string {
  const folder = path.join(CACHE, name);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(CACHE, { recursive: true });
  withScratchFolder((scratch) => {
    fill(path.join(scratch, name));
    fs.renameSync(path.join(scratch, name), folder);
  });
  return folder;
}

export function linesOfRust(folder: string): number {
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.rs'));
  return files.reduce((sum, file) => sum + fs.readFileSync(path.join(folder, file), 'utf8').split('\n').length - 1, 0);
}
