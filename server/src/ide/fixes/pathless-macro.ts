// A path to a `macro_rules` that has only a textual scope.
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, type Module } from '../../resolve/model';
import type { Entry } from '../../resolve/tree/entries';
import { containerOf } from '../containers';
import { code, identifier } from '../naming';
import { namePlace } from '../spans';
import type { Fix } from '../types';
import { fixOf, type Cause } from './fixes';
import { linesAfter, linesBefore } from './insert-lines';
import { conditionsOf } from './insert-use';
import { macrosNamed } from './macro-scope';
import { provePath } from './proof';
import { wantedName, wantedNamespaces } from './want';
import { writtenItem } from './written';

/** `index` is the segment that is missing from `place`. */
export function pathlessMacroCauses(use: PathUse, index: number, place: Module): Cause[] {
  const want = { use, index };
  const isWanted = index > 0 && wantedNamespaces(want).includes(Namespace.Macro) && place.crate.spec.isChecked;
  const container = isWanted && place.kind === 'mod' ? containerOf(place) : undefined;
  const name = wantedName(want);
  // Exporting brings a macro to the root from any module.
  const macro = (container ? macrosNamed(container, name) : []).find(
    (each) => !each.bindings[Namespace.Macro] && (each.container.module === place || !place.parent),
  );
  if (!macro) return [];
  const staysInCrate =
    use.query.site.container.module.crate === place.crate && (!use.source || use.source.visibility !== undefined);
  const fixes = (): Fix[] => [
    ...(staysInCrate && macro.container.module === place ? importBelow(macro, identifier(name, 2018)) : []),
    ...(place.parent ? [] : exportFix(macro, code(name))),
  ];
  const note = 'A `macro_rules` has no path until a `use` below it imports it, or it has `#[macro_export]`.';
  return [{ note, related: [namePlace(macro), `${code(name)} is defined here`], fixes }];
}

function importBelow(macro: Entry, name: string): Fix[] {
  const { container, index, item, tokens } = macro;
  const written = tokens.source.kind === 'file' ? writtenItem(macro) : undefined;
  if (!written || provePath({ container, index: index + 1 }, name, Namespace.Macro, 'import')?.def !== macro.def)
    return [];
  const line = `pub(crate) use ${name};`;
  return fixOf(`Add ${code(line)} below the macro`, [
    linesAfter(written.file, item, [...conditionsOf(macro), line], false),
  ]);
}

/** The crate's own paths may not reach an export that another macro writes. */
function exportFix(macro: Entry, shown: string): Fix[] {
  const written = macro.container.expansion || macro.tokens.source.kind !== 'file' ? undefined : writtenItem(macro);
  const edits = written && [linesBefore(written.file, macro.item.head, ['#[macro_export]'], false)];
  return fixOf(`Add \`#[macro_export]\` to ${shown}`, edits);
}
