// The grammar of paths and their generic arguments.
import { parseBlockExpression } from './statements';
import { parseOperand } from './expressions';
import type { Parser } from './parser';
import { isIdentifier, isJoint, isLiteral, isPathSegment, T } from './tokens';
import { trimmed, type Path, type PathRole } from './tree';
import { parseBounds, parseType, parseTypeWithoutPlus } from './types';

/** Whether `<` opens generic arguments without a `::` before it. A simple path has no arguments at all. */
type Style = 'expression' | 'type' | 'simple';

export function startsPath(kind: T): boolean {
  return isPathSegment(kind) || kind === T.PathSeparator || kind === T.OpenPath;
}

export function parseSimplePath(p: Parser): Path {
  return parsePath(p, 'simple');
}

export function parsePath(p: Parser, style: Style): Path {
  const start = p.at;
  const next = p.peek(1);
  // Most paths are one word.
  if (
    isPathSegment(p.peek()) &&
    next !== T.PathSeparator &&
    (style !== 'type' || (next !== T.Less && next !== T.OpenParen))
  )
    return { start, end: ++p.at, root: -1, segments: [start] };
  const segments: number[] = [];
  const root = parseSegments(p, style, segments);
  return { start, end: p.at, root, segments: p.isShallow ? trimmed(segments) : segments };
}

/** Returns the leading `::`, or -1. */
function parseSegments(p: Parser, style: Style, segments: number[]): number {
  let root = p.is(T.PathSeparator) ? p.at++ : -1;
  do {
    if (isPathSegment(p.peek())) segments.push(p.at++);
    else if (p.is(T.OpenPath) || p.is(T.OpenTy)) root = Math.max(root, parseCapturedSegments(p, segments));
    else p.fail('a name');
    if (style !== 'simple') parseArguments(p, style);
  } while (p.is(T.PathSeparator) && p.peek(1) !== T.Star && p.peek(1) !== T.OpenBrace && p.eat(T.PathSeparator));
  return root;
}

function parseCapturedSegments(p: Parser, segments: number[]): number {
  let root = -1;
  p.enter(() => (root = parseSegments(p, 'type', segments)));
  return root;
}

function parseArguments(p: Parser, style: Style): void {
  if (p.is(T.PathSeparator) && (p.peek(1) === T.Less || (style === 'type' && p.peek(1) === T.OpenParen))) p.at++;
  else if (style !== 'type') return;
  if (p.is(T.Less) && !(isJoint(p.tokens, p.at) && p.peek(1) === T.LessEquals)) p.nested(parseGenericArguments);
  else if (p.is(T.OpenParen)) {
    p.group(parseParameterTypes);
    if (p.eat(T.Arrow)) parseTypeWithoutPlus(p);
  }
}

function parseParameterTypes(p: Parser): void {
  if (!p.eat(T.DotDot)) p.commaSeparated(parseType);
}

export function parseGenericArguments(p: Parser): void {
  p.at++;
  while (!p.isDone && !p.is(T.Greater)) {
    parseGenericArgument(p);
    if (!p.eat(T.Comma)) break;
  }
  p.expect(T.Greater, '`>`');
}

export function parseGenericArgument(p: Parser): void {
  const kind = p.peek();
  const start = p.at;
  if (kind === T.Lifetime && p.peek(1) !== T.Plus) p.at++;
  else if (kind === T.OpenBrace) parseBlockExpression(p);
  else if (isLiteral(kind) || [T.Minus, T.Const, T.OpenExpr, T.OpenLiteral, T.OpenBlock].includes(kind)) {
    parseOperand(p, false);
  } else {
    parseType(p);
    const last = p.nodes.at(-1);
    const path = last?.kind === 'path' && last.path.start >= start && last.path.segments.length === 1 && last.path;
    if (isIdentifier(kind) && (p.is(T.Equals) || p.is(T.Colon))) {
      // `Item = T` names an associated item, which is not looked up in any scope.
      if (path) p.nodes.pop();
      if (p.eat(T.Equals)) p.nested(parseGenericArgument);
      else if (p.eat(T.Colon)) parseBounds(p);
    } else if (path && isLoneName(p, start)) {
      p.nodes[p.nodes.length - 1] = { kind: 'path', role: 'argument', path };
    }
  }
}

function isLoneName(p: Parser, start: number): boolean {
  let end = p.at;
  for (; p.kinds[start] === T.OpenTy || p.kinds[start] === T.OpenPath; start++) end--;
  return end === start + 1;
}

/** `<T>::item` or `<T as Trait>::item`. Only the trait and its member can be resolved without types. */
export function parseQualifiedPath(p: Parser, style: 'expression' | 'type'): void {
  const start = p.at++;
  parseType(p);
  const path = p.eat(T.As) ? parsePath(p, 'type') : undefined;
  p.expect(T.Greater, '`>`');
  p.expect(T.PathSeparator, '`::`');
  const rest = parsePath(p, style).segments;
  // `::method(..)` in a type is what the method returns, and a `{` may open a struct's fields or an `if`'s block.
  const isUnclear = style === 'type' ? p.kinds[rest[0] + 1] === T.OpenParen : p.is(T.OpenBrace);
  const isType = isUnclear ? undefined : style === 'type' || rest.length > 1;
  if (path && !p.fault) p.emit({ kind: 'path', role: 'trait', path, member: { start, at: rest[0], isType } });
}

/** It is a field's name too, as in `Point { x }`. */
export function parseShorthandPath(p: Parser): Path {
  const { start, end, root, segments } = parseSimplePath(p);
  return { start, end, root, segments, isShorthand: true };
}

export function emitPath(p: Parser, role: PathRole, path: Path): void {
  if (!p.fault && !p.isShallow) p.nodes.push({ kind: 'path', role, path });
}
