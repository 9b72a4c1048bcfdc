// Lists the names in a module. Lookups never need this, so it is left to hovers, fixes and lints.
import { N, NO_NAME, type NameId } from '../../syntax/names';
import type { Crate } from '../crate';
import { Namespace, NAMESPACES, type Binding, type Module, type Slot } from '../model';
import { cached } from '../tracking';
import { passesOnGlobs } from './globs';
import { lookup } from './lookup';
import { isVisible } from './visibility';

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
export function globbedModules(start: Module, within?: Crate, importer?: Module): Set<Module> {
  return new Set(nearestFirst(start, within, importer));
}

/** With `importer`, only what a glob there could bring from `start`. No route leads through `avoided`. */
function* nearestFirst(start: Module, within?: Crate, importer?: Module, avoided?: Module): Generator<Module> {
  const seen = new Set([start]);
  const explored = new Set([start]);
  start.open();
  yield start;
  for (const module of explored) {
    if (!module.isSealed) module.globsChanged.read();
    for (const { target, visibility } of module.globs) {
      if (!target || target === avoided || (within && target.crate !== within)) continue;
      if (importer && !isVisible(visibility, importer)) continue;
      target.open();
      if (passesOnGlobs(target, module)) explored.add(target);
      if (seen.size < seen.add(target).size) yield target;
    }
  }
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

/** Does no more work than its reader asks for, since most stop at the first that suits them. */
export function* bindingsIn(start: Module, importer?: Module, avoided?: Module): Generator<[Binding, Namespace]> {
  const seen = NAMESPACES.map(() => new Set<NameId>());
  for (const module of nearestFirst(start, undefined, importer, avoided)) {
    // Not all its slots: in a cycle of globs, each module has an empty one for every name of the others.
    for (const name of ownNames(module)) {
      const slot = module.slot(name);
      for (const namespace of NAMESPACES) {
        if (!mayBeIn(slot, namespace) || seen[namespace].size === seen[namespace].add(name).size) continue;
        const binding = lookup(start, name, namespace);
        if (binding) yield [binding, namespace];
      }
    }
  }
}

function mayBeIn({ fill, imports, items }: Slot, namespace: Namespace): boolean {
  return fill !== undefined || Boolean(imports?.length) || Boolean(items?.[namespace]?.length);
}

/** The names of the module's own items and named imports that are not `pub`. */
export const privateNames: (module: Module) => readonly NameId[] = cached((module: Module) => {
  module.namesChanged.read();
  const names: NameId[] = [];
  for (const [name, { imports, items }] of module.slots) {
    const isPrivate =
      imports?.some((each) => each.visibility) || items?.some((list) => list?.some((each) => each.visibility));
    if (isPrivate && name !== N._) names.push(name);
  }
  return names;
});

/** Those of `candidateNames` that the module itself declares. The list stays the same object until one comes or goes. */
export const ownNames: (module: Module) => readonly NameId[] = cached((module: Module) => {
  module.open();
  module.namesChanged.read();
  const names: NameId[] = [];
  for (const [name, slot] of module.slots) if (isDeclared(slot) && name !== N._ && name !== NO_NAME) names.push(name);
  return names;
});
