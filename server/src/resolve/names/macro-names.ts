// Finds the macro that a call, an attribute or a derive names.
import { findMeta, wordsOf } from '../../expand/metas';
import { namesOf } from '../../syntax/names';
import { marksAt } from '../../syntax/origins';
import { nameAt, type Tokens } from '../../syntax/tokens';
import type { Path } from '../../syntax/tree';
import { Namespace, type Binding, type Def, type Module } from '../model';
import { Entry, type Site } from '../tree/entries';
import { lookup } from './lookup';
import { resolvePath, type PathQuery, type Resolution } from './paths';
import { visitScopes, type MacroKind } from './scopes';
import { isVisible } from './visibility';

export interface ResolvedMacro {
  readonly query: PathQuery;
  readonly resolution: Resolution;
  /** Undefined unless the path leads to a macro of the right kind. */
  readonly macro: Def | undefined;
  /** False when an unknown `cfg` chooses between this macro and another. */
  readonly isSure: boolean;
}

const { macro_export, local_inner_macros } = namesOf('macro_export', 'local_inner_macros');

export function resolveMacro(site: Site, tokens: Tokens, path: Path, macroKind: MacroKind): ResolvedMacro {
  const query: PathQuery = { site, tokens, path, namespace: Namespace.Macro, stage: 'macro', macroKind };
  const root = macroKind === 'macro' ? impliedRoot(tokens, path) : undefined;
  const resolution = root ? inRoot(root, query) : resolvePath(query);
  const found = resolution.failure ? undefined : resolution.steps.at(-1);
  const isAccessible = resolution.steps.every((step) => isVisible(step.visibility, site.container.module));
  const macro = isAccessible && found?.def.kind === macroKind ? found.def : undefined;
  return { query, resolution, macro, isSure: !found || isSure(query, resolution, found) };
}

/** In a macro marked `local_inner_macros`, `helper!()` means `$crate::helper!()`. */
function impliedRoot(tokens: Tokens, path: Path): Module | undefined {
  if (path.segments.length > 1 || path.root >= 0) return undefined;
  const definition = marksAt(tokens, path.segments[0])[0]?.definition;
  if (!(definition instanceof Entry)) return undefined;
  const exported = findMeta(definition.metas, macro_export);
  return exported && wordsOf(exported).includes(local_inner_macros) ? definition.crate.root : undefined;
}

function inRoot(root: Module, { tokens, path }: PathQuery): Resolution {
  const found = lookup(root, nameAt(tokens, path.segments[0]), Namespace.Macro);
  return found ? { steps: [found] } : { steps: [], failure: { kind: 'missing', place: root } };
}

/** A macro behind an unknown `cfg` is sure enough when no other has its name: without it, nothing would compile. */
function isSure({ site, macroKind }: PathQuery, { steps }: Resolution, found: Binding): boolean {
  if (steps.every((step) => step.isCertain)) return true;
  if (found.via || !found.module) return false;
  let meanings =
    found.module.slots.get(found.name)?.items?.[Namespace.Macro]?.filter((each) => each.def !== found.def).length ?? 0;
  if (steps.length > 1) return meanings === 0 && steps.slice(0, -1).every((step) => step.isCertain);
  visitScopes(site, found.name, Namespace.Macro, macroKind, (other) => {
    if (other.kind === 'unknown' || other.def !== found.def) meanings++;
    return meanings > 0;
  });
  return meanings === 0;
}
