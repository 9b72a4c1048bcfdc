// Walks the tree of a crate: from a module to its list of items, and from any place outwards.
import type { Crate } from '../resolve/crate';
import type { Def, Module } from '../resolve/model';
import type { Entry, Container, Site } from '../resolve/tree/entries';
import type { NameId } from '../syntax/names';

export function containerOf(module: Module): Container | undefined {
  return module.parent ? module.self.def.entry?.inner : module.crate.container;
}

/** The place, among the items of the enclosing module, that holds the site. */
export function moduleSite(inner: Site): Site {
  let site = inner;
  while (site.container.parent && (site.container.module.kind === 'block' || site.container.position !== 'module'))
    site = site.container.parent;
  return site;
}

/** The entry, then each item, body and macro call around it, innermost first. */
export function entriesAround(start: Entry | undefined): Entry[] {
  const entries: Entry[] = [];
  for (let entry = start; entry; entry = holderOf(entry.container)) entries.push(entry);
  return entries;
}

/** The item or macro call whose contents or body it is. */
export function holderOf({ owner, body }: Container): Entry | undefined {
  return owner ?? body;
}

/** Whose names are in scope: the blocks from this one outwards, then their module. */
export function scopesAround(start: Module): Module[] {
  const scopes = [start];
  for (let scope = start; scope.kind === 'block' && scope.parent;) scopes.push((scope = scope.parent));
  return scopes;
}

/** From the crate root down to the module. */
export function modulesDownTo(module: Module): Module[] {
  return module.parent ? [...modulesDownTo(module.parent), module] : [module];
}

/** The library of the crate's own package, with the name by which another target knows it. */
export function ownLibrary({ spec, dependencies }: Crate): { name: NameId; crate: Crate } | undefined {
  for (const [name, crate] of dependencies)
    if (crate?.spec.package && crate.spec.package.id === spec.package?.id) return { name, crate };
  return undefined;
}

/** Undefined for what the language itself defines. */
export function crateOf({ members, parent }: Def): Crate | undefined {
  return (members ?? parent)?.crate;
}
