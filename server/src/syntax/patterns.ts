// The grammar of patterns.
import { attributed } from './attributes';
import { emitMacroCall, isAtMacroArguments, parseExpression } from './expressions';
import type { Parser } from './parser';
import { emitPath, parsePath, parseQualifiedPath, startsPath } from './paths';
import { parseBlockExpression } from './statements';
import { isIdentifier, isLiteral, T } from './tokens';
import type { Alternative, Node, PatternSource } from './tree';

/** Parses a whole pattern. The caller emits it where its bindings come into scope. */
export function takePattern(p: Parser, source: PatternSource, parse = parsePattern): Node {
  const outer = p.begin();
  parse(p);
  return { kind: 'pattern', source, nodes: p.finish(outer) };
}

export function parsePattern(p: Parser): void {
  p.eat(T.Or);
  const firstNode = p.nodes.length;
  let start = p.at;
  parseSinglePattern(p);
  if (!p.is(T.Or)) return;
  const cases: Alternative[] = [{ start, end: p.at, nodes: p.nodes.splice(firstNode) }];
  while (p.eat(T.Or)) {
    start = p.at;
    parseSinglePattern(p);
    cases.push({ start, end: p.at, nodes: p.nodes.splice(firstNode) });
  }
  p.emit({ kind: 'alternatives', cases });
}

/** A pattern with no `|` at its top. */
export function parseSinglePattern(p: Parser): void {
  p.nested(parseUnguarded);
}

function parseUnguarded(p: Parser): void {
  const kind = p.peek();
  switch (kind) {
    case T.Underscore:
    case T.Not:
      p.at++;
      return;
    case T.And:
    case T.Box:
      p.at++;
      if (kind === T.And) p.eat(T.Mut);
      return parseSinglePattern(p);
    case T.OpenPat:
      return p.group(parsePattern);
    case T.OpenParen:
    case T.OpenBracket:
      return p.group(parsePatterns);
    case T.Ref:
    case T.Mut:
      return parseBinding(p);
    case T.DotDot:
    case T.DotDotEquals:
    case T.DotDotDot:
      return parseRangeEnd(p);
    case T.Less:
      parseQualifiedPath(p, 'expression');
      return parseFields(p);
  }
  if (isIdentifier(kind) && !CONTINUES_PATH.has(p.peek(1))) return parseBinding(p);
  if (!startsPath(kind) && kind !== T.OpenTy) {
    parseRangeBound(p);
    return parseRangeEnd(p);
  }
  const path = parsePath(p, 'expression');
  if (isAtMacroArguments(p)) return emitMacroCall(p, 'pattern', path);
  if (isRange(p.peek())) emitPath(p, 'expression', path);
  else emitPath(p, p.is(T.OpenParen) ? 'tuple-pattern' : p.is(T.OpenBrace) ? 'struct' : 'pattern', path);
  parseFields(p);
}

// prettier-ignore
const CONTINUES_PATH: ReadonlySet<T> = new Set([
  T.PathSeparator, T.OpenParen, T.OpenBrace, T.Not, T.DotDot, T.DotDotEquals, T.DotDotDot,
]);

function parseFields(p: Parser): void {
  if (p.is(T.OpenParen)) p.group(parsePatterns);
  else if (p.is(T.OpenBrace)) p.group(() => p.commaSeparated(() => attributed(p, parseField)));
  else parseRangeEnd(p);
}

function parsePatterns(p: Parser): void {
  p.commaSeparated(parsePattern);
}

function parseField(p: Parser): void {
  if (p.eat(T.DotDot)) return;
  if (p.peek(1) === T.Colon) {
    p.at += 2;
    return parsePattern(p);
  }
  p.eat(T.Box);
  parseBinding(p, true);
}

function parseBinding(p: Parser, isShorthand = false): void {
  const start = p.at;
  while (p.eat(T.Ref) || p.eat(T.Mut));
  if (p.is(T.OpenPat)) return p.group(parsePattern);
  const at = p.is(T.SelfValue) ? p.at++ : p.identifier();
  if (at >= 0) p.emit({ kind: 'binding', at, isPlain: at === start && !p.is(T.At), isShorthand });
  if (p.eat(T.At)) parseSinglePattern(p);
}

export function isRange(kind: T): boolean {
  return kind === T.DotDot || kind === T.DotDotEquals || kind === T.DotDotDot;
}

function parseRangeEnd(p: Parser): void {
  if (!isRange(p.peek())) return;
  p.at++;
  const kind = p.peek();
  const isBound = isLiteral(kind) || startsPath(kind) || [T.Minus, T.Less, T.OpenExpr, T.OpenLiteral].includes(kind);
  if (isBound) parseRangeBound(p);
}

function parseRangeBound(p: Parser): void {
  p.eat(T.Minus);
  const kind = p.peek();
  if (isLiteral(kind)) p.at++;
  else if (kind === T.OpenExpr || kind === T.OpenLiteral) p.group(parseExpression);
  else if (kind === T.Less) parseQualifiedPath(p, 'expression');
  else if (startsPath(kind)) emitPath(p, 'expression', parsePath(p, 'expression'));
  else if (p.eat(T.Const)) parseBlockExpression(p);
  else p.fail('a pattern');
}
