// Where a name enters the scope that it is used in: its `use` line or its glob.
import { importPlace } from '../../resolve/check/imports';
import type { StdLibrary } from '../analysis';
import { definitionsOf } from '../hover/definition';
import type { Target } from '../hover/targets';
import { spanOf } from '../spans';
import type { Span } from '../types';
import { oncePerPlace } from './listen';

/** On an import this is the import before it, so asking again walks the route. Without one, it is the definition. */
export function declarationsOf(targets: readonly Target[], std: StdLibrary): Span[] {
  const spans = targets.flatMap((target): Span[] => {
    const step = target.kind === 'path' ? target.use.resolution.steps.at(target.index) : undefined;
    const imports = [step, ...(step?.rivals ?? [])].flatMap((binding) => binding?.via ?? []);
    return imports.length > 0
      ? imports.map((source) => spanOf(source.entry.crate.world, importPlace(source)))
      : definitionsOf([target], std);
  });
  return oncePerPlace(spans.map((span) => ({ span }))).map(({ span }) => span);
}
