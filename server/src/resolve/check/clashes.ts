// Finds names that one module defines or imports twice.
import { N } from '../../syntax/names';
import { NAMESPACES, type Binding, type Namespace } from '../model';
import { Inquiry } from '../names/doubts';
import { importedBinding } from '../names/imports';
import { importPrecedes, precedes, type Entry } from '../tree/entries';
import type { Check } from './check';

export function checkClashes(check: Check, entry: Entry): void {
  NAMESPACES.some((namespace) => checkClash(check, entry.bindings[namespace], namespace));
  for (const source of entry.imports) {
    if (source.kind === 'glob' || source.kind === 'empty' || source.name === N._) continue;
    const slot = source.module.read(source.name);
    if (!slot?.items && slot?.imports?.length === 1) continue;
    NAMESPACES.some((namespace) => checkClash(check, importedBinding(source, namespace), namespace));
  }
}

/** The later of the two is reported, in one namespace only. */
function checkClash(check: Check, later: Binding | undefined, namespace: Namespace): boolean {
  const slot = later?.module?.read(later.name);
  const items = slot?.items?.[namespace] ?? [];
  if (!later || !slot || (items.length < 2 && !slot.imports)) return false;
  const imported = slot.imports?.flatMap((source) => importedBinding(source, namespace) ?? []) ?? [];
  const isSure = (binding: Binding): boolean => !new Inquiry().aboutBinding(binding, namespace);
  const earlier = [...items, ...imported].find((other) => isBefore(other, later) && isSure(other));
  if (!earlier || !isSure(later)) return false;
  check.report({ kind: 'clash', entry: check.entry, namespace, earlier, later });
  return true;
}

function isBefore(a: Binding, b: Binding): boolean {
  if (a.via && b.via) return importPrecedes(a.via, b.via);
  return !a.entry || (b.entry !== undefined && precedes(a.entry, b.entry));
}
