// Reads cargo's configuration: the `.cargo/config.toml` files above a folder, and the environment.
import os from 'node:os';
import { isFile } from './disk';
import { ancestorsOf, normalizePath, parentOf, resolvePath } from './paths';
import { readToml, type Table, asTable, asString, asStrings } from './toml';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface CargoConfig {
  /** Where cargo would be started. */
  readonly folder: string;
  readonly env: Environment;
  readonly cargoHome: string;
  /** Nearest first, which is the order of precedence. */
  readonly files: readonly ConfigFile[];
}

export interface ConfigFile {
  readonly path: string;
  /** What its relative paths start from: the folder above `.cargo`. */
  readonly base: string;
  readonly toml: Table;
}

export function readCargoConfig(folder: string, env: Environment): CargoConfig {
  const cargoHome = env.CARGO_HOME
    ? normalizePath(env.CARGO_HOME)
    : resolvePath(env.HOME ?? env.USERPROFILE ?? os.homedir(), '.cargo');
  const folders = new Set([...ancestorsOf(folder).map((ancestor) => resolvePath(ancestor, '.cargo')), cargoHome]);
  const files = [...folders].flatMap((configFolder) => {
    const path = ['config', 'config.toml'].map((name) => resolvePath(configFolder, name)).find(isFile);
    return path ? [{ path, base: parentOf(configFolder), toml: readToml(path) ?? {} }] : [];
  });
  return { folder, env, cargoHome, files };
}

/** Each file's value for a key, nearest first. */
export function settingsAt(config: CargoConfig, ...keys: string[]): { value: unknown; base: string }[] {
  return config.files
    .map(({ toml, base }) => ({ value: keys.reduce<unknown>((table, key) => asTable(table)[key], toml), base }))
    .filter(({ value }) => value !== undefined);
}

/** `build.target-dir` is also `CARGO_BUILD_TARGET_DIR`. */
export function environmentSetting(config: CargoConfig, ...keys: string[]): string | undefined {
  return config.env[`CARGO_${keys.join('_').toUpperCase().replace(/[-.]/g, '_')}`] || undefined;
}

/** A setting that holds a path, as written, with the folder that it is relative to. */
export function pathSetting(config: CargoConfig, ...keys: string[]): { value: string; base: string } | undefined {
  const fromEnvironment = environmentSetting(config, ...keys);
  if (fromEnvironment) return { value: fromEnvironment, base: config.folder };
  const nearest = settingsAt(config, ...keys).at(0);
  const value = asString(nearest?.value) ?? asStrings(nearest?.value).at(0);
  return nearest && value ? { value, base: nearest.base } : undefined;
}

/** `build.target`, or the first of several. A custom target is the path of its JSON file. */
export function configuredTarget(config: CargoConfig): string | undefined {
  const setting = pathSetting(config, 'build', 'target');
  return setting?.value.endsWith('.json') ? resolvePath(setting.base, setting.value) : setting?.value;
}
