// For a crate whose globs reach far: which modules declare a name, so that a search for one that is absent ends early.
import type { NameId } from '../../syntax/names';
import type { Crate } from '../crate';
import type { Module, Namespace } from '../model';
import { cached, Signal } from '../tracking';
import type { Container } from '../tree/entries';
import { globbedModules } from './listing';

/** Told of each name that is declared in its crate. A name that is withdrawn stays listed until it is asked for. */
export class GlobWeb {
  private readonly byName = new Map<NameId, { modules: Module[]; readonly grown: Signal }>();

  /** It is built for the first search that goes far. Undefined while names still come in bulk, and for the standard library. */
  static of(crate: Crate): GlobWeb | undefined {
    return crate.worklist.isSettling || crate.isSysroot ? undefined : (crate.web ??= new GlobWeb(crate));
  }

  private constructor(crate: Crate) {
    for (const module of modulesOf(crate)) {
      for (const [name, slot] of module.slots) if (slot.items ?? slot.imports ?? slot.inactive) this.add(name, module);
    }
  }

  add(name: NameId, module: Module): void {
    const { modules, grown } = this.entryOf(name);
    if (modules.at(-1) !== module) modules.push(module);
    grown.fire();
  }

  /** The modules with an item or a named import of this name. The running computation depends on the answer. */
  declarers(name: NameId, namespace: Namespace): Module[] {
    return this.holders(name).filter((module) => declares(module, name, namespace));
  }

  /** Those too that have it in another namespace, or behind a `cfg` that is off. */
  holders(name: NameId): readonly Module[] {
    const entry = this.entryOf(name);
    entry.grown.read();
    return (entry.modules = [...new Set(entry.modules)].filter((module) => holds(module, name)));
  }

  private entryOf(name: NameId): { modules: Module[]; readonly grown: Signal } {
    let entry = this.byName.get(name);
    if (!entry) this.byName.set(name, (entry = { modules: [], grown: new Signal() }));
    return entry;
  }
}

export function declares(module: Module, name: NameId, namespace: Namespace): boolean {
  const slot = module.read(name);
  return Boolean(slot?.imports?.length || slot?.items?.[namespace]?.length);
}

function holds(module: Module, name: NameId): boolean {
  const slot = module.read(name);
  return Boolean(slot?.imports?.length || slot?.inactive?.length || slot?.items?.some((items) => items?.length));
}

/** With fewer in reach, asking each is cheaper than an index. */
export const MANY_MODULES = 64;

/** Those of `globbedModules` that have the name in any way, in the same order. */
export function globbedHolders(start: Module, name: NameId): Module[] {
  const { ranks, unlisted } = start.scratch ? reachOf(start) : cachedReach(start);
  const web = ranks.size < MANY_MODULES ? undefined : GlobWeb.of(start.crate);
  if (!web) return [...ranks.keys()].filter((module) => holds(module, name));
  const found = [
    ...web.holders(name).filter((each) => ranks.has(each)),
    ...unlisted.filter((each) => holds(each, name)),
  ];
  return found.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

function reachOf(start: Module): { ranks: ReadonlyMap<Module, number>; unlisted: readonly Module[] } {
  const modules = [...globbedModules(start)];
  return {
    ranks: new Map(modules.map((module, rank) => [module, rank])),
    unlisted: modules.filter(({ crate, scratch }) => crate !== start.crate || scratch),
  };
}

const cachedReach = cached(reachOf);

/** The modules of other crates that the crate's globs lead to. */
export const exitsOf: (crate: Crate) => readonly Module[] = cached((crate: Crate) => {
  crate.globsChanged.read();
  const targets = [...modulesOf(crate)].flatMap(({ globs }) => globs.flatMap(({ target }) => target ?? []));
  return [...new Set(targets)].filter((target) => target.crate !== crate);
});

/** With its enums and traits, but nothing inside a body. */
function modulesOf(crate: Crate): Set<Module> {
  const modules = new Set([crate.root]);
  const containers: Container[] = crate.container ? [crate.container] : [];
  for (let container = containers.pop(); container; container = containers.pop()) {
    if (container.target) modules.add(container.target);
    for (const { inner } of container.entries) if (inner) containers.push(inner);
  }
  return modules;
}
