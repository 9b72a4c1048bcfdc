// Says so when a missing name is there, but behind a `cfg` that is off.
import type { Place } from '../../resolve/check/problems';
import type { Module } from '../../resolve/model';
import { globbedHolders } from '../../resolve/names/glob-web';
import type { Entry } from '../../resolve/tree/entries';
import { stringAt } from '../../syntax/literals';
import { namesOf, type NameId } from '../../syntax/names';
import { isFragment, T } from '../../syntax/tokens';
import { cfgOf, predicateOf } from '../cfg-text';
import { scopesAround } from '../containers';
import { code, listed } from '../naming';
import { namePlace } from '../spans';

export interface Inactive {
  /** Completes "cannot find `name` in module: …". */
  readonly reason: string;
  readonly related: readonly (readonly [Place, string])[];
}

const { feature, not } = namesOf('feature', 'not');

/** Looks in the module and behind its globs and, when `isScope`, in the blocks and the module around it. */
export function inactiveItems(start: Module, name: NameId, isScope: boolean): Inactive | undefined {
  const holders = new Set((isScope ? scopesAround(start) : [start]).flatMap((module) => globbedHolders(module, name)));
  const entries = [...holders].flatMap((module) => module.read(name)?.inactive ?? []);
  if (entries.length === 0) return undefined;
  const conditions = entries.map((entry) => code(cfgOf(entry))).sort();
  const features = [...new Set(entries.flatMap(featuresOf))].sort();
  const { spec } = entries[0].crate;
  const owner = spec.package ? ` of ${code(spec.package.name)}` : '';
  const advice = features.length > 0 ? `; turn on the feature ${listed(features.map(code), 'or')}${owner}` : '';
  return {
    reason: `it exists only under ${listed([...new Set(conditions)].slice(0, 3), 'or')}${advice}`,
    related: entries.slice(0, 3).map((entry) => [namePlace(entry), `${code(cfgOf(entry))} turns this off`]),
  };
}

/** The features that the condition asks for and that are off. */
function featuresOf(entry: Entry): string[] {
  const predicate = predicateOf(entry);
  if (!predicate) return [];
  const { tokens, start, end } = predicate;
  const features: string[] = [];
  for (let at = start; at < end; at++) {
    if (tokens.kinds[at] !== T.Ident) continue;
    if (tokens.values[at] === not && tokens.kinds[at + 1] === T.OpenParen) at += tokens.values[at + 1] + 1;
    else if (tokens.values[at] === feature)
      features.push(stringAt(tokens, isFragment(tokens.kinds[at + 2]) ? at + 3 : at + 2) ?? '');
  }
  return features.filter((each) => each !== '' && !entry.crate.spec.cfg.enabled.has(`feature="${each}"`));
}
