// Leads from a module to the list of items that holds its text, and back out of bodies and macro calls.
import type { Module } from '../resolve/model';
import type { Container, Site } from '../resolve/tree/entries';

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
