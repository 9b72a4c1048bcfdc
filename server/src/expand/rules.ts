// Compiles a `macro_rules` definition.
import { N, namesOf, nameText } from '../syntax/names';
import { editionAt, marksAt } from '../syntax/origins';
import { MAX_NESTING } from '../syntax/parser';
import { afterTree, isClose, isOpen, isWord, nameAt, partnerOf, splitAtCommas, T, type Tokens } from '../syntax/tokens';
import { trimmed, type Definition } from '../syntax/tree';
import { fragmentNamed, TOKEN_TREE, type Fragment } from './fragments';
import { Piece, PieceKind, Step, StepKind, type Rule, type Rules } from './rule-forms';

const { concat, ignore } = namesOf('concat', 'ignore');

/** Undefined when the definition is malformed. */
export function compileRules(item: Definition): Rules | undefined {
  const { tokens, body } = item;
  const compiler = new RuleCompiler(tokens, item.head);
  const rules: Rule[] = [];
  if (item.kind === 'macro' && tokens.kinds[body] === T.OpenParen) {
    rules.push(compiler.rule(body, partnerOf(tokens, body) + 1));
  } else {
    for (let at = body + 1; at < partnerOf(tokens, body);) {
      const arrow = afterTree(tokens, at);
      if (!isOpen(tokens.kinds[at]) || tokens.kinds[arrow] !== T.FatArrow) return undefined;
      rules.push(compiler.rule(at, arrow + 1));
      at = afterTree(tokens, arrow + 1);
      if (tokens.kinds[at] === T.Semicolon || tokens.kinds[at] === T.Comma) at++;
    }
  }
  return compiler.isMalformed ? undefined : { rules, readsDocs: compiler.readsDocs };
}

interface Repetition {
  readonly separator: [start: number, end: number];
  readonly operator: T;
  readonly end: number;
}

class RuleCompiler {
  isMalformed = false;
  readsDocs = false;
  private steps: Step[] = [];
  private variables: { at: number; fragment: Fragment }[] = [];

  constructor(
    private readonly tokens: Tokens,
    private readonly base: number,
  ) {}

  rule(matcher: number, template: number): Rule {
    this.steps = [];
    this.variables = [];
    this.isMalformed ||= !isOpen(this.tokens.kinds[template]);
    this.matcher(matcher + 1, partnerOf(this.tokens, matcher), 0);
    this.step(StepKind.End);
    const pieces = this.isMalformed ? [] : this.template(template + 1, partnerOf(this.tokens, template), [], 0);
    return { steps: trimmed(this.steps), variableCount: this.variables.length, template: pieces };
  }

  private step(kind: StepKind): Step {
    const step = new Step(kind);
    this.steps.push(step);
    return step;
  }

  private matcher(start: number, end: number, depth: number): void {
    const { tokens } = this;
    this.isMalformed ||= depth > MAX_NESTING;
    for (let at = start; at < end && !this.isMalformed;) {
      const kind: T = tokens.kinds[at];
      if (kind === T.Dollar && tokens.kinds[at + 1] === T.OpenParen) at = this.matchRepetition(at + 1, depth);
      else if (kind === T.Dollar && isWord(tokens.kinds[at + 1]) && tokens.kinds[at + 2] === T.Colon) {
        const { fragment } = this.capture(StepKind.Fragment, at);
        this.readsDocs ||= fragment === TOKEN_TREE;
        at += 4;
      } else {
        if (kind !== T.OuterDoc && kind !== T.InnerDoc) this.matchToken(at);
        at++;
      }
    }
  }

  private capture(kind: StepKind, dollar: number): Step {
    const { tokens } = this;
    const specifier = isWord(tokens.kinds[dollar + 3]) ? nameText(nameAt(tokens, dollar + 3)) : '';
    const fragment = fragmentNamed(specifier, editionAt(tokens, dollar + 3));
    this.isMalformed ||= !fragment;
    const step = this.step(kind);
    step.fragment = fragment ?? TOKEN_TREE;
    step.variable = this.variables.push({ at: dollar + 1, fragment: step.fragment }) - 1;
    return step;
  }

  private matchToken(at: number): void {
    const step = this.step(StepKind.Token);
    step.token = this.tokens.kinds[at];
    step.value = this.tokens.values[at];
    this.readsDocs ||= step.token === T.Pound;
  }

  private matchRepetition(open: number, depth: number): number {
    const { tokens, steps } = this;
    const close = partnerOf(tokens, open);
    const { separator, operator, end } = this.repetition(close + 1);
    const isLast = depth === 0 && isClose(tokens.kinds[end]) && separator[0] === separator[1];
    if (isLast && operator !== T.Question && close === open + 5 && this.isTokenTree(open + 1)) {
      this.capture(StepKind.Rest, open + 1).isOptional = operator !== T.Plus;
      return end;
    }
    const enter = this.step(StepKind.Enter);
    enter.variable = this.variables.length;
    enter.isOptional = operator !== T.Plus;
    const round = steps.length;
    this.matcher(open + 1, close, depth + 1);
    const roundEnd = this.step(operator === T.Question ? StepKind.Jump : StepKind.Again);
    for (let at = separator[0]; at < separator[1]; at++) this.matchToken(at);
    this.step(StepKind.Jump).target = round;
    enter.target = roundEnd.target = steps.length;
    enter.variablesEnd = this.variables.length;
    this.step(StepKind.Leave);
    return end;
  }

  private isTokenTree(dollar: number): boolean {
    const { kinds } = this.tokens;
    const isVariable = kinds[dollar] === T.Dollar && kinds[dollar + 2] === T.Colon && kinds[dollar + 3] === T.Ident;
    return isVariable && nameText(nameAt(this.tokens, dollar + 3)) === 'tt';
  }

  /** Reads what follows `$( … )`. */
  private repetition(start: number): Repetition {
    const { kinds } = this.tokens;
    const isOperator = (at: number): boolean => [T.Star, T.Plus, T.Question].includes(kinds[at]);
    const operator = isOperator(start) || isClose(kinds[start]) ? start : afterTree(this.tokens, start);
    this.isMalformed ||= !isOperator(operator);
    return { separator: [start, operator], operator: kinds[operator], end: operator + 1 };
  }

  /** Adds each variable that it meets to `used`. */
  private template(start: number, end: number, used: number[], depth: number): readonly Piece[] {
    const { tokens, base } = this;
    const pieces: Piece[] = [];
    this.isMalformed ||= depth > MAX_NESTING;
    for (let at = start; at < end && !this.isMalformed;) {
      const token: T = tokens.kinds[at];
      const after = token === T.Dollar && at + 1 < end ? this.substitution(at, pieces, used, depth) : at;
      if (after > at) at = after;
      else if (isOpen(token)) {
        const close = partnerOf(tokens, at);
        const inner = this.template(at + 1, close, used, depth + 1);
        pieces.push(new Piece(PieceKind.Group, at - base, token, close - at, inner));
        at = close + 1;
      } else pieces.push(new Piece(PieceKind.Token, at - base, token, tokens.values[at++]));
    }
    return trimmed(pieces);
  }

  /** Compiles what a `$` begins, and returns the index after it. A `$` that begins nothing is left alone. */
  private substitution(dollar: number, pieces: Piece[], used: number[], depth: number): number {
    const { tokens } = this;
    const next = dollar + 1;
    const at = next - this.base;
    switch (tokens.kinds[next] as T) {
      case T.Crate:
        pieces.push(new Piece(PieceKind.Token, at, T.DollarCrate, N.$crate));
        return next + 1;
      case T.Dollar:
        pieces.push(new Piece(PieceKind.Token, at, T.Dollar, 0));
        return next + 1;
      case T.OpenParen: {
        const variables: number[] = [];
        const inner = this.template(next + 1, partnerOf(tokens, next), variables, depth + 1);
        const { separator, end } = this.repetition(partnerOf(tokens, next) + 1);
        const between = this.template(...separator, [], depth);
        pieces.push(new Piece(PieceKind.Repetition, at, T.End, 0, inner, between, [...new Set(variables)]));
        used.push(...variables);
        return end;
      }
      case T.OpenBrace: {
        if (tokens.kinds[next + 2] !== T.OpenParen) return dollar;
        const parts = splitAtCommas(tokens, next + 3, partnerOf(tokens, next + 2));
        const inner = parts.flatMap(([start, end]) => this.template(start, end, used, depth + 1));
        const name = nameAt(tokens, next + 1);
        if (name === concat) pieces.push(new Piece(PieceKind.Concat, at, T.Ident, 0, inner));
        else if (name !== ignore) pieces.push(new Piece(PieceKind.Token, at, T.Number, 0));
        return partnerOf(tokens, next) + 1;
      }
    }
    const variable = isWord(tokens.kinds[next]) ? this.variableAt(next) : -1;
    if (variable < 0) return dollar;
    pieces.push(new Piece(PieceKind.Variable, at, this.variables[variable].fragment.wrapper ?? T.End, variable));
    used.push(variable);
    return next + 1;
  }

  /** In a macro that a macro wrote, two variables may differ in hygiene alone. */
  private variableAt(at: number): number {
    const { tokens } = this;
    const mark = marksAt(tokens, at)[0];
    const isNamed = (each: { at: number }): boolean => tokens.values[each.at] === tokens.values[at];
    const exact = this.variables.findIndex((each) => isNamed(each) && marksAt(tokens, each.at)[0] === mark);
    return exact >= 0 ? exact : this.variables.findIndex(isNamed);
  }
}
