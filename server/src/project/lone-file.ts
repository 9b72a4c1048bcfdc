// Describes a source file that belongs to no Cargo package.
import { posix } from 'node:path';
import type { CrateSpec } from '../resolve/crate-graph';
import { isCustomKey } from './build-script';
import { normalizePath } from './paths';
import type { Toolchain } from './toolchain';

/** Nothing says how it is compiled, so any crate may be a dependency and any feature may be on. */
export function loneFileCrate(path: string, { cfg }: Pick<Toolchain, 'cfg'>): CrateSpec {
  const rootFile = normalizePath(path);
  return {
    id: rootFile,
    name: posix.basename(rootFile, '.rs').replace(/[^\p{L}\p{N}_]/gu, '_'),
    kind: 'bin',
    rootFile,
    edition: 2021,
    isChecked: true,
    hasTestHarness: true,
    cfg: {
      enabled: new Set([...cfg.enabled, 'test']),
      mayBeSet: (key: string, value: string | undefined): boolean => isCustomKey(key) || cfg.mayBeSet(key, value),
    },
    dependencies: [],
    hasUnknownDependencies: true,
    env: {},
  };
}
