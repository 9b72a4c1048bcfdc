// The scopes around a place, from the innermost out, for names that are not locals.
import type { NameId } from '../../syntax/names';
import { Namespace, unknown, type Binding, type Module, type Unknown } from '../model';
import { precedes, type Site } from '../tree/entries';
import { builtinAttribute, primitiveType, toolModule } from './builtins';
import { isInsideImport } from './cycles';
import { bindsNothing, resolveImport } from './imports';
import { importsIn, lookup, lookupExplicit, lookupInGlobs } from './lookup';
import { externCrate, macroUsePrelude, standardPrelude } from './preludes';

export type ScopeKind = 'textual' | 'module' | 'globs' | 'macro-use' | 'crates' | 'prelude' | 'language';

/** `name!()` and `#[name]` do not see each other's macros. */
export type MacroKind = 'macro' | 'attribute' | 'derive';

/** Returns true to stop. */
type Visitor = (found: Binding | Unknown, scope: ScopeKind) => boolean;

export function innermost(
  site: Site,
  name: NameId,
  namespace: Namespace,
  kind?: MacroKind,
): Binding | Unknown | undefined {
  let result: Binding | Unknown | undefined;
  visitScopes(site, name, namespace, kind, (found) => ((result = found), true));
  return result;
}

/** Visits every meaning of the name, shadowed or not. */
export function visitScopes(
  site: Site,
  name: NameId,
  namespace: Namespace,
  kind: MacroKind | undefined,
  visit: Visitor,
): void {
  const stops = (found: Binding | Unknown | undefined, scope: ScopeKind): boolean => {
    if (!found) return false;
    return (
      (!kind || found.kind === 'unknown' || (found.def.kind === 'macro') === (kind === 'macro')) && visit(found, scope)
    );
  };
  let { module } = site.container;
  const { crate } = module;
  if (namespace === Namespace.Macro) {
    for (let scope: Module | undefined = module; scope; scope = scope.parent) {
      const macros = scope.read(name)?.textual;
      for (let i = (macros?.length ?? 0) - 1; macros && i >= 0; i--) {
        const { entry } = macros[i];
        if (entry && precedes(entry, site) && stops(macros[i], 'textual')) return;
      }
    }
  }
  for (;;) {
    if (stops(lookupExplicit(module, name, namespace), 'module')) return;
    if (!module.isSealed) module.globsChanged.read();
    if (module.globs.length > 0 && stops(lookupInGlobs(module, name, namespace), 'globs')) return;
    if (stops(unresolvedImport(module, name, namespace), 'module')) return;
    if (module.kind !== 'block' || !module.parent) break;
    module = module.parent;
  }
  const { hasPrelude } = module;
  if (namespace === Namespace.Macro && stops(macroUsePrelude(crate, name), 'macro-use')) return;
  if (namespace === Namespace.Type && hasPrelude) {
    const found = externCrate(crate, name);
    // Where any name may be a crate, those that the language knows come first.
    const isGuess = found?.kind === 'unknown' && crate.spec.hasUnknownDependencies;
    if ((!isGuess && stops(found, 'crates')) || stops(toolModule(name), 'language')) return;
  }
  const prelude = hasPrelude || namespace === Namespace.Macro ? standardPrelude(crate) : undefined;
  const standard = prelude && lookup(prelude, name, namespace);
  // Without the prelude, the macros that the compiler itself provides are left.
  if ((hasPrelude || standard?.def.std?.isBuiltin) && stops(standard, 'prelude')) return;
  if (namespace === Namespace.Type) stops(primitiveType(name), 'language');
  else if (namespace === Namespace.Macro) stops(builtinAttribute(name), 'language');
}

/** An import that led nowhere still hides the outer scopes, since it was meant to. */
function unresolvedImport(module: Module, name: NameId, namespace: Namespace): Unknown | undefined {
  for (const source of importsIn(module.slots.get(name))) {
    const imported = resolveImport(source, namespace);
    if (imported?.resolution.failure?.kind === 'unknown') return imported.resolution.failure;
    if (imported && !isInsideImport() && bindsNothing(source)) return unknown('failed-import', source.entry);
  }
  return undefined;
}
