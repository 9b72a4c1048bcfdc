// What a name means inside one module: an item or a named import, or else what the globs bring.
import type { NameId } from '../../syntax/names';
import { NONE } from '../../syntax/tree';
import type { Binding, Module, Namespace, Slot } from '../model';
import type { Computation } from '../tracking';
import type { Import } from '../tree/entries';
import { memoised } from './cycles';
import { throughGlobs } from './globs';
import { importedBinding } from './imports';
import { compareDeclarations, compareMoments, isMadeAfter, momentOfBinding } from './timing';

/** Visibility is for the caller to check. Whatever we cannot see counts as absent: see `doubts.ts`. */
export function lookup(module: Module, name: NameId, namespace: Namespace): Binding | undefined {
  const slot = module.read(name);
  const item = slot?.items?.[namespace]?.[0];
  if (item) return slot.imports ? firstToArrive(item, slot.imports, namespace) : item;
  const imported = slot?.imports && namedImport(slot, namespace);
  if (imported) return imported;
  if (!module.isSealed) module.globsChanged.read();
  return module.globs.length === 0 ? undefined : lookupInGlobs(module, name, namespace);
}

/** An item or a named import. */
export function lookupExplicit(module: Module, name: NameId, namespace: Namespace): Binding | undefined {
  const slot = module.read(name);
  const item = slot?.items?.[namespace]?.[0];
  if (!slot?.imports) return item;
  return item ? firstToArrive(item, slot.imports, namespace) : namedImport(slot, namespace);
}

/** They clash, and rustc goes on with the one that it had first. Imports that must come later are left unresolved. */
function firstToArrive(item: Binding, imports: readonly Import[], namespace: Namespace): Binding {
  for (const source of imports) {
    const mayBeFirst = item.isCertain && (source.kind === 'extern-crate' || isMadeAfter(item, source));
    const imported = mayBeFirst ? importedBinding(source, namespace) : undefined;
    if (imported?.isCertain && compareDeclarations(imported, item) < 0) return imported;
  }
  return item;
}

/** Imports of one name may all depend on each other, and valid code has few. The rest are only reported as clashes. */
const MAX_IMPORTS_OF_A_NAME = 12;

export function importsIn(slot: Slot | undefined): readonly Import[] {
  const imports = slot?.imports ?? NONE;
  return imports.length > MAX_IMPORTS_OF_A_NAME ? imports.slice(0, MAX_IMPORTS_OF_A_NAME) : imports;
}

/** Two that bind the name clash, and rustc goes on with the one that it had first. */
function namedImport(slot: Slot, namespace: Namespace): Binding | undefined {
  let first: Binding | undefined;
  for (const each of importsIn(slot)) {
    if (first && !(first.isCertain && compareMoments(momentOfBinding(each, NONE), first.arrival) < 0)) continue;
    const binding = importedBinding(each, namespace);
    if (binding && (!first || (binding.isCertain && compareDeclarations(binding, first) < 0))) first = binding;
  }
  return first;
}

/** What the module's globs bring, even where an item shadows it. */
export function lookupInGlobs(module: Module, name: NameId, namespace: Namespace): Binding | undefined {
  const slot = module.slot(name);
  const known = knownLookup(slot, namespace);
  if (known) {
    known.read();
    return known.value;
  }
  module.crate.world.counts.lookups++;
  return memoised(
    module,
    () => throughGlobs(module, slot, name, namespace),
    (memo) => keepLookup(slot, namespace, memo),
  );
}

type Memo = Computation<Binding | undefined>;

export function knownLookup(slot: Slot | undefined, namespace: Namespace): Memo | undefined {
  const known = slot?.lookups?.[namespace];
  return known?.isStale ? undefined : known;
}

export function keepLookup(slot: Slot, namespace: Namespace, memo: Memo): void {
  (slot.lookups ??= [undefined, undefined, undefined])[namespace] = memo;
}
