// Whether a path's answer rests, anywhere along its routes, on a name that has two meanings.
import { Namespace, type Binding } from '../model';
import { resolveImport, resolvePrefix } from './imports';
import type { Resolution } from './paths';

export function restsOnConflict(resolution: Resolution): boolean {
  if (isSurelyAmbiguous(resolution)) return true;
  for (const first of resolution.steps) {
    for (let step: Binding | undefined = first; step?.module; step = step.source) if (isContested(step)) return true;
  }
  return false;
}

function isContested({ module, name, via, def }: Binding): boolean {
  if (!module || module.isSealed) return false;
  const namespace = def.kind === 'macro' ? Namespace.Macro : Namespace.Type;
  const slot = module.slots.get(name);
  const imported = slot?.imports?.map((each) => resolveImport(each, namespace)?.binding) ?? [];
  if ([...imported, ...(slot?.items?.[namespace] ?? [])].filter((each) => each?.isCertain).length > 1) return true;
  return (
    via?.kind === 'name' &&
    [resolvePrefix(via), resolveImport(via, namespace)?.resolution].some((each) => each && isSurelyAmbiguous(each))
  );
}

/** Real crates define a macro twice, under opposite `cfg`s that we cannot decide. */
function isSurelyAmbiguous({ steps, outer }: Resolution): boolean {
  return (outer?.binding.isCertain === true && steps[0].isCertain) || steps.some((step) => step.isAmbiguous);
}
