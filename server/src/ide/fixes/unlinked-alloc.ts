// In a `no_std` crate, `Vec` and its kin need both `extern crate alloc;` and an import.
import { fits } from '../../resolve/check/late-paths';
import { namespaceAt } from '../../resolve/check/path-use';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, type Module } from '../../resolve/model';
import { candidateNames } from '../../resolve/names/listing';
import { lookup } from '../../resolve/names/lookup';
import { externCrate, linkedCrate } from '../../resolve/names/preludes';
import { namesOf, nameText } from '../../syntax/names';
import { moduleSite } from '../containers';
import { code } from '../naming';
import type { Fix, TextEdit } from '../types';
import { fixOf } from './fixes';
import { insertUse } from './insert-use';
import { externCrateEdit } from './link-crate';
import { routesFrom } from './routes';
import { wantedName } from './want';

const { alloc } = namesOf('alloc');

/** Never preferred, since the crate may be meant for targets without an allocator. */
export function allocFixes(use: PathUse): Fix[] {
  const { site, path } = use.query;
  const { crate } = site.container.module;
  const linked = crate.isNoStd && !externCrate(crate, alloc) ? linkedCrate(crate, alloc) : undefined;
  const root = linked?.kind === 'binding' ? linked.def.members : undefined;
  const link = root && externCrateEdit(crate, alloc, []);
  if (!root || !link) return [];
  const modules = new Map<Module, string>([[root, 'alloc']]);
  for (const name of candidateNames(root)) {
    const child = lookup(root, name, Namespace.Type);
    if (child?.def.members && child.std?.since) modules.set(child.def.members, `alloc::${nameText(name)}`);
  }
  return routesFrom(modules, site, wantedName({ use, index: 0 }), namespaceAt(use, 0)).flatMap(({ text, binding }) => {
    // What `alloc` takes from `core` needs no allocator.
    if (binding.def.parent?.crate !== root.crate || (path.segments.length === 1 && !fits(binding.def, use.role)))
      return [];
    const edits = insertUse(moduleSite(site), { tree: text, visibility: '', conditions: [] });
    return fixOf(`Import ${code(text)}, and add \`extern crate alloc;\``, edits && joined(link, edits));
  });
}

/** Clients differ on the order of two insertions at one place. */
function joined(link: TextEdit, [first, ...rest]: readonly TextEdit[]): TextEdit[] {
  const isTogether = first.span.path === link.span.path && first.span.start === link.span.start;
  return isTogether ? [{ ...first, text: link.text + first.text }, ...rest] : [link, first, ...rest];
}
