// The fix that adds a `use` line.
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Binding } from '../../resolve/model';
import { lookupExplicit } from '../../resolve/names/lookup';
import { startOf } from '../../resolve/names/paths';
import { externCrate } from '../../resolve/names/preludes';
import { isAtLeast } from '../../resolve/names/visibility';
import type { Import, Site } from '../../resolve/tree/entries';
import { identifier, importLine } from '../naming';
import type { Fix } from '../types';
import { insertUse } from './insert-use';
import { provePath } from './proof';

export interface ImportOptions {
  /** The new line is as visible as this import. */
  readonly reexport?: Import;
  readonly conditions: readonly string[];
}

/** Imports the item under that name into the site's module or block, by the first of the paths that works. */
export function importFix(
  site: Site,
  wanted: Pick<Binding, 'def' | 'name'>,
  namespace: Namespace,
  paths: Iterable<string>,
  { reexport, conditions }: ImportOptions,
): Fix | undefined {
  const { module } = site.container;
  if (!module.crate.spec.isChecked) return undefined;
  const name = identifier(wanted.name, module.crate.spec.edition);
  for (const path of paths) {
    const found = provePath(site, path, namespace, 'import');
    if (found?.def !== wanted.def || (reexport && !isAtLeast(found.visibility, reexport.visibility))) continue;
    // An import binds its name in every namespace that has it.
    const clashes = NAMESPACES.some(
      (each) => lookupExplicit(module, wanted.name, each) && provePath(site, path, each, 'import'),
    );
    if (clashes) continue;
    const tree = path.endsWith(`::${name}`) || path === name ? path : `${path} as ${name}`;
    const visibility = reexport ? importLine(reexport).replace(/use .*/s, '') : '';
    const edits = insertUse(site, { tree, visibility, conditions });
    return edits && { title: `${visibility ? 'Re-export' : 'Import'} \`${tree}\``, edits, isPreferred: false };
  }
  return undefined;
}

/** A glob brings something named like the crate with which the path begins. An import of the crate shadows it. */
export function importOverGlob({ query, resolution }: PathUse): Fix[] {
  const first = resolution.steps.at(0);
  const { crate } = query.site.container.module;
  const hidden = first?.via?.kind === 'glob' && startOf(query) === 'scope' ? externCrate(crate, first.name) : undefined;
  if (!first?.via || hidden?.kind !== 'binding' || hidden.def === first.def) return [];
  // In a macro's output, an import that shadows a glob is itself ambiguous to other imports.
  if (first.via.entry.container.expansion) return [];
  const path = `::${identifier(first.name, crate.spec.edition)}`;
  return [importFix(first.via.entry, hidden, Namespace.Type, [path], { conditions: [] }) ?? []].flat();
}
