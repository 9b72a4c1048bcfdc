// What a glob brings, what becomes of each name, and which of them the code uses.
import type { Check } from '../../resolve/check/check';
import { mayCallMember, unnamedOffers } from '../../resolve/lints/unused-imports';
import { evidenceInBody } from '../../resolve/lints/usage';
import { NAMESPACES, type Binding } from '../../resolve/model';
import { offerOf } from '../../resolve/names/globs';
import { candidateNames } from '../../resolve/names/listing';
import { lookup, lookupExplicit, lookupInGlobs } from '../../resolve/names/lookup';
import { cached } from '../../resolve/tracking';
import type { Import } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import type { Checks } from '../checks';
import { globOffers } from './routes';

export interface GlobContents {
  /** A trait that it passes on as `_` is listed under the trait's own name. */
  readonly brought: readonly NameId[];
  /** Each with the item or the import that hides it. */
  readonly shadowed: ReadonlyMap<NameId, Binding>;
  /** Each with what the module's other globs bring. */
  readonly conflicts: ReadonlyMap<NameId, readonly Binding[]>;
  readonly traits: ReadonlyMap<NameId, Binding>;
}

/** A glob in a block lasts for one check, so nothing is kept of it. */
export function globContents(glob: Import): GlobContents {
  return glob.module.scratch ? listContents(glob) : keptContents(glob);
}

/** A glob may bring thousands of names, and the editor asks after each edit. */
const keptContents = cached(listContents);

function listContents(glob: Import): GlobContents {
  const { target, module } = glob;
  module.globsChanged.read();
  const brought = new Set<NameId>();
  const shadowed = new Map<NameId, Binding>();
  const conflicts = new Map<NameId, Binding[]>();
  const traits = new Map<NameId, Binding>();
  for (const name of target ? candidateNames(target) : []) {
    for (const namespace of NAMESPACES) {
      const offer = offerOf(glob, target && lookup(target, name, namespace));
      if (!offer) continue;
      brought.add(name);
      const explicit = lookupExplicit(module, name, namespace);
      if (explicit && explicit.def !== offer.def) shadowed.set(name, explicit);
      if (explicit) continue;
      if (offer.def.kind === 'trait') traits.set(name, offer);
      if (module.globs.length === 1 || !lookupInGlobs(module, name, namespace)?.isAmbiguous) continue;
      const rivals = globOffers(module, name, namespace).filter((other) => other.def !== offer.def);
      if (rivals.length > 0) conflicts.set(name, rivals);
    }
  }
  for (const offer of unnamedOffers(glob).filter(({ def }) => def.kind === 'trait')) {
    brought.add(offer.def.name);
    traits.set(offer.def.name, offer);
  }
  return { brought: [...brought], shadowed, conflicts, traits };
}

/** With the traits whose methods may be called. `check` is that of the item around the glob. */
export function namesUsedThrough(glob: Import, check: Check, checks: Checks): NameId[] {
  const { module } = glob;
  if (!module.scratch) checks.checkCrate(module.crate);
  const named = module.scratch ? (check.uses.get(glob) ?? []) : checks.usage.namesThrough(glob);
  const evidence = module.scratch ? evidenceInBody(check) : checks.usage;
  const { traits } = globContents(glob);
  return [...named, ...[...traits].flatMap(([name, offer]) => (mayCallMember(offer, module, evidence) ? name : []))];
}
