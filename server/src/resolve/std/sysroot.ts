// The crates that ship with Rust, built from the index one module at a time, as paths enter them.
import { intern, nameText, type NameId } from '../../syntax/names';
import type { Shape } from '../../syntax/tree';
import { Crate } from '../crate';
import type { CrateSpec } from '../crate-graph';
import { Binding, Def, Module, NAMESPACES, unknown, type DefKind, type Namespace, type StdFacts } from '../model';
import { primitiveType } from '../names/builtins';
import { lookup } from '../names/lookup';
import type { Sysroot, World } from '../world';
import { Flag, minorOf, NAMESPACE_LETTERS, SYSROOT_CRATES } from './index-format';
import { flagValue, type Line, type StdIndex } from './index-reader';

/** Their contents depend on the target more than a sample can show. */
const PLATFORM_MODULE = /^(std::os|(core|std)::arch)\b/;

export class IndexedSysroot implements Sysroot {
  private readonly crates = new Map<NameId, Crate>();

  constructor(
    private readonly index: StdIndex,
    private readonly masks: readonly [os: number, arch: number],
    /** The toolchain's. If it is newer than the index, a name that the index lacks may exist. */
    private readonly release: string | undefined,
    world: World,
  ) {
    for (const name of SYSROOT_CRATES) {
      const crate = new Crate(world, sysrootSpec(name, ''));
      crate.isSysroot = true;
      this.prepare(crate.root, name);
      this.crates.set(intern(name), crate);
    }
  }

  crate(name: NameId): Crate | undefined {
    return this.crates.get(name);
  }

  /** A re-export is followed only when it is looked up, so that the prelude does not load half the library. */
  private prepare(module: Module, path: string): void {
    module.isSealed = true;
    module.fill = () => {
      const lines = this.index.lines(path);
      if (!lines || this.index.isOlderThan(this.release) || (this.masks.includes(0) && PLATFORM_MODULE.test(path))) {
        module.isIncomplete = unknown('newer-toolchain');
      }
      for (const [name, own] of lines ?? []) {
        module.slot(name).fill = () => {
          for (const line of own) if (this.isOnTarget(line.flags)) this.declare(module, path, name, line);
        };
      }
    };
  }

  private isOnTarget(flags: readonly string[]): boolean {
    const targets = flagValue(flags, Flag.Targets);
    return targets === undefined || this.masks.every((mask) => mask === 0 || (mask & parseInt(targets, 36)) !== 0);
  }

  private declare(module: Module, path: string, name: NameId, { namespaces, meaning, flags, file }: Line): void {
    const since = flagValue(flags, Flag.Since);
    const isNewer = since !== undefined && this.release !== undefined && minorOf(since) > minorOf(this.release);
    const facts: StdFacts = {
      since,
      mayBeAbsent: !since || isNewer || flags.includes(Flag.Tentative),
      isDiscouraged: flags.includes(Flag.Discouraged),
      isBuiltin: flags.includes(Flag.Builtin),
      file,
    };
    const slot = module.slot(name);
    const own = meaning.startsWith('=') ? undefined : this.define(module, path, name, meaning, facts);
    if (own) own.helpers = flagValue(flags, Flag.Helpers)?.split(',').map(intern);
    for (const namespace of NAMESPACES) {
      const letter = NAMESPACE_LETTERS[namespace];
      if (!namespaces.toLowerCase().includes(letter)) continue;
      const def = own ?? this.defAt(meaning.slice(1), namespace);
      if (!def) continue;
      const binding = new Binding(def, name, module, namespaces.includes(letter) ? undefined : module, undefined);
      binding.std = facts;
      ((slot.items ??= [])[namespace] ??= []).push(binding);
    }
  }

  private define(module: Module, path: string, name: NameId, meaning: string, facts: StdFacts): Def {
    const [kind, shape] = meaning.split(':') as [DefKind, Shape | undefined];
    const primitive = kind === 'primitive' ? primitiveType(name) : undefined;
    if (primitive) return primitive.def;
    const def = new Def(kind, name, module, undefined);
    def.shape = shape;
    def.std = facts;
    if (kind === 'mod' || kind === 'enum' || kind === 'trait') {
      this.prepare(new Module(kind, module.crate, module, def), `${path}::${nameText(name)}`);
    }
    return def;
  }

  private defAt(path: string, namespace: Namespace): Def | undefined {
    const [crate, ...names] = path.split('::').map(intern);
    let def = this.crates.get(crate)?.root.self.def;
    for (const [index, name] of names.entries()) {
      def = def?.members && lookup(def.members, name, index === names.length - 1 ? namespace : NAMESPACES[0])?.def;
    }
    return def;
  }
}

export function sysrootSpec(name: string, rootFile: string, enabled: ReadonlySet<string> = new Set()): CrateSpec {
  const cfg = { enabled, mayBeSet: (): boolean => false };
  // prettier-ignore
  return {
    id: name, name, kind: 'lib', rootFile, edition: 2024, isChecked: false, hasTestHarness: false, cfg,
    dependencies: [], hasUnknownDependencies: false, env: {},
  };
}
