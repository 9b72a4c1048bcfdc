// `half_shadowed_item`: a unit or tuple struct from a glob is hidden as a type or as a value, but not as both.
import { foreignCall } from '../../resolve/check/foreign';
import { Namespace, type Binding } from '../../resolve/model';
import { Inquiry } from '../../resolve/names/doubts';
import { lookupExplicit, lookupInGlobs } from '../../resolve/names/lookup';
import type { Entry } from '../../resolve/tree/entries';
import { N, type NameId } from '../../syntax/names';
import { code, fullPath, kindOf, originOf } from '../naming';
import { bindingPlace, namePlace, spanOf } from '../spans';
import { hint, type Hint } from './hint';

export function halfShadowedItems(entry: Entry): Hint[] {
  const { module, target } = entry.container;
  if (target !== module || !entry.isLive) return [];
  module.globsChanged.read();
  if (module.globs.length === 0) return [];
  const names = entry.def ? [entry.def.name] : entry.imports.flatMap((each) => (each.kind === 'name' ? each.name : []));
  return names.flatMap((name) => (name === N._ ? [] : halfShadow(entry, name)));
}

function halfShadow(entry: Entry, name: NameId): Hint[] {
  const { module } = entry.container;
  const type = lookupExplicit(module, name, Namespace.Type);
  const value = lookupExplicit(module, name, Namespace.Value);
  const hider = type ?? value;
  if ((type && value) || hider?.entry !== entry) return [];
  const [taken, left] = type ? [Namespace.Type, Namespace.Value] : [Namespace.Value, Namespace.Type];
  const survivor = lookupInGlobs(module, name, left);
  if (survivor?.def.kind !== 'struct' || survivor.def === hider.def || survivor.isAmbiguous) return [];
  if (lookupInGlobs(module, name, taken)?.def !== survivor.def) return [];
  if (Inquiry.aboutFound().aboutBinding(survivor, left) ?? Inquiry.aboutFound().aboutBinding(hider, taken)) return [];
  return describe(entry, hider, survivor, taken === Namespace.Type);
}

function describe(entry: Entry, hider: Binding, survivor: Binding, hidesType: boolean): Hint[] {
  const { crate } = entry;
  const place = (hider.via && bindingPlace(hider)) ?? namePlace(entry);
  if (foreignCall(place.tokens, place.start)) return [];
  const [hidden, left] = hidesType ? ['type', 'constructor'] : ['constructor', 'type'];
  const glob = bindingPlace(survivor);
  const struct = code(fullPath(survivor.def));
  return hint('half_shadowed_item', crate, entry, {
    message: `this ${kindOf(hider.def)} hides the ${hidden} of ${struct}, but not its ${left}`,
    span: spanOf(crate.world, place),
    related: glob ? [{ span: spanOf(crate.world, glob), message: `${originOf(survivor)} brings the struct` }] : [],
    notes: [`Types and values have separate namespaces, so ${code(hider.name)} means two different items here.`],
  });
}
