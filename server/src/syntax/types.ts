// The grammar of types, bounds and generics.
import { attributed, parseOuterAttributes, withAttributes } from './attributes';
import { emitMacroCall, isAtMacroArguments, parseArrayLength } from './expressions';
import { N } from './names';
import type { Parser } from './parser';
import { emitPath, parseGenericArgument, parsePath, parseQualifiedPath, startsPath } from './paths';
import { isIdentifier, isPathSegment, T } from './tokens';
import { NONE, trimmed, type GenericParameter } from './tree';

export function parseType(p: Parser): void {
  p.nested(typeWithPlus);
}

/** After `&`, `as` or `->`, a `+` is not part of the type. */
export function parseTypeWithoutPlus(p: Parser): void {
  p.nested(typeWithoutPlus);
}

const typeWithPlus = (p: Parser): void => parseAnyType(p, true);
const typeWithoutPlus = (p: Parser): void => parseAnyType(p, false);

// prettier-ignore
const TYPE_STARTS: ReadonlySet<T> = new Set([
  T.OpenParen, T.OpenBracket, T.Not, T.Star, T.And, T.Question, T.Lifetime, T.Less, T.OpenTy, T.Underscore, T.For,
  T.Impl, T.Fn, T.Unsafe, T.Extern,
]);

export function startsType(kind: T): boolean {
  return startsPath(kind) || TYPE_STARTS.has(kind);
}

function parseAnyType(p: Parser, allowsPlus: boolean): void {
  switch (p.peek()) {
    case T.OpenTy:
      if (p.peek(p.tokens.values[p.at] + 1) === T.PathSeparator) break;
      p.group(parseType);
      return parseFurtherBounds(p, allowsPlus);
    case T.OpenParen:
      p.group(parseTupleType);
      return parseFurtherBounds(p, allowsPlus);
    case T.OpenBracket:
      return p.group(parseArrayType);
    case T.Not:
    case T.Underscore:
    case T.DotDotDot:
      p.at++;
      return;
    case T.Star:
    case T.And:
      p.at++;
      p.eat(T.Lifetime);
      if (p.isWord(N.pin) && (p.peek(1) === T.Mut || p.peek(1) === T.Const)) p.at++;
      if (!p.eat(T.Mut)) p.eat(T.Const);
      return parseTypeWithoutPlus(p);
    case T.Less:
      return parseQualifiedPath(p, 'type');
    case T.Impl:
      p.at++;
      return parseBounds(p, allowsPlus);
    case T.Lifetime:
    case T.Question:
      return parseBounds(p, allowsPlus);
    case T.For:
      parseBinder(p);
      return parseAnyType(p, allowsPlus);
    case T.Unsafe:
      if (p.peek(1) !== T.Less) return parseFunctionPointer(p);
      parseBinder(p);
      return parseType(p);
    case T.Fn:
    case T.Extern:
      return parseFunctionPointer(p);
    default:
      if (isDyn(p)) {
        p.at++;
        return parseBounds(p, allowsPlus);
      }
      if (!startsPath(p.peek())) return p.fail('a type');
  }
  const path = parsePath(p, 'type');
  if (isAtMacroArguments(p)) emitMacroCall(p, 'type', path);
  else emitPath(p, allowsPlus && p.is(T.Plus) ? 'bound' : 'type', path);
  parseFurtherBounds(p, allowsPlus);
}

/** In Rust 2015 `dyn` is a name, unless a bound follows it. */
function isDyn(p: Parser): boolean {
  if (!p.isWord(N.dyn)) return false;
  const next = p.peek(1);
  const startsBound = isPathSegment(next) || [T.Lifetime, T.Question, T.For, T.OpenParen, T.OpenPath].includes(next);
  return startsBound || p.isKeyword(N.dyn, 2018);
}

function parseFurtherBounds(p: Parser, allowsPlus: boolean): void {
  if (allowsPlus && p.eat(T.Plus)) parseBounds(p);
}

function parseTupleType(p: Parser): void {
  p.commaSeparated(parseType);
}

function parseArrayType(p: Parser): void {
  parseType(p);
  if (p.eat(T.Semicolon)) parseArrayLength(p);
}

function parseFunctionPointer(p: Parser): void {
  p.eat(T.Unsafe);
  parseAbi(p);
  p.expect(T.Fn, '`fn`');
  if (!p.is(T.OpenParen)) return p.fail('`(`');
  p.group(() => p.commaSeparated(() => attributed(p, parseNamedType)));
  if (p.eat(T.Arrow)) parseTypeWithoutPlus(p);
}

function parseNamedType(p: Parser): void {
  if ((isIdentifier(p.peek()) || p.is(T.Underscore)) && p.peek(1) === T.Colon) p.at += 2;
  parseType(p);
}

export function parseAbi(p: Parser): void {
  if (!p.eat(T.Extern) || p.eat(T.String)) return;
  if (p.is(T.OpenLiteral) || p.is(T.OpenExpr)) p.skipGroup();
}

/** `for<'a>` */
export function parseBinder(p: Parser): void {
  p.at++;
  if (p.is(T.Less)) parseGenerics(p);
  else p.fail('`<`');
}

// prettier-ignore
const BOUND_STARTS: ReadonlySet<T> = new Set([
  T.Lifetime, T.Question, T.Tilde, T.Not, T.Const, T.For, T.Use, T.OpenParen,
]);

export function parseBounds(p: Parser, allowsPlus = true): void {
  while (startsPath(p.peek()) || BOUND_STARTS.has(p.peek()) || isConditionallyConst(p)) {
    p.nested(parseBound);
    if (!allowsPlus || !p.eat(T.Plus)) return;
  }
}

function isConditionallyConst(p: Parser): boolean {
  return p.is(T.OpenBracket) && p.peek(1) === T.Const;
}

function parseBound(p: Parser): void {
  if (p.eat(T.Lifetime)) return;
  if (p.is(T.OpenParen)) return p.group(parseBounds);
  if (p.eat(T.Use)) {
    while (!p.isDone && !p.eat(T.Greater)) p.at++;
    return;
  }
  for (;;) {
    if (p.is(T.For)) parseBinder(p);
    else if (isConditionallyConst(p)) p.skipGroup();
    else if (p.isKeyword(N.async, 2018)) p.at++;
    else if (!(p.eat(T.Question) || p.eat(T.Tilde) || p.eat(T.Not) || p.eat(T.Const))) break;
  }
  emitPath(p, 'bound', parsePath(p, 'type'));
}

export function parseGenerics(p: Parser): readonly GenericParameter[] {
  if (!p.eat(T.Less)) return NONE;
  const parameters: GenericParameter[] = [];
  while (!p.isDone && !p.is(T.Greater)) {
    const attributes = parseOuterAttributes(p);
    withAttributes(p, attributes, () => {
      const isConst = p.eat(T.Const);
      if (!p.eat(T.Lifetime)) parameters.push({ name: p.identifier(), isConst, attributes });
      if (p.eat(T.Colon)) (isConst ? parseType : parseBounds)(p);
      // In `T: Clone += ()`, the bounds end in a spare `+`.
      if (p.eat(T.Equals) || p.eat(T.OperatorEquals)) parseGenericArgument(p);
    });
    if (!p.eat(T.Comma)) break;
  }
  p.expect(T.Greater, '`>`');
  return trimmed(parameters);
}

export function parseWhereClause(p: Parser): void {
  if (!p.eat(T.Where)) return;
  while (startsType(p.peek()) || p.is(T.Pound)) {
    attributed(p, parsePredicate);
    if (!p.eat(T.Comma)) return;
  }
}

function parsePredicate(p: Parser): void {
  if (!p.eat(T.Lifetime)) parseType(p);
  p.expect(T.Colon, '`:`');
  parseBounds(p);
}
