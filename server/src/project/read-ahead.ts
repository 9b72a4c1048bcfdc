// Puts the wait for cargo to use: has the members' files parsed, which will be needed whatever cargo says.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Edition } from '../syntax/edition';
import { disk, statOf } from './disk';
import type { Package } from './package';
import { isWithin, parentOf } from './paths';
import type { Workspace } from './workspace';

export interface ReadAhead {
  /** The packages of these files come first, and then the members that they depend on. */
  readonly wanted: readonly string[];
  readonly parse: (path: string, edition: Edition) => void;
}

/** A file that no module reaches may be parsed too, so a slow cargo must not let this go on without end. */
const MAX_BYTES = 16_000_000;
/** One file holds up cargo's answer for as long as it takes. */
const MAX_FILE_BYTES = 500_000;

export async function readAhead(
  workspace: Workspace,
  { wanted, parse }: ReadAhead,
  until: Promise<unknown>,
): Promise<void> {
  let isOver = false;
  const end = (): void => void (isOver = true);
  until.then(end, end);
  let bytes = 0;
  for (const member of membersInOrder(workspace, wanted)) {
    const target = member.lib ?? workspace.members.get(member)?.at(0);
    if (!target) continue;
    for (const path of sourcesBelow(parentOf(target.rootFile))) {
      await nextTurn();
      if (isOver || bytes > MAX_BYTES) return;
      const size = statOf(path)?.size ?? Infinity;
      if (size > MAX_FILE_BYTES) continue;
      bytes += size;
      parse(path, target.edition);
    }
  }
}

function membersInOrder({ members }: Workspace, wanted: readonly string[]): Set<Package> {
  const deepestFirst = [...members.keys()].sort((a, b) => b.folder.length - a.folder.length);
  const byFolder = new Map(deepestFirst.map((member) => [member.folder, member]));
  const needed = new Set(wanted.flatMap((path) => deepestFirst.find(({ folder }) => isWithin(path, folder)) ?? []));
  for (const { dependencies } of needed) {
    for (const { origin, kind } of dependencies) {
      const member = origin.kind === 'path' && kind === 'normal' && byFolder.get(origin.folder);
      if (member) needed.add(member);
    }
  }
  return new Set([...needed, ...members.keys()]);
}

/** A crate whose root lies beside its manifest has `target` and much else below it, and is left out. */
function* sourcesBelow(folder: string): Generator<string> {
  const entries = disk.list?.(folder) ?? [];
  if (entries.some(({ name }) => name === 'Cargo.toml')) return;
  for (const { name, isFolder } of entries) {
    if (isFolder) yield* sourcesBelow(`${folder}/${name}`);
    else if (name.endsWith('.rs')) yield `${folder}/${name}`;
  }
}
