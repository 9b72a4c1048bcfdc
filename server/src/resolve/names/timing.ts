// When rustc comes to have each binding. It resolves imports in passes, each in the order of the text, and that order
// shows in three places: which rival an ambiguous name goes on with, which of two globs counts as used, and whether a
// conflict is an error or only the lint `ambiguous_glob_imports`.
import type { Crate } from '../crate';
import type { Binding, Moment, Namespace } from '../model';
import { importPrecedes, type Entry, type Import } from '../tree/entries';
import { conflictOnRoute } from './ambiguity';
import { isInert } from './builtins';
import { lookupInGlobs } from './lookup';

/** Imports run to a fixed point between one round of macro expansion and the next. */
const PASSES_PER_ROUND = 1000;
const ROUNDS: Moment[] = [];

/** An item with a derive is not there until the derive has been expanded. */
export function momentOfItem(entry: Entry): Moment {
  const round = entry.container.expansionDepth + Number(!entry.metas.every(isInert));
  return (ROUNDS[round] ??= { pass: round * PASSES_PER_ROUND });
}

/** The import's first turn at which it has all these bindings. */
export function momentOfImport(source: Import, steps: readonly Binding[]): Moment {
  let pass = source.entry.container.expansionDepth * PASSES_PER_ROUND;
  for (const { arrival, module, def, via } of steps) {
    // A crate that a glob brings was in the extern prelude before that.
    const isCrate = def === steps[0].def && !def.parent && via?.kind === 'glob';
    if (isCrate || module?.crate !== source.module.crate) continue;
    pass = Math.max(pass, arrival.pass + Number(arrival.turn !== undefined && !importPrecedes(arrival.turn, source)));
  }
  return { pass, turn: source };
}

/** A glob passes a name on as soon as both are there. */
export function momentOfOffer(glob: Import, source: Binding): Moment {
  return source.module?.crate === glob.module.crate && compareMoments(glob.moment, source.arrival) < 0
    ? source.arrival
    : glob.moment;
}

export function compareArrivals(a: Binding, b: Binding): number {
  const byGlob = (): number => (a.via && b.via ? compareMoments(a.via.moment, b.via.moment) : 0);
  return compareMoments(a.arrival, b.arrival) || a.distance - b.distance || byGlob();
}

function compareMoments(a: Moment, b: Moment): number {
  if (a.pass !== b.pass || a.turn === b.turn) return a.pass - b.pass;
  return !a.turn || (b.turn && importPrecedes(a.turn, b.turn)) ? -1 : 1;
}

/** Whether a macro of the import's own crate declares the binding, in a round after the import was resolved. */
export function isMadeAfter({ entry, module }: Binding, source: Import): boolean {
  if (!entry || module?.crate !== source.module.crate) return false;
  return momentOfItem(entry).pass > (source.kind === 'glob' ? source.moment : momentOfImport(source, [])).pass;
}

/** The order in which macros are expanded is not modelled. */
export function isOrderGuessed(binding: Binding): boolean {
  const offers = [binding, ...(binding.twins ?? []), ...(binding.rivals ?? [])];
  return (
    offers.length > 1 &&
    offers.some(({ via, source }) => via && source && momentOfOffer(via, source).pass >= PASSES_PER_ROUND)
  );
}

/** The conflicts that older compilers missed are only linted. */
export function isOnlyLinted(used: Binding, conflict: Binding, namespace: Namespace, crate: Crate): boolean {
  const [rival] = conflict.rivals ?? [];
  // It lies in another crate, or its first rival comes from one, or the same item came again by an ambiguous route.
  if (!rival || comesFromOutside(conflict, crate) || rival.def === conflict.def) return true;
  if ([conflict, rival].some((offer) => replacedAnother(offer, namespace))) return true;
  // Or a glob had passed the name on before a conflict behind it was complete.
  const isEarly = (offer: Binding): boolean => passedOnEarly(offer, offer.source && conflictOnRoute(offer.source));
  return passedOnEarly(used, conflict) || isEarly(conflict) || isEarly(rival);
}

function passedOnEarly(used: Binding, conflict: Binding | undefined): boolean {
  const rival = conflict?.rivals?.[0];
  let nearest: Import | undefined;
  for (let step: Binding | undefined = used; step && step !== conflict; step = step.source) nearest = step.via;
  return rival !== undefined && nearest?.kind === 'glob' && compareMoments(nearest.moment, rival.arrival) < 0;
}

/** Whether a glob on the route first brought another item, which a macro's name then shadowed. */
function replacedAnother(offer: Binding, namespace: Namespace): boolean {
  let glob: Import | undefined;
  let step: Binding | undefined = offer;
  for (; step?.via?.kind === 'glob'; step = step.source) glob = step.via;
  return (
    glob !== undefined &&
    step?.module !== undefined &&
    isMadeAfter(step, glob) &&
    lookupInGlobs(step.module, step.name, namespace) !== undefined
  );
}

function comesFromOutside(binding: Binding, crate: Crate): boolean {
  let step: Binding | undefined = binding;
  while (step && (!step.module || step.module.crate === crate)) step = step.source;
  return step !== undefined;
}

/** The bindings whose imports count as used along with this one. Where the order is a guess, every route does. */
export function creditedSteps(binding: Binding): Set<Binding> {
  const steps = new Set([binding]);
  for (const step of steps) {
    if (step.source?.via) steps.add(step.source);
    if (!(step.twins ?? step.rivals) || !isOrderGuessed(step)) continue;
    for (const other of [...(step.twins ?? []), ...(step.rivals ?? [])])
      if (!comesBackTo(other, step)) steps.add(other);
  }
  return steps;
}

/** A route that leads round a cycle, back through the same module, is no other route. */
export function comesBackTo(offer: Binding, { module, name }: Pick<Binding, 'module' | 'name'>): boolean {
  for (let step = offer.source; step; step = step.source) if (step.module === module && step.name === name) return true;
  return false;
}
