// The macro calls that stand where a module's items do. Until rustc has expanded them, any name may still come.
import { NONE } from '../../syntax/tree';
import type { Binding, Module } from '../model';
import { cached } from '../tracking';
import type { Container, Entry, Site } from '../tree/entries';
import { isInert } from './builtins';

/** Those in a macro's output too. A block is found from a `site` inside it. */
export function callsOf(module: Module, site: Site): readonly Entry[] {
  const container = containerOf(module, site);
  return container ? callsIn(container) : NONE;
}

/** The modules of the site's crate through whose globs the binding came. A macro's item in any of them would shadow it. */
export function globbingModules(binding: Binding, { container }: Site): Module[] {
  const modules: Module[] = [];
  for (let step: Binding | undefined = binding; step?.via?.kind === 'glob'; step = step.source)
    if (step.module?.crate === container.module.crate) modules.push(step.module);
  return modules;
}

/** Whether any call, attribute macro or derive stands in the module. */
export function hasMacros(module: Module, site: Site): boolean {
  return hasAttributeMacros(module) || callsOf(module, site).length > 0;
}

/** The first pass over the imports in which the module has no macro left to expand. For attributes it is not known. */
export function passAfterMacros(module: Module, site: Site): number {
  if (hasAttributeMacros(module)) return Infinity;
  return callsOf(module, site).reduce((pass, { call }) => Math.max(pass, (call?.moment.pass ?? 0) + 1), 0);
}

export function hasAttributeMacros(module: Module): boolean {
  module.blockersChanged.read();
  return [...module.blockers].some(({ metas }) => !metas.every(isInert));
}

/** Whether one stands in a module around the site, or may put a `macro_rules` in scope there by `#[macro_use]`. */
export function hasMacrosAround(site: Site): boolean {
  for (let module: Module | undefined = site.container.module; module; module = module.parent)
    if (hasMacros(module, site) || hasLeakingMacros(module, site)) return true;
  return false;
}

/** Whether one may stand in a `#[macro_use]` module inside this one. */
function hasLeakingMacros(module: Module, site: Site): boolean {
  module.namesChanged.read();
  return (containerOf(module, site)?.entries ?? NONE).some(({ def }) => {
    const child = def?.members;
    return child?.leaksMacros && (hasMacros(child, site) || child.blockers.size > 0 || hasLeakingMacros(child, site));
  });
}

/** Whether the entry is there only once a macro around it has been expanded. */
export function isExpanded(entry: Entry | undefined): boolean {
  if (!entry) return false;
  const { container, metas, item } = entry;
  return (
    item.tokens.source.kind !== 'file' ||
    container.expansion !== undefined ||
    !metas.every(isInert) ||
    isExpanded(container.owner ?? container.body)
  );
}

function containerOf(module: Module, site: Site): Container | undefined {
  if (module.kind === 'mod') return module.parent ? module.self.def.entry?.inner : module.crate.container;
  let container: Container | undefined = site.container;
  while (container && !(container.module === module && container.open)) container = container.parent?.container;
  return container;
}

/** It must not rest on a call's own task: imports ask for it, calls rest on imports, and each retry would start another. */
const callsIn: (container: Container) => readonly Entry[] = cached((container: Container) => {
  container.module.blockersChanged.read();
  return container.entries.flatMap((entry) =>
    entry.call ? [entry, ...(entry.inner ? callsIn(entry.inner) : [])] : [],
  );
});
