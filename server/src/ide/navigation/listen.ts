// Checks a file's items again, only to hear what their names mean.
import { Truth } from '../../expand/cfg';
import type { Check, Observer } from '../../resolve/check/check';
import { checkEntry } from '../../resolve/check/run';
import { Computation } from '../../resolve/tracking';
import { openImpl } from '../../resolve/tree/definitions';
import type { Container, Entry } from '../../resolve/tree/entries';

/** With members and macro output, and with the items that are off. */
export function entriesOfFile(container: Container, entries: Entry[] = []): Entry[] {
  for (const entry of container.entries) {
    entries.push(entry);
    if (entry.isActive === Truth.No) continue;
    openImpl(entry);
    if (entry.inner && !entry.inner.file) entriesOfFile(entry.inner, entries);
  }
  return entries;
}

/** The blocks inside the item last until `after` returns. */
export function listen(entry: Entry, observer: Observer, after?: (check: Check) => void): void {
  if (entry.isActive === Truth.No) return observer.entry?.(entry);
  const computation = new Computation();
  try {
    const check = checkEntry(entry, computation, observer);
    after?.(check);
  } finally {
    computation.cancel();
  }
}
