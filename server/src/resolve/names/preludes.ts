// The names that are in scope everywhere in a crate: other crates, their `#[macro_use]` macros, and the prelude.
import { wordsOf, type Meta } from '../../expand/metas';
import { intern, namesOf, nameText, type NameId } from '../../syntax/names';
import type { Crate } from '../crate';
import { Binding, Namespace, unknown, type Module, type Unknown } from '../model';
import { memoised } from './cycles';
import { importedBinding, resolveImport } from './imports';
import { lookup } from './lookup';

const { std, core, proc_macro, prelude, macro_use } = namesOf('std', 'core', 'proc_macro', 'prelude', 'macro_use');

/** The extern prelude. */
export function externCrate(crate: Crate, name: NameId): Binding | Unknown | undefined {
  for (const item of crate.externItems.read(name)?.imports ?? []) {
    const imported = resolveImport(item, Namespace.Type);
    const failure = imported?.resolution.failure;
    if (imported)
      return imported.binding ?? (failure?.kind === 'unknown' ? failure : unknown('failed-import', item.entry));
  }
  return givenCrate(crate, name) ?? guessedCrate(crate, name);
}

/** The crates that are in scope without an `extern crate` item. */
export function givenCrate(crate: Crate, name: NameId): Binding | Unknown | undefined {
  const isGiven = name === core || (name === std && !crate.isNoStd) || (name === proc_macro && isMacroCrate(crate));
  return isGiven || crate.dependencies.has(name) ? linkedCrate(crate, name) : undefined;
}

function guessedCrate(crate: Crate, name: NameId): Unknown | undefined {
  return crate.spec.hasUnknownDependencies && looksLikeCrate(name)
    ? unknown('missing-dependency', undefined, name)
    : undefined;
}

function isMacroCrate({ spec }: Crate): boolean {
  return spec.kind === 'proc-macro' || spec.cfg.enabled.has('proc_macro');
}

export function looksLikeCrate(name: NameId): boolean {
  return /^[a-z]/.test(nameText(name));
}

/** What `extern crate name;` finds. */
export function linkedCrate(crate: Crate, name: NameId): Binding | Unknown | undefined {
  const isListed = crate.dependencies.has(name);
  const found = isListed ? crate.dependencies.get(name) : crate.world.sysrootFor(crate).crate(name);
  if (!found) {
    // On nightly, the compiler's own crates can be linked.
    const mayExist = isListed || crate.spec.hasUnknownDependencies || crate.isNightly;
    return mayExist ? unknown('missing-dependency', undefined, name) : undefined;
  }
  let binding = crate.externBindings.get(name);
  if (!binding)
    crate.externBindings.set(name, (binding = new Binding(found.root.self.def, name, undefined, undefined, undefined)));
  return binding;
}

/** In Rust 2015, `std` is also an item of the crate root, as if it had `extern crate std;`. */
export function injectSysrootCrate(crate: Crate): void {
  if (crate.spec.edition > 2015) return;
  for (const name of [std, core]) {
    const slot = crate.root.slot(name);
    const found = name === (crate.isNoStd ? core : std) ? crate.world.sysrootFor(crate).crate(name) : undefined;
    slot.items = found && [
      [new Binding(found.root.self.def, name, crate.root, crate.root, undefined)],
      undefined,
      undefined,
    ];
    crate.root.noteDeclared(name, slot);
  }
}

export function macroUsePrelude(crate: Crate, name: NameId): Binding | undefined {
  crate.macroUsesChanged.read();
  for (const entry of crate.macroUses.toReversed()) {
    const [source] = entry.imports;
    const root = importedBinding(source, Namespace.Type)?.def.members;
    const macro = root && isMacroUsed(entry.metas, name) ? lookup(root, name, Namespace.Macro) : undefined;
    // A crate's private imports of macros are visible this way too, with a lint.
    if (macro) return new Binding(macro.def, name, undefined, crate.root, entry, source, macro);
  }
  return undefined;
}

/** `#[macro_use(a, b)]` takes only those. */
export function isMacroUsed(metas: readonly Meta[], name: NameId): boolean {
  return metas.some((meta) => meta.name === macro_use && (meta.path.end === meta.end || wordsOf(meta).includes(name)));
}

export function standardPrelude(crate: Crate): Module | undefined {
  if (crate.prelude && !crate.prelude.isStale) {
    if (crate.isSysroot) crate.prelude.read();
    return crate.prelude.value;
  }
  const child = (module: Module | undefined, name: NameId): Module | undefined =>
    module && lookup(module, name, Namespace.Type)?.def.members;
  const root = crate.world.sysrootFor(crate).crate(crate.isNoStd ? core : std)?.root;
  return memoised(
    crate.root,
    () => child(child(root, prelude), intern(`rust_${crate.spec.edition}`)),
    (memo) => (crate.prelude = memo),
  );
}
