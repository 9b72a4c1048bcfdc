// Finds names that one module defines or imports twice.
import { N, type NameId } from '../../syntax/names';
import { writtenAt, type WrittenToken } from '../../syntax/origins';
import { NAMESPACES, type Binding, type Module, type Slot } from '../model';
import { Inquiry } from '../names/doubts';
import { importedBinding } from '../names/imports';
import { compareDeclarations } from '../names/timing';
import { cached } from '../tracking';
import { precedes, type Entry } from '../tree/entries';
import type { Check } from './check';
import { importPlace } from './imports';
import type { Clash } from './problems';

export function checkClashes(check: Check, entry: Entry): void {
  const crowded: Slot[] = [];
  for (const namespace of NAMESPACES) {
    const own = entry.bindings.at(namespace);
    if (own?.module) noteIfCrowded(own.module, own.name, crowded);
  }
  for (const { kind, name, module } of entry.imports)
    if (kind !== 'glob' && kind !== 'empty' && name !== N._) noteIfCrowded(module, name, crowded);
  if (crowded.length === 0) return;
  for (const slot of new Set(crowded)) {
    for (const { namespace, earlier, later } of clashesIn(slot).get(entry) ?? [])
      check.report({ kind: 'clash', entry, namespace, earlier, later });
  }
}

function noteIfCrowded(module: Module, name: NameId, crowded: Slot[]): void {
  const slot = module.read(name);
  if (!slot) return;
  let items = 0;
  if (slot.items) for (const each of slot.items) items = Math.max(items, each?.length ?? 0);
  if (items + (slot.imports?.length ?? 0) > 1) crowded.push(slot);
}

interface Collision extends Pick<Clash, 'namespace' | 'earlier' | 'later'> {
  readonly newcomer: Binding;
}

/**
 * Each is held against the first to arrive in its namespace, and whichever is written later gets the error. One place
 * gets no two errors in a row.
 */
const clashesIn = cached((slot: Slot): ReadonlyMap<Entry | undefined, Collision[]> => {
  slot.read();
  const collisions = NAMESPACES.flatMap((namespace) => {
    const imported = (slot.imports ?? []).flatMap((source) => importedBinding(source, namespace) ?? []);
    const all = [...(slot.items?.[namespace] ?? []), ...imported];
    const isSure = (binding: Binding): boolean => !Inquiry.aboutConflict().aboutBinding(binding, namespace);
    const [first, ...others] = all.length < 2 ? [] : all.filter(isSure).sort(compareDeclarations);
    return others.map((newcomer): Collision => {
      const [earlier, later] = isWrittenBefore(newcomer, first) ? [newcomer, first] : [first, newcomer];
      return { newcomer, namespace, earlier, later };
    });
  }).sort((a, b) => compareDeclarations(a.newcomer, b.newcomer));
  const declarer = ({ later }: Collision): unknown => later.via ?? later.entry;
  const byEntry = new Map<Entry | undefined, Collision[]>();
  for (const [index, each] of collisions.entries()) {
    if (index > 0 && declarer(each) === declarer(collisions[index - 1])) continue;
    byEntry.set(each.newcomer.entry, [...(byEntry.get(each.newcomer.entry) ?? []), each]);
  }
  return byEntry;
});

function isWrittenBefore(a: Binding, b: Binding): boolean {
  if (!a.entry || !b.entry) return !a.entry;
  const [left, right] = [startOf(a, a.entry), startOf(b, b.entry)];
  if (left.file.path === right.file.path) return left.at === right.at ? precedes(a.entry, b.entry) : left.at < right.at;
  // rustc reads a dependency's macro after the crate's own files.
  const isOwn = ({ file }: WrittenToken, { crate }: Entry): boolean =>
    crate.world.containersOf(file.path).some((each) => each.module.crate === crate);
  return isOwn(left, a.entry) === isOwn(right, b.entry) ? precedes(a.entry, b.entry) : isOwn(left, a.entry);
}

function startOf({ via }: Binding, entry: Entry): WrittenToken {
  // Moving either past the other changes which one is reported.
  const written = writtenAt(entry.tokens, via ? importPlace(via).start : entry.item.head);
  entry.crate.world.sources.file(written.file.path).read();
  return written;
}
