// Where a name enters the scope that it is used in: its `use` line or its glob.
import type { StdLibrary } from '../analysis';
import { definitionsOf } from '../hover/definition';
import type { Target } from '../hover/targets';
import { distinctSpans } from '../order';
import { importSpan } from '../spans';
import type { Span } from '../types';

/** On an import this is the import before it, so asking again walks the route. Without one, it is the definition. */
export function declarationsOf(targets: readonly Target[], std: StdLibrary): Span[] {
  const spans = targets.flatMap((target): Span[] => {
    const step = target.kind === 'path' ? target.use.resolution.steps.at(target.index) : undefined;
    const imports = [step, ...(step?.rivals ?? [])].flatMap((binding) => binding?.via ?? []);
    return imports.length > 0 ? imports.map(importSpan) : definitionsOf([target], std);
  });
  return distinctSpans(spans);
}
