// Reads Cargo.lock: which versions were chosen, and what each package depends on.
import { tolerating } from './project-error';
import { asString, asStrings, asTables, readToml } from './toml';

export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  /** Undefined for a package that is reached by path. */
  readonly source: string | undefined;
  readonly dependencies: readonly LockedPackage[];
}

/** The locked packages of each name. */
export type LockFile = ReadonlyMap<string, readonly LockedPackage[]>;

/** A lock file that is absent or broken, as during a merge, locks nothing. */
export function readLockFile(path: string): LockFile {
  const lock = new Map<string, LockedPackage[]>();
  const entries = asTables(tolerating(() => readToml(path))?.package).map((entry) => {
    const name = asString(entry.name) ?? '';
    const dependencies: LockedPackage[] = [];
    const locked = { name, version: asString(entry.version) ?? '', source: asString(entry.source), dependencies };
    lock.set(name, [...(lock.get(name) ?? []), locked]);
    return { dependencies, references: asStrings(entry.dependencies) };
  });
  for (const { dependencies, references } of entries) {
    dependencies.push(...references.flatMap((reference) => referredTo(reference, lock) ?? []));
  }
  return lock;
}

/** A reference is `name`, `name version` or `name version (source)`: as much as it takes to be unique. */
function referredTo(reference: string, lock: LockFile): LockedPackage | undefined {
  const [name, version, source] = reference.split(' ') as [string, string?, string?];
  const candidates = (lock.get(name) ?? []).filter((locked) => version === undefined || locked.version === version);
  const hasSource = (locked: LockedPackage): boolean =>
    source === undefined ? locked.source === undefined : (locked.source?.startsWith(source.slice(1, -1)) ?? false);
  return candidates.find(hasSource) ?? candidates.at(0);
}
