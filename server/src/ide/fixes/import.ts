// The fix that adds a `use` line.
import { NAMESPACES, type Binding, type Namespace } from '../../resolve/model';
import { lookupExplicit } from '../../resolve/names/lookup';
import { isAtLeast } from '../../resolve/names/visibility';
import type { Import, Site } from '../../resolve/tree/entries';
import { identifier, importLine } from '../naming';
import type { Fix } from '../types';
import { conditionsOf, insertUse } from './insert-use';
import { provePath } from './proof';

/**
 * Imports the item under the binding's name into the site's module or block, by the first of the paths that works.
 * With `reexport`, the new line is as visible as that import.
 */
export function importFix(
  site: Site,
  wanted: Binding,
  namespace: Namespace,
  paths: Iterable<string>,
  reexport?: Import,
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
    const conditions = wanted.via?.module === module ? conditionsOf(wanted.via.entry) : [];
    const edits = insertUse(site, { tree, visibility, conditions });
    return edits && { title: `${visibility ? 'Re-export' : 'Import'} \`${tree}\``, edits, isPreferred: false };
  }
  return undefined;
}
