// Tells how a binding got where it is, and what else its name could have meant there.
import type { Binding, Module, Namespace } from '../../resolve/model';
import { offerOf } from '../../resolve/names/globs';
import { lookup } from '../../resolve/names/lookup';
import { visitScopes, type MacroKind } from '../../resolve/names/scopes';
import { comesBackTo } from '../../resolve/names/timing';
import type { Import, Site } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import type { StdLibrary } from '../analysis';
import { fullPath, importLine } from '../naming';
import { importSpan } from '../spans';
import type { Line } from '../types';
import { definitionOf } from './definition';
import { itemLine, linkAside } from './lines';

/** A route in a cycle of globs can be as long as the cycle. */
const MAX_STEPS = 24;

/** One line for each import from the use to the definition, then one for the definition. */
export function routeOf(binding: Binding, std: StdLibrary): Line[] {
  const imports = importsOn(binding);
  const lines = imports.slice(0, MAX_STEPS).map((source): Line => {
    return [
      { code: importLine(source) },
      ' in ',
      { code: fullPath(source.module.named.self.def) },
      ' · ',
      { link: importSpan(source) },
    ];
  });
  if (imports.length > MAX_STEPS) lines.push([`${imports.length - MAX_STEPS} more imports`]);
  return [...lines, ['defined as ', ...definitionLine(binding, std)]];
}

/** The item and its route, on one line. */
export function routeLine(binding: Binding, std: StdLibrary): Line {
  const steps = importsOn(binding)
    .slice(0, MAX_STEPS)
    .flatMap((source, index): Line => [
      index === 0 ? ', through ' : ', then ',
      { code: importLine(source) },
      ...linkAside(importSpan(source)),
    ]);
  return [...definitionLine(binding, std), ...(binding.std ? [', from the prelude'] : steps)];
}

function definitionLine({ def }: Binding, std: StdLibrary): Line {
  return [...itemLine(def), ...linkAside(definitionOf(def, std))];
}

function importsOn(binding: Binding): Import[] {
  const imports: Import[] = [];
  for (let step: Binding | undefined = binding; step?.via; step = step.source) imports.push(step.via);
  return imports;
}

/** What each of the module's globs brings under the name. A route that comes back through the module is none. */
export function globOffers(module: Module, name: NameId, namespace: Namespace): Binding[] {
  const offers = module.globs.flatMap(
    (glob) => offerOf(glob, glob.target && lookup(glob.target, name, namespace)) ?? [],
  );
  return offers.filter((offer) => !comesBackTo(offer, { module, name }));
}

/** Every meaning of the name at the site, innermost first. */
export function meaningsInScope(site: Site, name: NameId, namespace: Namespace, kind?: MacroKind): Binding[] {
  const meanings: Binding[] = [];
  visitScopes(site, name, namespace, kind, (found, scope) => {
    if (found.kind === 'binding')
      meanings.push(...(scope === 'globs' && found.module ? globOffers(found.module, name, namespace) : [found]));
    return false;
  });
  return meanings;
}
