// Finds the crates that hold a file, and reads as few others as it can on the way.
import type { Crate } from '../resolve/crate';
import { folderOf } from '../resolve/file-paths';
import { cached } from '../resolve/tracking';
import type { Container } from '../resolve/tree/entries';
import type { World } from '../resolve/world';

/** The file's items, once for each module that it is. */
export function containersOf(world: World, path: string): Container[] {
  for (const crates of likelyHolders(world, path)) {
    for (const crate of crates) crate.root.open();
    if (isFoundAmong(crates, world, path)) break;
  }
  for (const { module } of world.containersOf(path)) module.crate.root.open();
  return world.containersOf(path);
}

/** So few take no time that anyone would notice. */
const FEW_ITEMS = 3000;

/** Reads until one checked crate holds the file, and on while they are small. The others are the next to be read in slices. */
export function readFirstHolder(world: World, path: string): void {
  const isHeld = (): boolean =>
    world.containersOf(path).some(({ module: { crate } }) => crate.isRead && crate.spec.isChecked);
  const enough = world.counts.declarations + FEW_ITEMS;
  for (const crates of likelyHolders(world, path)) {
    const unread = crates.filter((crate) => !crate.isRead).sort((a, b) => rankOf(a) - rankOf(b));
    for (const crate of unread)
      if (!isHeld() || (crate.spec.isChecked && world.counts.declarations < enough)) crate.root.open();
    for (const crate of unread.toReversed()) if (!crate.isRead && crate.spec.isChecked) world.reading.want(crate);
    if (isFoundAmong(crates, world, path)) return;
  }
}

/** A build for tests has more code and more dependencies. */
function rankOf({ spec }: Crate): number {
  return spec.isChecked ? Number(spec.hasTestHarness) : 2;
}

/** The crates whose root it is, then those whose root is in each folder above it. */
function* likelyHolders(world: World, path: string): Generator<readonly Crate[]> {
  const byFolder = cratesByFolder(world);
  const rooted = byFolder.get(folderOf(path))?.filter(({ spec }) => spec.rootFile === path);
  if (rooted?.length) yield rooted;
  for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder)) yield byFolder.get(folder) ?? [];
}

function isFoundAmong(crates: readonly Crate[], world: World, path: string): boolean {
  return crates.length > 0 && world.containersOf(path).length > 0;
}

const cratesByFolder = cached((world: World): ReadonlyMap<string, readonly Crate[]> => {
  const index = new Map<string, Crate[]>();
  for (const crate of world.crates) {
    const folder = folderOf(crate.spec.rootFile);
    index.set(folder, [...(index.get(folder) ?? []), crate]);
  }
  return index;
});
