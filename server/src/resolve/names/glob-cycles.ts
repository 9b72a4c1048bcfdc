// Follows globs for one name where recursion cannot: round a cycle, or along a very long chain.
//
// A cycle may have several answers that agree with themselves. So that none depends on which module was asked first,
// its modules are solved together, in the order of the text, and all keep their answers.
import type { NameId } from '../../syntax/names';
import { Binding, type Module, type Namespace } from '../model';
import type { Computation } from '../tracking';
import { importPrecedes, type Import } from '../tree/entries';
import { componentsFrom } from './components';
import { memoised } from './cycles';
import { globsThatMayBring } from './glob-index';
import { choose, explicitFor, isHeldUp, mayOffer, offerInTime, passesOnGlobs } from './globs';
import { keepLookup, knownLookup, lookupInGlobs } from './lookup';
import { compareArrivals } from './timing';

interface Stop {
  readonly module: Module;
  /** Each glob, with its target's stop or with the target's final answer. */
  readonly edges: [glob: Import, from: Stop | Binding][];
  /** Those of its own cycle. */
  readonly importers: Stop[];
  binding: Binding | undefined;
  changes: number;
}

/** An ambiguous name can keep changing its first rival as it goes round a cycle. */
const MAX_CHANGES = 16;

export function solveCycle(start: Module, name: NameId, namespace: Namespace): Binding | undefined {
  let cycle: readonly Stop[] = [];
  const solve = (): Binding | undefined => {
    const first = explore(start, name, namespace);
    const components = componentsFrom(first, stopsAfter);
    for (const component of components) flow(component, namespace);
    const own = components[components.length - 1];
    if (own.length > 1) cycle = own;
    return first.binding;
  };
  const keep = (solution: Computation): void => {
    for (const { module, binding } of cycle) {
      const memo = module.computation<Binding | undefined>();
      memo.value = binding;
      solution.notify(memo);
      keepLookup(module.slot(name), namespace, memo);
    }
  };
  return memoised(start, solve, keep);
}

/** Finds every module that the search can reach, and returns the first one's stop. */
function explore(start: Module, name: NameId, namespace: Namespace): Stop {
  const stopAt = (module: Module): Stop => ({ module, edges: [], importers: [], binding: undefined, changes: 0 });
  const first = stopAt(start);
  const stops = new Map([[start, first]]);
  for (const { module, edges } of stops.values()) {
    for (const glob of globsThatMayBring(module, name)) {
      const { target } = glob;
      if (!target || !mayOffer(target, name, module)) continue;
      let from: Stop | Binding | undefined = explicitFor(glob, target, name, namespace);
      if (!from && passesOnGlobs(target, module) && !isHeldUp(glob, target, name, namespace)) {
        if (knownLookup(target.slots.get(name), namespace)) from = lookupInGlobs(target, name, namespace);
        else stops.set(target, (from = stops.get(target) ?? stopAt(target)));
      }
      if (from) edges.push([glob, from]);
    }
  }
  start.crate.world.counts.lookups += stops.size - 1;
  return first;
}

function stopsAfter({ edges }: Stop): Stop[] {
  const stops: Stop[] = [];
  for (const [, from] of edges) if (!(from instanceof Binding)) stops.push(from);
  return stops;
}

/** Lets bindings flow into a cycle, and round it until nothing changes. All else that it leads to is solved already. */
function flow(cycle: readonly Stop[], namespace: Namespace): void {
  const queue = new Set(cycle.toSorted((a, b) => (importPrecedes(a.module.globs[0], b.module.globs[0]) ? -1 : 1)));
  for (const stop of queue) for (const from of stopsAfter(stop)) if (queue.has(from)) from.importers.push(stop);
  for (const stop of queue) {
    queue.delete(stop);
    const offers = stop.edges.flatMap(
      ([glob, from]) => offerInTime(glob, from instanceof Binding ? from : from.binding, namespace) ?? [],
    );
    const binding = offers.length > 0 ? choose(offers) : undefined;
    if (isSameAnswer(binding, stop.binding) || ++stop.changes > MAX_CHANGES) continue;
    stop.binding = binding;
    for (const importer of stop.importers) queue.add(importer);
  }
}

function isSameAnswer(a: Binding | undefined, b: Binding | undefined): boolean {
  if (!a || !b) return a === b;
  const isSameRoute =
    a.def === b.def && a.via === b.via && compareArrivals(a, b) === 0 && a.visibility === b.visibility;
  return (
    isSameRoute &&
    a.isAmbiguous === b.isAmbiguous &&
    a.rivals?.length === b.rivals?.length &&
    a.twins?.length === b.twins?.length
  );
}
