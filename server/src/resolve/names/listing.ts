// Lists the names in a module. Lookups never need this, so it is left to hovers, fixes and lints.
import { N, NO_NAME, type NameId } from '../../syntax/names';
import type { Crate } from '../crate';
import { Namespace, NAMESPACES, type Binding, type Module, type Slot } from '../model';
import { passesOnGlobs } from './globs';
import { lookup } from './lookup';

/** Every name that the module declares or that its globs may bring, from the crate `within` or from any. */
export function candidateNames(start: Module, isWanted = isDeclared, within?: Crate): Set<NameId> {
  const names = new Set<NameId>();
  for (const module of globbedModules(start, within)) {
    module.namesChanged.read();
    for (const [name, slot] of module.slots) if (isWanted(slot)) names.add(name);
  }
  names.delete(N._);
  names.delete(NO_NAME);
  return names;
}

/** The module, and each that its globs reach. */
export function globbedModules(start: Module, within?: Crate): Set<Module> {
  const modules = new Set([start]);
  const explored = new Set([start]);
  start.open();
  for (const module of explored) {
    if (!module.isSealed) module.globsChanged.read();
    for (const { target } of module.globs) {
      if (!target || (within && target.crate !== within)) continue;
      target.open();
      modules.add(target);
      if (passesOnGlobs(target, module)) explored.add(target);
    }
  }
  return modules;
}

function isDeclared(slot: Slot): boolean {
  return (
    slot.fill !== undefined || Boolean(slot.imports?.length) || Boolean(slot.items?.some((items) => items?.length))
  );
}

/** Whether the name may be that of a module, an enum or a trait. */
export function mayHaveMembers(slot: Slot): boolean {
  return (
    slot.fill !== undefined ||
    Boolean(slot.imports?.length) ||
    slot.items?.[Namespace.Type]?.[0]?.def.members !== undefined
  );
}

export function* bindingsIn(module: Module): Generator<[Binding, Namespace]> {
  for (const name of candidateNames(module)) {
    for (const namespace of NAMESPACES) {
      const binding = lookup(module, name, namespace);
      if (binding) yield [binding, namespace];
    }
  }
}
