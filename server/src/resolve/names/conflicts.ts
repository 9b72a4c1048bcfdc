// Whether a path's answer rests, anywhere along its routes, on a name that has two meanings.
import { Namespace, type Binding } from '../model';
import { resolveImport, resolvePrefix } from './imports';
import { isAmbiguous, type Resolution } from './paths';

export function restsOnConflict(resolution: Resolution): boolean {
  if (isAmbiguous(resolution)) return true;
  for (const first of resolution.steps) {
    for (let step: Binding | undefined = first; step?.module; step = step.source) if (isContested(step)) return true;
  }
  return false;
}

function isContested({ module, name, via, def }: Binding): boolean {
  if (!module || module.isSealed) return false;
  const namespace = def.kind === 'macro' ? Namespace.Macro : Namespace.Type;
  const slot = module.slots.get(name);
  const isSure = (each: { readonly entry?: { readonly isCertain: boolean } }): boolean => each.entry?.isCertain ?? true;
  const imports = slot?.imports?.filter((each) => isSure(each) && resolveImport(each, namespace)?.binding) ?? [];
  if (imports.length + (slot?.items?.[namespace]?.filter(isSure).length ?? 0) > 1) return true;
  return (
    via?.kind === 'name' &&
    [resolvePrefix(via), resolveImport(via, namespace)?.resolution].some((each) => each && isAmbiguous(each))
  );
}
