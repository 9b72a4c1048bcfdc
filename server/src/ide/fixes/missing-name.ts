// Searches the workspace, its dependencies and the standard library for a missing name, and ranks what it finds.
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Binding, type Def, type Module } from '../../resolve/model';
import { importedBinding } from '../../resolve/names/imports';
import { lookup } from '../../resolve/names/lookup';
import type { Container, Entry, Site } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { code, identifier } from '../naming';
import type { Fix } from '../types';
import { fixOf, type Neighbours } from './fixes';
import { importFix } from './import';
import { globFixes } from './missing-glob';
import { conditionsOf } from './insert-use';
import { proveBeginning, rewriteBeginning } from './rewrite';
import { routesTo, type Route } from './routes';

const MAX_CANDIDATES = 8;

interface Candidate extends Route {
  readonly namespace: Namespace;
  /** How many of the module's uses of the name it would settle. */
  readonly settles: number;
  /** How often the crate imports this item under this name already. */
  readonly habit: number;
}

/** For segment `index` of the path: an import of each item that would do, and the path spelt out. */
export function missingNameFixes(use: PathUse, index: number, neighbours: Neighbours): Fix[] {
  const { tokens, path, site } = use.query;
  const name = nameAt(tokens, path.segments[index]);
  const isImportable = index === 0 && path.root < 0 && !use.source;
  const uses = isImportable ? usesOfSameName(use, name, neighbours) : [use];
  const candidates = rankedCandidates(use, index, uses).slice(0, MAX_CANDIDATES);
  const rewrites = candidates.flatMap(({ text, binding }) => {
    const title = `${isImportable ? 'Qualify as' : 'Change to'} ${code(text)}`;
    return binding.name === name ? fixOf(title, rewriteBeginning(use, index, text)) : [];
  });
  if (!isImportable) return rewrites;
  const home = moduleSite(site);
  const conditions = sharedConditions(uses);
  const imports = candidates.flatMap(
    (each) => importFix(home, { def: each.binding.def, name }, each.namespace, [each.text], { conditions }) ?? [],
  );
  const isClear =
    candidates.length === 1 && candidates[0].settles === uses.length && isNearby(candidates[0].binding.def, site);
  const globs = candidates.length > 0 ? globFixes(use, home, neighbours) : [];
  return [...globs, ...imports.map((fix) => ({ ...fix, isPreferred: isClear })), ...rewrites];
}

function rankedCandidates(use: PathUse, index: number, uses: readonly PathUse[]): Candidate[] {
  const { tokens, path, site, namespace } = use.query;
  const name = nameAt(tokens, path.segments[index]);
  const isLast = index === path.segments.length - 1;
  const best = new Map<Def, Candidate>();
  for (const each of !isLast ? [Namespace.Type] : use.source ? NAMESPACES : [namespace]) {
    const habits = importsOfName(site.container.module.crate.container, name, each);
    const renamed = [...new Set(habits.filter((def) => def.name !== name))].flatMap((def) =>
      routesTo(site, def.name, each, def),
    );
    for (const route of [...fromParent(site, name, each), ...routesTo(site, name, each), ...renamed]) {
      const { def } = route.binding;
      const known = best.get(def);
      if ((known && costOf(known) <= costOf(route)) || !proveBeginning(use, index, route.text)) continue;
      // Another namespace of the same import may settle a use too, so each is proved for itself.
      const settles = uses.filter((other) => proveBeginning(other, index, route.text)).length;
      best.set(def, { ...route, namespace: each, settles, habit: habits.filter((other) => other === def).length });
    }
  }
  const written = new Set(path.segments.map((at) => nameAt(tokens, at)));
  const overlap = ({ binding }: Candidate): number => {
    let count = 0;
    for (let module = binding.module; module; module = module.parent) count += Number(written.has(module.self.name));
    return count;
  };
  return [...best.values()].sort(
    (a, b) =>
      b.settles - a.settles ||
      overlap(b) - overlap(a) ||
      Number(b.habit > 0) - Number(a.habit > 0) ||
      distanceOf(a.binding, site) - distanceOf(b.binding, site) ||
      b.habit - a.habit ||
      a.length - b.length ||
      (a.text < b.text ? -1 : 1),
  );
}

/** An inline module, such as `mod tests`, takes what its file's module has from `super`. */
function fromParent({ container }: Site, name: NameId, namespace: Namespace): Route[] {
  const { parent, self, crate } = container.module.named;
  const binding = parent && !self.def.entry?.inner?.file ? lookup(parent.named, name, namespace) : undefined;
  return binding && !binding.via
    ? [{ text: `super::${identifier(name, crate.spec.edition)}`, binding, length: 1 }]
    : [];
}

/** Of the paths to one item: the shortest, though not through a prelude or through a dependency's re-export of `std`. */
function costOf({ text, length, binding }: Route): number {
  const isBorrowed =
    binding.via !== undefined && binding.def.parent?.crate.isSysroot === true && !text.startsWith('crate::');
  return length + (/::prelude::/.test(text) ? 1.5 : 0) + (isBorrowed ? 10 : 0);
}

/** Near modules of the own crate come first, then the standard library, then dependencies. */
function distanceOf({ def }: Binding, { container }: Site): number {
  const home = def.members?.parent ?? def.parent;
  if (home?.crate !== container.module.crate) return home?.crate.isSysroot ? 100 : 200;
  const chain = (module: Module): Module[] => (module.parent ? [...chain(module.parent), module] : [module]);
  const [theirs, ours] = [chain(home), chain(container.module.named)];
  return ours.filter((module) => !theirs.includes(module)).length;
}

/** A lone match in some dependency may well be a coincidence. */
function isNearby({ parent }: Def, { container }: Site): boolean {
  return (
    parent !== undefined &&
    (parent.crate.isSysroot || parent.crate.spec.isChecked || parent.crate === container.module.crate)
  );
}

/** The items that the crate's own `use` lines bind to the name. */
function importsOfName(container: Container | undefined, name: NameId, namespace: Namespace): Def[] {
  return (container?.entries ?? []).flatMap(({ imports, inner }) => {
    const own = imports.flatMap((source) =>
      source.name === name && source.kind === 'name' ? (importedBinding(source, namespace)?.def ?? []) : [],
    );
    return inner?.position === 'module' ? [...own, ...importsOfName(inner, name, namespace)] : own;
  });
}

function usesOfSameName(use: PathUse, name: NameId, neighbours: Neighbours): PathUse[] {
  const home = use.query.site.container.module.named;
  const others = neighbours().flatMap(({ problem }) => {
    if (problem.kind !== 'unresolved' || problem.use === use || problem.use.source) return [];
    const { tokens, path, site } = problem.use.query;
    return site.container.module.named === home &&
      problem.use.resolution.steps.length === 0 &&
      nameAt(tokens, path.segments[0]) === name
      ? problem.use
      : [];
  });
  return [use, ...others];
}

/** The place, among the items of the enclosing module, that holds the site. */
function moduleSite(inner: Site): Site {
  let site = inner;
  while (site.container.parent && (site.container.module.kind === 'block' || site.container.position !== 'module'))
    site = site.container.parent;
  return site;
}

/** The `cfg`s that every use is under. Without them the import would be unused, or unresolved, in other builds. */
function sharedConditions(uses: readonly PathUse[]): string[] {
  const around = ({ query: { site } }: PathUse): string[] => {
    const conditions: string[] = [];
    let entry: Entry | undefined =
      site.container.module.kind === 'block'
        ? (site.container.owner ?? site.container.body)
        : site.container.entries[site.index];
    for (; entry && entry.item.kind !== 'mod'; entry = entry.container.owner ?? entry.container.body)
      conditions.unshift(...conditionsOf(entry));
    return conditions;
  };
  const [first, ...others] = uses.map(around);
  return [...new Set(first)].filter((condition) => others.every((each) => each.includes(condition)));
}
