// The fixes that remove unused imports.
import { Truth } from '../../expand/cfg';
import { importPlace } from '../../resolve/check/imports';
import type { Place } from '../../resolve/check/problems';
import { Namespace } from '../../resolve/model';
import { importedBinding } from '../../resolve/names/imports';
import type { Container, Import } from '../../resolve/tree/entries';
import { N, namesOf } from '../../syntax/names';
import { writtenAt } from '../../syntax/origins';
import { mentions, T } from '../../syntax/tokens';
import { code, importPath } from '../naming';
import type { Fix } from '../types';
import { fixOf, type Neighbours } from './fixes';
import { removeTokens } from './removal';
import { removeImports } from './remove-import';

const { cfg, cfg_attr, test } = namesOf('cfg', 'cfg_attr', 'test');

export function unusedImportFixes(source: Import, neighbours: Neighbours): Fix[] {
  const unused = neighbours().flatMap(({ problem }) =>
    problem.kind === 'unused' && problem.why === 'unused' ? problem.source : [],
  );
  const { path } = source.entry.container;
  const inFile = unused.filter((each) => each.entry.container.path === path);
  const removable = inFile.filter(
    (each) => each.entry.crate === source.entry.crate && isUnusedEverywhere(each, inFile),
  );
  if (!removable.includes(source)) return [];
  const one = fixOf(
    `Remove the import of ${code(importPath(source))}`,
    removeImports([source]),
    isUnusedInOtherBuilds(source),
  );
  return removable.length > 1
    ? [...one, ...fixOf('Remove all unused imports in this file', removeImports(removable))]
    : one;
}

/** Never the one clear answer, since code behind a `cfg` anywhere in the crate may call the macros. */
export function unusedMacroUseFixes(source: Import, attribute: Place | undefined, neighbours: Neighbours): Fix[] {
  const unused = neighbours().flatMap(({ problem }) =>
    problem.kind === 'unused' && problem.why === 'macro-use' && problem.listed === undefined ? problem.source : [],
  );
  const inFile = unused.filter((each) => each.entry.container.path === source.entry.container.path);
  const file = attribute?.tokens.kinds[attribute.start] === T.Pound ? attribute.tokens.source : undefined;
  if (!attribute || file?.kind !== 'file' || !inFile.includes(source) || !isUnusedEverywhere(source, inFile)) return [];
  return fixOf('Remove `#[macro_use]`', [removeTokens(file, attribute.start, attribute.end)]);
}

/** A library and its tests are two crates. An import that only the tests use is unused in one, and must stay. */
function isUnusedEverywhere(source: Import, unused: readonly Import[]): boolean {
  const tokenOf = (each: Import): number => writtenAt(each.entry.tokens, importPlace(each).start).at;
  const { container, crate } = source.entry;
  const holders = crate.world.containersOf(container.path).filter((each) => each.module.crate.spec.isChecked);
  const agreeing = new Set(unused.filter((each) => tokenOf(each) === tokenOf(source)).map((each) => each.entry.crate));
  return holders.every((holder) => agreeing.has(holder.module.crate) || isTurnedOff(holder, tokenOf(source)));
}

function isTurnedOff({ entries }: Container, at: number): boolean {
  const entry = entries.find(({ item }) => item.tokens.source.kind === 'file' && item.start <= at && at < item.end);
  return (
    entry !== undefined && (entry.isActive === Truth.No || (entry.inner !== undefined && isTurnedOff(entry.inner, at)))
  );
}

/** Code behind a `cfg` that is off may need it, so removal is the one clear answer only where there is no such code. */
function isUnusedInOtherBuilds(source: Import): boolean {
  const { container, crate } = source.entry;
  const { tokens } = crate.world.sources.file(container.path).parse(crate.spec.edition);
  const { kinds, values } = tokens;
  const hasChildFiles =
    container.entries.some(({ item }) => item.kind === 'mod' && item.body < 0) || container.expansion !== undefined;
  if (source.visibility !== source.module.named || hasChildFiles) return false;
  const isNamed =
    source.kind === 'name' && source.name !== N._ && importedBinding(source, Namespace.Type)?.def.kind !== 'trait';
  const own = writtenAt(source.entry.tokens, importPlace(source).start).at;
  const length = source.leaf.end - source.leaf.start;
  if (isNamed && !mentions(tokens, 0, own, source.name) && !mentions(tokens, own + length, tokens.length, source.name))
    return true;
  const isCondition = (at: number): boolean =>
    kinds[at] === T.Ident && (values[at] === cfg || values[at] === cfg_attr) && values[at + 2] !== test;
  return !kinds.some((_, at) => isCondition(at)) && !container.entries.some(({ call }) => call);
}
