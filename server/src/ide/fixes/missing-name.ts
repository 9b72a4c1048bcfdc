// The fixes that import a missing name, or spell its path out.
import type { PathUse } from '../../resolve/check/problems';
import type { Def } from '../../resolve/model';
import type { Site } from '../../resolve/tree/entries';
import { entriesAround, holderOf, moduleSite } from '../containers';
import { code } from '../naming';
import type { Fix } from '../types';
import { rankedCandidates } from './candidates';
import { fixOf, type Neighbours } from './fixes';
import { importFix } from './import';
import { conditionsOf } from './insert-use';
import { globFixes } from './missing-glob';
import { proveBeginning, rewriteBeginning } from './rewrite';
import { wantedName, type Want } from './want';

const MAX_CANDIDATES = 8;

/** For segment `index` of the path: an import of each item that would do, and the path spelt out. */
export function missingNameFixes(use: PathUse, index: number, neighbours: Neighbours): Fix[] {
  const { path, site } = use.query;
  const name = wantedName({ use, index });
  const isImportable = index === 0 && path.root < 0 && !use.source;
  const wants = [{ use, index }, ...(isImportable ? usesOfSameName(use, neighbours) : [])];
  const settles = (want: Want, text: string): boolean => proveBeginning(want.use, index, text) !== undefined;
  const candidates = rankedCandidates(site, wants, settles).slice(0, MAX_CANDIDATES);
  const rewrites = candidates.flatMap(({ text, binding }) => {
    const title = `${isImportable ? 'Qualify as' : 'Change to'} ${code(text)}`;
    return binding.name === name ? fixOf(title, rewriteBeginning(use, index, text)) : [];
  });
  const best = candidates.at(0);
  if (!isImportable || !best) return rewrites;
  const home = moduleSite(site);
  const conditions = sharedConditions(wants);
  const imports = candidates.flatMap(({ binding: { def }, namespace, text }) => {
    // What a block declares can be imported only inside it.
    const place = def.parent?.scratch ? site : home;
    // An import may need a `::` where an expression does not, since a glob could bring the crate's name.
    return (
      importFix(place, { def, name }, namespace, [text, `::${text}`], {
        conditions: place === home ? conditions : [],
      }) ?? []
    );
  });
  const isClear =
    candidates.length === 1 && best.settles === wants.length && best.misfits === 0 && isNearby(best.binding.def, site);
  const globs = globFixes(use, best, home, neighbours);
  return [...globs, ...imports.map((fix) => ({ ...fix, isPreferred: isClear })), ...rewrites];
}

/** A lone match in some dependency may well be a coincidence. */
function isNearby({ parent }: Def, { container }: Site): boolean {
  return (
    parent !== undefined &&
    (parent.crate.isSysroot || parent.crate.spec.isChecked || parent.crate === container.module.crate)
  );
}

function usesOfSameName(use: PathUse, neighbours: Neighbours): Want[] {
  const home = use.query.site.container.module.named;
  const name = wantedName({ use, index: 0 });
  return neighbours().flatMap(({ problem }) => {
    if (problem.kind !== 'unresolved' || problem.use === use || problem.use.source) return [];
    const want = { use: problem.use, index: 0 };
    const { query, resolution } = problem.use;
    return query.site.container.module.named === home && resolution.steps.length === 0 && wantedName(want) === name
      ? want
      : [];
  });
}

/** The `cfg`s that every use is under. Without them the import would be unused, or unresolved, in other builds. */
function sharedConditions(wants: readonly Want[]): string[] {
  const around = ({ use }: Want): string[] => {
    const { container, index } = use.query.site;
    const conditions: string[] = [];
    for (const entry of entriesAround(
      container.module.kind === 'block' ? holderOf(container) : container.entries[index],
    )) {
      if (entry.item.kind === 'mod') break;
      conditions.unshift(...conditionsOf(entry));
    }
    return conditions;
  };
  const [first, ...others] = wants.map(around);
  return [...new Set(first)].filter((condition) => others.every((each) => each.includes(condition)));
}
