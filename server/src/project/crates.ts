// Turns units into the crates that the core is told about, each with its `cfg` and environment.
import type { CfgOptions } from '../expand/cfg';
import type { CrateSpec } from '../resolve/crate-graph';
import { buildScriptMaySet, type MayBeSet } from './build-script';
import { cfgAliases } from './cfg-aliases';
import { type CargoConfig, settingsAt } from './cargo-config';
import { EarlierBuilds } from './earlier-builds';
import { crateName, type Package } from './package';
import { resolvePath } from './paths';
import type { ProfileOf } from './profile';
import { asString, asTable } from './toml';
import type { Toolchain } from './toolchain';
import type { Unit } from './units';
import type { Workspace } from './workspace';

export interface CrateContext {
  readonly workspace: Workspace;
  readonly toolchain: Toolchain;
  readonly config: CargoConfig;
  readonly profileOf: ProfileOf;
  /** Whether a dependency that is not on disk might switch on more of this package's features. */
  readonly hasOpenFeatures: (owner: Package) => boolean;
}

export function cratesFor(
  units: readonly Unit[],
  context: CrateContext,
): { crates: CrateSpec[]; builds: EarlierBuilds } {
  const { workspace, config, toolchain } = context;
  const ids = idsOf(units);
  const packages = new Set(units.map((unit) => unit.package));
  const configured = configuredEnv(config);
  const { folder: root } = workspace.root;
  const builds = new EarlierBuilds({ root, config, toolchain, packages, env: { ...config.env, ...configured } });
  const scripts = new Map<Package, MayBeSet | undefined>(
    [...packages].map((owner) => [owner, owner.buildScript && buildScriptMaySet(owner, owner.buildScript.rootFile)]),
  );

  const crates = [...ids].map(([unit, id]): CrateSpec => {
    const { package: owner, target } = unit;
    const script = target.kind === 'build-script' ? undefined : scripts.get(owner);
    const env = { ...configured, ...cargoEnv(unit) };
    return {
      id,
      name: crateName(target.name),
      kind: target.crateTypes.includes('proc-macro') ? 'proc-macro' : target.kind,
      rootFile: target.rootFile,
      edition: target.edition,
      isChecked: workspace.members.has(owner),
      hasTestHarness: unit.isTest && target.hasHarness,
      cfg: cfgOf(unit, script, builds, context),
      dependencies: [...unit.externs].map(([name, lib]) => ({ name, crate: lib && ids.get(lib) })),
      // A library that is not on disk need not be named like its package: `md-5` gives `md5`.
      hasUnknownDependencies: unit.absent.some(({ isRenamed }) => !isRenamed) || context.hasOpenFeatures(owner),
      env: script ? withScriptVariables(env, (name) => builds.variable(unit, name)) : env,
      package: owner.spec,
    };
  });
  return { crates, builds };
}

/** They are not listed, so that copying or printing a crate does not search the disk. */
function withScriptVariables(
  env: Record<string, string>,
  find: (name: string) => string | undefined,
): Record<string, string> {
  return new Proxy(env, {
    get: (known, name): unknown => (typeof name === 'string' ? find(name) : undefined) ?? Reflect.get(known, name),
  });
}

/** Only a library that is built twice needs its side to tell it apart. */
function idsOf(units: readonly Unit[]): Map<Unit, string> {
  const taken = new Set<string>();
  return new Map(
    units.map((unit) => {
      const plain = `${unit.package.spec.id} ${unit.target.kind} ${unit.target.name}${unit.isTest ? ' (test)' : ''}`;
      let id = plain;
      for (let copy = 1; taken.has(id); copy++) id = `${plain} (${unit.side}${copy > 1 ? ` ${copy}` : ''})`;
      taken.add(id);
      return [unit, id];
    }),
  );
}

function cfgOf(unit: Unit, script: MayBeSet | undefined, builds: EarlierBuilds, context: CrateContext): CfgOptions {
  const { package: owner, target, side, isTest } = unit;
  const { cfg: platform } = side === 'host' ? context.toolchain.host : context.toolchain;
  const enabled = new Set(platform.enabled);
  for (const feature of unit.features) enabled.add(`feature="${feature}"`);
  if (isTest) enabled.add('test');
  // With `--test`, rustc builds a program, whatever the crate's type.
  if (target.crateTypes.includes('proc-macro') && !(isTest && target.hasHarness)) enabled.add('proc_macro');

  const profile = context.profileOf(owner, side);
  if (!profile.hasDebugAssertions) enabled.delete('debug_assertions');
  if (profile.abortsOnPanic && !isTest && enabled.delete('panic="unwind"')) enabled.add('panic="abort"');

  const hasOpenFeatures = context.hasOpenFeatures(owner);
  const given: CfgOptions = {
    enabled,
    mayBeSet: (key, value) =>
      platform.mayBeSet(key, value) || (hasOpenFeatures && key === 'feature' && owner.features.has(value ?? '')),
  };
  const scriptFile = script && owner.buildScript?.rootFile;
  if (!script || !scriptFile) return given;

  // The script and its output are read only when the crate is.
  let aliases: Map<string, boolean> | undefined;
  const readScript = (): Map<string, boolean> => {
    if (aliases) return aliases;
    aliases = cfgAliases(scriptFile, {
      ...given,
      enabled: new Set([...enabled].filter((option) => option !== 'test')),
    });
    for (const [name, isOn] of aliases) if (isOn) enabled.add(name);
    for (const option of hasOpenFeatures ? [] : builds.optionsSet(unit)) enabled.add(option);
    return aliases;
  };
  const scriptMaySet: MayBeSet = (key, value) => {
    const isOpen = !readScript().has(key) && script(key, value);
    // A run tells nothing while the features themselves are in doubt.
    if (!isOpen || hasOpenFeatures) return isOpen;
    return builds.optionsInDoubt(unit)?.includes(value === undefined ? key : `${key}="${value}"`) ?? true;
  };
  return {
    get enabled(): ReadonlySet<string> {
      readScript();
      return enabled;
    },
    mayBeSet: (key, value) => given.mayBeSet(key, value) || scriptMaySet(key, value),
  };
}

function cargoEnv({ package: { spec, folder }, target }: Unit): Record<string, string> {
  const [, major = '', minor = '', patch = '', pre = ''] = /^(\d+)\.(\d+)\.(\d+)(?:-([^+]*))?/.exec(spec.version) ?? [];
  return {
    CARGO_MANIFEST_DIR: folder,
    CARGO_MANIFEST_PATH: spec.manifestPath,
    CARGO_CRATE_NAME: crateName(target.name),
    CARGO_PKG_NAME: spec.name,
    CARGO_PKG_VERSION: spec.version,
    CARGO_PKG_VERSION_MAJOR: major,
    CARGO_PKG_VERSION_MINOR: minor,
    CARGO_PKG_VERSION_PATCH: patch,
    CARGO_PKG_VERSION_PRE: pre,
    CARGO_PKG_RUST_VERSION: spec.rustVersion ?? '',
    ...(target.kind === 'bin' && { CARGO_BIN_NAME: target.name }),
  };
}

/** The configuration's `[env]`. A variable that is already set wins, unless the entry has `force`. */
function configuredEnv(config: CargoConfig): Record<string, string> {
  const env: Record<string, string> = {};
  for (const { value: table, base } of settingsAt(config, 'env').reverse()) {
    for (const [name, entry] of Object.entries(asTable(table))) {
      const { value = entry, relative, force } = asTable(entry);
      const text = asString(value);
      if (text === undefined) continue;
      env[name] =
        (force === true ? undefined : config.env[name]) ?? (relative === true ? resolvePath(base, text) : text);
    }
  }
  return env;
}
