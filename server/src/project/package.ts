// The model of a Cargo package. Manifests and `cargo metadata` both feed it, and features are resolved over it.
import type { PackageSpec, TargetKind } from '../resolve/crate-graph';
import type { Edition } from '../syntax/edition';

/** One object stands for one package throughout a load, so packages compare by identity. */
export interface Package {
  readonly spec: PackageSpec;
  readonly folder: string;
  /** As Cargo.lock spells it. Undefined for a package that is reached by path. */
  readonly source: string | undefined;
  readonly lib: Target | undefined;
  readonly buildScript: Target | undefined;
  /** With the implicit feature of each optional dependency. */
  readonly features: ReadonlyMap<string, readonly string[]>;
  readonly dependencies: readonly DeclaredDependency[];
}

export interface Target {
  readonly kind: TargetKind;
  /** As the manifest spells it, perhaps with `-`. */
  readonly name: string;
  readonly rootFile: string;
  readonly edition: Edition;
  readonly crateTypes: readonly string[];
  /** Whether `cargo test` or `cargo bench` builds it with `cfg(test)`. */
  readonly isTested: boolean;
  readonly hasHarness: boolean;
  readonly requiredFeatures: readonly string[];
}

export type DependencyKind = 'normal' | 'dev' | 'build';

export interface DeclaredDependency {
  /** Its key in the manifest, which features refer to. */
  readonly key: string;
  readonly packageName: string;
  /** With a `package` field the key names the crate. Otherwise the library's own name does. */
  readonly isRenamed: boolean;
  readonly kind: DependencyKind;
  /** A triple, or `cfg(..)`. */
  readonly platform: string | undefined;
  readonly isOptional: boolean;
  readonly usesDefaultFeatures: boolean;
  readonly features: readonly string[];
  /** The version requirement. */
  readonly requirement: string;
  readonly origin: Origin;
}

export type Origin =
  | { readonly kind: 'path'; readonly folder: string }
  | { readonly kind: 'git'; readonly url: string; readonly revision?: string }
  | { readonly kind: 'registry'; readonly registry?: string };

/** Finds the package that a dependency stands for, if its source is on disk. */
export type Locate = (from: Package, dependency: DeclaredDependency) => Package | undefined;

const LINKABLE: ReadonlySet<string> = new Set(['lib', 'rlib', 'dylib', 'proc-macro']);

/** A library that is only a `cdylib` or a `staticlib` cannot be named from Rust. */
export function linkableLib({ lib }: Package): Target | undefined {
  return lib?.crateTypes.some((type) => LINKABLE.has(type)) ? lib : undefined;
}

export function crateName(name: string): string {
  return name.replaceAll('-', '_');
}

const EDITIONS: readonly Edition[] = [2015, 2018, 2021, 2024];

/** An edition newer than we know is read as our newest. */
export function parseEdition(text: string): Edition | undefined {
  if (!/^\d{4}$/.test(text)) return undefined;
  return Number(text) > 2024 ? 2024 : EDITIONS.find((edition) => edition === Number(text));
}

/** An optional dependency is also a feature, unless some feature names it as `dep:name`. */
export function withImplicitFeatures(
  declared: Iterable<readonly [string, readonly string[]]>,
  dependencies: readonly DeclaredDependency[],
): Map<string, readonly string[]> {
  const features = new Map(declared);
  const mentioned = new Set([...features.values()].flat());
  for (const { key, isOptional } of dependencies) {
    if (isOptional && !features.has(key) && !mentioned.has(`dep:${key}`)) features.set(key, [`dep:${key}`]);
  }
  return features;
}
