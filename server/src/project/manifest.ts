// Turns one parsed Cargo.toml into a package, with what it inherits from its workspace.
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LintLevel, PackageSpec } from '../resolve/crate-graph';
import type { Edition } from '../syntax/edition';
import { declaredDependencies } from './manifest-dependencies';
import { crateName, type Package, parseEdition, withImplicitFeatures } from './package';
import { nativePath } from './paths';
import { faultIn } from './project-error';
import { buildScriptOf, libOf } from './targets';
import { asString, asStrings, asTable, eitherSpelling, isTable, type Table } from './toml';

export interface Manifest {
  readonly path: string;
  readonly folder: string;
  readonly toml: Table;
  /** The manifest that has its `[workspace]`, which may be this one. */
  workspaceRoot(): Manifest | undefined;
}

/** A package with what only its manifest tells. */
export interface ManifestPackage extends Package {
  readonly manifest: Manifest;
  readonly edition: Edition;
}

export function packageFromManifest(manifest: Manifest, source: string | undefined): ManifestPackage {
  const { path, folder, toml } = manifest;
  const fields = packageTable(manifest);
  if (!fields) throw faultIn(path, 'it has no [package] table');
  const name = asString(fields.name);
  if (!name) throw faultIn(path, '[package] has no `name`');

  const field = (key: string): string | undefined => textField(manifest, fields, key);
  const version = field('version') ?? '0.0.0';
  const editionText = field('edition') ?? '2015';
  const edition = parseEdition(editionText);
  if (!edition) throw faultIn(path, `\`${editionText}\` is not an edition of Rust`);

  const dependencies = declaredDependencies(manifest);
  const features = Object.entries(asTable(toml.features)).map(([key, value]) => [key, asStrings(value)] as const);
  const layout = { manifest, fields, name, edition };
  return {
    spec: {
      id: packageId(name, version, folder, source),
      name,
      version,
      manifestPath: path,
      rustVersion: field('rust-version'),
      lints: lintsOf(manifest),
    },
    folder,
    source,
    lib: libOf(layout),
    buildScript: buildScriptOf(layout),
    features: withImplicitFeatures(features, dependencies),
    dependencies,
    manifest,
    edition,
  };
}

/** `[project]` is its name in the oldest manifests. */
export function packageTable({ toml }: Manifest): Table | undefined {
  return [toml.package, toml.project].find(isTable);
}

function textField(manifest: Manifest, fields: Table, key: string): string | undefined {
  let value = eitherSpelling(fields, key);
  if (asTable(value).workspace === true) {
    value = asTable(workspaceTable(manifest).package)[key];
    if (value === undefined)
      throw faultIn(manifest.path, `it inherits \`${key}\`, which [workspace.package] does not set`);
  }
  if (value !== undefined && typeof value !== 'string') throw faultIn(manifest.path, `\`${key}\` must be a string`);
  return value;
}

function workspaceTable(manifest: Manifest): Table {
  return asTable(manifest.workspaceRoot()?.toml.workspace);
}

function packageId(name: string, version: string, folder: string, source: string | undefined): string {
  if (source !== undefined) return `${source.replace(/#.*/, '')}#${name}@${version}`;
  const url = pathToFileURL(nativePath(folder)).href;
  return `path+${url}#${posix.basename(folder) === name ? version : `${name}@${version}`}`;
}

const LINT_LEVELS: readonly LintLevel[] = ['allow', 'expect', 'warn', 'deny', 'forbid'];

function lintsOf(manifest: Manifest): PackageSpec['lints'] {
  const own = asTable(manifest.toml.lints);
  const tools = own.workspace === true ? asTable(workspaceTable(manifest).lints) : own;
  const prefixed = ['rustdoc', 'clippy'].flatMap((tool) =>
    Object.entries(asTable(tools[tool])).map(([name, setting]) => [`${tool}::${name}`, setting] as const),
  );
  const lints = [...Object.entries(asTable(tools.rust)), ...prefixed].flatMap(([name, setting]) => {
    const { level: written = setting, priority = 0 } = asTable(setting);
    const level = LINT_LEVELS.find((known) => known === written);
    return level ? [{ name: crateName(name), level, priority: Number(priority) }] : [];
  });
  // Within one priority, cargo passes the flags in reverse order of their names.
  lints.sort((a, b) => a.priority - b.priority || (a.name < b.name ? 1 : -1));
  return lints.map(({ name, level }) => [name, level]);
}
