// The fragment kinds of `macro_rules`: what each can begin with, and where it ends.
import { parseOuterAttributes, parseVisibility } from '../syntax/attributes';
import type { Edition } from '../syntax/edition';
import { parseExpression, startsExpression } from '../syntax/expressions';
import { outlineItem } from '../syntax/items';
import { Parser } from '../syntax/parser';
import { parsePath, parseSimplePath, startsPath } from '../syntax/paths';
import { isRange, parsePattern, parseSinglePattern } from '../syntax/patterns';
import { parseStatement } from '../syntax/statements';
import {
  afterTree,
  isClose,
  isFragment,
  isLiteral,
  isWord,
  partnerOf,
  T,
  unwrapFragments,
  type Tokens,
} from '../syntax/tokens';
import { parseType, startsType } from '../syntax/types';

export interface Fragment {
  /** The group that holds it in the output. Identifiers, lifetimes and token trees stand bare. */
  readonly wrapper: T | undefined;
  /** The index after the fragment, or -1 when there is none here. */
  end(tokens: Tokens, start: number, limit: number): number;
}

export function fragmentNamed(name: string, edition: Edition): Fragment | undefined {
  if (name === 'pat' && edition < 2021) return FRAGMENTS.get('pat_param');
  return FRAGMENTS.get(name === 'expr' && edition < 2024 ? 'expr_2021' : name);
}

export const TOKEN_TREE: Fragment = { wrapper: undefined, end: treeEnd };

export function treeEnd(tokens: Tokens, start: number, limit: number): number {
  return start < limit && !isClose(tokens.kinds[start]) ? afterTree(tokens, start) : -1;
}

function single(fits: (kind: T) => boolean): Fragment {
  return {
    wrapper: undefined,
    end: (tokens, start, limit) => (start < limit && fits(tokens.kinds[start]) ? start + 1 : -1),
  };
}

function parsed(wrapper: T, begins: (kind: T) => boolean, parse: (p: Parser) => unknown): Fragment {
  return {
    wrapper,
    end(tokens, start, limit) {
      if (start >= limit || !begins(tokens.kinds[start])) return -1;
      const p = new Parser(tokens, start, limit, true);
      parse(p);
      return p.fault ? -1 : p.at;
    },
  };
}

function literalEnd(tokens: Tokens, start: number, limit: number): number {
  const at = tokens.kinds[start] === T.Minus ? start + 1 : start;
  const kind: T = tokens.kinds[at];
  if (at >= limit) return -1;
  if (kind !== T.OpenLiteral && kind !== T.OpenExpr) return isLiteral(kind) ? at + 1 : -1;
  const [inner, innerEnd] = unwrapFragments(tokens, at, partnerOf(tokens, at) + 1);
  return literalEnd(tokens, inner, innerEnd) === innerEnd ? partnerOf(tokens, at) + 1 : -1;
}

function parseMetaFragment(p: Parser): void {
  if (p.is(T.OpenMeta)) return p.skipGroup();
  if (!p.eat(T.Unsafe)) parseSimplePath(p);
  if (p.eat(T.Equals)) parseExpression(p);
  else if (p.is(T.OpenParen) || p.is(T.OpenBracket) || p.is(T.OpenBrace)) p.skipGroup();
}

function parseItemFragment(p: Parser): void {
  // Whatever is inside was parsed when it was captured.
  if (p.is(T.OpenItem)) p.skipGroup();
  else outlineItem(p, 'module', p.at, parseOuterAttributes(p));
}

// prettier-ignore
const PATTERN_STARTS: ReadonlySet<T> = new Set([
  T.OpenParen, T.OpenBracket, T.And, T.Minus, T.Less, T.PathSeparator, T.OpenPat, T.OpenPath, T.OpenTy, T.OpenExpr,
  T.OpenLiteral,
]);

const startsPattern = (kind: T): boolean =>
  isWord(kind) || isLiteral(kind) || isRange(kind) || PATTERN_STARTS.has(kind);
const startsNewExpression = (kind: T): boolean => startsExpression(kind) && kind !== T.Let;
const startsOldExpression = (kind: T): boolean =>
  startsNewExpression(kind) && kind !== T.Underscore && kind !== T.Const;
const startsBlock = (kind: T): boolean => kind === T.OpenBrace || kind === T.OpenBlock;
const isNoCloser = (kind: T): boolean => !isClose(kind);

const FRAGMENTS = new Map<string, Fragment>([
  ['tt', TOKEN_TREE],
  ['ident', single((kind) => isWord(kind) && kind !== T.Underscore)],
  ['lifetime', single((kind) => kind === T.Lifetime)],
  ['literal', { wrapper: T.OpenLiteral, end: literalEnd }],
  ['expr', parsed(T.OpenExpr, startsNewExpression, parseExpression)],
  ['expr_2021', parsed(T.OpenExpr, startsOldExpression, parseExpression)],
  ['ty', parsed(T.OpenTy, startsType, parseType)],
  ['pat', parsed(T.OpenPat, (kind) => startsPattern(kind) || kind === T.Or, parsePattern)],
  ['pat_param', parsed(T.OpenPat, startsPattern, parseSinglePattern)],
  [
    'path',
    parsed(
      T.OpenPath,
      (kind) => startsPath(kind) || kind === T.OpenTy,
      (p) => parsePath(p, 'type'),
    ),
  ],
  ['block', parsed(T.OpenBlock, startsBlock, (p) => p.skipGroup())],
  ['item', parsed(T.OpenItem, isNoCloser, parseItemFragment)],
  ['stmt', parsed(T.OpenStmt, isNoCloser, (p) => p.eat(T.Semicolon) || parseStatement(p))],
  ['meta', parsed(T.OpenMeta, isNoCloser, parseMetaFragment)],
  [
    'vis',
    // It may be empty, but only before something that can follow it.
    parsed(
      T.OpenVis,
      (kind) => isWord(kind) || startsType(kind) || isFragment(kind) || kind === T.Comma,
      parseVisibility,
    ),
  ],
]);
