// Whether a name that a doc link lacks here may be there in the build that makes the docs.
import { Truth } from '../../expand/cfg';
import type { PathUse } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import { Namespace, type Module } from '../../resolve/model';
import { globbedModules } from '../../resolve/names/listing';
import { N, namesOf, nameText, type NameId } from '../../syntax/names';
import { mentions } from '../../syntax/tokens';
import { containerOf } from '../fixes/declare-file';
import { tablesListing, tablesOf } from '../fixes/manifest-text';
import { entriesIn } from '../hints/hint';

const A = namesOf('std', 'no_std');

/** Docs are built with `cfg(doc)`, and often with more features, so what a `cfg` turns off may be there. */
export function mayExistInDocs({ query, resolution: { steps, failure } }: PathUse, names: readonly NameId[]): boolean {
  const { module } = query.site.container;
  const { root, container } = module.crate;
  if (failure?.kind !== 'missing') return steps.some((step) => step.module?.read(step.name)?.inactive?.length);
  const name = names[steps.length];
  const start = typeof failure.place === 'object' ? failure.place : module;
  if (query.namespace === Namespace.Macro && steps.length === names.length - 1 && (steps.length === 0 || !start.parent))
    if (hasInactiveMacro(start.crate.root, name)) return true;
  if (steps.length === 0) {
    if (isDeclaredDependency(module.crate, name)) return true;
    // Crates and exported macros are declared at the root, and rustdoc is lenient about the order of macros.
    if (root.read(name)?.inactive?.length) return true;
    for (let scope: Module | undefined = module; scope; scope = scope.parent)
      if (query.namespace === Namespace.Macro && scope.read(name)?.textual?.length) return true;
    const file = container?.file;
    const isSometimesStd = file?.attributes.some(
      ({ start: first, end }) =>
        mentions(file.tokens, first + 1, end, A.no_std) && mentions(file.tokens, first, end, N.doc),
    );
    if (name === A.std && isSometimesStd) return true;
  }
  return [...globbedModules(start)].some((each) => Boolean(each.read(name)?.inactive?.length) || hasDormantNames(each));
}

/** `#[macro_export]` would bring it to the root from any module. */
function hasInactiveMacro(module: Module, name: NameId): boolean {
  if (module.crate.isSysroot) return false;
  if (module.read(name)?.inactive?.some(({ item }) => item.kind === 'macro-rules')) return true;
  module.namesChanged.read();
  return [...module.slots.values()].some((slot) => {
    const def = slot.items?.[Namespace.Type]?.[0]?.def;
    return def?.kind === 'mod' && def.parent === module && def.members && hasInactiveMacro(def.members, name);
  });
}

/** One that is optional and off, or for another platform. */
function isDeclaredDependency({ spec, world }: Crate, name: NameId): boolean {
  const manifest = spec.package && world.sources.file(spec.package.manifestPath);
  manifest?.read();
  const tables = tablesOf(manifest?.text?.replaceAll('-', '_') ?? '');
  return tablesListing(tables, nameText(name)).some((table) => /^(target\..*\.)?dependencies$/.test(table));
}

/** A glob or a macro call that is off. */
function hasDormantNames(module: Module): boolean {
  const container = module.crate.spec.isChecked ? containerOf(module) : undefined;
  if (!container) return false;
  module.crate.world.sources.file(container.path).read();
  return entriesIn(container).some(({ isActive, item, container: around, tokens }) => {
    const isGlob = item.kind === 'use' && item.leaves.some((leaf) => leaf.kind === 'glob');
    const isOpen = isGlob || (item.kind === 'macro-call' && mentions(tokens, item.start, item.head, N.doc));
    return isActive === Truth.No && around.module === module && isOpen;
  });
}
