// The fix that adds `extern crate` to the crate root: for `alloc` and its kin, and for any dependency in Rust 2015.
import type { PathUse } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import { startOf } from '../../resolve/names/paths';
import { linkedCrate } from '../../resolve/names/preludes';
import { nameSet, nameText, type NameId } from '../../syntax/names';
import { textAt } from '../../syntax/origins';
import { code, identifier } from '../naming';
import type { Fix, TextEdit } from '../types';
import { fixOf, type Cause } from './fixes';
import { linesAmong } from './insert-lines';
import { writtenItems } from './written';

const LINKABLE = nameSet('alloc proc_macro std');

export function unlinkedCrateCauses(use: PathUse, name: NameId): Cause[] {
  const { crate } = use.query.site.container.module;
  const isOldStyle = startOf(use.query) === 'root' && crate.dependencies.has(name);
  if ((!LINKABLE.has(name) && !isOldStyle) || linkedCrate(crate, name)?.kind !== 'binding') return [];
  const line = code(`extern crate ${identifier(name, crate.spec.edition)};`);
  const fixes = (): Fix[] => {
    const edit = externCrateEdit(crate, name, []);
    // `std` would undo `#![no_std]`, which is for the author to decide.
    const isClear = nameText(name) === 'alloc' && crate.spec.edition > 2015;
    return fixOf(`Add ${line} to the crate root`, edit && [edit], isClear);
  };
  const note = isOldStyle
    ? `${code(name)} is a dependency, but in Rust 2015 an import sees it only after ${line}.`
    : `${code(name)} ships with Rust, but this crate sees it only after ${line}.`;
  return [{ note, fixes }];
}

/** In its sorted place among the others, or else above every item. */
export function externCrateEdit(crate: Crate, name: NameId, conditions: readonly string[]): TextEdit | undefined {
  const items = crate.container && writtenItems(crate.container);
  if (!items) return undefined;
  const lines = [...conditions, `extern crate ${identifier(name, crate.spec.edition)};`];
  const siblings = items.list.filter((item) => item.kind === 'extern-crate');
  const next = siblings.find((item) => textAt(item.tokens, item.name) > nameText(name));
  return linesAmong(items, siblings, next, lines);
}
