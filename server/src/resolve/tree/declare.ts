// Puts an entry's names into its module, and takes them out again.
import { Truth } from '../../expand/cfg';
import { findMeta, lastName } from '../../expand/metas';
import { N, namesOf, NO_NAME, type NameId } from '../../syntax/names';
import { mentions, nameAt, type Tokens } from '../../syntax/tokens';
import { NONE, type ExternCrateItem, type Item, type UseItem, type UseLeaf } from '../../syntax/tree';
import type { Module, Slot } from '../model';
import { isInert } from '../names/builtins';
import { visibilityOf } from '../names/visibility';
import { dropBodyExports } from './body-exports';
import { reconcile } from './collect';
import { define, undefine } from './definitions';
import { Import, importPrecedes, precedes, type Entry } from './entries';
import { hoistExportedMacros } from './exported-macros';
import { notePathsChanged } from './rereading';
import { isRepaired, leafKey } from './sameness';

const A = namesOf('test', 'bench', 'macro_use', 'macro_export');

/** A module with a file of its own waits for the worklist, which can yield between files. */
export function declare(entry: Entry): void {
  if (entry.item.kind === 'mod' && entry.item.body < 0) entry.container.worklist.addModule(entry);
  else declareNow(entry);
}

export function declareNow(entry: Entry): void {
  const { item, container } = entry;
  entry.crate.world.counts.declarations++;
  notePathsChanged(entry);
  entry.isActive = activityOf(entry);
  entry.isRepaired = isRepaired(item);
  if (entry.isActive !== Truth.No) {
    if (item.kind === 'use') entry.imports = item.leaves.map((_, index) => addLeaf(entry, item, index));
    else if (item.kind === 'extern-crate') addExternCrate(entry, item);
    else if (item.kind === 'macro-call') container.worklist.addCall(entry);
    else if (item.kind !== 'broken') define(entry, item);
  }
  // A module's own file may turn it off.
  if (entry.isActive === Truth.No)
    return eachInactiveSlot(entry, (slot) => (slot.inactive = withInOrder(slot.inactive, entry, precedes)));
  hoistExportedMacros(entry);
  updateBlocker(entry);
  requestCheck(entry);
}

export function withdraw(entry: Entry): void {
  const { crate } = entry;
  entry.isRemoved = true;
  entry.container.worklist.hasWithdrawn = true;
  crate.world.queue.remove(entry);
  notePathsChanged(entry);
  if (entry.isActive === Truth.No) eachInactiveSlot(entry, (slot) => remove(slot.inactive, entry));
  entry.call?.task?.cancel();
  if (entry.call) entry.container.module.blockersChanged.fire();
  unwatchFiles(entry);
  if (entry.inner) reconcile(entry.inner, []);
  if (entry.hoisted) reconcile(entry.hoisted, []);
  dropBodyExports(entry);
  entry.imports.forEach(removeImport);
  if (remove(crate.macroUses, entry)) crate.macroUsesChanged.fire();
  undefine(entry);
  updateBlocker(entry);
}

/** Outside a test build, `#[test]` removes its function as a `cfg` would. So do `#[tokio::test]` and its kin. */
function activityOf(entry: Entry): Truth {
  const { isActive, metas } = entry.configuration;
  if (entry.item.kind !== 'fn' || entry.crate.spec.hasTestHarness) return isActive;
  const test = metas.find((meta) => meta.name === A.bench || lastName(meta) === A.test);
  return !test || isActive === Truth.No ? isActive : test.isCertain ? Truth.No : Truth.Maybe;
}

/** Items in bodies are checked with their body. */
export function requestCheck(entry: Entry): void {
  if (entry.crate.spec.isChecked && !entry.container.module.scratch) entry.crate.world.queue.add(entry);
}

/** Whether its attributes are really macros that add names is only worked out when a name is missing. */
export function updateBlocker(entry: Entry): void {
  const { target } = entry.container;
  if (!target) return;
  const mayBlock =
    entry.item.kind === 'broken' ||
    entry.isRepaired ||
    mayExportFromInside(entry) ||
    entry.moduleFault !== undefined ||
    entry.call?.failure !== undefined ||
    (entry.item.kind !== 'variant' && entry.metas.some((meta) => !isInert(meta)));
  const isBlocker = mayBlock && !entry.isRemoved;
  if (!isBlocker && !target.blockers.has(entry)) return;
  for (const holder of target.scratch ? [target] : [target, target.crate]) {
    if (isBlocker) holder.blockers.add(entry);
    else holder.blockers.delete(entry);
    holder.blockersChanged.fire();
  }
}

/** A macro's rules may export a macro, from a call in a body that is expanded only when it is checked. */
export function mayExportFromInside({ item, inner }: Entry): boolean {
  return 'members' in item && !inner && mentions(item.tokens, item.head, item.end, A.macro_export);
}

/** The entry is rebuilt when one of these files changes. In a body, the body is checked again instead. */
export function watchFiles(entry: Entry, paths: readonly string[]): void {
  const { world } = entry.crate;
  const { module } = entry.container;
  unwatchFiles(entry);
  if (module.scratch) for (const path of paths) world.sources.file(path).notify(module.computation());
  else for (const path of (entry.watched = paths)) world.watch(path, entry);
  countLoads(entry, 1);
}

function countLoads({ watched, crate: { fileLoads } }: Entry, change: number): void {
  for (const path of watched) fileLoads.set(path, (fileLoads.get(path) ?? 0) + change);
}

function unwatchFiles(entry: Entry): void {
  for (const path of entry.watched) entry.crate.world.unwatch(path, entry);
  countLoads(entry, -1);
  entry.watched = NONE;
}

/** Keeps the imports that an edit to a `use` item left as they were, and in their order, since that may decide a clash. */
export function redeclareImports(entry: Entry, old: UseItem, item: UseItem): void {
  const keys = old.leaves.map((leaf): string | undefined => leafKey(old.tokens, leaf));
  notePathsChanged(entry);
  let last = 0;
  const kept = item.leaves.map((leaf) => {
    const index = keys.indexOf(leafKey(item.tokens, leaf), last);
    if (index >= 0) keys[(last = index)] = undefined;
    return index < 0 ? undefined : entry.imports[index];
  });
  entry.imports.filter((_, index) => keys[index] !== undefined).forEach(removeImport);
  kept.forEach((each, index) => each && (each.leafIndex = index));
  entry.imports = kept.map((each, index) => each ?? addLeaf(entry, item, index));
}

function addLeaf(entry: Entry, item: UseItem, index: number): Import {
  const { module, worklist } = entry.container;
  const leaf = item.leaves[index];
  const visibility = visibilityOf(item.visibility, item.tokens, module);
  const added = new Import(leaf.kind, entry, index, leafName(item.tokens, leaf), visibility);
  if (leaf.kind === 'name') addNamed(module, added);
  else if (leaf.kind === 'glob') {
    withInOrder(module.globs, added, importPrecedes);
    module.noteGlobsChanged();
    worklist.addGlob(added);
  }
  return added;
}

function leafName(tokens: Tokens, { kind, path: { segments }, rename }: UseLeaf): NameId {
  if (kind !== 'name') return NO_NAME;
  const last = nameAt(tokens, rename >= 0 ? rename : segments[segments.length - 1]);
  return last === N.self && segments.length > 1 ? nameAt(tokens, segments[segments.length - 2]) : last;
}

function addExternCrate(entry: Entry, item: ExternCrateItem): void {
  const { module } = entry.container;
  const { crate } = module;
  const name = nameAt(item.tokens, item.rename >= 0 ? item.rename : item.name);
  const added = new Import('extern-crate', entry, 0, name, visibilityOf(item.visibility, item.tokens, module));
  entry.imports = [added];
  addNamed(module, added);
  if (module !== crate.root) return;
  addNamed(crate.externItems, added);
  if (findMeta(entry.metas, A.macro_use)) {
    crate.macroUses.push(entry);
    crate.macroUsesChanged.fire();
  }
}

function addNamed(module: Module, added: Import): void {
  const slot = module.slot(added.name);
  slot.imports = withInOrder(slot.imports, added, importPrecedes);
  module.noteDeclared(added.name, slot);
}

function removeImport(removed: Import): void {
  const { module } = removed;
  removed.isRemoved = true;
  removed.entry.container.worklist.hasWithdrawn = true;
  removed.task?.cancel();
  for (const cell of removed.cells ?? []) cell?.cancel();
  removed.target?.importers?.delete(removed);
  if (removed.kind === 'glob' && remove(module.globs, removed)) module.noteGlobsChanged();
  module.namesChanged.fire();
  for (const holder of [module, module.crate.externItems]) {
    const slot = holder.slots.get(removed.name);
    if (slot && remove(slot.imports, removed)) slot.fire();
  }
}

function eachInactiveSlot(entry: Entry, change: (slot: Slot) => unknown): void {
  const { target } = entry.container;
  if (!target) return;
  for (const name of declaredNames(entry.item)) {
    const slot = target.slot(name);
    change(slot);
    if (!target.scratch) target.crate.web?.add(name, target);
    slot.fire();
  }
}

function declaredNames(item: Item): readonly NameId[] {
  if (item.kind === 'use') return item.leaves.map((leaf) => leafName(item.tokens, leaf));
  if (item.kind === 'extern-crate' && item.rename >= 0) return [nameAt(item.tokens, item.rename)];
  return 'name' in item && item.name >= 0 ? [nameAt(item.tokens, item.name)] : NONE;
}

/** Lists keep the order of the text, so that answers do not depend on the order of edits or of expansion. */
export function withInOrder<Each>(
  list: Each[] | undefined,
  added: Each,
  isBefore: (a: Each, b: Each) => boolean,
): Each[] {
  if (!list) return [added];
  let index = list.length;
  while (index > 0 && isBefore(added, list[index - 1])) index--;
  if (index === list.length) list.push(added);
  else list.splice(index, 0, added);
  return list;
}

export function remove<Each>(list: Each[] | undefined, each: Each): boolean {
  const index = list?.indexOf(each) ?? -1;
  if (index >= 0) list?.splice(index, 1);
  return index >= 0;
}
