// Conditional compilation: `cfg` predicates, which have three values because a build script is never run.
import { stringAt } from '../syntax/literals';
import { namesOf, nameText } from '../syntax/names';
import { MAX_NESTING } from '../syntax/parser';
import { isWord, nameAt, partnerOf, splitAtCommas, T, unwrapFragments, type Tokens } from '../syntax/tokens';

export interface CfgOptions {
  /** Spelt as `rustc --print cfg` prints them: `unix`, `feature="std"`. */
  readonly enabled: ReadonlySet<string>;
  /** Whether something that we cannot see, such as a build script, may set an option that is not enabled. */
  mayBeSet(key: string, value: string | undefined): boolean;
}

/** Ordered, so that `all` is a minimum and `any` a maximum. */
export const enum Truth {
  No,
  Maybe,
  Yes,
}

const { all, any, not } = namesOf('all', 'any', 'not');

/** A predicate that is malformed, or that we do not know, may be true. */
export function evaluateCfg(tokens: Tokens, from: number, to: number, options: CfgOptions, depth = 0): Truth {
  const [start, end] = unwrapFragments(tokens, from, to);
  const [key] = unwrapFragments(
    tokens,
    start,
    tokens.kinds[start] === T.OpenPath ? partnerOf(tokens, start) + 1 : start,
  );
  const next = key === start ? start + 1 : partnerOf(tokens, start) + 1;
  if (start >= end || !isWord(tokens.kinds[key]) || depth > MAX_NESTING) return Truth.Maybe;
  const name = nameAt(tokens, key);
  if (next === end) {
    if (tokens.kinds[key] === T.True) return Truth.Yes;
    return tokens.kinds[key] === T.False ? Truth.No : evaluateOption(nameText(name), undefined, options);
  }
  if (tokens.kinds[next] === T.Equals) {
    const [literal, literalEnd] = unwrapFragments(tokens, next + 1, end);
    const value = literalEnd === literal + 1 ? stringAt(tokens, literal) : undefined;
    return value === undefined ? Truth.Maybe : evaluateOption(nameText(name), value, options);
  }
  if (tokens.kinds[next] !== T.OpenParen || (name !== all && name !== any && name !== not)) return Truth.Maybe;
  let truth = name === any ? Truth.No : Truth.Yes;
  for (const [partStart, partEnd] of splitAtCommas(tokens, next + 1, partnerOf(tokens, next))) {
    const part = evaluateCfg(tokens, partStart, partEnd, options, depth + 1);
    truth = name === any ? either(truth, part) : both(truth, part);
  }
  return name === not ? negate(truth) : truth;
}

function evaluateOption(key: string, value: string | undefined, options: CfgOptions): Truth {
  if (options.enabled.has(value === undefined ? key : `${key}="${value}"`)) return Truth.Yes;
  return options.mayBeSet(key, value) ? Truth.Maybe : Truth.No;
}

export function both(a: Truth, b: Truth): Truth {
  return a < b ? a : b;
}

export function either(a: Truth, b: Truth): Truth {
  return a > b ? a : b;
}

export function negate(truth: Truth): Truth {
  return truth === Truth.Maybe ? truth : truth === Truth.Yes ? Truth.No : Truth.Yes;
}
