// The crates that ship with Rust, built from the index one module at a time, as paths enter them.
import { intern, nameText, type NameId } from '../../syntax/names';
import type { Shape } from '../../syntax/tree';
import { Crate } from '../crate';
import type { CrateSpec } from '../crate-graph';
import { Binding, Def, Module, NAMESPACES, unknown, type DefKind, type Namespace, type StdFacts } from '../model';
import { primitiveType } from '../names/builtins';
import { lookup } from '../names/lookup';
import type { Sysroot, World } from '../world';
import { Flag, INDEX_HEADING, minorOf, NAMESPACE_LETTERS, SYSROOT_CRATES, targetValue } from './index-format';

export class StdIndex {
  private readonly sections = new Map<string, [start: number, end: number]>();
  private readonly targets: string[][];

  /** The toolchain is newer than the index, so a name that the index lacks may exist. */
  readonly isOutdated: boolean;

  constructor(
    private readonly text: string,
    toolchainRelease: string | undefined,
  ) {
    const [heading, targets] = text.slice(0, Math.max(text.indexOf('\n@'), 0)).split('\n');
    if (!heading.startsWith(INDEX_HEADING))
      throw new Error('the index of the standard library is damaged: reinstall Namesake');
    this.isOutdated = minorOf(toolchainRelease ?? '1.0') > minorOf(heading.slice(INDEX_HEADING.length));
    this.targets = targets.split(' ').map((target) => target.split('/'));
    for (let at = text.indexOf('\n@'); at >= 0;) {
      const start = text.indexOf('\n', at + 1);
      const next = text.indexOf('\n@', start);
      this.sections.set(text.slice(at + 2, start), [start + 1, next < 0 ? text.length - 1 : next]);
      at = next;
    }
  }

  lines(path: string): string[] | undefined {
    const range = this.sections.get(path);
    return range && (range[0] < range[1] ? this.text.slice(...range).split('\n') : []);
  }

  /** The sampled targets that share the system, and those that share the architecture. */
  masksFor({ cfg }: CrateSpec): [os: number, arch: number] {
    const maskOf = (key: string, part: number): number => {
      const value = targetValue(cfg.enabled, key);
      return this.targets.reduce((mask, target, bit) => (target[part] === value ? mask | (1 << bit) : mask), 0);
    };
    return [maskOf('target_os', 0), maskOf('target_arch', 1)];
  }
}

/** Their contents depend on the target more than a sample can show. */
const PLATFORM_MODULE = /^(std::os|(core|std)::arch)\b/;

export class IndexedSysroot implements Sysroot {
  private readonly crates = new Map<NameId, Crate>();

  constructor(
    private readonly index: StdIndex,
    private readonly masks: readonly [os: number, arch: number],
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
      if (!lines || this.index.isOutdated || (this.masks.includes(0) && PLATFORM_MODULE.test(path))) {
        module.isIncomplete = unknown('newer-toolchain');
      }
      const byName = new Map<string, Line[]>();
      let file: string | undefined;
      for (const text of lines ?? []) {
        const [name, namespaces, meaning, ...flags] = text.split(' ');
        file = flagValue(flags, Flag.File) ?? file;
        if (this.isOnTarget(flags))
          byName.set(name, [...(byName.get(name) ?? []), { namespaces, meaning, flags, file }]);
      }
      for (const [text, own] of byName) {
        const name = intern(text);
        module.slot(name).fill = () => own.forEach((line) => this.declare(module, path, name, line));
      }
    };
  }

  private isOnTarget(flags: readonly string[]): boolean {
    const targets = flagValue(flags, Flag.Targets);
    return targets === undefined || this.masks.every((mask) => mask === 0 || (mask & parseInt(targets, 36)) !== 0);
  }

  private declare(module: Module, path: string, name: NameId, { namespaces, meaning, flags, file }: Line): void {
    const facts: StdFacts = {
      since: flagValue(flags, Flag.Since),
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

interface Line {
  readonly namespaces: string;
  readonly meaning: string;
  readonly flags: readonly string[];
  readonly file: string | undefined;
}

function flagValue(flags: readonly string[], flag: Flag): string | undefined {
  return flags.find((each) => each.startsWith(flag))?.slice(1);
}

export function sysrootSpec(name: string, rootFile: string, enabled: ReadonlySet<string> = new Set()): CrateSpec {
  const cfg = { enabled, mayBeSet: (): boolean => false };
  // prettier-ignore
  return {
    id: name, name, kind: 'lib', rootFile, edition: 2024, isChecked: false, hasTestHarness: false, cfg,
    dependencies: [], hasUnknownDependencies: false, env: {},
  };
}
