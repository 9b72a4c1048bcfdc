// Finds names that one module defines or imports twice.
import { N } from '../../syntax/names';
import { writtenAt, type WrittenToken } from '../../syntax/origins';
import { NAMESPACES, type Binding, type Namespace } from '../model';
import { Inquiry } from '../names/doubts';
import { importedBinding } from '../names/imports';
import { importsIn } from '../names/lookup';
import { compareArrivals } from '../names/timing';
import { precedes, type Entry } from '../tree/entries';
import type { Check } from './check';
import { importPlace } from './imports';

export function checkClashes(check: Check, entry: Entry): void {
  const reported = new Set<unknown>();
  for (const namespace of NAMESPACES) checkClash(check, entry.bindings[namespace], namespace, reported);
  for (const source of entry.imports) {
    if (source.kind === 'glob' || source.kind === 'empty' || source.name === N._) continue;
    const slot = source.module.read(source.name);
    if (!slot?.items && slot?.imports?.length === 1) continue;
    for (const namespace of NAMESPACES) checkClash(check, importedBinding(source, namespace), namespace, reported);
  }
}

/** Each is held against the first to arrive, and whichever is written later gets the error, in one namespace only. */
function checkClash(check: Check, own: Binding | undefined, namespace: Namespace, reported: Set<unknown>): void {
  const slot = own?.module?.read(own.name);
  const items = slot?.items?.[namespace] ?? [];
  if (!own || !slot || (items.length < 2 && !slot.imports)) return;
  const imported = importsIn(slot).flatMap((source) => importedBinding(source, namespace) ?? []);
  if (items.length + imported.length < 2 && importsIn(slot) === slot.imports) return;
  const isSure = (binding: Binding): boolean => !Inquiry.aboutConflict().aboutBinding(binding, namespace);
  const first = [...items, ...imported].sort(compareArrivals).find(isSure);
  if (!first || (first.entry === own.entry && first.via === own.via) || !isSure(own)) return;
  const [earlier, later] = isWrittenBefore(own, first) ? [own, first] : [first, own];
  if (reported.has(later.via ?? later.entry)) return;
  reported.add(later.via ?? later.entry);
  check.report({ kind: 'clash', entry: check.entry, namespace, earlier, later });
}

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
