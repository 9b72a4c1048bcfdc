// When rustc comes to have each binding. It resolves imports in passes, each in the order of the text, and that order
// shows in three places: which rival an ambiguous name goes on with, which of two globs counts as used, and whether a
// conflict is an error or only the lint `ambiguous_glob_imports`.
import { NONE } from '../../syntax/tree';
import type { Crate } from '../crate';
import { AT_THE_START, type Binding, type Moment, type Namespace } from '../model';
import { Entry, Import, importPrecedes, inTextOrder, precedes } from '../tree/entries';
import { conflictOnRoute } from './ambiguity';
import { isInert } from './builtins';
import { lookupExplicit, lookupInGlobs } from './lookup';
import { isAtLeast, isVisible } from './visibility';

/**
 * Imports run to a fixed point, then every call whose macro can be found is expanded, with the calls that it makes, and
 * so on by turns. A round's expansions count as its pass 0.
 */
const PASSES_PER_ROUND = 1000;

function roundOf({ pass }: Moment): number {
  return Math.floor(pass / PASSES_PER_ROUND);
}

/** An item with a derive is not there until the derive has been expanded. */
export function momentOfItem(entry: Entry): Moment {
  return entry.metas.every(isInert) ? entry.container.moment : momentOfCall(entry, []);
}

/** The first round in which the call has all these bindings. */
export function momentOfCall(call: Entry, steps: readonly Binding[]): Moment {
  let round = Math.max(roundOf(call.container.moment), 1);
  for (const { arrival, module } of steps) {
    if (module?.crate !== call.crate) continue;
    const isAfter = compareMoments(arrival, { pass: roundOf(arrival) * PASSES_PER_ROUND, turn: call }) > 0;
    round = Math.max(round, roundOf(arrival) + Number(isAfter));
  }
  return { pass: round * PASSES_PER_ROUND, turn: call };
}

/** The import's first turn at which it has all these bindings. */
export function momentOfImport(source: Import, steps: readonly Binding[]): Moment {
  let pass = source.entry.container.moment.pass + 1;
  for (const { arrival, module } of steps)
    if (module?.crate === source.module.crate && arrival.pass >= pass) pass = passAfter(arrival, source);
  return { pass, turn: source };
}

/** When an import binds its name. An `extern crate` is there as early as an item. */
export function momentOfBinding(source: Import, steps: readonly Binding[]): Moment {
  return source.kind === 'extern-crate' ? momentOfItem(source.entry) : momentOfImport(source, steps);
}

/** The pass of the import's first turn after that moment. */
export function passAfter({ pass, turn }: Moment, source: Import): number {
  return pass + Number(!(turn instanceof Import && takesTurnBefore(turn, source)));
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

/** For the items and named imports of one module. */
export function compareDeclarations(a: Binding, b: Binding): number {
  const inText = (): number => (a.entry === b.entry ? 0 : !a.entry || (b.entry && precedes(a.entry, b.entry)) ? -1 : 1);
  return compareMoments(a.arrival, b.arrival) || inText();
}

export function compareMoments(a: Moment, b: Moment): number {
  if (a.pass !== b.pass || a.turn === b.turn || !a.turn || !b.turn) return a.pass - b.pass;
  if (a.turn instanceof Import && b.turn instanceof Import) return takesTurnBefore(a.turn, b.turn) ? -1 : 1;
  const [left, right] = [a.turn, b.turn].map((turn) => (turn instanceof Import ? turn.entry : turn));
  return inTextOrder(left, right);
}

/** Imports queue up as they appear: those in the text, then those of each expansion. */
export function takesTurnBefore(a: Import, b: Import): boolean {
  const order = compareMoments(a.entry.container.moment, b.entry.container.moment);
  return order === 0 ? importPrecedes(a, b) : order < 0;
}

/** Whether a macro of the import's own crate declares the binding, in a round after the import was resolved. */
export function isMadeAfter({ entry, module }: Binding, source: Import): boolean {
  if (!entry || module?.crate !== source.module.crate) return false;
  return momentOfItem(entry).pass > (source.kind === 'glob' ? source.moment : momentOfImport(source, [])).pass;
}

/** When an attribute macro or a derive is expanded depends on how its name is found, which is not followed here. */
export function isOrderGuessed(binding: Binding): boolean {
  const offers = [binding, ...(binding.twins ?? []), ...(binding.rivals ?? [])];
  const isAttributed = ({ turn }: Moment): boolean => turn instanceof Entry && turn.item.kind !== 'macro-call';
  return offers.length > 1 && offers.some(({ source }) => source && isAttributed(definitionOf(source).arrival));
}

/** A rival that took the place of an earlier offer of its glob has that one's turn, which is not worked out. */
export function mayLoseToRival(conflict: Binding, namespace: Namespace): boolean {
  return isOrderGuessed(conflict) || (conflict.rivals ?? NONE).some((rival) => replacedAnother(rival, namespace, true));
}

function definitionOf(binding: Binding): Binding {
  while (binding.source) binding = binding.source;
  return binding;
}

/** The conflicts that older compilers missed are only linted. */
export function isOnlyLinted(used: Binding, conflict: Binding, namespace: Namespace, crate: Crate): boolean {
  const [rival] = conflict.rivals ?? [];
  // It lies in another crate, or the same item came again by an ambiguous route.
  if (!rival || conflict.module?.crate !== crate || rival.def === conflict.def) return true;
  // Or the first came from another crate, and the last was in its module by the time that the glob was resolved.
  const last = conflict.rivals
    ?.flatMap((each) => [each, ...(each.twins ?? NONE)])
    .sort(compareArrivals)
    .at(-1);
  const isFetched = last?.via !== undefined && last.arrival === last.via.moment;
  const shadow = isFetched ? lookupExplicit(conflict.module, conflict.name, namespace) : undefined;
  const wasShadowed =
    shadow && last && compareMoments(shadow.entry?.container.moment ?? AT_THE_START, last.arrival) < 0;
  if (isFetched && comesFromOutside(conflict, crate) && !wasShadowed) return true;
  const newcomers = [rival, last ?? rival];
  if (replacedAnother(conflict, namespace, true) || newcomers.some((each) => replacedAnother(each, namespace, false)))
    return true;
  if (newcomers.some(cameAgainWider)) return true;
  // Or a glob had passed the name on before a conflict behind it was complete.
  const isEarly = (offer: Binding): boolean => passedOnEarly(offer, offer.source && conflictOnRoute(offer.source));
  return passedOnEarly(used, conflict) || isEarly(conflict) || newcomers.some(isEarly);
}

function passedOnEarly(used: Binding, conflict: Binding | undefined): boolean {
  const rival = conflict?.rivals?.[0];
  let nearest: Import | undefined;
  for (let step: Binding | undefined = used; step && step !== conflict; step = step.source) nearest = step.via;
  return rival !== undefined && nearest?.kind === 'glob' && compareMoments(nearest.moment, rival.arrival) < 0;
}

/** Whether a macro's name on the route shadowed another item, which the glob had brought first if it `wasPassedOn`. */
function replacedAnother(offer: Binding, namespace: Namespace, wasPassedOn: boolean): boolean {
  let glob: Import | undefined;
  let step: Binding | undefined = offer;
  for (; step?.via?.kind === 'glob'; step = step.source) glob = step.via;
  if (!glob || !step?.module || !isMadeAfter(step, glob)) return false;
  const shadowed = lookupInGlobs(step.module, step.name, namespace);
  if (!shadowed || (wasPassedOn && !isVisible(shadowed.visibility, glob.module))) return false;
  return compareArrivals(shadowed, step) < 0;
}

/** Whether a glob on the route had passed the item on, when a second glob before it brought the same more visibly. */
function cameAgainWider(offer: Binding): boolean {
  for (let step = offer; step.via?.kind === 'glob' && step.source; step = step.source) {
    const { via, source, twins, visibility, module } = step.source;
    if (!via || !source || module?.crate !== step.via.module.crate) return false;
    const came = momentOfOffer(via, source);
    const isWider = twins?.some(
      (twin) => !isAtLeast(twin.visibility, visibility) && compareMoments(twin.arrival, came) < 0,
    );
    if (isWider && compareMoments(step.via.moment, came) < 0) return true;
  }
  return false;
}

function comesFromOutside(binding: Binding, crate: Crate): boolean {
  let step: Binding | undefined = binding;
  while (step && (!step.module || step.module.crate === crate)) step = step.source;
  return step !== undefined;
}

/** These bindings, and those whose imports count as used along with them. */
export function creditedSteps(bindings: Iterable<Binding>): Set<Binding> {
  const steps = new Set(bindings);
  for (const step of steps) for (const next of creditedNext(step)) steps.add(next);
  return steps;
}

/** One step of `creditedSteps`. Where the order is a guess, every route counts. */
export function creditedNext(step: Binding): readonly Binding[] {
  const next = step.source?.via ? [step.source] : NONE;
  if (!(step.twins ?? step.rivals) || !isOrderGuessed(step)) return next;
  return [...next, ...[...(step.twins ?? []), ...(step.rivals ?? [])].filter((other) => !comesBackTo(other, step))];
}

/** A route that leads round a cycle, back through the same module, is no other route. */
export function comesBackTo(offer: Binding, home: Pick<Binding, 'module' | 'name'>): boolean {
  return stepThrough(offer, home) !== undefined;
}

/** The binding of that name in that module, where the offer's route has one. */
export function stepThrough(offer: Binding, { module, name }: Pick<Binding, 'module' | 'name'>): Binding | undefined {
  let step = offer.source;
  while (step && !(step.module === module && step.name === name)) step = step.source;
  return step;
}
