// Resolves dependencies without cargo: by path, by `[patch]`, by the lock file, or by the best version on disk.
import { type CargoConfig, settingsAt } from './cargo-config';
import { Downloads } from './downloads';
import type { LockedPackage, LockFile } from './lock-file';
import type { Manifest } from './manifest';
import { parseDependency } from './manifest-dependencies';
import type { ManifestStore } from './manifest-store';
import type { DeclaredDependency, Origin, Package } from './package';
import { satisfies } from './semver';
import { asTable } from './toml';

interface Patch {
  /** A registry's name, or a URL. */
  readonly source: string;
  readonly replacement: DeclaredDependency;
}

/** The key of cargo's default registry in `[patch]`. */
const DEFAULT_REGISTRY = 'crates-io';

export class DiskLocator {
  /** The packages whose version no lock file gave. */
  readonly guessed: Set<Package> = new Set();
  private readonly downloads: Downloads;
  private readonly patches: readonly Patch[];

  constructor(
    root: Manifest,
    config: CargoConfig,
    private readonly lock: LockFile,
    private readonly store: ManifestStore,
  ) {
    this.downloads = new Downloads(config, store);
    this.patches = patchesOf(root, config);
  }

  locate(from: Package, dependency: DeclaredDependency): Package | undefined {
    const { origin, packageName, requirement } = dependency;
    if (origin.kind === 'path') {
      // A vendored package keeps paths that pointed into its git repository.
      return this.store.packageIn(origin.folder, from.source) ?? this.fromLock(this.lockedFor(from, dependency));
    }
    const locked = this.lockedFor(from, dependency);
    for (const { source, replacement } of this.patches) {
      if (replacement.packageName !== packageName || !isSameSource(source, origin)) continue;
      if (replacement.origin.kind === 'path') {
        const patched = this.store.packageIn(replacement.origin.folder);
        if (patched && satisfies(patched.spec.version, requirement)) return patched;
      } else if (!locked) {
        return this.guess({ ...dependency, origin: replacement.origin });
      }
    }
    return locked ? this.fromLock(locked) : this.guess(dependency);
  }

  /** A stale lock file may lack the edge and still hold a version that fits. */
  private lockedFor(
    from: Package,
    { packageName, requirement, origin }: DeclaredDependency,
  ): LockedPackage | undefined {
    const own = this.lock.get(from.spec.name)?.filter(({ version }) => version === from.spec.version) ?? [];
    const fits = ({ name, version, source }: LockedPackage): boolean =>
      name === packageName &&
      source !== undefined &&
      (origin.kind === 'registry' || source.startsWith('git+')) &&
      satisfies(version, requirement);
    // Entries are sorted by version, and cargo prefers the newest.
    const direct = own.flatMap(({ dependencies }) => dependencies).findLast(fits);
    return direct ?? (origin.kind === 'path' ? undefined : this.lock.get(packageName)?.findLast(fits));
  }

  /** Another version than the locked one would give false errors, so none stands in for it. */
  private fromLock(locked: LockedPackage | undefined): Package | undefined {
    if (locked?.source === undefined) return undefined;
    const { name, version, source } = locked;
    const commit = /^git\+.*#(\w+)$/.exec(source)?.[1];
    const checkedOut = commit && this.downloads.inCheckout(name, commit, source);
    if (checkedOut) return checkedOut;
    for (const found of this.downloads.releases(name, source, (candidate) => candidate === version)) {
      // Of the unpacked folders, only a vendored one can hold a git commit.
      if (!commit || !this.downloads.isFromRegistry(found)) return found;
    }
    return undefined;
  }

  private guess({ origin, packageName, requirement, features }: DeclaredDependency): Package | undefined {
    if (origin.kind === 'git') {
      // Nothing on disk tells where a branch or a tag points today.
      const { url, revision } = origin;
      return revision ? this.downloads.inCheckout(packageName, revision, `git+${url}?rev=${revision}`) : undefined;
    }
    const accepts = (version: string): boolean => satisfies(version, requirement);
    for (const found of this.downloads.releases(packageName, 'registry+unlocked', accepts)) {
      if (!features.every((feature) => found.features.has(feature))) continue;
      this.guessed.add(found);
      return found;
    }
    return undefined;
  }
}

/** Those of the configuration come first, since they win over the manifest's. */
function patchesOf(root: Manifest, config: CargoConfig): Patch[] {
  return [...settingsAt(config, 'patch'), { value: root.toml.patch, base: root.folder }].flatMap(({ value, base }) =>
    Object.entries(asTable(value)).flatMap(([source, entries]) =>
      Object.entries(asTable(entries)).map(([key, entry]) => ({
        source,
        replacement: parseDependency(key, entry, base),
      })),
    ),
  );
}

function isSameSource(patched: string, origin: Exclude<Origin, { kind: 'path' }>): boolean {
  if (origin.kind === 'registry') return patched === (origin.registry ?? DEFAULT_REGISTRY);
  const canonical = (url: string): string => url.toLowerCase().replace(/(\.git)?\/?$/, '');
  return canonical(patched) === canonical(origin.url);
}
