// An import takes the first meaning that its name comes to have. It does not wait for a macro or a glob to bring a
// nearer one. Whether the two are ambiguous is judged later, when all names are there.
import { Namespace, type Binding } from '../model';
import type { Import } from '../tree/entries';
import { queryOf, resolvePrefix } from './imports';
import { startOf, type Resolution } from './paths';
import { givenCrate } from './preludes';
import { visitScopes } from './scopes';
import { globbingModules, hasMacros, passAfterMacros } from './standing-calls';
import { compareDeclarations, momentOfImport, momentOfItem, passAfter } from './timing';
import { isVisible } from './visibility';

/** `steps` is what the import's path means in the end. */
export function stepsTaken(source: Import, namespace: Namespace, steps: readonly Binding[]): readonly Binding[] {
  const last = steps[steps.length - 1];
  const prefix = prefixTaken(source, steps.slice(0, -1));
  if (!comesLate(source, last)) return prefix[0] === steps[0] || steps.length === 1 ? steps : [...prefix, last];
  const earliest = (step: Binding): Binding => (repeatsGlob(step) && step.source) || step;
  const ready = momentOfImport(source, prefix.map(earliest)).pass;
  const passOf = (binding: Binding): number =>
    Math.max(ready, binding.module?.crate === source.module.crate ? passAfter(binding.arrival, source) : 0);
  let [taken, pass] = [last, passOf(last)];
  const consider = (binding: Binding, at = passOf(binding)): void => {
    if (at < pass && binding.isCertain && isVisible(binding.visibility, source.module)) [taken, pass] = [binding, at];
  };

  // The glob that brings the item most visibly may come after one that brought it first.
  const start = steps.length === 1 ? startOf(queryOf(source, namespace)) : undefined;
  const isBare = start === 'scope';
  if (last.twins && last.via && (isBare || !waitsForMacros(source, namespace, last))) {
    pass = Math.max(pass, passAfter(last.via.moment, source));
    for (const twin of last.twins) consider(twin);
  }
  // `use name;` of a name that a glob has brought holds nobody up, once it has had a turn. But until the root's macros
  // are expanded, one might link a crate of that name.
  if (repeatsGlob(last) && last.via && last.source) {
    const firstTurn = momentOfImport(last.via, resolvePrefix(last.via)?.steps ?? []);
    const linked = namespace === Namespace.Value ? 0 : passAfterMacros(source.module.crate.root, source.entry);
    consider(last.source, Math.max(passOf(last.source), passAfter(firstTurn, source), linked));
  }
  if (pass > ready && isBare) visitMeanings(source, last, namespace, ready, consider);
  const given = start === 'crates' ? givenCrate(source.module.crate, last.name) : undefined;
  if (given?.kind === 'binding') consider(given);
  return [...prefix, taken];
}

/** Where a glob leads, given what its path means in the end. A macro may write a nearer meaning too late for it. */
export function pathTaken(glob: Import, path: Resolution): Resolution {
  const { steps, failure, outer } = path;
  if (failure) return path;
  const isEarlier = (other: Binding): boolean =>
    momentOfImport(glob, [other]).pass < momentOfItem(steps[0].entry ?? glob.entry).pass;
  const isOuterFirst = steps.length === 1 && outer?.binding.def.members && isEarlier(outer.binding);
  return { steps: isOuterFirst ? [outer.binding] : prefixTaken(glob, steps) };
}

/** The path's module may be there early under the same name in an outer scope. */
function prefixTaken(source: Import, steps: readonly Binding[]): readonly Binding[] {
  const first = steps.at(0);
  if (!first || !comesLate(source, first) || startOf(queryOf(source, Namespace.Type)) !== 'scope') return steps;
  const passOf = (binding: Binding): number => momentOfImport(source, [binding]).pass;
  const ready = momentOfImport(source, []).pass;
  let taken = first;
  if (passOf(first) > ready) {
    visitMeanings(source, first, Namespace.Type, ready, (other) => {
      if (other.def === first.def && other.isCertain && passOf(other) < passOf(taken)) taken = other;
    });
  }
  return taken === first ? steps : steps.with(0, taken);
}

/** Past a path's first segment, a glob's name is not taken while a macro in the glob's module may shadow it. */
function waitsForMacros({ entry }: Import, namespace: Namespace, binding: Binding): boolean {
  return namespace !== Namespace.Macro && globbingModules(binding, entry).some((module) => hasMacros(module, entry));
}

function comesLate(source: Import, { arrival, isCertain, module }: Binding): boolean {
  return arrival.pass > 0 && isCertain && module?.crate === source.module.crate;
}

/** The other meanings of a bare name that the import can take from the pass `ready` on. */
function visitMeanings(
  source: Import,
  final: Binding,
  namespace: Namespace,
  ready: number,
  consider: (other: Binding) => void,
): void {
  visitScopes(source.entry, final.name, namespace, undefined, (other, scope) => {
    if (other.kind === 'unknown') return true;
    const given = scope === 'crates' && other.via ? givenCrate(source.module.crate, final.name) : undefined;
    if (given?.kind === 'binding') consider(given);
    if (other !== final) consider(other);
    // Any other named import makes it wait.
    return other.via?.kind === 'name' && momentOfItem(other.via.entry).pass < ready;
  });
}

function repeatsGlob({ via, source, module, name }: Binding): boolean {
  return via?.kind === 'name' && source?.via?.kind === 'glob' && source.module === module && source.name === name;
}

/** A name that comes after the import's own, in the same module, clashes with it and is no rival for its path. */
export function winsClash(own: Binding, { steps, outer }: Resolution): boolean {
  const loses = (other: Binding | undefined): boolean =>
    other !== undefined &&
    other.module === own.module &&
    other.name === own.name &&
    other.via?.kind !== 'glob' &&
    other.entry?.item.kind !== 'macro-rules' &&
    compareDeclarations(own, other) < 0;
  return outer !== undefined && steps.length === 1 && (loses(steps[0]) || loses(outer.binding));
}
