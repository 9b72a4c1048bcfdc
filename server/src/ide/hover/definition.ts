// Where what is under the cursor is defined.
import { distinctRivals } from '../../resolve/check/path-use';
import { tokenPlace } from '../../resolve/check/problems';
import type { Def } from '../../resolve/model';
import { conflictOnRoute } from '../../resolve/names/ambiguity';
import type { StdLibrary } from '../analysis';
import { crateOf } from '../containers';
import { namePlace, spanOf } from '../spans';
import type { Span } from '../types';
import { stdItem } from './std-source';
import type { Target } from './targets';

export function definitionsOf(targets: readonly Target[], std: StdLibrary): Span[] {
  const spans = targets.flatMap((target): Span[] => {
    if (target.kind === 'local')
      return [spanOf(target.site.container.module.crate.world, tokenPlace(target.local.tokens, target.local.at))];
    return defsOf(target).flatMap((def) => definitionOf(def, std) ?? []);
  });
  return [...new Map(spans.map((span) => [`${span.path} ${span.start}`, span])).values()];
}

export function defsOf(target: Target): Def[] {
  if (target.kind === 'glob') return target.glob.target ? [target.glob.target.self.def] : [];
  if (target.kind === 'definition') return target.entry.def ? [target.entry.def] : [];
  if (target.kind !== 'path') return [];
  const { steps, outer } = target.use.resolution;
  const step = steps.at(target.index);
  const conflict = step && conflictOnRoute(step);
  const bindings = conflict ? distinctRivals(conflict) : [step, target.index === 0 ? outer?.binding : undefined];
  return bindings.flatMap((binding) => binding?.def ?? []);
}

/** A module or a crate is the start of its file. */
export function definitionOf(def: Def, std: StdLibrary): Span | undefined {
  const crate = crateOf(def);
  if (!crate) return undefined;
  if (crate.isSysroot) {
    const source = stdItem(def, crate, std);
    return source && (source.name ? spanOf(crate.world, source.name) : { path: source.path, start: 0, end: 0 });
  }
  if (!def.entry) return { path: crate.spec.rootFile, start: 0, end: 0 };
  return def.entry.inner?.file
    ? { path: def.entry.inner.path, start: 0, end: 0 }
    : spanOf(crate.world, namePlace(def.entry));
}
