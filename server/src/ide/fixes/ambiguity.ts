// The fixes that choose one meaning of an ambiguous name, the likeliest first.
import { namespaceAt } from '../../resolve/check/path-use';
import type { Ambiguous } from '../../resolve/check/problems';
import type { Binding } from '../../resolve/model';
import { conflictOnRoute } from '../../resolve/names/ambiguity';
import { importPrecedes } from '../../resolve/tree/entries';
import type { Fix } from '../types';
import { misfitsOf } from './candidates';
import { disambiguations } from './disambiguate';
import type { Neighbours } from './fixes';
import { crateOverGlobFixes } from './hidden-crate';
import { importFix } from './import';
import { conditionsOf } from './insert-use';
import { qualifyFix } from './rewrite';
import { pathsToRival } from './routes';
import type { Want } from './want';

export function ambiguityFixes(problem: Ambiguous, neighbours: Neighbours): Fix[] {
  const { use, index, cause } = problem;
  const step = use.resolution.steps[index];
  if (cause !== 'glob-vs-glob' && use.source) {
    const overGlob = crateOverGlobFixes(use);
    const prefixed = overGlob.length > 0 ? overGlob : disambiguations(use.source);
    if (prefixed.length > 0) return prefixed;
  }
  const rivals = rankedRivals(problem, neighbours);
  const namespace = namespaceAt(use, index);
  // An explicit import settles a conflict in the module whose glob this path looked at.
  const holder = step.via?.kind === 'glob' && !use.source ? step : conflictOnRoute(step);
  const imports = rivals.flatMap((rival) => {
    if (!holder?.via || (holder !== step && step.via?.kind !== 'glob')) return [];
    // In a macro's output, an import that shadows a glob is itself ambiguous to imports and macro calls.
    if (index === 0 && use.query.stage !== 'late' && holder.via.entry.container.expansion) return [];
    const reexport = index > 0 || use.source ? holder.via : undefined;
    const conditions = rival.via?.module === holder.via.module ? conditionsOf(rival.via.entry) : [];
    return (
      importFix(holder.via.entry, rival, namespace, pathsToRival(rival, holder.via.entry), { reexport, conditions }) ??
      []
    );
  });
  const qualified = rivals.flatMap(
    (rival) => qualifyFix(use, index, rival.def, pathsToRival(rival, use.query.site)) ?? [],
  );
  return [...imports, ...qualified];
}

/** By how they suit the name's uses. Of two that suit, the code was likelier written against the earlier glob. */
function rankedRivals({ use, index, rivals }: Ambiguous, neighbours: Neighbours): Binding[] {
  const step = use.resolution.steps[index];
  const others = neighbours().flatMap(({ problem }): Want | [] =>
    problem.kind === 'ambiguous' && problem.use !== use && problem.use.resolution.steps[problem.index] === step
      ? problem
      : [],
  );
  const misfits = new Map(rivals.map((rival) => [rival, misfitsOf(rival.def, [{ use, index }, ...others])]));
  return rivals.toSorted(
    (a, b) =>
      (misfits.get(a) ?? 0) - (misfits.get(b) ?? 0) || (a.via && b.via ? (importPrecedes(b.via, a.via) ? 1 : -1) : 0),
  );
}
