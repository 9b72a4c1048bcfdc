// Lists the names in a module. Lookups never need this, so it is left to hovers, fixes and lints.
import { N, NO_NAME, type NameId } from '../../syntax/names';
import { NAMESPACES, type Binding, type Module, Namespace, type Slot } from '../model';
import { passesOnGlobs } from './globs';
import { lookup } from './lookup';

/** Every name that the module declares or that its globs may bring. */
export function candidateNames(start: Module, isWanted: (slot: Slot) => boolean = isDeclared): Set<NameId> {
  const names = new Set<NameId>();
  const modules = new Set([start]);
  const explored = new Set([start]);
  for (const module of explored) {
    module.open();
    module.globsChanged.read();
    for (const { target } of module.globs) {
      target?.open();
      if (target) modules.add(target);
      if (target && passesOnGlobs(target, module)) explored.add(target);
    }
  }
  for (const module of modules) {
    module.namesChanged.read();
    for (const [name, slot] of module.slots) if (isWanted(slot)) names.add(name);
  }
  names.delete(N._);
  names.delete(NO_NAME);
  return names;
}

function isDeclared(slot: Slot): boolean {
  return (slot.fill ?? slot.items ?? slot.imports) !== undefined;
}

/** Whether the name may be that of a module, an enum or a trait. */
export function mayHaveMembers(slot: Slot): boolean {
  return (slot.fill ?? slot.imports ?? slot.items?.[Namespace.Type]?.[0]?.def.members) !== undefined;
}

export function* bindingsIn(module: Module): Generator<[Binding, Namespace]> {
  for (const name of candidateNames(module)) {
    for (const namespace of NAMESPACES) {
      const binding = lookup(module, name, namespace);
      if (binding) yield [binding, namespace];
    }
  }
}
