// Finds the token under the cursor, and the code that holds it.
import type { Place } from '../resolve/check/problems';
import { writtenAt, type WrittenToken } from '../syntax/origins';
import { isWord, T, type Tokens } from '../syntax/tokens';

/** -1 where there is no name, `*` or string. A cursor just after one is on it. */
export function tokenAt({ kinds, length, source }: Tokens, offset: number): number {
  if (source.kind !== 'file') return -1;
  const { starts, ends } = source;
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ends[middle] > offset) high = middle;
    else low = middle + 1;
  }
  const isNamed = (at: number): boolean => isWord(kinds[at]) || [T.Star, T.String, T.Lifetime].includes(kinds[at]);
  if (low < length && starts[low] <= offset && isNamed(low)) return low;
  return low > 0 && ends[low - 1] === offset && isNamed(low - 1) ? low - 1 : -1;
}

/** Whether one of its tokens was typed there, be it in plain code or in a macro's arguments. */
export function holdsToken({ tokens, start, end }: Place, { file, at }: WrittenToken): boolean {
  if (tokens.source.kind === 'file') return tokens.source === file && start <= at && at < end;
  for (let each = start; each < end; each++) {
    const written = writtenAt(tokens, each);
    if (written.file === file && written.at === at) return true;
  }
  return false;
}
