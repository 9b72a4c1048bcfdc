// Expands one call of a `macro_rules` macro.
import { N } from '../syntax/names';
import { isClose, isOpen, partnerOf, T, type Anchor, type Tokens } from '../syntax/tokens';
import { matchRule } from './matcher';
import type { Rules } from './rule-forms';
import { TokenWriter } from './token-writer';
import { transcribe } from './transcriber';

export type Expanded =
  | { readonly kind: 'tokens'; readonly tokens: Tokens }
  | { readonly kind: 'no-match' }
  | { readonly kind: 'limit'; readonly limit: 'size' | 'captures' };

/** What one call in a file may produce, with all the calls that it leads to. */
export const MAX_EXPANDED_TOKENS = 16_000_000;
/** So that many small expansions run out as a few large ones do. */
const TOKENS_PER_CALL = 150;

export interface Budget {
  tokens: number;
  /** A limit has been reported, and the calls that are left stay unexpanded. */
  isSpent: boolean;
}

export function freshBudget(): Budget {
  return { tokens: MAX_EXPANDED_TOKENS, isSpent: false };
}

/** False when the budget does not cover one more call. */
export function chargeCall(budget: Budget): boolean {
  return (budget.tokens -= TOKENS_PER_CALL) >= 0;
}

/** `open` is the bracket that begins the call's arguments. */
export function expandRules(rules: Rules, definition: Anchor, call: Anchor, open: number, budget: Budget): Expanded {
  if (!chargeCall(budget)) return { kind: 'limit', limit: 'size' };
  const close = partnerOf(call.tokens, open);
  const spelt = rules.readsDocs ? withDocsSpeltOut(call, open + 1, close) : undefined;
  const input = spelt ?? call.tokens;
  for (const rule of rules.rules) {
    const captures = spelt ? matchRule(rule, input, 0, input.length) : matchRule(rule, input, open + 1, close);
    if (!captures) continue;
    if (captures === 'too-many') return { kind: 'limit', limit: 'captures' };
    const out = new TokenWriter(call, definition);
    const isWritten = transcribe(rule.template, { input, captures, out, maxLength: budget.tokens });
    if ((budget.tokens -= out.length) < 0) return { kind: 'limit', limit: 'size' };
    return isWritten ? { kind: 'tokens', tokens: out.finish() } : { kind: 'no-match' };
  }
  return { kind: 'no-match' };
}

/** A copy with each `/// text` as `#[doc = "text"]`, or undefined when there is no doc comment. */
function withDocsSpeltOut(call: Anchor, start: number, end: number): Tokens | undefined {
  const { kinds, values } = call.tokens;
  let first = start;
  while (first < end && kinds[first] !== T.OuterDoc && kinds[first] !== T.InnerDoc) first++;
  if (first === end) return undefined;
  const out = new TokenWriter(call, undefined);
  const open: number[] = [];
  for (let at = start; at < end; at++) {
    const kind: T = kinds[at];
    const origin = at - call.start;
    if (isOpen(kind)) open.push(out.push(kind, 0, origin));
    else if (isClose(kind)) out.close(open.pop() ?? 0, kind, origin);
    else if (kind !== T.OuterDoc && kind !== T.InnerDoc) out.push(kind, values[at], origin);
    else {
      out.push(T.Pound, 0, origin);
      if (kind === T.InnerDoc) out.push(T.Not, 0, origin);
      const bracket = out.push(T.OpenBracket, 0, origin);
      out.push(T.Ident, N.doc, origin);
      out.push(T.Equals, 0, origin);
      out.push(T.String, 0, origin);
      out.close(bracket, T.CloseBracket, origin);
    }
  }
  return out.finish();
}
