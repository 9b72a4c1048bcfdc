// The fix that adds a `use` line.
import { NAMESPACES, type Binding, type Namespace, type Visibility } from '../../resolve/model';
import { lookupExplicit } from '../../resolve/names/lookup';
import { isAtLeast } from '../../resolve/names/visibility';
import type { Import, Site } from '../../resolve/tree/entries';
import { identifier, importVisibility } from '../naming';
import type { Fix } from '../types';
import { insertUse } from './insert-use';
import { provePath } from './proof';

export interface ImportOptions {
  /** The new line is as visible as this import. */
  readonly reexport?: Import;
  /** Or as this, whose text is empty or such as `pub `. */
  readonly visibility?: { readonly within: Visibility; readonly text: string };
  readonly conditions: readonly string[];
}

/** Imports the item under that name into the site's module or block, by the first of the paths that works. */
export function importFix(
  site: Site,
  wanted: Pick<Binding, 'def' | 'name'>,
  namespace: Namespace,
  paths: Iterable<string>,
  { reexport, conditions, visibility: given }: ImportOptions,
): Fix | undefined {
  const { module } = site.container;
  if (!module.crate.spec.isChecked) return undefined;
  const name = identifier(wanted.name, module.crate.spec.edition);
  const { within, text: visibility } = reexport
    ? { within: reexport.visibility, text: importVisibility(reexport) }
    : (given ?? { within: module, text: '' });
  for (const path of paths) {
    const found = provePath(site, path, namespace, 'import');
    if (found?.def !== wanted.def || !isAtLeast(found.visibility, within)) continue;
    // An import binds its name in every namespace that has it.
    const clashes = NAMESPACES.some(
      (each) => lookupExplicit(module, wanted.name, each) && provePath(site, path, each, 'import'),
    );
    if (clashes) continue;
    const tree = path.endsWith(`::${name}`) || path === name ? path : `${path} as ${name}`;
    const edits = insertUse(site, { tree, visibility, conditions });
    return edits && { title: `${visibility ? 'Re-export' : 'Import'} \`${tree}\``, edits, isPreferred: false };
  }
  return undefined;
}
