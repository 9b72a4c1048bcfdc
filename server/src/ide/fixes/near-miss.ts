// A name that is one slip of the keyboard away from one that exists.
import type { PathUse } from '../../resolve/check/problems';
import type { Local } from '../../resolve/check/ribs';
import { NAMESPACES, type Module } from '../../resolve/model';
import { candidateNames, globbedModules, ownNames } from '../../resolve/names/listing';
import { lookupExplicit } from '../../resolve/names/lookup';
import { standardPrelude } from '../../resolve/names/preludes';
import { cached } from '../../resolve/tracking';
import { nameSet, nameText, type NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { code, identifier, segmentsText, STABLE_PRIMITIVES } from '../naming';
import type { Fix } from '../types';
import { fixOf, type Cause } from './fixes';
import { proveBeginning, rewriteBeginning } from './rewrite';
import { namesNear, similarNames } from './spelling';

const EVERYWHERE = [...nameSet('std core crate super self'), ...STABLE_PRIMITIVES];

/** `locals` are those in scope that could stand where the path does. */
export function nearMissCause(
  use: PathUse,
  index: number,
  place: Module | 'scope' | 'crates',
  locals: readonly Local[],
): (Cause & { readonly isLocal: boolean }) | undefined {
  const { tokens, path, site } = use.query;
  const { crate } = site.container.module;
  const name = nameAt(tokens, path.segments[index]);
  const prefix = index > 0 ? `${segmentsText(tokens, path, index)}::` : path.root >= 0 ? '::' : '';
  const beginningOf = (other: NameId): string => prefix + identifier(other, crate.spec.edition);
  const isLocal = (other: NameId): boolean => locals.some((local) => local.name === other);
  const lists = [...namesIn(place, site.container.module), locals.map((local) => local.name)];
  const similar = similarNames(
    name,
    namesNear(name, lists).filter((other) => isLocal(other) || proveBeginning(use, index, beginningOf(other))),
  );
  if (similar.length === 0) return undefined;
  const isCaseOnly = nameText(similar[0]).toLowerCase() === nameText(name).toLowerCase();
  const fixes = (): Fix[] =>
    similar.flatMap((other) => {
      const isClear = isCaseOnly && similar.length === 1 && index > 0 && !use.source;
      return fixOf(`Change to ${code(other)}`, rewriteBeginning(use, index, beginningOf(other)), isClear);
    });
  return {
    note: `${code(similar[0])} exists, ${isCaseOnly ? 'and differs only in letter case' : 'with a similar spelling'}.`,
    fixes,
    isLocal: isLocal(similar[0]),
  };
}

/** In lists that outlive most edits, since a prelude may bring tens of thousands. */
function* namesIn(place: Module | 'scope' | 'crates', from: Module): Generator<readonly NameId[]> {
  const { crate } = from;
  if (typeof place !== 'string') yield* usableNames(place);
  else yield [...crate.dependencies.keys(), ...candidateNames(crate.externItems)];
  if (typeof place === 'string' || !place.parent) yield EVERYWHERE;
  if (place !== 'scope') return;
  let isInScope = true;
  for (let module: Module | undefined = from; module; module = module.parent) {
    if (isInScope) yield* usableNames(module);
    yield module.scratch ? macrosIn(module) : cachedMacros(module);
    isInScope &&= module.kind === 'block';
  }
  const prelude = standardPrelude(crate);
  if (prelude) yield* usableNames(prelude);
}

/** A block is gone after its check, so nothing is kept for it. */
function usableNames(module: Module): (readonly NameId[])[] {
  return module.scratch
    ? [namesThatResolve(module), ...globbedNames(module)]
    : [cachedNames(module), ...cachedGlobbed(module)];
}

function globbedNames(module: Module): (readonly NameId[])[] {
  return [...globbedModules(module)].slice(1).map(ownNames);
}

/** Without the module's imports that lead nowhere, of which a broken file may have thousands. */
function namesThatResolve(module: Module): NameId[] {
  const isBroken = (name: NameId): boolean =>
    Boolean(module.slots.get(name)?.imports?.length) && !NAMESPACES.some((each) => lookupExplicit(module, name, each));
  return ownNames(module).filter((name) => !isBroken(name));
}

function macrosIn(module: Module): NameId[] {
  module.namesChanged.read();
  return [...module.slots].flatMap(([name, slot]) => (slot.textual?.length ? name : []));
}

const cachedNames = cached(namesThatResolve);
const cachedMacros = cached(macrosIn);
const cachedGlobbed = cached(globbedNames);
