// Finds the packages whose features are not fully known, because a package that may depend on them is not on disk.
import type { LockFile } from './lock-file';
import type { DeclaredDependency, Package } from './package';
import { satisfies } from './semver';

/** Code may use `serde`'s derives though only some other dependency asks for them. */
export function openFeatures(absent: readonly DeclaredDependency[], lock: LockFile): (owner: Package) => boolean {
  const lockedAs = absent.map(({ packageName, requirement, origin }) =>
    (lock.get(packageName) ?? []).filter(
      ({ version, source }) => (source === undefined) === (origin.kind === 'path') && satisfies(version, requirement),
    ),
  );
  const reached = new Set(lockedAs.flat());
  for (const locked of reached) for (const dependency of locked.dependencies) reached.add(dependency);
  // What an unlocked package depends on is unknown, but it is taken not to be a local package.
  const reachesAnyDownload = lockedAs.some((candidates) => candidates.length === 0);
  return ({ spec, source }) =>
    (reachesAnyDownload && source !== undefined) ||
    (lock.get(spec.name)?.some((locked) => locked.version === spec.version && reached.has(locked)) ?? false);
}
