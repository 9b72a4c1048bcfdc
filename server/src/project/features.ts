// Resolves features as `cargo check --workspace --all-targets` does. Those in `cargo metadata` are too unified to use.
import type { DeclaredDependency, Locate, Package } from './package';
import { matchesPlatform } from './platform';
import type { Toolchain } from './toolchain';
import type { Workspace } from './workspace';

/** Build scripts, procedural macros and all that they depend on are compiled for the host. */
export type Side = 'target' | 'host';

/** A package as it is built for one side. */
interface Activation {
  readonly package: Package;
  readonly side: Side;
  readonly features: Set<string>;
  /** The keys of the optional dependencies that are switched on. */
  readonly optionals: Set<string>;
  /** Requests such as `serde?/std`, by key, that wait until something else switches the dependency on. */
  readonly waiting: Map<string, string[]>;
}

export interface Link {
  readonly dependency: DeclaredDependency;
  /** Undefined when its source is not on disk. */
  readonly package: Package | undefined;
  readonly side: Side;
}

/** Features only ever get switched on, so the order of the work does not matter. */
export class FeatureResolution {
  private readonly activations: Record<Side, Map<Package, Activation>> = { target: new Map(), host: new Map() };
  private readonly located: Map<DeclaredDependency, Package | undefined> = new Map();
  /** A queue, since chains of dependencies can be deeper than the stack. */
  private readonly work: (() => void)[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly toolchain: Toolchain,
    private readonly locate: Locate,
    requested: ReadonlyMap<Package, readonly string[]>,
  ) {
    for (const [member, values] of requested) {
      this.request(member, 'target', values);
      if (member.lib?.kind === 'proc-macro') this.request(member, 'host', values);
    }
    for (const step of this.work) step();
  }

  featuresOf(of: Package, side: Side): ReadonlySet<string> {
    return this.activationsFor(side).get(of)?.features ?? new Set();
  }

  /** The dependencies that are switched on and apply to the platform. */
  linksOf(from: Package, side: Side): Link[] {
    const optionals = this.activationsFor(side).get(from)?.optionals;
    return from.dependencies
      .filter((dependency) => !dependency.isOptional || optionals?.has(dependency.key))
      .filter((dependency) => this.isConsidered(from, dependency) && this.isForPlatform(dependency, side))
      .map((dependency) => this.link(from, side, dependency));
  }

  /** The dependencies that took part but are not on disk. What they ask of other packages is unknown. */
  absentDependencies(): DeclaredDependency[] {
    return [...this.located].flatMap(([dependency, found]) => (found ? [] : dependency));
  }

  private request(of: Package, side: Side, values: readonly string[]): void {
    this.work.push(() => {
      const activation = this.activationsFor(side).get(of) ?? this.activate(of, side);
      for (const value of values) this.apply(activation, value);
    });
  }

  private activate(of: Package, side: Side): Activation {
    const activation: Activation = { package: of, side, features: new Set(), optionals: new Set(), waiting: new Map() };
    this.activationsFor(side).set(of, activation);
    for (const dependency of of.dependencies) {
      if (!dependency.isOptional && this.takesPart(activation, dependency)) this.follow(activation, dependency);
    }
    return activation;
  }

  private apply(activation: Activation, value: string): void {
    const { package: owner, side, features } = activation;
    const slash = value.indexOf('/');
    if (value.startsWith('dep:')) {
      this.switchOn(activation, value.slice('dep:'.length));
    } else if (slash >= 0) {
      const isWeak = value[slash - 1] === '?';
      this.forward(activation, value.slice(0, isWeak ? slash - 1 : slash), value.slice(slash + 1), isWeak);
    } else if (!features.has(value)) {
      const implied = owner.features.get(value);
      if (!implied) return;
      features.add(value);
      if (implied.length > 0) this.request(owner, side, implied);
    }
  }

  private switchOn(activation: Activation, key: string): void {
    if (activation.optionals.has(key)) return;
    activation.optionals.add(key);
    for (const dependency of this.dependenciesCalled(activation, key)) {
      this.follow(activation, dependency);
      this.ask(activation, dependency, activation.waiting.get(key) ?? []);
    }
  }

  /** `key/feature`, or `key?/feature` when weak. */
  private forward(activation: Activation, key: string, feature: string, isWeak: boolean): void {
    for (const dependency of this.dependenciesCalled(activation, key)) {
      if (dependency.isOptional && !isWeak) {
        this.switchOn(activation, key);
        this.apply(activation, key);
      }
      if (!dependency.isOptional || activation.optionals.has(key)) this.ask(activation, dependency, [feature]);
      else activation.waiting.set(key, [...(activation.waiting.get(key) ?? []), feature]);
    }
  }

  private follow(activation: Activation, dependency: DeclaredDependency): void {
    const { features, usesDefaultFeatures } = dependency;
    this.ask(activation, dependency, usesDefaultFeatures ? [...features, 'default'] : features);
  }

  private ask(activation: Activation, dependency: DeclaredDependency, values: readonly string[]): void {
    const { package: to, side } = this.link(activation.package, activation.side, dependency);
    if (to) this.request(to, side, values);
  }

  private link(from: Package, side: Side, dependency: DeclaredDependency): Link {
    if (!this.located.has(dependency)) this.located.set(dependency, this.locate(from, dependency));
    const to = this.located.get(dependency);
    const isForHost = dependency.kind === 'build' || to?.lib?.kind === 'proc-macro';
    return { dependency, package: to, side: isForHost ? 'host' : side };
  }

  private dependenciesCalled(activation: Activation, key: string): DeclaredDependency[] {
    const { dependencies } = activation.package;
    return dependencies.filter((dependency) => dependency.key === key && this.takesPart(activation, dependency));
  }

  /** Resolver 1 takes features from every platform's dependencies, even those that it does not build. */
  private takesPart({ package: from, side }: Activation, dependency: DeclaredDependency): boolean {
    return (
      this.isConsidered(from, dependency) && (this.workspace.unifiesFeatures || this.isForPlatform(dependency, side))
    );
  }

  private isConsidered(from: Package, { kind }: DeclaredDependency): boolean {
    return kind !== 'dev' || this.workspace.members.has(from);
  }

  /** In doubt it applies: a crate too many hides an error at worst, and one too few invents errors. */
  private isForPlatform({ platform, kind }: DeclaredDependency, side: Side): boolean {
    const builtFor = side === 'host' || kind === 'build' ? this.toolchain.host : this.toolchain;
    return platform === undefined || matchesPlatform(platform, builtFor) !== false;
  }

  private activationsFor(side: Side): Map<Package, Activation> {
    return this.activations[this.workspace.unifiesFeatures ? 'target' : side];
  }
}
