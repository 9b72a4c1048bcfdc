// `duplicate_mod` and `duplicate_symbol`: a crate has one file as two modules, or one linker symbol for two items.
import { findMeta, valueOf } from '../../expand/metas';
import type { Crate } from '../../resolve/crate';
import { fileNameOf } from '../../resolve/file-paths';
import { rewriterOf } from '../../resolve/names/attribute-macros';
import { inTextOrder, type Entry } from '../../resolve/tree/entries';
import { namesOf, nameText } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import { useInsteadOfMod } from '../fixes/mod-to-use';
import { code, fullPath } from '../naming';
import { headingPlace, namePlace, spanOf } from '../spans';
import { hint, type Hint } from './hint';
import type { Survey } from './survey';

const A = namesOf('no_mangle', 'export_name');

export function duplicateModules(surveys: readonly Survey[]): Hint[] {
  const modules = surveys.flatMap((survey) => survey.loaders).filter((entry) => entry.item.kind === 'mod');
  const told = new Map<Item, Crate>();
  return repeats(modules, (entry) => entry.inner?.path).flatMap(([first, later]) => {
    const { crate, inner, def } = later;
    // The submodules of a file that is loaded twice are no news.
    const isEcho = first.item === later.item || told.get(later.item) === crate;
    if (!inner || !def || !first.def || isEcho) return [];
    told.set(later.item, crate);
    const original = first.def;
    return hint('duplicate_mod', crate, later, {
      message: `${code(fileNameOf(inner.path))} is loaded twice: as ${code(fullPath(original))} and as ${code(fullPath(def))}`,
      span: spanOf(crate.world, headingPlace(later)),
      related: [{ span: spanOf(crate.world, headingPlace(first)), message: 'it is first loaded here' }],
      notes: ['Each `mod` makes its own copy of the items, so their types and statics are distinct.'],
      fixes: () => useInsteadOfMod(later, original),
    });
  });
}

export function duplicateSymbols(surveys: readonly Survey[]): Hint[] {
  const exported = surveys.flatMap((survey) => survey.exported);
  return repeats(exported, symbolOf).flatMap(([first, later]) =>
    hint('duplicate_symbol', later.crate, later, {
      message: `the symbol ${code(symbolOf(later) ?? '')} is exported twice`,
      span: spanOf(later.crate.world, namePlace(later)),
      related: [{ span: spanOf(later.crate.world, namePlace(first)), message: 'it is first exported here' }],
      notes: ['Modules do not separate linker symbols. `cargo check` accepts this, and `cargo build` fails.'],
    }),
  );
}

export function symbolOf({ item, metas, container }: Entry): string | undefined {
  if ((item.kind !== 'fn' && item.kind !== 'static') || metas.length === 0) return undefined;
  if (container.position === 'extern-block' || container.position === 'trait') return undefined;
  // Generic code has no symbol until it is used.
  const owner = container.owner?.item;
  if (item.generics.length > 0 || (owner?.kind === 'impl' && owner.generics.length > 0)) return undefined;
  const renamed = findMeta(metas, A.export_name);
  if (renamed) return renamed.isCertain ? valueOf(renamed) : undefined;
  return findMeta(metas, A.no_mangle)?.isCertain ? nameText(nameAt(item.tokens, item.name)) : undefined;
}

/** Each entry whose key an earlier one of its crate has, with the first of those. */
function repeats(entries: readonly Entry[], keyOf: (entry: Entry) => string | undefined): [Entry, Entry][] {
  const crates = new Map<Crate, Map<string, Entry[]>>();
  for (const entry of entries) {
    const key = entry.isLive ? keyOf(entry) : undefined;
    if (key === undefined) continue;
    const groups = crates.get(entry.crate) ?? new Map<string, Entry[]>();
    crates.set(entry.crate, groups.set(key, [...(groups.get(key) ?? []), entry]));
  }
  return [...crates]
    .sort(([a], [b]) => a.index - b.index)
    .flatMap(([, groups]) => [...groups.values()].filter((group) => group.length > 1))
    .flatMap((group) => {
      const [first, ...rest] = group.filter((entry) => !rewriterOf(entry)).sort(inTextOrder);
      return rest.filter((later) => !isClash(first, later)).map((later): [Entry, Entry] => [first, later]);
    });
}

/** One name twice in one module has an error of its own. */
function isClash({ def: a }: Entry, { def: b }: Entry): boolean {
  return a !== undefined && a.name === b?.name && a.parent === b.parent;
}
