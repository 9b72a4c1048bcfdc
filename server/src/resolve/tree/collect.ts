// Builds a crate's tree of entries from outlines, and after an edit changes only the entries that differ.
import { Truth } from '../../expand/cfg';
import { configure, findMeta, valueOf } from '../../expand/metas';
import { namesOf } from '../../syntax/names';
import type { Item } from '../../syntax/tree';
import { Crate, DEFAULT_RECURSION_LIMIT } from '../crate';
import { unknown } from '../model';
import { injectSysrootCrate } from '../names/preludes';
import type { ParsedFile, SourceFile } from '../sources';
import type { FileUser } from '../world';
import { declare, redeclareImports, requestCheck, updateBlocker, withdraw } from './declare';
import { Container, Entry } from './entries';
import { hoistExportedMacros } from './exported-macros';
import { folderBeside } from './module-files';
import { declaresSame, hasSameAttributes, hasSameText, isRepaired } from './sameness';

const A = namesOf('no_std', 'no_core', 'no_implicit_prelude', 'feature', 'recursion_limit');

export function rereadRoot(crate: Crate): void {
  if (crate.container) reconcile(crate.container, []);
  readRoot(crate);
}

export function readRoot(crate: Crate): void {
  const { rootFile, edition, cfg } = crate.spec;
  const source = crate.world.sources.file(rootFile);
  const file = source.parse(edition);
  const { metas, isActive } = configure(file.tokens, file.attributes, cfg);
  const limit = findMeta(metas, A.recursion_limit);
  crate.isNoStd = metas.some((meta) => (meta.name === A.no_std || meta.name === A.no_core) && meta.isCertain);
  crate.isNightly = findMeta(metas, A.feature) !== undefined;
  crate.recursionLimit = Number(limit && valueOf(limit)) || DEFAULT_RECURSION_LIMIT;
  crate.root.hasPrelude = !findMeta(metas, A.no_implicit_prelude);
  crate.root.isIncomplete = source.text === undefined ? unknown('missing-file') : undefined;
  crate.root.blockersChanged.fire();
  crate.prelude?.cancel();
  injectSysrootCrate(crate);

  const container = (crate.container = new Container(undefined, crate.root));
  container.file = file;
  container.folder = folderBeside(rootFile);
  container.isLive = isActive === Truth.Yes;
  crate.world.watch(rootFile, crate);
  crate.world.noteLoaded(container);
  if (isActive !== Truth.No) reconcile(container, file.items);
}

export function refreshFileUser(user: FileUser, source: SourceFile): void {
  const crate = user instanceof Crate ? user : user.crate;
  const container = user instanceof Crate ? user.container : user.inner;
  const file = source.text === undefined ? undefined : source.parse(crate.spec.edition);
  if (file && container?.file && container.path === source.path && keepsItsPlace(container, container.file, file)) {
    container.file = file;
    reconcile(container, file.items);
  } else if (user instanceof Crate) rereadRoot(user);
  else {
    const entry = new Entry(user.item, user.container, user.index);
    withdraw(user);
    declare((user.container.entries[user.index] = entry));
  }
}

/** A file's inner attributes bear on its module as a whole. */
function keepsItsPlace(container: Container, old: ParsedFile, file: ParsedFile): boolean {
  const isTurnedOff = configure(old.tokens, old.attributes, container.module.crate.spec.cfg).isActive === Truth.No;
  return !isTurnedOff && !container.module.isIncomplete && hasSameAttributes(old, file);
}

/** How far ahead an edited item is looked for, before it counts as new. */
const LOOKAHEAD = 64;

/** Makes the container hold these items, keeping each entry that still declares the same thing. */
export function reconcile(container: Container, items: readonly Item[]): void {
  const old = container.entries;
  if (old.length === 0) {
    const entries = (container.entries = items.map((item, index) => new Entry(item, container, index)));
    for (const entry of entries) declare(entry);
    return;
  }
  const kept = matchEntries(old, items);
  const survivors = new Set(kept);
  for (const entry of old) if (!survivors.has(entry)) withdraw(entry);
  container.entries = items.map((item, index) => kept[index] ?? new Entry(item, container, index));
  container.entries.forEach((entry, index) => (entry.index = index));
  container.entries.forEach((entry, index) => (kept[index] ? update(entry, items[index]) : declare(entry)));
}

/** The old entry for each item, if it has one. Order is kept, since the scope of `macro_rules` rests on it. */
function matchEntries(old: readonly Entry[], items: readonly Item[]): (Entry | undefined)[] {
  const kept = new Array<Entry | undefined>(items.length);
  let [first, oldEnd, end] = [0, old.length, items.length];
  for (; first < oldEnd && first < end && hasSameText(old[first].item, items[first]); first++) kept[first] = old[first];
  while (first < oldEnd && first < end && hasSameText(old[oldEnd - 1].item, items[end - 1]))
    kept[--end] = old[--oldEnd];
  for (let index = first, next = first; index < end; index++) {
    for (let candidate = next; candidate < Math.min(oldEnd, next + LOOKAHEAD); candidate++) {
      if (old[candidate].isActive === Truth.No || !declaresSame(old[candidate].item, items[index])) continue;
      kept[index] = old[candidate];
      next = candidate + 1;
      break;
    }
  }
  return kept;
}

function update(entry: Entry, item: Item): void {
  const old = entry.item;
  const wasRepaired = entry.isRepaired;
  entry.item = item;
  entry.isRepaired = isRepaired(item);
  if (entry.isActive === Truth.No) return;
  const hasMembers = 'members' in item && entry.inner !== undefined && !entry.inner.file;
  if (hasMembers && entry.inner && item.body >= 0) reconcile(entry.inner, item.members);
  hoistExportedMacros(entry);
  if (entry.isRepaired === wasRepaired && ((hasMembers && !wasRepaired) || hasSameText(old, item))) return;
  if (item.kind === 'use' && old.kind === 'use') redeclareImports(entry, old, item);
  if (entry.call) {
    entry.call.isInputChanged = true;
    entry.container.worklist.retryCall(entry);
  }
  updateBlocker(entry);
  requestCheck(entry);
}
