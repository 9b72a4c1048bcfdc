// Gathers the likely causes of an unresolved path, and puts their fixes in order.
import type { PathUse, Unresolved } from '../../resolve/check/problems';
import type { Module } from '../../resolve/model';
import { nameAt } from '../../syntax/tokens';
import { code, reachOf } from '../naming';
import { bindingPlace } from '../spans';
import type { Fix } from '../types';
import { doubted, ranked, type Cause, type Neighbours } from './fixes';
import { hiddenCrateCause } from './hidden-crate';
import { macroScopeCauses } from './macro-scope';
import { fileCauses } from './missing-files';
import { miscasedFixes } from './miscased';
import { missingNameFixes } from './missing-name';
import { misspeltImportFixes } from './misspelt-import';
import { nearMissCause } from './near-miss';
import { sharedImportFixes } from './shared-import';
import { allocFixes } from './unlinked-alloc';
import { neededVisibility } from './want';
import { hiddenByPrivacy, widenFixes } from './widen';
import { wrongPathCauses } from './wrong-path';

export interface Diagnosis {
  readonly notes: string[];
  readonly related: NonNullable<Cause['related']>[];
  readonly fixes: (neighbours: Neighbours) => Fix[];
}

export function diagnose({ use, locals = [] }: Unresolved, place: Module | 'scope' | 'crates'): Diagnosis {
  const { tokens, path } = use.query;
  const index = use.resolution.steps.length;
  const isMacroCall = use.role === 'macro' && place === 'scope' && path.segments.length === 1;
  const sure = [
    ...hiddenCrateCause(use),
    ...privacyCause(use),
    ...(isMacroCall ? macroScopeCauses(use, nameAt(tokens, path.segments[0])) : []),
  ];
  const paths = wrongPathCauses(use, index, place);
  const files = fileCauses(use);
  const isExplained = sure.length + paths.length + files.length > 0;
  const nearMiss = nearMissCause(use, index, place, locals);
  const shown = [...sure, ...paths.slice(0, 2), ...(nearMiss && !isExplained ? [nearMiss] : [])];

  const fixes = (neighbours: Neighbours): Fix[] => {
    const of = (causes: readonly Cause[]): Fix[] => causes.flatMap((cause) => cause.fixes(neighbours));

    const spellings = of(nearMiss ? [nearMiss] : []);
    const found = missingNameFixes(use, index, neighbours).map((fix) => (nearMiss ? doubted(fix) : fix));
    // In an expression or a type, people expect a `use` line before a longer path.
    const isImportFirst = !use.source && index === 0 && path.root < 0;
    const [before, after] = isImportFirst ? [[], of(paths)] : [of(paths), []];
    const shared = sure.length > 0 ? undefined : sharedImportFixes(use, neighbours);
    // A wrong path stays one however often it is written, unless the module is in the habit of re-exporting.
    const isOwnMistake = files.length > 0 || nearMiss?.isLocal || (before.length > 0 && !shared?.isHub);
    const isOutOfReach = isImportFirst && found.length === 0 && !isExplained;
    return ranked([
      ...of(sure),
      ...misspeltImportFixes(use, neighbours),
      ...(isOwnMistake ? [] : (shared?.wider ?? [])),
      ...before,
      ...of(files),
      ...(isOutOfReach && !nearMiss?.isLocal ? allocFixes(use) : []),
      ...(nearMiss?.isLocal ? [...spellings, ...found] : [...found, ...after, ...spellings]),
      ...(shared ? [...shared.wider, ...shared.others] : []),
      ...(isOutOfReach && !nearMiss ? miscasedFixes(use) : []),
    ]);
  };
  return {
    notes: [...shown, ...files].map((cause) => cause.note),
    related: shown.flatMap(({ related }) => (related ? [related] : [])),
    fixes,
  };
}

function privacyCause(use: PathUse): Cause[] {
  const hidden = hiddenByPrivacy(use);
  if (!hidden) return [];
  const note = `A glob would bring ${code(hidden.name)}, but it is private${reachOf(hidden.visibility)}.`;
  const needed = neededVisibility({ use, index: use.resolution.steps.length });
  const fixes = (neighbours: Neighbours): Fix[] => widenFixes(hidden, needed, neighbours);
  return [{ note, related: [bindingPlace(hidden), `${code(hidden.name)} is declared here`], fixes }];
}
