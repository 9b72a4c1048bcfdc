// Works out which packages are members of a workspace, and what each one builds.
import { expandGlob, isGlob } from './folder-glob';
import { type Manifest, type ManifestPackage, packageTable } from './manifest';
import { isExcluded, type ManifestStore } from './manifest-store';
import type { Package, Target } from './package';
import { isWithin } from './paths';
import { faultIn } from './project-error';
import { programsOf } from './targets';
import { asString, asStrings, asTable, isTable } from './toml';

export interface Workspace {
  readonly root: Manifest;
  /** Each member, with its binaries, tests, examples and benchmarks. */
  readonly members: ReadonlyMap<Package, readonly Target[]>;
  /** The package that cargo would be started in, unless that is a virtual manifest. */
  readonly current: Package | undefined;
  /** Resolver 1 gives a package one set of features. Resolvers 2 and 3 differ only in choosing versions. */
  readonly unifiesFeatures: boolean;
}

export function readWorkspace(start: Manifest, store: ManifestStore): Workspace {
  if (!packageTable(start) && !isTable(start.toml.workspace)) {
    throw faultIn(start.path, 'it has neither a [package] nor a [workspace] table');
  }
  const root = start.workspaceRoot() ?? start;
  const packageOf = (manifest: Manifest): ManifestPackage | undefined =>
    packageTable(manifest) && store.packageIn(manifest.folder);
  const [rootPackage, current] = [packageOf(root), packageOf(start)];

  // Cargo refuses a package that its workspace forgot to list. Checking it anyway serves its author better.
  const members = new Set([rootPackage, ...listedMembers(root, store), current].filter((member) => !!member));
  if (isTable(root.toml.workspace)) addPathDependencies(members, root, store);

  const resolver = asString(asTable(root.toml.workspace).resolver ?? packageTable(root)?.resolver);
  return {
    root,
    members: new Map([...members].map((member) => [member, memberPrograms(member)])),
    current,
    unifiesFeatures: resolver === undefined ? (rootPackage?.edition ?? 2015) < 2021 : resolver === '1',
  };
}

function listedMembers(root: Manifest, store: ManifestStore): ManifestPackage[] {
  return asStrings(asTable(root.toml.workspace).members).flatMap((pattern) =>
    expandGlob(root.folder, pattern).flatMap((folder) => {
      if (isExcluded(root, folder)) return [];
      const manifest = store.manifestIn(folder);
      if (!manifest && !isGlob(pattern) && !store.isBroken(folder))
        throw faultIn(root.path, `the member \`${pattern}\` has no Cargo.toml`);
      return manifest === root ? [] : (store.packageIn(folder) ?? []);
    }),
  );
}

function addPathDependencies(members: Set<ManifestPackage>, root: Manifest, store: ManifestStore): void {
  for (const member of members) {
    for (const { origin } of member.dependencies) {
      if (origin.kind !== 'path' || isExcluded(root, origin.folder)) continue;
      const belongs = isWithin(origin.folder, root.folder) || store.manifestIn(origin.folder)?.workspaceRoot() === root;
      const found = belongs && store.packageIn(origin.folder);
      if (found) members.add(found);
    }
  }
}

function memberPrograms({ manifest, spec, edition, lib }: ManifestPackage): Target[] {
  const programs = programsOf({ manifest, fields: packageTable(manifest) ?? {}, name: spec.name, edition }, !!lib);
  if (!lib && programs.length === 0) {
    throw faultIn(manifest.path, 'the package has no target: create src/lib.rs or src/main.rs');
  }
  return programs;
}
