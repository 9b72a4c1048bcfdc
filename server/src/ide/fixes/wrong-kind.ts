// The fixes for a name that is found, but as the wrong kind of thing.
import type { PathUse } from '../../resolve/check/problems';
import type { Fix } from '../types';
import { ambiguityFixes } from './ambiguity';
import { doubted, ranked, type Neighbours } from './fixes';
import { crateOverGlobFixes } from './hidden-crate';
import { missingNameFixes } from './missing-name';

export function wrongKindFixes(use: PathUse, neighbours: Neighbours): Fix[] {
  const { query, resolution, source } = use;
  const overGlob = crateOverGlobFixes(use);
  if (overGlob.length > 0) return overGlob;
  // rustc goes on with one rival of an ambiguous name, and another may be the right kind.
  const conflict = neighbours().find(({ problem }) => problem.kind === 'ambiguous' && problem.use === use)?.problem;
  if (conflict?.kind === 'ambiguous') return ambiguityFixes(conflict, neighbours);
  if (query.path.segments.length > 1 || source) return [];
  // The name that is meant may be missing, and this one only its namesake in another namespace.
  if (resolution.failure) return missingNameFixes(use, 0, neighbours);
  // An import would shadow what the module may use elsewhere, so none is the clear answer.
  const isShadowable = resolution.steps[0].via?.kind === 'glob' || resolution.steps[0].std !== undefined;
  return isShadowable ? ranked(missingNameFixes(use, 0, neighbours).map(doubted)) : [];
}
