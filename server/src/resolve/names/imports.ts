// What a named import binds, in each namespace.
import { N } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import type { ExternCrateItem, Path } from '../../syntax/tree';
import { Binding, Namespace, NAMESPACES } from '../model';
import type { Import } from '../tree/entries';
import { importCell } from './cycles';
import { stepsTaken, winsClash } from './first-meaning';
import { continuePath, resolveModulePath, type PathQuery, type Resolution } from './paths';
import { linkedCrate } from './preludes';
import { momentOfBinding } from './timing';
import { isVisible, narrower } from './visibility';

const PREFIX = 3;

interface Imported {
  readonly resolution: Resolution;
  readonly binding: Binding | undefined;
}

export function importedBinding(source: Import, namespace: Namespace): Binding | undefined {
  return resolveImport(source, namespace)?.binding;
}

export function bindsNothing(source: Import): boolean {
  return NAMESPACES.every((namespace) => !importedBinding(source, namespace));
}

export function isInProgress(source: Import, namespace: Namespace): boolean {
  return (namespace === Namespace.Type || !isTypeOnly(source)) && !resolveImport(source, namespace);
}

/** Undefined where the import has no say: in a cycle through itself, or outside the type namespace for `{self}`. */
export function resolveImport(source: Import, namespace: Namespace): Imported | undefined {
  if (namespace !== Namespace.Type && isTypeOnly(source)) return undefined;
  // The prefix is resolved first and on its own, so that it never sees what its own import binds.
  if (source.kind !== 'extern-crate' && !resolvePrefix(source)) return undefined;
  return importCell(source, namespace, (): Imported | undefined => {
    const prefix = source.kind === 'extern-crate' ? resolveExternCrate(source) : resolvePrefix(source);
    if (!prefix) return undefined;
    const isWhole = source.kind === 'extern-crate' || prefix.failure !== undefined;
    const resolution = isWhole ? prefix : continuePath(queryOf(source, namespace), prefix);
    if (isWhole || resolution.failure) return { resolution, binding: bindingOf(source, resolution) };
    const taken = stepsTaken(source, namespace, resolution.steps);
    const binding = bindingOf(source, { steps: taken });
    return { resolution: binding && winsClash(binding, resolution) ? { steps: taken } : resolution, binding };
  });
}

/** The path up to the name or the `*`. */
export function resolvePrefix(source: Import): Resolution | undefined {
  return importCell(source, PREFIX, () => resolveModulePath(queryOf(source, Namespace.Type), prefixLength(source)));
}

export function prefixLength(source: Import): number {
  const { length } = pathOf(source).segments;
  return source.kind === 'glob' ? length : Math.max(length - 1, 0);
}

/** `a::{self}` and `a::{}` import `a` from the type namespace alone. */
export function isTypeOnly(source: Import): boolean {
  if (source.kind !== 'name') return true;
  const { segments } = source.leaf.path;
  return nameAt(source.entry.tokens, segments[segments.length - 1]) === N.self;
}

function pathOf(source: Import): Path {
  const { path } = source.leaf;
  const endsInSelf = source.kind === 'name' && path.segments.length > 1 && isTypeOnly(source);
  return endsInSelf ? { ...path, segments: path.segments.slice(0, -1) } : path;
}

export function queryOf(source: Import, namespace: Namespace): PathQuery {
  const { entry } = source;
  return { site: entry, tokens: entry.tokens, path: pathOf(source), namespace, stage: 'import' };
}

function resolveExternCrate({ entry }: Import): Resolution {
  const name = nameAt(entry.tokens, (entry.item as ExternCrateItem).name);
  const found = name === N.self ? entry.crate.root.self : linkedCrate(entry.crate, name);
  if (found?.kind === 'binding') return { steps: [found] };
  return { steps: [], failure: found ?? { kind: 'missing', place: 'crates' } };
}

function bindingOf(source: Import, { steps, failure }: Resolution): Binding | undefined {
  const { module } = source;
  const seen = steps.at(-1);
  if (failure || !seen || steps.some((step) => !isVisible(step.visibility, module))) {
    return undefined;
  }
  // `extern crate a; pub use a as b;` is only linted, and `b` is public.
  const isCrateReexport = seen.via?.kind === 'extern-crate' && !source.visibility;
  const visibility = isCrateReexport ? undefined : narrower(seen.visibility, source.visibility);
  const binding = new Binding(seen.def, source.name, module, visibility, source.entry, source, seen);
  binding.isCertain &&= steps.every((step) => step.isCertain);
  binding.arrival = momentOfBinding(source, steps);
  return binding;
}
