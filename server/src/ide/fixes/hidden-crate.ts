// A path begins with a crate's name, which a glob or a local item has taken.
import { crateHiddenBy } from '../../resolve/check/imports';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, type Module } from '../../resolve/model';
import { isTypeOnly } from '../../resolve/names/imports';
import { startOf } from '../../resolve/names/paths';
import { externCrate } from '../../resolve/names/preludes';
import type { NameId } from '../../syntax/names';
import { isIdentifier, nameAt, T } from '../../syntax/tokens';
import { containerOf } from '../containers';
import { code, identifier, kindOf } from '../naming';
import { bindingPlace } from '../spans';
import type { Fix, TextEdit } from '../types';
import { disambiguations } from './disambiguate';
import { fixOf, type Cause } from './fixes';
import { importFix } from './import';
import { insertion } from './layout';
import { writtenItems } from './written';

export function hiddenCrateCause(use: PathUse): Cause[] {
  const [first] = use.resolution.steps;
  if (!crateHiddenBy(use)) return [];
  const name = code(first.name);
  const fixes = (): Fix[] =>
    first.via?.kind === 'glob'
      ? crateOverGlobFixes(use)
      : use.source
        ? disambiguations(use.source).map((fix) => ({ ...fix, isPreferred: true }))
        : [];
  const note = `${name} here is a local ${kindOf(first.def)}. The crate of that name is ${code(`::${name.slice(1, -1)}`)}.`;
  return [{ note, related: [bindingPlace(first), `this ${kindOf(first.def)} hides the crate ${name}`], fixes }];
}

/** Those that settle every path in the module come first, where there are several. */
export function crateOverGlobFixes({ query, resolution, source }: PathUse): Fix[] {
  const step = resolution.steps.at(0);
  // `use name::{self}` passes on what the glob brings, and shadows the glob once it means the crate.
  const importOfSelf = step?.via?.kind === 'name' && isTypeOnly(step.via) ? step.via : undefined;
  const first = importOfSelf ? step?.source : step;
  const { crate } = query.site.container.module;
  const hidden = first?.via?.kind === 'glob' && startOf(query) === 'scope' ? externCrate(crate, first.name) : undefined;
  if (!first?.via || hidden?.kind !== 'binding' || hidden.def === first.def) return [];
  const path = `::${identifier(first.name, crate.spec.edition)}`;
  const { entry, module } = first.via;
  // In a macro's output, an import that shadows a glob is itself ambiguous to other imports.
  const imported = entry.container.expansion
    ? undefined
    : importFix(entry, hidden, Namespace.Type, [path], { conditions: [] });
  const mended = importOfSelf ?? source;
  const own = mended ? disambiguations(mended) : [];
  const prefixes = prefixesFor(module, first.name);
  if (prefixes.length < 2) return [...own, ...(imported ? [imported] : [])];
  if (imported) return [imported, ...own];
  const isImportOfSelf = mended?.entry.imports.some((each) => each.name === first.name) && !entry.container.expansion;
  const title = `Begin all ${prefixes.length} paths with ${code(path)}`;
  const all = own.length > 0 && !isImportOfSelf ? fixOf(title, prefixes) : [];
  return [...all, ...own];
}

/** A `::` for each path in the module's own text that begins with the name. */
function prefixesFor(module: Module, name: NameId): TextEdit[] {
  const container = containerOf(module);
  const items = container && module.crate.spec.isChecked ? writtenItems(container) : undefined;
  const edits: TextEdit[] = [];
  for (const { kind, tokens, start, end } of items?.list ?? []) {
    const { kinds } = tokens;
    for (let at = start; items && kind !== 'mod' && at < end; at++) {
      if (!isIdentifier(kinds[at]) || nameAt(tokens, at) !== name || kinds[at + 1] !== T.PathSeparator) continue;
      const isInBraces = kind === 'use' && (kinds[at - 1] === T.Comma || kinds[at - 1] === T.OpenBrace);
      if (isInBraces || [T.PathSeparator, T.Dot, T.Dollar].includes(kinds[at - 1])) continue;
      edits.push(insertion(items.file, items.file.starts[at], '::'));
    }
  }
  return edits;
}
