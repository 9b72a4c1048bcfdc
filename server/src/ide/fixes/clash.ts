// The fixes for a name that is there twice: remove an import, or rename it.
import { importPlace } from '../../resolve/check/imports';
import type { Clash } from '../../resolve/check/problems';
import { NAMESPACES, type Binding } from '../../resolve/model';
import { importedBinding } from '../../resolve/names/imports';
import { innermost } from '../../resolve/names/scopes';
import { isAtLeast } from '../../resolve/names/visibility';
import type { Import } from '../../resolve/tree/entries';
import { intern, nameText } from '../../syntax/names';
import { code, importPath } from '../naming';
import type { Fix } from '../types';
import { fixOf } from './fixes';
import { conditionsOf } from './insert-use';
import { insertion, replacement } from './layout';
import { removeItem } from './removal';
import { removeImports } from './remove-import';
import { writtenItem } from './written';

export function clashFixes({ earlier, later }: Clash): Fix[] {
  const imports = [later, earlier].flatMap((binding) => (binding.via ? [{ binding, source: binding.via }] : []));
  if (earlier.def !== later.def) {
    const removals = imports.flatMap(({ source }) =>
      fixOf(`Remove the import of ${code(importPath(source))}`, removeImports([source])),
    );
    return [
      ...imports.flatMap(({ binding, source }) => renameFix(binding, source)),
      ...removals,
      ...removeRepeatedModule(earlier, later),
    ];
  }
  const spare = imports.find(({ binding, source }) => covers(binding === later ? earlier : later, source));
  return spare ? fixOf('Remove the duplicate import', removeImports([spare.source]), true) : [];
}

/** Whether the other binding gives all that the import does: in each namespace, as visibly, and under no more `cfg`s. */
function covers(other: Binding, source: Import): boolean {
  const conditions = conditionsOf(source.entry);
  const isAsLive = !other.entry || conditionsOf(other.entry).every((condition) => conditions.includes(condition));
  const hasAll = NAMESPACES.every((namespace) => {
    const own = importedBinding(source, namespace);
    return (
      !own || own.def === (other.via ? importedBinding(other.via, namespace) : other.entry?.bindings[namespace])?.def
    );
  });
  return isAsLive && hasAll && isAtLeast(other.visibility, source.visibility);
}

/** `io::Result` becomes `IoResult`, and `north::start` becomes `north_start`. */
function renameFix({ name, def, source: seen }: Binding, source: Import): Fix[] {
  const written = writtenItem(source.entry);
  const [word, home] = [nameText(name), seen?.module ?? def.parent];
  const owner = home?.kind === 'block' ? undefined : home?.self.def;
  const prefix =
    owner?.parent || (owner && owner.members?.crate !== source.module.crate) ? nameText(owner.name) : 'other';
  const camel = prefix.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
  const base = !/^[A-Z]/.test(word)
    ? `${prefix.toLowerCase()}_${word}`
    : /[a-z]/.test(word) || word.length === 1
      ? camel + word
      : `${prefix.toUpperCase()}_${word}`;
  let fresh = base;
  for (
    let n = 2;
    NAMESPACES.some((namespace) => innermost(source.entry, intern(fresh), namespace)?.kind === 'binding');
    n++
  )
    fresh = base + n;
  const { item } = source.entry;
  if (!written) return [];
  const { file, shift } = written;
  const rename = item.kind === 'extern-crate' ? item.rename : source.leaf.rename;
  const end = item.kind === 'extern-crate' ? item.name : importPlace(source).end - 1;
  const edit =
    rename >= 0
      ? replacement(file, file.starts[rename + shift], file.ends[rename + shift], fresh)
      : insertion(file, file.ends[end + shift], ` as ${fresh}`);
  return fixOf(`Import ${code(importPath(source).replace(/ as .*/, ''))} as ${code(fresh)}`, [edit]);
}

/** Two `mod x;` lines load one file. */
function removeRepeatedModule({ entry: first }: Binding, { entry }: Binding): Fix[] {
  const isRepeat =
    entry?.inner?.file !== undefined && entry.inner.path === first?.inner?.path && entry.item.kind === 'mod';
  const written = isRepeat ? writtenItem(entry) : undefined;
  return entry && written ? fixOf('Remove the second `mod` line', [removeItem(entry, written)]) : [];
}
