// Finds an import or a macro call that has an answer, but that rustc never finishes because it waits for itself.
//
// A name is not taken while a nearer import or a macro may yet define it. Lookups do not wait, so for the rare path
// that passes such a rival, the imports and calls that bear on it are played through in rustc's order.
import type { NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import type { Crate } from '../crate';
import { Namespace, type Binding, type Def, type Module } from '../model';
import { TEXTUAL } from '../tree/definitions';
import { precedes, type Entry, type Import } from '../tree/entries';
import { isHoisted } from '../tree/exported-macros';
import { beginsCycle } from './cycles';
import { importedBinding, prefixLength, queryOf, resolveImport, resolvePrefix } from './imports';
import { importsIn, lookupInGlobs } from './lookup';
import type { ResolvedMacro } from './macro-names';
import { startOf, type PathQuery } from './paths';
import { partsOf, scopesOf, type Part } from './progress';
import { Rehearsal, type Deadlock } from './rehearsal';
import { hasAttributeMacros, hasMacros, hasMacrosAround, isExpanded } from './standing-calls';
import { isVisible } from './visibility';

export function deadlockOfCall(
  call: Entry,
  { query, resolution: { steps }, macro }: ResolvedMacro,
): Deadlock | undefined {
  if (!macro || !call.container.target) return undefined;
  // Only what is in the same body can wait for a statement.
  const isNear = (module: Module | undefined): boolean =>
    module?.crate === call.crate && (!call.container.module.scratch || module.scratch !== undefined);
  if (steps[0] === steps[0].entry?.bindings[TEXTUAL] || isImportedFromOutside(call, steps[0])) return undefined;
  const isEntangled = [...steps, ...namesakes(query, steps, undefined)].some(({ module }) => isNear(module));
  return isEntangled ? new Rehearsal(call.crate).deadlockOf(call, []) : undefined;
}

/** The usual case: one import, there as early as the call, takes the name straight from another crate. */
function isImportedFromOutside({ container }: Entry, { via: source, module, name }: Binding): boolean {
  if (source?.kind !== 'name' || module !== container.module || importsIn(module.read(name)).length > 1) return false;
  const { expansion } = source.entry.container;
  const crate = resolvePrefix(source)?.steps.at(0);
  const isOutside = crate !== undefined && !crate.module && !crate.via && crate.def.members?.crate !== module.crate;
  return isOutside && (!expansion || expansion === container.expansion) && !mayWait(source, 'prefix');
}

export function deadlockOfImport(source: Import): (Deadlock & { readonly isFound: boolean }) | undefined {
  const parts = (['prefix', ...partsOf(source)] as const).filter((part) => mayWait(source, part));
  if (parts.length === 0) return undefined;
  const rehearsal = new Rehearsal(source.module.crate);
  const deadlock = rehearsal.deadlockOf(source, parts);
  const isFound = (part: Part): boolean => part === 'prefix' || importedBinding(source, part) !== undefined;
  return (
    deadlock && { ...deadlock, isFound: parts.some((part) => isFound(part) && !rehearsal.isFinished(source, part)) }
  );
}

/** Why rustc decides too early that an import names nothing. */
export function hasteOf(source: Import): 'export' | 'public-glob' | undefined {
  const fails = (part: Part, isPlain: (module: Module) => boolean): boolean =>
    new Rehearsal(source.module.crate).findsNothing(source, part, isPlain);
  if (awaitsExport(source) && fails(Namespace.Macro, (module) => !hasMacros(module, source.entry))) return 'export';
  const hasHiddenTwin = (step: Binding | undefined): boolean =>
    step?.twins?.some((twin) => !isVisible(twin.visibility, source.module)) ?? false;
  const parts: Part[] = partsOf(source).filter((each) => hasHiddenTwin(importedBinding(source, each)?.source));
  if (resolvePrefix(source)?.steps.some(hasHiddenTwin)) parts.push('prefix');
  return parts.some((part) => fails(part, (module) => !hasAttributeMacros(module))) ? 'public-glob' : undefined;
}

/** Whether rustc decides that the call's path names nothing, before another call has exported its macro. */
export function isCallHasty(call: Entry, { resolution: { steps }, macro }: ResolvedMacro): boolean {
  if (steps.length < 2 || !isExportedByCall(macro, call.crate) || isExpanded(call)) return false;
  // When a call in a body is expanded is known only roughly.
  if (macro?.entry && isHoisted(macro.entry) && !precedes(call, macro.entry)) return false;
  return new Rehearsal(call.crate).findsNothing(call, Namespace.Macro, (module) => !hasAttributeMacros(module));
}

/** A name does not wait for a call in another module, or in a body, to write a `#[macro_export]` macro. */
function awaitsExport(source: Import): boolean {
  const macro = importedBinding(source, Namespace.Macro)?.def;
  if (!isExportedByCall(macro, source.module.crate) || source.entry.container.moment.pass > 0) return false;
  if (prefixLength(source) > 0) return !isExpanded(source.entry);
  return startOf(queryOf(source, Namespace.Macro)) === 'scope' && !hasMacrosAround(source.entry);
}

function isExportedByCall(macro: Def | undefined, crate: Crate): boolean {
  return (
    macro?.entry?.container.expansion !== undefined && macro.entry.bindings[Namespace.Macro]?.module === crate.root
  );
}

function mayWait(source: Import, part: Part): boolean {
  const query = queryOf(source, part === 'prefix' ? Namespace.Type : part);
  const resolution = part === 'prefix' ? resolvePrefix(source) : resolveImport(source, part)?.resolution;
  if (!resolution) return false;
  if (beginsCycle(source)) return true;
  if (!resolution.failure) return namesakes(query, resolution.steps, source).length > 0;
  // An import holds up what its module's globs bring under its name, and may be waiting for just that.
  const { module, name } = source;
  const next = resolution.steps.at(-1)?.def.members;
  if (part === 'prefix' || next?.crate !== module.crate) return false;
  // Globs keep names, so a renamed one could wait for itself only through a cycle of named imports.
  if (nameAt(query.tokens, query.path.segments[prefixLength(source)]) !== name) return false;
  next.globsChanged.read();
  module.globsChanged.read();
  return next.globs.length > 0 && module.globs.length > 0 && lookupInGlobs(module, name, part) !== undefined;
}

/** The imports that the path passes on its way to a glob's name or to an outer scope. */
function namesakes(query: PathQuery, steps: readonly Binding[], asker: Import | undefined): Import[] {
  const found: Import[] = [];
  const pass = (module: Module, name: NameId): void => {
    for (const source of importsIn(module.read(name)))
      if (source !== asker && source.kind === 'name') found.push(source);
  };
  const { crate } = query.site.container.module;
  for (const first of steps) {
    for (let step: Binding | undefined = first; step?.via?.kind === 'glob'; step = step.source)
      if (step.module?.crate === crate) pass(step.module, step.name);
  }
  if (steps.length === 0 || startOf(query) !== 'scope') return found;
  for (const module of scopesOf(query.site)) {
    if (module === steps[0].module) break;
    pass(module, nameAt(query.tokens, query.path.segments[0]));
  }
  return found;
}
