// Combines a caller's options with cargo's configuration into what one load works from.
import { type CargoConfig, configuredTarget, type Environment, readCargoConfig } from './cargo-config';
import { normalizePath } from './paths';
import type { ReadAhead } from './read-ahead';
import type { FeatureRequest } from './requested-features';
import { type RunTool, runTool } from './run-tool';
import type { Toolchain } from './toolchain';

export interface LoadOptions extends FeatureRequest {
  readonly target?: string;
  /** Spelt `name`, `key="value"` or `key=value`. */
  readonly extraCfgs?: readonly string[];
  /** When false, no process is started. True by default. */
  readonly mayRunTools?: boolean;
  /** The packages of these are left out. */
  readonly brokenManifests?: readonly string[];
  /** From an earlier load. rustc is asked only what it did not answer then, so the other options may differ. */
  readonly toolchain?: Toolchain;
  /** `process.env` by default. */
  readonly env?: Environment;
  readonly runTool?: RunTool;
  /** Work to do while the tools run. */
  readonly readAhead?: ReadAhead;
}

export interface Setup {
  readonly options: LoadOptions;
  readonly config: CargoConfig;
  /** Undefined when the project is compiled for the host. */
  readonly target: string | undefined;
  /** Undefined when no process may be started. */
  readonly run: RunTool | undefined;
}

export function setupIn(folder: string, options: LoadOptions): Setup {
  const config = readCargoConfig(normalizePath(folder), options.env ?? process.env);
  return {
    options,
    config,
    target: options.target || configuredTarget(config),
    run: options.mayRunTools === false ? undefined : (options.runTool ?? runTool),
  };
}
