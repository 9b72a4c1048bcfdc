// Links each bracket to its partner, after any repair that the brackets need.
import { balance, cutDeepGroups, TO_CLOSE } from './bracket-repair';
import { MAX_NESTING } from './parser';
import { copyOf, type RawTokens } from './token-list';
import { isOpen, T } from './tokens';

/** The result shares nothing with `raw`. */
export function pairDelimiters(raw: RawTokens, text: string): RawTokens {
  let tokens = raw;
  let depth = link(tokens);
  if (depth === undefined) depth = link((tokens = balance(tokens, text))) ?? 0;
  if (depth > MAX_NESTING) link((tokens = cutDeepGroups(tokens)));
  const { length, faults } = tokens;
  const { kinds, values, starts, ends } = copyOf(tokens, length, length + 1);
  starts[length] = ends[length] = text.length;
  return { length, kinds, values, starts, ends, faults };
}

/** Returns how deep the brackets go, or undefined when they do not balance. */
function link({ length, kinds, values }: RawTokens): number | undefined {
  const open: number[] = [];
  let depth = 0;
  for (let at = 0; at < length; at++) {
    const kind: T = kinds[at];
    if (kind < T.OpenParen || kind > T.CloseBrace) continue;
    if (isOpen(kind)) depth = Math.max(depth, open.push(at));
    else {
      const partner = open.pop();
      if (partner === undefined || kinds[partner] + TO_CLOSE !== kind) return undefined;
      values[partner] = at - partner;
      values[at] = partner - at;
    }
  }
  return open.length === 0 ? depth : undefined;
}
