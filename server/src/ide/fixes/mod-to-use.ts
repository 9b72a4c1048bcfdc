// The fixes for a `mod x;` that was meant to refer to an `x` that exists: another module, a file beside it, or a crate.
import { Namespace, type Def, type Module } from '../../resolve/model';
import { lookupExplicit } from '../../resolve/names/lookup';
import { isAtLeast } from '../../resolve/names/visibility';
import type { Entry } from '../../resolve/tree/entries';
import { namesOf, nameText } from '../../syntax/names';
import { partnerOf, T } from '../../syntax/tokens';
import { ownLibrary } from '../containers';
import { code, identifier } from '../naming';
import { bySpelling } from '../order';
import type { Fix } from '../types';
import { declareFix } from './declare-file';
import { fixOf } from './fixes';
import { replacement } from './layout';
import { provePath } from './proof';
import { removeWithLine } from './removal';

const A = namesOf('path', 'macro_use');

/** Never preferred: paths through the old module were not checked, and may fail in the other one. */
export function useInsteadOfMod(entry: Entry, target: Def): Fix[] {
  const { item, def, crate } = entry;
  const { tokens } = item;
  const file = tokens.source;
  if (item.kind !== 'mod' || file.kind !== 'file' || !def) return [];
  const path = pathTo(target, entry);
  const found = provePath(entry, path, Namespace.Type, 'import');
  const own = entry.bindings[Namespace.Type];
  if (found?.def !== target || !own) return [];

  // These two attributes mean nothing on a `use`.
  const dropped = item.attributes.filter(({ start }) => [A.path, A.macro_use].some((a) => a === tokens.values[start]));
  const edits = dropped.map(({ start }) =>
    removeWithLine(file, file.starts[start - 2], file.ends[partnerOf(tokens, start - 1)]),
  );
  const tree = target.name === def.name ? path : `${path} as ${identifier(def.name, crate.spec.edition)}`;
  // An import cannot be more visible than what it names.
  const keepsVisibility = isAtLeast(found.visibility, own.visibility);
  const start = keepsVisibility ? tokens.kinds.indexOf(T.Mod, item.head) : item.head;
  edits.push(replacement(file, file.starts[start], file.ends[item.name], `use ${tree}`));
  return [{ title: `Replace with ${code(`use ${tree};`)}`, edits, isPreferred: false }];
}

/** For a file that lies beside this one and that nothing declares: declares it in the parent, and imports it here. */
export function declareInParent(entry: Entry, parent: Module): Fix[] {
  const { item, def, crate } = entry;
  const file = item.tokens.source;
  if (item.kind !== 'mod' || file.kind !== 'file' || !def || item.attributes.length > 0) return [];
  const fix = declareFix(parent, [nameText(def.name)]);
  const line = `use ${pathTo(parent.self.def, entry)}::${identifier(def.name, crate.spec.edition)}`;
  const edit = replacement(file, file.starts[item.head], file.ends[item.name], line);
  return fix ? [{ ...fix, title: `${fix.title}, and import it here`, edits: [...fix.edits, edit] }] : [];
}

/** For a `mod` line that was meant to bring in a crate. */
export function removeModLine({ item, crate }: Entry): Fix[] {
  const file = item.tokens.source;
  if (file.kind !== 'file' || crate.spec.edition === 2015) return [];
  return fixOf('Remove this `mod` line', [removeWithLine(file, file.starts[item.start], file.ends[item.end - 1])]);
}

/** The other modules of this name, in the crate and in its package's library, shallowest first. */
export function modulesNamedLike({ def, crate }: Entry): Def[] {
  const library = ownLibrary(crate)?.crate;
  const modules = library ? [crate.root, library.root] : [crate.root];
  const found: Def[] = [];
  for (const module of modules) {
    module.open();
    module.namesChanged.read();
    const children = [...module.slots.values()].flatMap((slot) => slot.items?.[Namespace.Type]?.[0]?.def ?? []);
    const own = children.filter((each) => each.kind === 'mod' && each.entry && !each.entry.moduleFault);
    own.sort((a, b) => bySpelling(a.name, b.name));
    for (const child of own) {
      if (child.name === def?.name && lookupExplicit(module, child.name, Namespace.Type)?.isCertain) found.push(child);
      if (child.members) modules.push(child.members);
    }
  }
  return found;
}

function pathTo(def: Def, from: Entry): string {
  const name = identifier(def.name, from.crate.spec.edition);
  if (def.parent) return `${pathTo(def.parent.self.def, from)}::${name}`;
  return def.members?.crate === from.crate ? 'crate' : name;
}
