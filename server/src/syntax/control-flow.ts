// The grammar of the expressions that end in a block, and so may end a statement without a `;`.
import { attributed, parseInnerAttributes } from './attributes';
import { parseCondition, parseExpression, parseOperators, parsePostfix } from './expressions';
import { N } from './names';
import type { Parser } from './parser';
import { takePattern } from './patterns';
import { parseBlockExpression } from './statements';
import { T } from './tokens';

export function startsControlFlow(p: Parser): boolean {
  switch (p.peek()) {
    case T.OpenBrace:
    case T.OpenBlock:
    case T.If:
    case T.Match:
    case T.Loop:
    case T.While:
      return true;
    case T.For:
      return p.peek(1) !== T.Less || p.peek(2) !== T.Lifetime;
    case T.Lifetime:
      return p.peek(1) === T.Colon;
    case T.Unsafe:
    case T.Const:
      return p.peek(1) === T.OpenBrace || p.peek(1) === T.OpenBlock;
    default:
      return p.isWord(N.try) && p.peek(1) !== T.Not && p.isKeyword(N.try, 2018);
  }
}

/** Parses a statement's or a match arm's expression. Returns whether it ended in a block. */
export function parseExpressionStatement(p: Parser): boolean {
  if (!startsControlFlow(p)) {
    parseExpression(p);
    return false;
  }
  parseControlFlow(p, false);
  if (!p.is(T.Dot) && !p.is(T.Question)) return true;
  parsePostfix(p);
  parseOperators(p, false);
  return false;
}

export function parseControlFlow(p: Parser, isPostfix: boolean): void {
  let label = -1;
  if (p.is(T.Lifetime)) {
    label = p.at;
    p.at += 2;
  }
  if (p.is(T.If)) parseIf(p);
  else if (p.eat(T.Match)) {
    if (!isPostfix) parseCondition(p);
    if (p.is(T.OpenBrace)) p.group(parseArms);
    else p.fail('`{`');
  } else if (p.eat(T.For)) {
    p.eatWord(N.await);
    const pattern = takePattern(p, 'for');
    p.expect(T.In, '`in`');
    parseCondition(p);
    scoped(p, label, () => {
      p.emit(pattern);
      parseBlockExpression(p);
    });
  } else if (p.eat(T.While)) scoped(p, label, parseGuardedBlock);
  else {
    while (p.eat(T.Loop) || p.eat(T.Unsafe) || p.eat(T.Const) || p.eat(T.Move) || p.eat(T.Ident));
    if (label < 0) parseBlockExpression(p);
    else scoped(p, label, parseBlockExpression);
  }
}

function parseIf(p: Parser): void {
  while (p.eat(T.If)) {
    scoped(p, -1, parseGuardedBlock);
    if (!p.eat(T.Else)) return;
  }
  if (p.is(T.OpenExpr)) p.group(parseExpression);
  else parseBlockExpression(p);
}

function parseGuardedBlock(p: Parser): void {
  parseCondition(p);
  parseBlockExpression(p);
}

function parseArms(p: Parser): void {
  parseInnerAttributes(p);
  while (!p.isDone) attributed(p, () => scoped(p, -1, parseArm));
}

function parseArm(p: Parser): void {
  parseGuardedPattern(p);
  p.expect(T.FatArrow, '`=>`');
  const endsInBlock = parseExpressionStatement(p);
  // A captured expression may be a block, which needs no comma.
  if (!p.eat(T.Comma) && !endsInBlock && !p.isDone && p.kinds[p.at - 1] !== T.CloseFragment) p.fail('`,`');
}

export function parseGuardedPattern(p: Parser): void {
  p.emit(takePattern(p, 'match'));
  if (p.eat(T.If)) parseExpression(p);
}

export function scoped(p: Parser, label: number, parse: (p: Parser) => void): void {
  const outer = p.begin();
  parse(p);
  const nodes = p.finish(outer);
  p.emit({ kind: 'scope', label, nodes });
}
