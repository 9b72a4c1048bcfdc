// Turns a folder, a manifest or a lone file into the crates that the core analyses.
import type { CrateSpec } from '../resolve/crate-graph';
import { normalizePath, parentOf } from './paths';

export { findManifests } from './find-manifests';
export { ProjectError } from './project-error';

export interface LoadOptions {
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  readonly target?: string;
  /** Spelt `name`, `key="value"` or `key=value`. */
  readonly extraCfgs?: readonly string[];
  /** When false, no process is started. True by default. */
  readonly mayRunTools?: boolean;
  /** From an earlier load, to save asking rustc again. */
  readonly toolchain?: Toolchain;
}

export interface Toolchain {
  readonly version?: string;
  readonly cfg: CrateSpec['cfg'];
  readonly stdSourceFolder?: string;
}

export interface Project {
  readonly root: string;
  readonly crates: CrateSpec[];
  readonly toolchain: Toolchain;
  readonly manifests: string[];
  readonly limits: string[];
}

export function loadProject(path: string, options: LoadOptions = {}): Promise<Project> {
  const toolchain = options.toolchain ?? { cfg: { enabled: new Set<string>(), mayBeSet: () => true } };
  const root = parentOf(normalizePath(path));
  return Promise.resolve({ root, crates: [loneFileCrate(path, toolchain)], toolchain, manifests: [], limits: [] });
}

export function loneFileCrate(path: string, toolchain: Toolchain): CrateSpec {
  const rootFile = normalizePath(path);
  return {
    id: rootFile,
    name: 'main',
    kind: 'bin',
    rootFile,
    edition: 2021,
    isChecked: true,
    hasTestHarness: true,
    cfg: toolchain.cfg,
    dependencies: [],
    hasUnknownDependencies: true,
    env: {},
  };
}
