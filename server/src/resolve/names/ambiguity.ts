// When a name in an import or a macro call may not shadow another, because either might have been found first.
import { Namespace, type Binding } from '../model';
import type { Entry, Site } from '../tree/entries';
import { builtinAttribute } from './builtins';
import { visitScopes, type MacroKind, type ScopeKind } from './scopes';
import { encloses } from './visibility';

export type AmbiguityCause =
  'glob-vs-glob' | 'glob-vs-outer' | 'glob-vs-expanded' | 'expanded-vs-outer' | 'textual-vs-path' | 'builtin-attribute';

export interface OuterRival {
  readonly binding: Binding;
  readonly scope: ScopeKind;
  readonly cause: AmbiguityCause;
}

/** `inner` is the innermost meaning of its name at the site. */
export function outerRival(
  site: Site,
  inner: Binding,
  namespace: Namespace,
  kind: MacroKind | undefined,
): OuterRival | undefined {
  const attribute = namespace === Namespace.Macro && !kind && inner.std ? builtinAttribute(inner.name) : undefined;
  if (attribute) return { binding: attribute, scope: 'language', cause: 'builtin-attribute' };
  const isWeak = inner.via?.kind === 'glob' || expansionOf(inner) !== undefined || namespace === Namespace.Macro;
  if (!isWeak || !inner.entry) return undefined;
  let innerScope: ScopeKind | undefined;
  let previous: Binding | undefined;
  let rival: OuterRival | undefined;
  visitScopes(site, inner.name, namespace, kind, (binding, scope) => {
    if (binding.kind === 'unknown') return false;
    if (!innerScope) {
      innerScope = scope;
      // Nothing outside the crate's own code competes with an outer scope.
      return scope !== 'textual' && scope !== 'module' && scope !== 'globs';
    }
    // What an item shadows in an outer module is out of the running.
    const isShadowed = scope === 'globs' && previous?.module === binding.module && previous?.via?.kind !== 'glob';
    previous = scope === 'module' ? binding : undefined;
    if (binding.def === inner.def || isShadowed) return false;
    const cause = causeOf(site, inner, innerScope, binding, scope);
    rival = cause && { binding, scope, cause };
    return rival !== undefined;
  });
  return rival;
}

function causeOf(
  site: Site,
  inner: Binding,
  innerScope: ScopeKind,
  outer: Binding,
  scope: ScopeKind,
): AmbiguityCause | undefined {
  if (outer.def.kind === 'builtin-attribute') return 'builtin-attribute';
  if (innerScope === 'textual' && (scope === 'module' || scope === 'globs') && !shadowsLikeLet(inner, outer)) {
    return 'textual-vs-path';
  }
  if (innerScope === 'globs') return 'glob-vs-outer';
  const expansion = expansionOf(inner);
  if (!expansion) return undefined;
  if (!isWithin(expansionOf(outer), expansion) && !isWithin(site.container.expansion, expansion))
    return 'expanded-vs-outer';
  return innerScope === 'module' && scope === 'globs' && inner.module === outer.module ? 'glob-vs-expanded' : undefined;
}

/** A `macro_rules` wins over an imported macro of its own module, or of a block around it. */
function shadowsLikeLet({ module: inner }: Binding, { module: outer }: Binding): boolean {
  return inner !== undefined && outer !== undefined && inner.named === outer.named && encloses(outer, inner);
}

/** The macro call that declared the binding. */
export function expansionOf({ entry }: Binding): Entry | undefined {
  return entry?.container.expansion;
}

function isWithin(inner: Entry | undefined, outer: Entry): boolean {
  while (inner && inner !== outer) inner = inner.container.expansion;
  return inner === outer;
}

/** The binding on the route at which globs disagree. */
export function conflictOnRoute(binding: Binding): Binding | undefined {
  let step: Binding | undefined = binding;
  while (step?.isAmbiguous && !step.rivals) step = step.source;
  return step?.rivals ? step : undefined;
}
