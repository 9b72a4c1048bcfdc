// Reads a manifest's dependency tables.
import type { Manifest } from './manifest';
import type { DeclaredDependency, DependencyKind, Origin } from './package';
import { resolvePath } from './paths';
import { faultIn } from './project-error';
import { asBoolean, asString, asStrings, asTable, eitherSpelling, isTable, type Table } from './toml';

const TABLES: readonly (readonly [string, DependencyKind])[] = [
  ['dependencies', 'normal'],
  ['dev-dependencies', 'dev'],
  ['build-dependencies', 'build'],
];

export function declaredDependencies(manifest: Manifest): DeclaredDependency[] {
  const sections = [[undefined, manifest.toml] as const, ...Object.entries(asTable(manifest.toml.target))];
  const dependencies: DeclaredDependency[] = [];
  for (const [platform, section] of sections) {
    for (const [tableName, kind] of TABLES) {
      for (const [key, value] of Object.entries(asTable(eitherSpelling(asTable(section), tableName)))) {
        if (typeof value !== 'string' && !isTable(value)) {
          throw faultIn(manifest.path, `the dependency \`${key}\` must be a version or a table`);
        }
        const entry = asTable(value);
        const dependency =
          entry.workspace === true ? inherited(manifest, key, entry) : parseDependency(key, value, manifest.folder);
        dependencies.push({ ...dependency, kind, platform });
      }
    }
  }
  return dependencies;
}

/** One entry of a dependency or `[patch]` table. Its `path` is relative to `folder`. */
export function parseDependency(key: string, value: unknown, folder: string): DeclaredDependency {
  const entry = isTable(value) ? value : { version: value };
  return {
    key,
    packageName: asString(entry.package) ?? key,
    isRenamed: entry.package !== undefined,
    kind: 'normal',
    platform: undefined,
    isOptional: entry.optional === true,
    usesDefaultFeatures: asBoolean(eitherSpelling(entry, 'default-features')) ?? true,
    features: asStrings(entry.features),
    requirement: asString(entry.version) ?? '*',
    origin: originOf(entry, folder),
  };
}

function originOf(entry: Table, folder: string): Origin {
  if (typeof entry.git === 'string') return { kind: 'git', url: entry.git, revision: asString(entry.rev) };
  if (typeof entry.path === 'string') return { kind: 'path', folder: resolvePath(folder, entry.path) };
  return { kind: 'registry', registry: asString(entry.registry) };
}

/** A member may add features and make the dependency optional. Cargo ignores its other keys, even `package`. */
function inherited(manifest: Manifest, key: string, entry: Table): DeclaredDependency {
  const root = manifest.workspaceRoot();
  const shared = asTable(asTable(root?.toml.workspace).dependencies)[key];
  if (!root || shared === undefined) {
    throw faultIn(manifest.path, `it inherits the dependency \`${key}\`, which [workspace.dependencies] does not list`);
  }
  const base = parseDependency(key, shared, root.folder);
  return {
    ...base,
    isOptional: entry.optional === true,
    usesDefaultFeatures: base.usesDefaultFeatures || eitherSpelling(entry, 'default-features') === true,
    features: [...base.features, ...asStrings(entry.features)],
  };
}
