// Turns a folder, a manifest or a lone file into the crates that the core analyses.
import { posix } from 'node:path';
import type { CrateSpec } from '../resolve/crate-graph';
import { cratesFor } from './crates';
import { disk, statOf } from './disk';
import { FeatureResolution } from './features';
import { findManifestAbove } from './find-manifests';
import { cargoLimit, dependencyLimits, NO_TOOLS_LIMIT } from './limits';
import { DiskLocator } from './locate';
import { type LockFile, readLockFile } from './lock-file';
import { loneFileCrate } from './lone-file';
import type { Manifest } from './manifest';
import { ManifestStore } from './manifest-store';
import { askCargo, locatorFromMetadata } from './metadata';
import { openFeatures } from './open-features';
import type { Locate, Package } from './package';
import { normalizePath, parentOf, resolvePath } from './paths';
import { devProfile } from './profile';
import { faultIn } from './project-error';
import { readAhead } from './read-ahead';
import { requestedFeatures } from './requested-features';
import type { ToolResult } from './run-tool';
import { type LoadOptions, type Setup, setupIn } from './setup';
import { findToolchain, loadToolchain, type Toolchain } from './toolchain';
import { likelyHostTriple } from './triple';
import { unitGraph } from './units';
import { readWorkspace, type Workspace } from './workspace';

export { findManifests } from './find-manifests';
export { loneFileCrate } from './lone-file';
export { ProjectError } from './project-error';
export type { LoadOptions } from './setup';
export type { Toolchain } from './toolchain';

export interface Project {
  /** The workspace's root, or the folder of a lone file. */
  readonly root: string;
  readonly crates: CrateSpec[];
  readonly toolchain: Toolchain;
  /** Files whose change, creation or removal calls for a reload. */
  readonly manifests: string[];
  /** Plain sentences on why the model is limited, and what to do. */
  readonly limits: string[];
  /** Whether a build, or a change to what a build script reads, calls for a reload. It looks at the disk. */
  readonly hasBuildChanged: () => boolean;
}

/** A source file below a manifest loads that manifest's project, whether or not a crate there reaches the file. */
export async function loadProject(path: string, options: LoadOptions = {}): Promise<Project> {
  const start = normalizePath(path);
  const stats = statOf(start);
  if (!stats) throw faultIn(start, 'there is no such file or folder');
  const isSource = !stats.isDirectory() && posix.basename(start) !== 'Cargo.toml';
  if (isSource && !start.endsWith('.rs')) throw faultIn(start, 'it is not a folder, a Cargo.toml or a .rs file');

  const folder = stats.isDirectory() ? start : parentOf(start);
  const manifestPath = findManifestAbove(folder);
  if (!manifestPath && !isSource) throw faultIn(start, 'there is no Cargo.toml in this folder or any above it');

  if (manifestPath) return loadWorkspace(manifestPath, setupIn(parentOf(manifestPath), options));

  const toolchain = await loadToolchain(folder, options);
  const limits = toolchain.limit ? [toolchain.limit] : [];
  return {
    root: folder,
    crates: [loneFileCrate(start, toolchain)],
    toolchain,
    manifests: [],
    limits,
    hasBuildChanged: () => false,
  };
}

async function loadWorkspace(manifestPath: string, setup: Setup): Promise<Project> {
  const { config } = setup;
  const store = new ManifestStore(config.cargoHome, setup.options.brokenManifests);
  const start = store.manifestIn(parentOf(manifestPath));
  if (!start) throw faultIn(manifestPath, 'there is no such file');
  const root = (start.workspaceRoot() ?? start).folder;
  const lockPath = resolvePath(root, 'Cargo.lock');

  // The tools start first, and the members are read while they run.
  const answers = askTools(start, lockPath, setup);
  const readMembers = async (): Promise<Workspace> => {
    const members = readWorkspace(start, store);
    if (setup.options.readAhead) await readAhead(members, setup.options.readAhead, answers);
    return members;
  };
  const [{ toolchain, metadata }, workspace] = await Promise.all([answers, readMembers()]);
  const limits = [setup.run ? toolchain.limit : NO_TOOLS_LIMIT];
  const fromCargo = metadata?.kind === 'output' ? locatorFromMetadata(metadata.text, store) : undefined;
  if (metadata && !fromCargo) limits.push(cargoLimit(metadata));

  const linked = linkCrates({ workspace, toolchain, store, lockPath, fromCargo }, setup);
  const settings = ['.cargo/config.toml', 'rust-toolchain.toml', 'rust-toolchain'].map((name) =>
    resolvePath(root, name),
  );
  return {
    root,
    crates: linked.crates,
    toolchain,
    manifests: [...new Set([...store.editablePaths(), lockPath, ...config.files.map(({ path }) => path), ...settings])],
    limits: [...limits.filter((limit) => limit !== undefined), ...linked.limits],
    hasBuildChanged: linked.hasBuildChanged,
  };
}

async function askTools(
  start: Manifest,
  lockPath: string,
  setup: Setup,
): Promise<{ toolchain: Toolchain; metadata: ToolResult | undefined }> {
  const { options, config, target, run } = setup;
  // Cargo has nothing to add when every package is local, and cannot answer without a lock file.
  const lock = run && disk.read(lockPath);
  const needsCargo = lock?.kind === 'text' && /^source = /m.test(lock.text);
  const metadataFor = (host: string): Promise<ToolResult> | undefined => {
    const platforms = target && target !== 'host-tuple' ? [host, target] : [host];
    return run && needsCargo
      ? askCargo({ manifestPath: start.path, config, features: options, platforms }, run)
      : undefined;
  };
  const likelyHost = options.toolchain?.host.triple ?? likelyHostTriple();
  const early = metadataFor(likelyHost);
  const toolchain = await findToolchain(setup);
  const { triple: host } = toolchain.host;
  return { toolchain, metadata: await (host === likelyHost ? early : metadataFor(host)) };
}

interface Findings {
  readonly workspace: Workspace;
  readonly toolchain: Toolchain;
  readonly store: ManifestStore;
  readonly lockPath: string;
  readonly fromCargo: Locate | undefined;
}

function linkCrates(
  findings: Findings,
  { options, config }: Setup,
): Pick<Project, 'crates' | 'limits' | 'hasBuildChanged'> {
  const { workspace, toolchain, store, lockPath, fromCargo } = findings;
  const lock: LockFile = fromCargo ? new Map() : readLockFile(lockPath);
  const onDisk = new DiskLocator(workspace.root, config, lock, store);
  const locate: Locate = fromCargo ?? ((from, dependency) => onDisk.locate(from, dependency));
  const resolution = new FeatureResolution(workspace, toolchain, locate, requestedFeatures(workspace, options));

  const profileOf = devProfile(workspace, config);
  const sidesAgree = (owner: Package): boolean =>
    toolchain.cfg === toolchain.host.cfg &&
    JSON.stringify(profileOf(owner, 'host')) === JSON.stringify(profileOf(owner, 'target'));
  const { units, cyclic } = unitGraph(workspace, resolution, sidesAgree);

  const absent = resolution.absentDependencies();
  const hasOpenFeatures = openFeatures(absent, fromCargo && absent.length > 0 ? readLockFile(lockPath) : lock);
  const needed = units.flatMap((unit) => unit.absent);
  const { crates, builds } = cratesFor(units, { workspace, toolchain, config, profileOf, hasOpenFeatures });
  return {
    crates,
    hasBuildChanged: () => builds.haveChanged(),
    limits: dependencyLimits({
      unfetched: needed.filter(({ origin }) => origin.kind !== 'path').map(({ packageName }) => packageName),
      misplaced: needed
        .filter(({ origin }) => origin.kind === 'path' && !store.isBroken(origin.folder))
        .map(({ packageName }) => packageName),
      guessed: [...onDisk.guessed].map(({ spec }) => spec.name),
      cyclic: [...cyclic].map(({ spec }) => spec.name),
    }),
  };
}
