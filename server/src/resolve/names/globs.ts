// Follows a module's globs for one name. A glob is an edge: its names are never copied.
import type { NameId } from '../../syntax/names';
import { Binding, type Module, type Namespace, type Slot } from '../model';
import type { Entry, Import } from '../tree/entries';
import { solveCycle } from './glob-cycles';
import { globsThatMayBring } from './glob-index';
import { exitsOf, GlobWeb } from './glob-web';
import { isInProgress } from './imports';
import { importsIn, knownLookup, lookup, lookupExplicit, lookupInGlobs } from './lookup';
import { comesBackTo, compareArrivals, isMadeAfter, momentOfItem, momentOfOffer, stepThrough } from './timing';
import { isAtLeast, isVisible, narrower } from './visibility';

/** Past this many modules, the search goes on without recursion. */
const MAX_RECURSION = 40;
let recursion = 0;

export function throughGlobs(module: Module, slot: Slot, name: NameId, namespace: Namespace): Binding | undefined {
  module.globsChanged.read();
  slot.read();
  const wasSearching = slot.isSearching;
  slot.isSearching = true;
  recursion++;
  try {
    let offers: Binding[] | undefined;
    for (const glob of globsThatMayBring(module, name)) {
      const { target } = glob;
      if (!target || isSilentOn(target, name, module) || !mayOffer(target, name, module)) continue;
      let source = explicitFor(glob, target, name, namespace);
      if (!source && passesOnGlobs(target, module) && !isHeldUp(glob, target, name, namespace)) {
        if (recursion > MAX_RECURSION && isNowhere(target, name, namespace)) continue;
        if (recursion > MAX_RECURSION || target.slot(name).isSearching) return solveCycle(module, name, namespace);
        source = lookupInGlobs(target, name, namespace);
        // The target has led back here, and their cycle is solved.
        if (knownLookup(slot, namespace)) return lookupInGlobs(module, name, namespace);
      }
      const offer = offerInTime(glob, source, namespace);
      if (offer) (offers ??= []).push(offer);
    }
    return offers && choose(offers);
  } finally {
    recursion--;
    slot.isSearching = wasSearching;
  }
}

/** Whether no glob can bring the name to the module, because nothing in reach declares it where the module may see it. */
function isNowhere(module: Module, name: NameId, namespace: Namespace): boolean {
  const web = module.scratch ? undefined : GlobWeb.of(module.crate);
  const isSeen = ({ visibility }: Binding | Import): boolean => isVisible(visibility, module);
  const shows = (holder: Module): boolean => {
    const slot = holder.slots.get(name);
    return Boolean(slot?.imports?.some(isSeen) || slot?.items?.[namespace]?.some(isSeen));
  };
  if (!web || web.holders(name).some(shows)) return false;
  return exitsOf(module.crate).every((exit) => !lookup(exit, name, namespace));
}

/** A private name hides the target's globs, unless a macro makes it only after the glob has taken the name from them. */
export function explicitFor(glob: Import, target: Module, name: NameId, namespace: Namespace): Binding | undefined {
  const explicit = lookupExplicit(target, name, namespace);
  const isTooLate = explicit && !isVisible(explicit.visibility, glob.module) && isMadeAfter(explicit, glob);
  return isTooLate ? undefined : explicit;
}

/** Until a named import is resolved, its module passes on nothing that globs bring under that name. */
export function isHeldUp(glob: Import, target: Module, name: NameId, namespace: Namespace): boolean {
  return importsIn(target.slots.get(name)).some(
    (source) =>
      source.entry.container.moment.pass < glob.moment.pass &&
      source.entry.isCertain &&
      isInProgress(source, namespace),
  );
}

/** Leaves no record, since the target tells its `importers` of a change. Most globs end here for most names. */
function isSilentOn(target: Module, name: NameId, importer: Module): boolean {
  if (importer.scratch || target.isSealed || target.fill) return false;
  const slot = target.slots.get(name);
  if (slot?.items ?? slot?.imports) return false;
  for (const glob of target.globs) if (isVisible(glob.visibility, importer)) return false;
  return true;
}

/** A private import need not be resolved for a module that cannot see it. That keeps most code free of cycles. */
export function mayOffer(target: Module, name: NameId, importer: Module): boolean {
  if (target === importer) return false;
  const slot = target.read(name);
  if (slot?.items || slot?.imports?.some((each) => isVisible(each.visibility, importer))) return true;
  return passesOnGlobs(target, importer);
}

export function passesOnGlobs(target: Module, importer: Module): boolean {
  if (!target.isSealed) target.globsChanged.read();
  for (const glob of target.globs) if (isVisible(glob.visibility, importer)) return true;
  return false;
}

/** The binding that the glob makes of one in its target, if it can see that one. */
export function offerOf(glob: Import, source: Binding | undefined): Binding | undefined {
  const { module } = glob;
  if (!source || !isVisible(source.visibility, module)) return undefined;
  const visibility = narrower(source.visibility, glob.visibility);
  const offer = new Binding(source.def, source.name, module, visibility, glob.entry, glob, source);
  offer.isCertain &&= glob.isTargetCertain;
  offer.arrival = momentOfOffer(glob, source);
  return offer;
}

/** What a macro declares in the target, even privately, stops a name that the target's own globs bring only later. */
export function offerInTime(glob: Import, source: Binding | undefined, namespace: Namespace): Binding | undefined {
  const offer = offerOf(glob, source);
  const target = source?.via?.kind === 'glob' ? source.module : undefined;
  const slot = offer && target?.crate === glob.module.crate ? target.slots.get(offer.name) : undefined;
  if (!offer || !target || !(slot?.items ?? slot?.imports)) return offer;
  const isEarlier = (entry: Entry | undefined): boolean =>
    entry?.isCertain === true && momentOfItem(entry).pass < offer.arrival.pass;
  const isStopped =
    isEarlier(lookupExplicit(target, offer.name, namespace)?.entry) ||
    importsIn(slot).some((each) => isEarlier(each.entry) && isInProgress(each, namespace));
  return isStopped ? undefined : offer;
}

/** The first to arrive stays, unless the same item comes again more visibly. Other items are its rivals. */
export function choose(offers: Binding[]): Binding {
  if (offers.length === 1) return offers[0];
  // A name that a cycle has made more visible keeps its early arrival, and so may seem to return before it has left.
  const first = offers.sort(compareArrivals).find((offer) => !restsOnItself(offer)) ?? offers[0];
  let chosen = first;
  let rivals: Binding[] = [];
  for (const offer of offers) {
    if (offer === first) continue;
    if (offer.def !== chosen.def) {
      const known = rivals.find((rival) => rival.def === offer.def && (rival.isCertain || !offer.isCertain));
      if (known) known.twins = [...(known.twins ?? []), offer];
      else rivals.push(offer);
    } else if (!isAtLeast(chosen.visibility, offer.visibility) && !comesBackTo(offer, offer)) {
      // rustc forgets the conflict here.
      [chosen, rivals] = [offer, []];
    } else if (offer.isAmbiguous && !chosen.isAmbiguous && rivals.length === 0) rivals.push(offer);
  }
  const twins = offers.filter((offer) => offer !== chosen && offer.def === chosen.def);
  if (twins.length > 0) chosen.twins = twins;
  if (rivals.length > 0) chosen.rivals = rivals;
  chosen.isAmbiguous ||= rivals.length > 0;
  chosen.arrival = first.arrival;
  chosen.distance = first.distance;
  return chosen;
}

/** Whether its route passes through what the same module's globs bring. An item of that module is another matter. */
function restsOnItself(offer: Binding): boolean {
  return stepThrough(offer, offer)?.via?.kind === 'glob';
}
