// Searches the workspace, its dependencies and the standard library for a missing name, and ranks what it finds.
import type { Namespace, Binding, Def } from '../../resolve/model';
import { lookup } from '../../resolve/names/lookup';
import type { Site } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { modulesDownTo } from '../containers';
import { identifier } from '../naming';
import { compareText } from '../order';
import { isMisfit } from './fitness';
import { importsOfName, sourcesOf, spokenOtherwise } from './habits';
import { modulesInBlocks, routesFrom, routesTo, type Route } from './routes';
import { wantedName, wantedNamespaces, type Want } from './want';

export interface Candidate extends Route {
  readonly namespace: Namespace;
  /** How many of the wants it would settle. */
  readonly settles: number;
  /** How many of them the code around speaks against. */
  readonly misfits: number;
  /** How often the crate imports this item under this name already. */
  readonly habit: number;
}

/** Beyond these, further uses of a name tell nothing new. */
const MAX_WITNESSES = 20;

/** What `site` can name that settles the first want, best first. */
export function rankedCandidates(
  site: Site,
  wants: readonly Want[],
  settles: (want: Want, text: string) => boolean,
): Candidate[] {
  const [first] = wants;
  const name = wantedName(first);
  const home = site.container.module.named;
  const sources = sourcesOf(home);
  const best = new Map<Def, Candidate>();
  const [familiar, taken] = [new Set<Def>(), new Set<Def>()];
  for (const namespace of wantedNamespaces(first)) {
    const habits = importsOfName(home, name, namespace);
    const renamed = [...new Set(habits.filter((def) => def.name !== name))].flatMap((def) =>
      routesTo(site, def.name, namespace, def),
    );
    const beside = routesFrom(sources, site, name, namespace);
    for (const { binding } of beside) familiar.add(binding.def);
    for (const def of spokenOtherwise(home, name, namespace)) taken.add(def);
    const inBlocks = routesFrom(modulesInBlocks(site), site, name, namespace);
    const routes = [...inBlocks, ...fromParent(site, name, namespace), ...routesTo(site, name, namespace), ...renamed];
    // Where the author imports from a module already, that spelling wins over a shorter one.
    for (const route of [...beside.map((each) => ({ ...each, length: 1 })), ...routes]) {
      const { def } = route.binding;
      const known = best.get(def);
      if ((known && costOf(known) <= costOf(route)) || !settles(first, route.text)) continue;
      best.set(def, {
        ...route,
        namespace,
        // Another namespace of the same import may settle a use too, so each is proved for itself.
        settles: wants.filter((want) => settles(want, route.text)).length,
        misfits: known?.misfits ?? misfitsOf(def, wants),
        habit: habits.filter((other) => other === def).length,
      });
    }
  }
  const { tokens, path } = first.use.query;
  const written = new Set(path.segments.map((at) => nameAt(tokens, at)));
  const overlap = ({ binding }: Candidate): number => {
    let count = 0;
    for (let module = binding.module; module; module = module.parent) count += Number(written.has(module.self.name));
    return count;
  };
  const custom = ({ binding: { def }, habit }: Candidate): number =>
    Number(habit > 0) + Number(familiar.has(def)) - 2 * Number(taken.has(def));
  return [...best.values()].sort(
    (a, b) =>
      b.settles - a.settles ||
      a.misfits - b.misfits ||
      overlap(b) - overlap(a) ||
      custom(b) - custom(a) ||
      distanceOf(a.binding, site) - distanceOf(b.binding, site) ||
      b.habit - a.habit ||
      a.length - b.length ||
      compareText(a.text, b.text),
  );
}

export function misfitsOf(def: Def, wants: readonly Want[]): number {
  return wants.slice(0, MAX_WITNESSES).filter(({ use, index }) => isMisfit(def, use, index)).length;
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

  const [theirs, ours] = [modulesDownTo(home), modulesDownTo(container.module.named)];
  return ours.filter((module) => !theirs.includes(module)).length;
}
