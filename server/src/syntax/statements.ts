// The grammar of blocks and statements.
import { parseInnerAttributes, parseOuterAttributes, withAttributes } from './attributes';
import { parseExpressionStatement } from './control-flow';
import { isAtMacroArguments, parseExpression } from './expressions';
import { outlineItem, startsItem } from './items';
import type { Parser } from './parser';
import { parseSimplePath } from './paths';
import { takePattern } from './patterns';
import { recoverStatement } from './recovery';
import { afterTree, isPathSegment, T } from './tokens';
import { NONE, type Attribute } from './tree';
import { parseType } from './types';

export function parseBlockExpression(p: Parser): void {
  if (p.is(T.OpenBlock)) p.group(parseBlockExpression);
  else if (p.is(T.OpenBrace)) p.group(parseBlockContents);
  else p.fail('`{`');
}

export function parseBlockContents(p: Parser): void {
  const open = p.at - 1;
  withAttributes(p, parseInnerAttributes(p), () => {
    const outer = p.begin();
    parseStatements(p);
    const nodes = p.finish(outer);
    const hasItems = nodes.some((node) => node.kind === 'item');
    p.emit(hasItems ? { kind: 'block', open, nodes } : { kind: 'scope', label: -1, nodes });
  });
}

/** A statement that does not parse becomes a broken item, and the rest are still read. */
export function parseStatements(p: Parser): void {
  while (!p.isDone) {
    if (p.eat(T.Semicolon)) continue;
    const { at: start, nodes } = p;
    const count = nodes.length;
    const isComplete = parseStatement(p);
    if (!isComplete && !p.isDone) p.expect(T.Semicolon, '`;`');
    if (!p.fault) continue;
    nodes.length = count;
    p.emit({ kind: 'item', item: recoverStatement(p, start, p.fault) });
  }
}

/** Stops before the `;`. Returns true when none is needed. */
export function parseStatement(p: Parser, inherited: readonly Attribute[] = NONE): boolean {
  const start = p.at;
  const own = parseOuterAttributes(p);
  const attributes = inherited.length > 0 ? [...inherited, ...own] : own;
  let isComplete = true;
  if (p.is(T.OpenStmt) || p.is(T.OpenItem)) p.group(() => p.eat(T.Semicolon) || parseStatement(p, attributes));
  else if (isAtMacroStatement(p)) {
    const head = p.at;
    const path = parseSimplePath(p);
    const body = ++p.at;
    p.skipGroup();
    const { tokens, at: end } = p;
    p.emit({
      kind: 'item',
      item: { kind: 'macro-call', tokens, start, head, end, attributes, visibility: undefined, path, body },
    });
  } else if (startsItem(p)) {
    const item = outlineItem(p, 'module', start, attributes);
    if (item) p.emit({ kind: 'item', item });
  } else if (p.is(T.Let) || (p.is(T.Super) && p.peek(1) === T.Let)) {
    withAttributes(p, attributes, parseLet);
    isComplete = false;
  } else if (!(p.isDone && p.at > start)) {
    withAttributes(p, attributes, () => (isComplete = parseExpressionStatement(p)));
    isComplete ||= p.kinds[p.at - 1] === T.CloseFragment;
  }
  return isComplete;
}

/** A macro call that is a whole statement may define items and locals. */
function isAtMacroStatement(p: Parser): boolean {
  const start = p.at;
  if (p.is(T.OpenPath)) p.skipGroup();
  else {
    p.eat(T.PathSeparator);
    while (isPathSegment(p.peek()) && p.peek(1) === T.PathSeparator) p.at += 2;
    if (isPathSegment(p.peek())) p.at++;
  }
  let isStatement = false;
  if (p.at > start && isAtMacroArguments(p)) {
    const next = p.peek(afterTree(p.tokens, p.at + 1) - p.at);
    const hasBraces = p.peek(1) === T.OpenBrace;
    isStatement = next === T.Semicolon || next === T.End || (hasBraces && next !== T.Dot && next !== T.Question);
  }
  p.at = start;
  return isStatement;
}

function parseLet(p: Parser): void {
  p.eat(T.Super);
  p.at++;
  const pattern = takePattern(p, 'let');
  if (p.eat(T.Colon)) parseType(p);
  if (p.eat(T.Equals)) parseExpression(p);
  if (p.eat(T.Else)) parseBlockExpression(p);
  p.emit(pattern);
}
