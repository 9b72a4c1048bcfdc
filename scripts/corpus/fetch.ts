// Has cargo fetch a published crate, and unpacks it as a package of its own with its dependencies on disk.
import fs from 'node:fs';
import path from 'node:path';
import { CORPUS, withScratchFolder } from './cache';
import type { CrateRequest } from './crates';
import { reasonOf, run } from './run';

export interface Package {
  /** `name-version` */
  readonly id: string;
  readonly folder: string;
  /** The feature flags, which cargo and Namesake spell alike. */
  readonly flags: readonly string[];
  /** Variables for Namesake, which show it where the package was built. */
  readonly env?: Readonly<Record<string, string>>;
}

interface Metadata {
  readonly packages: readonly { readonly id: string; readonly version: string; readonly manifest_path: string }[];
  readonly resolve: {
    readonly root: string;
    readonly nodes: readonly { readonly id: string; readonly dependencies: readonly string[] }[];
  };
}

const METADATA = ['metadata', '--format-version=1', '--filter-platform', 'host-tuple'];

/** Prefers the versions that this toolchain can compile. */
const RESOLVER = { CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS: 'fallback' };

/** They belong to the author's checkout, and would make rustup or cargo act otherwise than for a user of the crate. */
const CHECKOUT_FILES = ['rust-toolchain', 'rust-toolchain.toml', '.cargo', '.cargo-ok'];

export function fetchPackage(request: CrateRequest): Package {
  const { name, version, flags } = request;
  const isCached = version !== undefined && fs.existsSync(path.join(CORPUS, `${name}-${version}`));
  const id = isCached ? `${name}-${version}` : withScratchFolder((scratch) => unpack(request, scratch));
  return { id, folder: path.join(CORPUS, id), flags };
}

/** The package gets its name last, so a folder with that name is always complete. */
function unpack(request: CrateRequest, scratch: string): string {
  const { version, manifest_path } = download(request, path.join(scratch, 'user'));
  const id = `${request.name}-${version}`;
  if (fs.existsSync(path.join(CORPUS, id))) return id;

  const draft = path.join(scratch, id);
  fs.cpSync(path.dirname(manifest_path), draft, { recursive: true });
  for (const file of CHECKOUT_FILES) fs.rmSync(path.join(draft, file), { recursive: true, force: true });
  const manifest = path.join(draft, 'Cargo.toml');
  if (!/^\[workspace\b/m.test(fs.readFileSync(manifest, 'utf8'))) fs.appendFileSync(manifest, '\n[workspace]\n');
  fetchDependencies(draft);
  fs.renameSync(draft, path.join(CORPUS, id));
  return id;
}

function download({ name, version }: CrateRequest, folder: string): Metadata['packages'][number] {
  const requirement = version === undefined ? '*' : `=${version}`;
  const manifest = [
    '[package]\nname = "corpus-user"\nedition = "2021"',
    '[lib]\npath = "lib.rs"',
    `[dependencies]\n${name} = { version = "${requirement}", default-features = false }`,
    '[workspace]\n',
  ];
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, 'Cargo.toml'), manifest.join('\n'));
  const { packages, resolve } = JSON.parse(cargo(METADATA, folder)) as Metadata;
  const wanted = resolve.nodes.find(({ id }) => id === resolve.root)?.dependencies[0];
  const found = packages.find(({ id }) => id === wanted);
  if (!found) throw new Error(`${name} has no library, so cargo does not fetch it as a dependency`);
  return found;
}

/** Cargo keeps what it can of the published lock file. */
function fetchDependencies(folder: string): void {
  const fetch = ['fetch', '--target', 'host-tuple'];
  try {
    cargo(fetch, folder);
  } catch {
    fs.rmSync(path.join(folder, 'Cargo.lock'), { force: true });
    cargo(fetch, folder);
  }
}

export function cargo(args: readonly string[], cwd: string): string {
  const { status, stdout, stderr } = run(['cargo', ...args], { cwd, env: RESOLVER });
  if (status !== 0) throw new Error(`cargo ${args[0]}: ${reasonOf(stderr)}`);
  return stdout;
}
