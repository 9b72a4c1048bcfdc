// Reads a merge conflict as its first side. Of the other, only what hints at the names that it defines is kept.
import { type RawTokens, TokenCopy } from './token-list';
import { isIdentifier, T } from './tokens';

const MARKER = /(?:<{7}|\|{7}|={7}|>{7})(?: .*)?$/my;

interface Marker {
  /** Its first token, and the one after its line. */
  readonly start: number;
  readonly end: number;
}

export function withoutConflicts(raw: RawTokens, text: string): RawTokens {
  const { length, kinds, starts, ends } = raw;
  const out = new TokenCopy(raw);
  const pushMarker = ({ start, end }: Marker, message: string): void => {
    out.fault(message);
    out.push(T.Unknown, 0, starts[start], ends[end - 1]);
  };
  let at = 0;
  for (const [first, middle, last] of conflictsIn(raw, text)) {
    for (; at < first.start; at++) out.keep(at);
    pushMarker(first, 'a merge conflict begins here');
    for (at = first.end; at < middle.start; at++) out.keep(at);
    pushMarker(middle, 'the other side of a merge conflict begins here');
    for (at = middle.end; at < last.start; at++) {
      const isGlob = kinds[at] === T.Star && kinds[at - 1] === T.PathSeparator;
      if (isIdentifier(kinds[at]) || isGlob || kinds[at] === T.Not) out.keep(at);
    }
    at = last.end;
  }
  for (; at < length; at++) out.keep(at);
  return out;
}

/** Only all three markers make a conflict, since a macro may take any one of them as its input. */
function conflictsIn({ length, starts }: RawTokens, text: string): Marker[][] {
  const conflicts: Marker[][] = [];
  let markers: Marker[] = [];
  for (let start = 0; start < length; start++) {
    MARKER.lastIndex = starts[start];
    if ((starts[start] > 0 && text[starts[start] - 1] !== '\n') || !MARKER.test(text)) continue;
    let end = start;
    while (end < length && starts[end] < MARKER.lastIndex) end++;
    const sign = text[starts[start]];
    if (sign === '<') markers = [{ start, end }];
    else if (sign !== '>' && markers.length === 1) markers.push({ start, end });
    else if (sign === '>' && markers.length === 2) conflicts.push([...markers.splice(0), { start, end }]);
  }
  return conflicts;
}
