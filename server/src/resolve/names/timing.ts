// Tells the glob conflicts that rustc rejects from those that it only lints, as `ambiguous_glob_imports`.
//
// The difference is one of timing. rustc resolves imports in passes, each in the order of the text. When a glob has
// passed a name on before the conflict behind it is complete, older compilers missed the conflict, so it is a lint.
// So is any conflict whose first rival comes from another crate.
import type { Crate } from '../crate';
import type { Binding } from '../model';
import { importPrecedes, type Import } from '../tree/entries';
import { isInert } from './builtins';
import { resolvePrefix } from './imports';

/** When rustc has a binding. One without an import is there from the start of its pass. */
interface Moment {
  readonly pass: number;
  readonly at?: Import;
}

/** Imports run to a fixed point between one round of macro expansion and the next. */
const PASSES_PER_EXPANSION = 1000;
const MAX_DEPTH = 50;

export function isOnlyLinted(used: Binding, conflict: Binding, crate: Crate): boolean {
  if (conflict.module?.crate !== crate) return true;
  const [earliest, second] = inOrderOfArrival([conflict, ...(conflict.rivals ?? [])]);
  const [first, complete] = [firstArrivalOf(earliest, 0), firstArrivalOf(second, 0)];
  if (comesFromOutside(earliest, crate)) return true;
  // The same item came again, by a route that was ambiguous.
  if (conflict.rivals?.every((rival) => rival.def === conflict.def)) return true;
  const globs: Import[] = [];
  for (let step: Binding | undefined = used; step && step !== conflict; step = step.source) {
    if (step.via?.kind === 'glob') globs.push(step.via);
    else globs.length = 0;
  }
  const nearest = globs.at(-1);
  return nearest !== undefined && compare(later(first, momentOf(nearest, 0)), complete) < 0;
}

export function inOrderOfArrival(bindings: readonly Binding[]): Binding[] {
  const timed = bindings.map((binding) => ({ binding, moment: arrivalOf(binding, 0) }));
  const byGlob = ({ via: a }: Binding, { via: b }: Binding): number => (a && b && importPrecedes(a, b) ? -1 : 1);
  return timed
    .sort(
      (a, b) => compare(a.moment, b.moment) || a.binding.distance - b.binding.distance || byGlob(a.binding, b.binding),
    )
    .map(({ binding }) => binding);
}

/** Whether another crate's name is on the binding's route. */
function comesFromOutside(binding: Binding, crate: Crate): boolean {
  let step: Binding | undefined = binding;
  while (step && (!step.module || step.module.crate === crate)) step = step.source;
  return step !== undefined;
}

/**
 * The bindings on the route whose imports count as used. Of globs that bring the same item, rustc credits the widest,
 * and of those the first to arrive. Where macros make that order a guess, all are credited.
 */
export function creditedSteps(binding: Binding): Binding[] {
  const steps: Binding[] = [];
  const queue = new Set([binding]);
  for (const next of queue) {
    const rivals = next.rivals ? inOrderOfArrival([next, ...next.rivals]) : [next];
    const widest = rivals[0].twins?.filter((twin) => twin.visibility === rivals[0].visibility) ?? [];
    const routes = widest.length > 0 ? inOrderOfArrival([rivals[0], ...widest]) : [rivals[0]];
    const isGuess = (route: Binding): boolean => arrivalOf(route, 0).pass >= PASSES_PER_EXPANSION;
    const all = rivals.length + routes.length > 2 ? [...routes, ...rivals] : routes;
    for (const route of all.length > 1 && all.some(isGuess) ? all : [routes[0]]) {
      steps.push(route);
      if (route.source?.via) queue.add(route.source);
    }
  }
  return steps;
}

const arrivals = new WeakMap<Binding, Moment>();

/** When the item first arrives under this name, by any of the module's globs. */
function firstArrivalOf(binding: Binding, depth: number): Moment {
  const moments = [binding, ...(binding.twins ?? [])].map((each) => arrivalOf(each, depth));
  return moments.reduce((a, b) => (compare(b, a) < 0 ? b : a));
}

function arrivalOf(binding: Binding, depth: number): Moment {
  let moment = arrivals.get(binding);
  if (!moment) arrivals.set(binding, (moment = workOutArrival(binding, depth)));
  return moment;
}

function workOutArrival({ via, source, entry }: Binding, depth: number): Moment {
  if (!via || !source || via.kind === 'extern-crate' || depth > MAX_DEPTH) {
    // An item with a derive is not there until the derive has been expanded.
    const rounds = entry ? entry.container.expansionDepth + Number(!entry.metas.every(isInert)) : 0;
    return { pass: rounds * PASSES_PER_EXPANSION };
  }
  const own = momentOf(via, depth + 1);
  if (source.entry?.crate !== via.entry.crate) return own;
  const seen = firstArrivalOf(source, depth + 1);
  // A glob passes a name on as soon as it appears, but a named import waits for its next turn.
  return later(own, via.kind === 'glob' ? seen : turnAfter(seen, via));
}

/** When the import's module path is resolved. */
function momentOf(source: Import, depth: number): Moment {
  let moment: Moment = { pass: source.entry.container.expansionDepth * PASSES_PER_EXPANSION, at: source };
  for (const step of resolvePrefix(source)?.steps ?? []) {
    if (step.entry?.crate === source.entry.crate)
      moment = later(moment, turnAfter(firstArrivalOf(step, depth + 1), source));
  }
  return moment;
}

function turnAfter({ pass, at }: Moment, source: Import): Moment {
  return { pass: at && !importPrecedes(at, source) ? pass + 1 : pass, at: source };
}

function later(a: Moment, b: Moment): Moment {
  return compare(a, b) < 0 ? b : a;
}

function compare(a: Moment, b: Moment): number {
  if (a.pass !== b.pass || a.at === b.at) return a.pass - b.pass;
  return !a.at || (b.at && importPrecedes(a.at, b.at)) ? -1 : 1;
}
