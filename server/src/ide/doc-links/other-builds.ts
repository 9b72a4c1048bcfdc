// Whether a name that a doc link lacks here may be there in the build that makes the docs.
import { Truth } from '../../expand/cfg';
import type { PathUse } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import { Namespace, type Module } from '../../resolve/model';
import { globbedModules } from '../../resolve/names/listing';
import type { Entry } from '../../resolve/tree/entries';
import { childFolder } from '../../resolve/tree/module-files';
import { N, namesOf, nameText, type NameId } from '../../syntax/names';
import { mentions, nameAt } from '../../syntax/tokens';
import { containerOf } from '../containers';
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
  // The index lists what other targets have, such as `std::os::windows`, and declares none of it.
  if (start.crate.isSysroot) return start.slots.has(name) && !start.read(name)?.items;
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
  if (module.read(name)?.inactive?.some(({ item }) => item.kind === 'macro-rules')) return true;
  module.namesChanged.read();
  return [...module.slots.values()].some((slot) => {
    if (slot.inactive?.some((entry) => definesMacro(entry, name))) return true;
    const def = slot.items?.[Namespace.Type]?.[0]?.def;
    return def?.kind === 'mod' && def.parent === module && def.members && hasInactiveMacro(def.members, name);
  });
}

/** A module that is off has no entries, so its text is searched, with that of the files in its folder. */
function definesMacro({ item, container, crate }: Entry, name: NameId): boolean {
  if (item.kind !== 'mod') return false;
  const { sources } = crate.world;
  const definition = new RegExp(`macro_rules!\\s*${nameText(name)}\\b`);
  const holds = (path: string): boolean => {
    const file = sources.file(path);
    file.read();
    return definition.test(file.text ?? '');
  };
  const isBelow = (folder: string): boolean =>
    sources
      .list(folder)
      .some(({ name: child, isFolder }) =>
        isFolder ? isBelow(`${folder}/${child}`) : child.endsWith('.rs') && holds(`${folder}/${child}`),
      );
  const stem = `${childFolder(container.folder)}/${nameText(nameAt(item.tokens, item.name))}`;
  return holds(item.body >= 0 ? container.path : `${stem}.rs`) || isBelow(stem);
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
