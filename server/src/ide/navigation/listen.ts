// Checks a file's items again, only to hear what their names mean.
import { Truth } from '../../expand/cfg';
import type { Check, Observer } from '../../resolve/check/check';
import { checkEntry } from '../../resolve/check/items';
import { Computation } from '../../resolve/tracking';
import { openImpl } from '../../resolve/tree/definitions';
import type { Container, Entry } from '../../resolve/tree/entries';
import { writtenAt } from '../../syntax/origins';
import type { Tokens } from '../../syntax/tokens';
import type { Span } from '../types';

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

/** Where the token was typed, even if that is in a dependency's macro. */
export function writtenSpan(tokens: Tokens, at: number): Span {
  const { file, at: written } = writtenAt(tokens, at);
  const part = tokens.source.kind === 'expansion' ? tokens.source.part : undefined;
  const start = file.starts[written] + (part?.offset ?? 0);
  return { path: file.path, start, end: part ? start + part.length : file.ends[written] };
}

/** In order of position. Of several that start at one place, the first stays. */
export function oncePerPlace<Each extends { readonly span: Span }>(all: readonly Each[]): Each[] {
  const byPath = (a: Span, b: Span): number => (a.path < b.path ? -1 : Number(a.path > b.path));
  const order = (a: Each, b: Each): number => byPath(a.span, b.span) || a.span.start - b.span.start;
  return all.toSorted(order).filter((each, index, sorted) => index === 0 || order(sorted[index - 1], each) !== 0);
}
