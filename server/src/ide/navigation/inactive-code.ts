// Finds the code that a `cfg` turns off in every crate that holds its file.
import { Truth } from '../../expand/cfg';
import type { Observer } from '../../resolve/check/check';
import type { Place } from '../../resolve/check/problems';
import type { Container, Entry } from '../../resolve/tree/entries';
import { namesOf } from '../../syntax/names';
import { marksAt, writtenAt } from '../../syntax/origins';
import { isFragment, mentions, T } from '../../syntax/tokens';
import { distinctSpans } from '../order';
import type { Span } from '../types';
import { entriesOfFile, listen } from './listen';
import type { Work } from './types';

const { cfg, cfg_attr } = namesOf('cfg', 'cfg_attr');

/** A library is also built with its tests, so neither `cfg(test)` nor `cfg(not(test))` is listed. */
export function* inactiveSpans(containers: readonly Container[], path: string): Work<Span[]> {
  /** Both by the offset of the code's first word. */
  const [off, on] = [new Map<number, Span>(), new Set<number>()];
  const note = (place: Place, head: number, isActive: boolean): void => {
    const written = writtenRange(place, head, path);
    if (written && isActive) on.add(written.key);
    else if (written) off.set(written.key, written.span);
  };
  const noteEntry = ({ item, isActive }: Entry): void => note(item, item.head, isActive !== Truth.No);
  const observer: Observer = {
    entry: noteEntry,
    attributed: (place, isActive) => {
      const hash = place.start - (place.tokens.kinds[place.start - 2] === T.Not ? 3 : 2);
      note({ ...place, start: hash }, hash, isActive);
    },
  };
  for (const entry of containers.flatMap((container) => entriesOfFile(container))) {
    const { tokens, head, end } = entry.item;
    noteEntry(entry);
    if (!mentions(tokens, head, end, cfg) && !mentions(tokens, head, end, cfg_attr)) continue;
    listen(entry, observer);
    yield;
  }
  return distinctSpans([...off].flatMap(([key, span]) => (on.has(key) ? [] : span)));
}

/** Undefined unless it was typed in one piece in this file, and outside any macro's rules. */
function writtenRange(
  { tokens, start, end }: Place,
  head: number,
  path: string,
): { key: number; span: Span } | undefined {
  const own = (at: number): boolean => !isFragment(tokens.kinds[at]) && tokens.kinds[at] !== T.CloseFragment;
  while (end > head && !own(end - 1)) end--;
  if (end <= head || !isFromCall({ tokens, start: head, end })) return undefined;
  const { file, at: first } = writtenAt(tokens, head);
  const last = writtenAt(tokens, end - 1);
  if (file.path !== path || last.file !== file || last.at < first) return undefined;
  // A macro may add attributes of its own before those that it was given.
  let opening = first;
  for (let at = head - 1; at >= start; at--) {
    const written = writtenAt(tokens, at);
    if (own(at) && written.file === file && written.at === opening - 1) opening--;
  }
  return { key: file.starts[first], span: { path, start: file.starts[opening], end: file.ends[last.at] } };
}

/** What is off in one expansion of a macro's own text may be on in the next. */
function isFromCall({ tokens, start, end }: Place): boolean {
  return [start, end - 1].every((at) => marksAt(tokens, at).length === 0);
}
