// For a crate whose globs reach far: which modules declare a name, so that a search for one that is absent ends early.
import type { NameId } from '../../syntax/names';
import type { Crate } from '../crate';
import type { Module, Namespace } from '../model';
import { cached, Signal } from '../tracking';
import type { Container } from '../tree/entries';

/** Told of each name that is declared in its crate. A name that is withdrawn stays listed until it is asked for. */
export class GlobWeb {
  private readonly byName = new Map<NameId, { modules: Module[]; readonly grown: Signal }>();

  /** It is built for the first search that goes far. Undefined while names still come in bulk. */
  static of(crate: Crate): GlobWeb | undefined {
    return crate.worklist.isSettling ? undefined : (crate.web ??= new GlobWeb(crate));
  }

  private constructor(crate: Crate) {
    for (const module of modulesOf(crate)) {
      for (const [name, slot] of module.slots) if (slot.items ?? slot.imports) this.add(name, module);
    }
  }

  add(name: NameId, module: Module): void {
    const { modules, grown } = this.entryOf(name);
    if (modules.at(-1) !== module) modules.push(module);
    grown.fire();
  }

  /** The modules with an item or a named import of this name. The running computation depends on the answer. */
  declarers(name: NameId, namespace: Namespace): Module[] {
    const entry = this.entryOf(name);
    entry.grown.read();
    entry.modules = [...new Set(entry.modules)].filter((module) => {
      const slot = module.read(name);
      return slot?.imports?.length || slot?.items?.some((items) => items?.length);
    });
    return entry.modules.filter(
      ({ slots }) => slots.get(name)?.imports?.length || slots.get(name)?.items?.[namespace]?.length,
    );
  }

  private entryOf(name: NameId): { modules: Module[]; readonly grown: Signal } {
    let entry = this.byName.get(name);
    if (!entry) this.byName.set(name, (entry = { modules: [], grown: new Signal() }));
    return entry;
  }
}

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
