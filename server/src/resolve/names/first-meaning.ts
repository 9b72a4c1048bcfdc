// An import takes the first meaning that its name comes to have. It does not wait for a macro or a glob to bring a
// nearer one. Whether the two are ambiguous is judged later, when all names are there.
import type { Binding, Namespace } from '../model';
import type { Import } from '../tree/entries';
import { queryOf, resolvePrefix } from './imports';
import { startOf, type Resolution } from './paths';
import { givenCrate } from './preludes';
import { visitScopes } from './scopes';
import { compareDeclarations, momentOfImport, momentOfItem, passAfter } from './timing';
import { isVisible } from './visibility';

/** `steps` is what the import's path means in the end. */
export function stepsTaken(source: Import, namespace: Namespace, steps: readonly Binding[]): readonly Binding[] {
  const last = steps[steps.length - 1];
  if (last.arrival.pass === 0 || !last.isCertain || last.module?.crate !== source.module.crate) return steps;
  const prefix = steps.slice(0, -1);
  const earliest = (step: Binding): Binding => (repeatsGlob(step) && step.source) || step;
  const ready = momentOfImport(source, prefix.map(earliest)).pass;
  const passOf = (binding: Binding): number =>
    Math.max(ready, binding.module?.crate === source.module.crate ? passAfter(binding.arrival, source) : 0);
  let [taken, pass] = [last, passOf(last)];
  const consider = (binding: Binding, at = passOf(binding)): void => {
    if (at < pass && binding.isCertain && isVisible(binding.visibility, source.module)) [taken, pass] = [binding, at];
  };

  // The glob that brings the item most visibly may come after one that brought it first.
  if (last.twins && last.via) pass = Math.max(pass, passAfter(last.via.moment, source));
  for (const twin of last.twins ?? []) consider(twin);
  // `use name;` of a name that a glob has brought holds nobody up, once it has had a turn.
  if (repeatsGlob(last) && last.via && last.source) {
    const firstTurn = momentOfImport(last.via, resolvePrefix(last.via)?.steps ?? []);
    consider(last.source, Math.max(passOf(last.source), passAfter(firstTurn, source)));
  }
  if (pass > ready && steps.length === 1 && startOf(queryOf(source, namespace)) === 'scope') {
    visitScopes(source.entry, last.name, namespace, undefined, (other, scope) => {
      if (other.kind === 'unknown') return true;
      const given = scope === 'crates' && other.via ? givenCrate(source.module.crate, last.name) : undefined;
      if (given?.kind === 'binding') consider(given);
      if (other.via?.kind !== 'name') return (consider(other), false);
      if (other !== last) consider(other);
      // Any other named import makes it wait.
      return momentOfItem(other.via.entry).pass < ready;
    });
  }
  return taken === last ? steps : [...prefix, taken];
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
