// Asks `cargo metadata` which package each dependency stands for.
import type { CargoConfig } from './cargo-config';
import type { ManifestStore } from './manifest-store';
import {
  crateName,
  type DeclaredDependency,
  type Locate,
  type Package,
  parseEdition,
  type Target,
  withImplicitFeatures,
} from './package';
import { nativePath, normalizePath, parentOf } from './paths';
import { ProjectError } from './project-error';
import type { FeatureRequest } from './requested-features';
import type { RunTool, ToolResult } from './run-tool';
import { satisfies } from './semver';

interface RawMetadata {
  readonly packages: readonly RawPackage[];
  readonly resolve: { readonly nodes: readonly { readonly id: string; readonly deps: readonly RawEdge[] }[] };
}

interface RawEdge {
  readonly name: string;
  readonly pkg: string;
  readonly dep_kinds: readonly { readonly kind: string | null }[];
}

interface RawPackage {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly source: string | null;
  readonly manifest_path: string;
  readonly rust_version?: string | null;
  readonly features: Readonly<Record<string, readonly string[]>>;
  readonly targets: readonly RawTarget[];
  readonly dependencies: readonly RawDependency[];
}

interface RawTarget {
  readonly kind: readonly string[];
  readonly name: string;
  readonly src_path: string;
  readonly edition: string;
}

interface RawDependency {
  readonly name: string;
  readonly rename: string | null;
  readonly req: string;
  readonly kind: 'dev' | 'build' | null;
  readonly target: string | null;
  readonly optional: boolean;
  readonly uses_default_features: boolean;
  readonly features: readonly string[];
}

export interface MetadataRequest {
  readonly manifestPath: string;
  readonly config: CargoConfig;
  readonly features: FeatureRequest;
  /** Without these, cargo wants every platform's dependencies on disk, and a build fetches only its own. */
  readonly platforms: readonly string[];
}

export const METADATA_ARGS = ['metadata', '--format-version=1', '--offline', '--locked'] as const;

const TIMEOUT_MS = 15_000;

export function askCargo(
  { manifestPath, config, features, platforms }: MetadataRequest,
  run: RunTool,
): Promise<ToolResult> {
  const args = [...METADATA_ARGS, `--manifest-path=${nativePath(manifestPath)}`];
  for (const platform of new Set(platforms)) args.push(`--filter-platform=${platform}`);
  if (features.features?.length) args.push(`--features=${features.features.join(',')}`);
  if (features.allFeatures) args.push('--all-features');
  if (features.noDefaultFeatures) args.push('--no-default-features');
  return run({ tool: 'cargo', args, folder: config.folder, env: config.env, timeoutMs: TIMEOUT_MS });
}

/** Undefined when the text is not cargo's metadata. */
export function locatorFromMetadata(text: string, store: ManifestStore): Locate | undefined {
  try {
    return locatorFor(JSON.parse(text) as RawMetadata, store);
  } catch (error) {
    if (error instanceof ProjectError) throw error;
    return undefined;
  }
}

/** Reads all of the metadata at once, so that output of the wrong shape fails here and not in a later lookup. */
function locatorFor(metadata: RawMetadata, store: ManifestStore): Locate {
  // Local packages come from their manifests: the metadata leaves out `harness`, `bench` and `[lints]`.
  const packages = new Map(
    metadata.packages.map((raw) => [
      raw.id,
      raw.source === null ? store.packageIn(parentOf(normalizePath(raw.manifest_path))) : packageOf(raw, raw.source),
    ]),
  );
  const edges = new Map(
    metadata.resolve.nodes.map(({ id, deps }) => [
      packages.get(id),
      deps.map(({ name, pkg, dep_kinds }) => ({
        name,
        to: packages.get(pkg),
        kinds: dep_kinds.map(({ kind }) => kind ?? 'normal'),
      })),
    ]),
  );
  return (from, { key, packageName, isRenamed, kind, requirement, origin }) => {
    if (origin.kind === 'path') return store.packageIn(origin.folder);
    const fits = (to: Package | undefined): boolean =>
      to?.spec.name === packageName && satisfies(to.spec.version, requirement);
    const fitting = (edges.get(from) ?? []).filter(({ to }) => fits(to));
    // One package may depend on several versions of another, under different names or as different kinds.
    const exact = fitting.find(
      ({ name, to, kinds }) => kinds.includes(kind) && name === crateName(isRenamed ? key : (to?.lib?.name ?? key)),
    );
    // Another platform's edge is left out of the metadata, though resolver 1 takes features from it.
    return (exact ?? fitting.at(0))?.to ?? [...packages.values()].findLast(fits);
  };
}

const NOT_LIBRARIES: ReadonlySet<string> = new Set(['bin', 'test', 'example', 'bench', 'custom-build']);

function packageOf(raw: RawPackage, source: string): Package {
  const manifestPath = normalizePath(raw.manifest_path);
  const dependencies = raw.dependencies.map(dependencyOf);
  const lib = raw.targets.find(({ kind }) => !NOT_LIBRARIES.has(kind[0]));
  const buildScript = raw.targets.find(({ kind }) => kind[0] === 'custom-build');
  const { id, name, version } = raw;
  return {
    spec: { id, name, version, manifestPath, rustVersion: raw.rust_version ?? undefined, lints: [] },
    folder: parentOf(manifestPath),
    source,
    lib: lib && targetOf(lib, lib.kind.includes('proc-macro') ? 'proc-macro' : 'lib'),
    buildScript: buildScript && targetOf(buildScript, 'build-script'),
    features: withImplicitFeatures(Object.entries(raw.features), dependencies),
    dependencies,
  };
}

function targetOf(raw: RawTarget, kind: Target['kind']): Target {
  return {
    kind,
    name: raw.name,
    rootFile: normalizePath(raw.src_path),
    edition: parseEdition(raw.edition) ?? 2024,
    crateTypes: raw.kind,
    isTested: false,
    hasHarness: true,
    requiredFeatures: [],
  };
}

function dependencyOf(raw: RawDependency): DeclaredDependency {
  return {
    key: raw.rename ?? raw.name,
    packageName: raw.name,
    isRenamed: raw.rename !== null,
    kind: raw.kind ?? 'normal',
    platform: raw.target ?? undefined,
    isOptional: raw.optional,
    usesDefaultFeatures: raw.uses_default_features,
    features: [...raw.features],
    requirement: raw.req,
    // Cargo has resolved it already, so where it came from no longer matters.
    origin: { kind: 'registry' },
  };
}
