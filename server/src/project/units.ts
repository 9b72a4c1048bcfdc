// Lists the runs of rustc that `cargo check --workspace --all-targets` makes, and links each to its libraries.
import type { FeatureResolution, Link, Side } from './features';
import {
  crateName,
  type DeclaredDependency,
  type DependencyKind,
  linkableLib,
  type Package,
  type Target,
} from './package';
import type { Workspace } from './workspace';

export interface Unit {
  readonly package: Package;
  readonly target: Target;
  readonly side: Side;
  /** Compiled with `cfg(test)`. */
  readonly isTest: boolean;
  readonly features: ReadonlySet<string>;
  /** By extern name. Undefined for a library that is not on disk. */
  readonly externs: ReadonlyMap<string, Unit | undefined>;
  readonly absent: readonly DeclaredDependency[];
}

export interface UnitGraph {
  /** The members' units, each member's library first, and then the other packages' libraries. */
  readonly units: readonly Unit[];
  /** Packages that depend on themselves, which cargo refuses. */
  readonly cyclic: ReadonlySet<Package>;
}

/** `sidesAgree` says that a package's `cfg` is the same for the host as for the target. */
export function unitGraph(
  workspace: Workspace,
  resolution: FeatureResolution,
  sidesAgree: (owner: Package) => boolean,
): UnitGraph {
  const linker = new Linker(resolution, sidesAgree);
  // All members' libraries come first, so that one which a build script shares is the target's.
  const libs = [...workspace.members.keys()].map((member) => member.lib && linker.lib(member, member.lib, 'target'));
  const own = [...workspace.members].map(([member, programs], index) => {
    const isWanted = ({ requiredFeatures }: Target): boolean =>
      requiredFeatures.every((feature) => hasFeature(resolution, member, feature));
    const units: (Unit | undefined)[] = [libs[index]];
    if (member.lib?.isTested) units.push(linker.unit(member, member.lib, sideOf(member.lib, 'target'), true));
    for (const program of programs.filter(isWanted)) {
      const side = sideOf(program, 'target');
      if (program.kind === 'bin' || program.kind === 'example') units.push(linker.unit(member, program, side, false));
      if (program.isTested) units.push(linker.unit(member, program, side, true));
    }
    if (member.buildScript) {
      units.push(linker.unit(member, member.buildScript, member.lib ? sideOf(member.lib, 'target') : 'target', false));
    }
    return units.filter((unit) => unit !== undefined);
  });
  return { units: [...new Set([...own.flat(), ...linker.allLibs()])], cyclic: linker.cyclic };
}

function sideOf({ crateTypes }: Target, side: Side): Side {
  return crateTypes.includes('proc-macro') ? 'host' : side;
}

/** An entry of `required-features` is `feature` or `dependency/feature`. */
function hasFeature(resolution: FeatureResolution, member: Package, entry: string): boolean {
  const [key, feature] = entry.split('/') as [string, string?];
  if (feature === undefined) return resolution.featuresOf(member, 'target').has(key);
  return resolution
    .linksOf(member, 'target')
    .some(
      (link) =>
        link.dependency.key === key && link.package && resolution.featuresOf(link.package, link.side).has(feature),
    );
}

/** Makes each library's unit once for each side, or once for both when they would be the same. */
class Linker {
  readonly cyclic: Set<Package> = new Set();
  /** A package maps to undefined while its library is being linked. */
  private readonly libs: Record<Side, Map<Package, Unit | undefined>> = { target: new Map(), host: new Map() };

  constructor(
    private readonly resolution: FeatureResolution,
    private readonly sidesAgree: (owner: Package) => boolean,
  ) {}

  allLibs(): Unit[] {
    return [...this.libs.target.values(), ...this.libs.host.values()].filter((unit) => unit !== undefined);
  }

  lib(owner: Package, target: Target, wantedSide: Side): Unit | undefined {
    const side = sideOf(target, wantedSide);
    const libs = this.libs[side];
    if (libs.has(owner)) {
      if (!libs.get(owner)) this.cyclic.add(owner);
      return libs.get(owner);
    }
    libs.set(owner, undefined);
    const unit = this.unit(owner, target, side, false);
    const twin = this.libs[side === 'host' ? 'target' : 'host'].get(owner);
    libs.set(owner, twin && this.sidesAgree(owner) && isSameBuild(twin, unit) ? twin : unit);
    return libs.get(owner);
  }

  /** `side` is that of the package's features. A build script itself is always compiled for the host. */
  unit(owner: Package, target: Target, side: Side, isTest: boolean): Unit {
    const isBuildScript = target.kind === 'build-script';
    const kinds: DependencyKind[] = isBuildScript ? ['build'] : ['normal'];
    if (isTest || target.kind === 'example') kinds.push('dev');
    const links = this.resolution.linksOf(owner, side).filter(({ dependency }) => kinds.includes(dependency.kind));

    const externs = new Map<string, Unit | undefined>();
    for (const link of links) this.addExtern(externs, link);
    const ownLib = isBuildScript || target === owner.lib ? undefined : linkableLib(owner);
    if (ownLib) externs.set(crateName(ownLib.name), this.lib(owner, ownLib, side));
    return {
      package: owner,
      target,
      side: isBuildScript ? 'host' : side,
      isTest,
      features: this.resolution.featuresOf(owner, side),
      externs,
      absent: links.flatMap((link) => (link.package ? [] : link.dependency)),
    };
  }

  private addExtern(externs: Map<string, Unit | undefined>, { dependency, package: to, side }: Link): void {
    const lib = to && linkableLib(to);
    if (to && !lib) return;
    const name = crateName(lib && !dependency.isRenamed ? lib.name : dependency.key);
    const unit = to && lib && this.lib(to, lib, side);
    // Two packages under one name come from platforms that could not be told apart, so neither is trusted.
    externs.set(name, externs.has(name) && externs.get(name) !== unit ? undefined : unit);
  }
}

function isSameBuild(a: Unit, b: Unit): boolean {
  return (
    a.features.size === b.features.size &&
    a.externs.size === b.externs.size &&
    [...a.features].every((feature) => b.features.has(feature)) &&
    [...a.externs].every(([name, unit]) => b.externs.has(name) && b.externs.get(name) === unit)
  );
}
