// Finds paths by which code in some place can name an item.
import { isDocHidden } from '../../expand/metas';
import { Namespace, NAMESPACES, type Binding, type Def, type Module } from '../../resolve/model';
import { candidateNames, mayHaveMembers } from '../../resolve/names/listing';
import { lookup } from '../../resolve/names/lookup';
import { externCrate } from '../../resolve/names/preludes';
import { isVisible } from '../../resolve/names/visibility';
import { cached } from '../../resolve/tracking';
import type { Site } from '../../resolve/tree/entries';
import { namesOf, nameText, type NameId } from '../../syntax/names';
import { scopesAround } from '../containers';
import { identifier, segmentsText } from '../naming';
import { bySpelling, compareText } from '../order';

export interface Route {
  readonly text: string;
  readonly binding: Binding;
  readonly length: number;
}

/** Ways to write one of the rivals for a name, the most natural first. They are yet to be proved. */
export function* pathsToRival(rival: Binding, site: Site): Generator<string> {
  const { edition } = site.container.module.crate.spec;
  for (let step: Binding | undefined = rival; step?.via?.kind === 'glob'; step = step.source) {
    const written = `${segmentsText(step.via.entry.tokens, step.via.leaf.path)}::${identifier(step.name, edition)}`;
    if (step.module?.named === site.container.module.named) yield* [written, `self::${written}`, `::${written}`];
  }
  for (const name of new Set([rival.name, rival.def.name])) {
    for (const namespace of NAMESPACES) {
      for (const route of routesTo(site, name, namespace, rival.def)) yield route.text;
    }
  }
}

const { std, core, alloc, proc_macro } = namesOf('std', 'core', 'alloc', 'proc_macro');

/**
 * Every accessible path that ends in the name, shortest first, leaving out what is hidden or unstable.
 * With `wanted`, only the paths to that item.
 */
export function routesTo(site: Site, name: NameId, namespace: Namespace, wanted?: Def): Route[] {
  const routes = routesFrom(pathsFrom(site.container.module.named), site, name, namespace);
  return wanted ? routes.filter(({ binding }) => binding.def === wanted) : routes;
}

/** The paths that end in the name and go through one of these modules, each of which comes with its own path. */
export function routesFrom(
  modules: ReadonlyMap<Module, string>,
  site: Site,
  name: NameId,
  namespace: Namespace,
): Route[] {
  const routes: Route[] = [];
  for (const [module, path] of modules) {
    const route = stepFrom(module, path, name, namespace, site.container.module.named);
    if (route) routes.push(route);
  }
  return routes;
}

/** The names in reach that differ from this one in letter case alone. */
export function namesInOtherCase({ container }: Site, name: NameId): NameId[] {
  const names = namesByLowerCase(container.module.named).get(nameText(name).toLowerCase()) ?? [];
  return [...names].filter((other) => other !== name).sort(bySpelling);
}

const namesByLowerCase = cached((from: Module): Map<string, Set<NameId>> => {
  const names = new Map<string, Set<NameId>>();
  for (const module of pathsFrom(from).keys()) {
    for (const name of candidateNames(module, undefined, module.crate)) {
      const key = nameText(name).toLowerCase();
      names.set(key, (names.get(key) ?? new Set<NameId>()).add(name));
    }
  }
  return names;
});

/** The modules and enums that the blocks around the site declare, which no path from the crate root reaches. */
export function modulesInBlocks({ container }: Site): Map<Module, string> {
  const modules = new Map<Module, string>();
  for (const block of scopesAround(container.module).filter(({ kind }) => kind === 'block')) {
    for (const [name, slot] of block.slots) {
      const members = slot.items?.[Namespace.Type]?.[0]?.def.members;
      if (members && members.kind !== 'trait') modules.set(members, identifier(name, block.crate.spec.edition));
    }
  }
  return modules;
}

/** The shortest path to each module and enum that can be named from a module. Of two as short, the first by spelling. */
const pathsFrom = cached((from: Module): Map<Module, string> => {
  const paths = new Map(startingPoints(from));
  for (const [module, path] of paths) {
    const names = module.kind === 'mod' ? [...candidateNames(module, mayHaveMembers)] : [];
    const steps = names.flatMap((name) =>
      lookup(module, name, Namespace.Type)?.def.members
        ? (stepFrom(module, path, name, Namespace.Type, from) ?? [])
        : [],
    );
    for (const { text, binding } of steps.sort((a, b) => compareText(a.text, b.text))) {
      const { members } = binding.def;
      if (members && members.kind !== 'trait' && !paths.has(members)) paths.set(members, text);
    }
  }
  return paths;
});

function stepFrom(module: Module, path: string, name: NameId, namespace: Namespace, from: Module): Route | undefined {
  const binding = lookup(module, name, namespace);
  if (!binding || !isOffered(binding, from)) return undefined;
  return {
    text: `${path}::${identifier(name, from.crate.spec.edition)}`,
    binding,
    length: path.split('::').length + 1,
  };
}

function startingPoints(from: Module): [Module, string][] {
  const { crate } = from;
  const names = new Set([
    crate.isNoStd ? core : std,
    ...crate.dependencies.keys(),
    ...[...candidateNames(crate.externItems)].sort(bySpelling),
    proc_macro,
  ]);
  if (!crate.isNoStd) for (const name of [core, alloc]) names.delete(name);
  const points: [Module, string][] = [[crate.root, 'crate']];
  for (const name of names) {
    const found = externCrate(crate, name);
    const root = found?.kind === 'binding' ? found.def.members : undefined;
    if (root && root !== crate.root) points.push([root, identifier(name, crate.spec.edition)]);
  }
  return points;
}

/** A private `use` is its module's own business, even where it happens to be visible. */
function isOffered(binding: Binding, from: Module): boolean {
  if (binding.isAmbiguous || !isVisible(binding.visibility, from)) return false;
  if (binding.std) return binding.std.since !== undefined && !binding.std.isDiscouraged;
  if (binding.via && !binding.entry?.item.visibility) return false;
  for (let step: Binding | undefined = binding; step; step = step.source) {
    const isForeign = step.entry !== undefined && step.entry.crate !== from.crate;
    if (isForeign && step.entry && isDocHidden(step.entry.metas)) return false;
    if (step.via?.kind !== 'glob') break;
  }
  return true;
}
