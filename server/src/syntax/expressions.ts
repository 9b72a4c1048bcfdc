// The grammar of expressions. Precedence does not bear on names, so operands are simply read from left to right.
import { attributed, parseInnerAttributes } from './attributes';
import { parseControlFlow, startsControlFlow } from './control-flow';
import { mayBeKeyword, N } from './names';
import { textAt } from './origins';
import type { Parser } from './parser';
import {
  emitPath,
  parseGenericArguments,
  parsePath,
  parseQualifiedPath,
  parseShorthandPath,
  startsPath,
} from './paths';
import { isRange, parseSinglePattern, takePattern } from './patterns';
import { parseBlockExpression } from './statements';
import { afterTree, isIdentifier, isJoint, isLiteral, isPathSegment, nameAt, T } from './tokens';
import type { MacroPosition, Path } from './tree';
import { parseBinder, parseType, parseTypeWithoutPlus } from './types';

export function parseExpression(p: Parser): void {
  p.nested(parseUnrestricted);
}

function parseUnrestricted(p: Parser): void {
  parseOperand(p, false);
  parseOperators(p, false);
}

/** Before the block of an `if` or a `match`, where `name {` does not begin a struct. */
export function parseCondition(p: Parser): void {
  p.nested(() => {
    parseOperand(p, true);
    parseOperators(p, true);
  });
}

export function parseOperators(p: Parser, inCondition: boolean, stopsAtLazy = false): void {
  for (;;) {
    const kind = p.peek();
    if (kind === T.As) {
      p.at++;
      parseTypeWithoutPlus(p);
    } else if (isRange(kind)) {
      p.at++;
      if (isAtOperand(p, inCondition)) parseOperand(p, inCondition);
    } else if (kind >= T.Less && kind <= T.OperatorEquals) {
      if (stopsAtLazy && (kind === T.And || kind === T.Or) && isJoint(p.tokens, p.at)) return;
      p.at = afterTree(p.tokens, p.at);
      parseOperand(p, inCondition);
    } else return;
  }
}

// prettier-ignore
const EXPRESSION_STARTS: ReadonlySet<T> = new Set([
  T.OpenParen, T.OpenBracket, T.OpenBrace, T.OpenExpr, T.OpenLiteral, T.OpenBlock, T.Not, T.Minus, T.Star, T.Or, T.And,
  T.DotDot, T.DotDotEquals, T.Less, T.Lifetime, T.Pound, T.Box, T.Break, T.Continue, T.Do, T.For, T.If, T.Let, T.Loop,
  T.Match, T.Move, T.Return, T.Unsafe, T.While, T.Yield, T.Const, T.Static, T.Become, T.Underscore,
]);

export function startsExpression(kind: T): boolean {
  return startsPath(kind) || isLiteral(kind) || EXPRESSION_STARTS.has(kind);
}

function isAtOperand(p: Parser, inCondition: boolean): boolean {
  return startsExpression(p.peek()) && !(inCondition && p.is(T.OpenBrace));
}

export function parseOperand(p: Parser, inCondition: boolean): void {
  for (;;) {
    const kind = p.peek();
    if (kind === T.Not || kind === T.Minus || kind === T.Star || kind === T.Box) p.at++;
    else if (kind === T.And) {
      p.at++;
      if ((p.isWord(N.raw) || p.isWord(N.pin)) && (p.peek(1) === T.Const || p.peek(1) === T.Mut)) p.at += 2;
      else p.eat(T.Mut);
    } else if (isRange(kind)) {
      p.at++;
      if (!isAtOperand(p, inCondition)) return;
    } else if (kind === T.OuterDoc || (kind === T.Pound && p.peek(1) === T.OpenBracket)) {
      return parseAttributedOperand(p, inCondition);
    } else break;
  }
  parsePrimary(p, inCondition);
  parsePostfix(p);
}

function parseAttributedOperand(p: Parser, inCondition: boolean): void {
  attributed(p, () => p.nested(() => parseOperand(p, inCondition)));
}

export function parsePostfix(p: Parser): void {
  for (;;) {
    const kind = p.peek();
    if (kind === T.Question) p.at++;
    else if (kind === T.OpenParen || kind === T.OpenBracket) p.group(parseExpressions);
    else if (kind === T.Dot) parseMemberAccess(p);
    else return;
  }
}

function parseMemberAccess(p: Parser): void {
  p.at++;
  const kind = p.peek();
  if (kind === T.OpenLiteral || kind === T.OpenExpr) return p.skipGroup();
  if (kind === T.Match) return parseControlFlow(p, true);
  if (!isIdentifier(kind) && ![T.Number, T.Use, T.Yield].includes(kind)) return p.fail('a field or a method');
  p.at++;
  // `pair.0. field` is lexed with the float `0.`.
  while ((isIdentifier(p.peek()) || p.is(T.Number)) && followsDottedNumber(p)) p.at++;
  if (p.is(T.PathSeparator) && p.peek(1) === T.Less) {
    p.at++;
    parseGenericArguments(p);
  }
}

function followsDottedNumber(p: Parser): boolean {
  return p.kinds[p.at - 1] === T.Number && textAt(p.tokens, p.at - 1).endsWith('.');
}

/** The inside of a tuple, an array or a call. */
export function parseExpressions(p: Parser): void {
  parseElements(p, false);
}

function parseElements(p: Parser, isArray: boolean): void {
  parseInnerAttributes(p);
  while (!p.isDone) {
    attributed(p, parseExpression);
    if (isArray && p.eat(T.Semicolon)) return parseArrayLength(p);
    if (!p.isDone && !p.eat(T.Semicolon)) p.expect(T.Comma, '`,`');
  }
}

function parseArray(p: Parser): void {
  parseElements(p, true);
}

export function parseArrayLength(p: Parser): void {
  const outer = p.begin();
  attributed(p, parseExpression);
  const nodes = p.finish(outer);
  if (nodes.length > 0) p.emit({ kind: 'scope', label: -1, nodes, isConstant: true });
}

function parsePrimary(p: Parser, inCondition: boolean): void {
  const kind = p.peek();
  if (isPathSegment(kind) && !mayBeKeyword(nameAt(p.tokens, p.at))) parsePathExpression(p, inCondition);
  else if (isLiteral(kind) || kind === T.Underscore) p.at++;
  else if (kind === T.OpenParen) p.group(parseExpressions);
  else if (kind === T.OpenBracket) p.group(parseArray);
  else if (kind === T.OpenExpr || kind === T.OpenLiteral) p.group(parseExpression);
  else if (startsClosure(p)) parseClosure(p, inCondition);
  else if (startsControlFlow(p) || startsCoroutineBlock(p)) parseControlFlow(p, false);
  else if (p.isWord(N.builtin) && p.peek(1) === T.Pound && p.peek(3) === T.OpenParen) {
    p.at += 3;
    p.skipGroup();
  } else if (startsPath(kind) || kind === T.OpenTy) parsePathExpression(p, inCondition);
  else if (kind === T.Less) {
    parseQualifiedPath(p, 'expression');
    if (p.is(T.OpenBrace) && !inCondition) p.group(parseFields);
  } else if (kind === T.Let) parseLetCondition(p, inCondition);
  else if ([T.Return, T.Break, T.Continue, T.Yield, T.Become, T.Do].includes(kind)) parseJump(p, inCondition);
  else p.fail('an expression');
}

function parsePathExpression(p: Parser, inCondition: boolean): void {
  const path = parsePath(p, 'expression');
  if (isAtMacroArguments(p)) return emitMacroCall(p, 'expression', path);
  if (inCondition || !p.is(T.OpenBrace)) return emitPath(p, 'expression', path);
  emitPath(p, 'struct', path);
  p.group(parseFields);
}

function parseFields(p: Parser): void {
  p.commaSeparated(() => attributed(p, parseField));
}

function parseField(p: Parser): void {
  if (p.eat(T.DotDot)) return p.isDone ? undefined : parseExpression(p);
  const colon = afterTree(p.tokens, p.at);
  if (p.peek(colon - p.at) === T.Colon) {
    p.at = colon + 1;
    parseExpression(p);
  } else emitPath(p, 'expression', parseShorthandPath(p));
}

function parseLetCondition(p: Parser, inCondition: boolean): void {
  p.at++;
  const pattern = takePattern(p, 'let');
  p.expect(T.Equals, '`=`');
  p.nested(() => {
    parseOperand(p, inCondition);
    parseOperators(p, inCondition, true);
  });
  p.emit(pattern);
}

function parseJump(p: Parser, inCondition: boolean): void {
  const kind = p.peek();
  p.at++;
  if (kind === T.Do && !p.eatWord(N.yeet)) return p.fail('an expression');
  if (p.is(T.Lifetime) && p.peek(1) !== T.Colon) p.emit({ kind: 'label', at: p.at++ });
  if (kind === T.Continue || !isAtOperand(p, inCondition && kind === T.Break)) return;
  (inCondition ? parseCondition : parseExpression)(p);
}

/** `async { }` and `gen move { }`. Unlike other blocks, they do not end a statement. */
function startsCoroutineBlock(p: Parser): boolean {
  return p.isKeyword(N.async, 2018) || p.isKeyword(N.gen, 2024);
}

function startsClosure(p: Parser): boolean {
  if (p.is(T.For)) return p.peek(1) === T.Less && (p.peek(2) === T.Lifetime || p.peek(2) === T.Greater);
  let ahead = 0;
  while ([T.Move, T.Static, T.Const, T.Use].includes(p.peek(ahead)) || (ahead < 2 && isCoroutineWord(p, ahead)))
    ahead++;
  return p.peek(ahead) === T.Or;
}

function isCoroutineWord(p: Parser, ahead: number): boolean {
  return ahead === 0 ? startsCoroutineBlock(p) : p.isWord(N.async, ahead) || p.isWord(N.gen, ahead);
}

function parseClosure(p: Parser, inCondition: boolean): void {
  if (p.is(T.For)) parseBinder(p);
  while (!p.isDone && !p.eat(T.Or)) p.at++;
  const outer = p.begin();
  p.emit(takePattern(p, 'parameters', parseClosureParameters));
  if (p.eat(T.Arrow)) {
    parseTypeWithoutPlus(p);
    parseBlockExpression(p);
  } else (inCondition ? parseCondition : parseExpression)(p);
  const nodes = p.finish(outer);
  p.emit({ kind: 'scope', label: -1, nodes });
}

function parseClosureParameters(p: Parser): void {
  while (!p.isDone && !p.is(T.Or)) {
    attributed(p, () => {
      parseSinglePattern(p);
      if (p.eat(T.Colon)) parseType(p);
    });
    if (!p.eat(T.Comma)) break;
  }
  p.expect(T.Or, '`|`');
}

export function isAtMacroArguments(p: Parser): boolean {
  const open = p.peek(1);
  return p.is(T.Not) && open >= T.OpenParen && open <= T.OpenBrace;
}

export function emitMacroCall(p: Parser, position: MacroPosition, path: Path): void {
  p.emit({ kind: 'macro', position, call: { tokens: p.tokens, start: path.start, path, body: ++p.at } });
  p.skipGroup();
}
