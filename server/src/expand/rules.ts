// Compiles a `macro_rules` definition. Token numbers count from the definition's head, so that it may move.
import { N, namesOf, nameText } from '../syntax/names';
import { editionAt, marksAt } from '../syntax/origins';
import { MAX_NESTING } from '../syntax/parser';
import { afterTree, isClose, isOpen, isWord, nameAt, partnerOf, splitAtCommas, T, type Tokens } from '../syntax/tokens';
import type { Definition } from '../syntax/tree';
import { fragmentNamed, TOKEN_TREE, type Fragment } from './fragments';

export interface Rules {
  readonly rules: readonly Rule[];
  /** Some matcher could tell a doc comment from the `#[doc = "…"]` that it stands for. */
  readonly readsDocs: boolean;
}

export interface Rule {
  readonly steps: readonly Step[];
  readonly variableCount: number;
  readonly template: readonly Piece[];
}

/** A matcher is a flat program, so that matching a long input takes no stack. */
export type Step =
  | { readonly kind: 'token'; readonly token: T; readonly value: number }
  | { readonly kind: 'fragment'; readonly variable: number; readonly fragment: Fragment }
  /** `$($x:tt)*` at the end of a group, which takes all that is left at once. */
  | { readonly kind: 'rest'; readonly variable: number; readonly needsOne: boolean }
  /** The repetition's variables are `first` up to `last`, and `exit` is its `leave` step. */
  | { readonly kind: 'enter'; readonly first: number; last: number; exit: number; isOptional: boolean }
  /** Ends one round. The separator's steps follow, then a jump back. */
  | { readonly kind: 'again'; exit: number; readonly repeats: boolean }
  | { readonly kind: 'jump'; readonly target: number }
  | { readonly kind: 'leave' };

export type Piece =
  | { readonly kind: 'token'; readonly token: T; readonly value: number; readonly at: number }
  | { readonly kind: 'group'; readonly token: T; readonly at: number; readonly close: number; readonly pieces: Piece[] }
  | { readonly kind: 'variable'; readonly variable: number; readonly wrapper: T | undefined; readonly at: number }
  | { readonly kind: 'repetition'; readonly pieces: Piece[]; readonly separator: Piece[]; readonly variables: number[] }
  /** `${concat(a, $b)}` */
  | { readonly kind: 'concat'; readonly pieces: Piece[]; readonly at: number };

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
    const pieces = this.isMalformed ? [] : this.template(template + 1, partnerOf(this.tokens, template), [], 0);
    return { steps: this.steps, variableCount: this.variables.length, template: pieces };
  }

  private matcher(start: number, end: number, depth: number): void {
    const { tokens, steps } = this;
    this.isMalformed ||= depth > MAX_NESTING;
    for (let at = start; at < end && !this.isMalformed;) {
      const kind: T = tokens.kinds[at];
      if (kind === T.Dollar && tokens.kinds[at + 1] === T.OpenParen) at = this.matchRepetition(at + 1, depth);
      else if (kind === T.Dollar && isWord(tokens.kinds[at + 1]) && tokens.kinds[at + 2] === T.Colon) {
        const fragment = this.declare(at);
        this.readsDocs ||= fragment === TOKEN_TREE;
        steps.push({ kind: 'fragment', variable: this.variables.length - 1, fragment });
        at += 4;
      } else {
        if (kind !== T.OuterDoc && kind !== T.InnerDoc) this.matchToken(at);
        at++;
      }
    }
  }

  private declare(dollar: number): Fragment {
    const { tokens } = this;
    const specifier = isWord(tokens.kinds[dollar + 3]) ? nameText(nameAt(tokens, dollar + 3)) : '';
    const fragment = fragmentNamed(specifier, editionAt(tokens, dollar + 3));
    this.isMalformed ||= !fragment;
    this.variables.push({ at: dollar + 1, fragment: fragment ?? TOKEN_TREE });
    return fragment ?? TOKEN_TREE;
  }

  private matchToken(at: number): void {
    const token: T = this.tokens.kinds[at];
    this.readsDocs ||= token === T.Pound;
    this.steps.push({ kind: 'token', token, value: isOpen(token) || isClose(token) ? 0 : this.tokens.values[at] });
  }

  private matchRepetition(open: number, depth: number): number {
    const { tokens, steps } = this;
    const close = partnerOf(tokens, open);
    const { separator, operator, end } = this.repetition(close + 1);
    const isLast = depth === 0 && isClose(tokens.kinds[end]) && separator[0] === separator[1];
    if (isLast && operator !== T.Question && close === open + 5 && this.isTokenTree(open + 1)) {
      this.declare(open + 1);
      steps.push({ kind: 'rest', variable: this.variables.length - 1, needsOne: operator === T.Plus });
      return end;
    }
    const enter: Step = {
      kind: 'enter',
      first: this.variables.length,
      last: 0,
      exit: 0,
      isOptional: operator !== T.Plus,
    };
    const target = steps.push(enter);
    this.matcher(open + 1, close, depth + 1);
    const again: Step = { kind: 'again', exit: 0, repeats: operator !== T.Question };
    steps.push(again);
    for (let at = separator[0]; at < separator[1]; at++) this.matchToken(at);
    steps.push({ kind: 'jump', target });
    enter.exit = again.exit = steps.push({ kind: 'leave' }) - 1;
    enter.last = this.variables.length;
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
  private template(start: number, end: number, used: number[], depth: number): Piece[] {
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
        pieces.push({ kind: 'group', token, at: at - base, close: close - base, pieces: inner });
        at = close + 1;
      } else pieces.push({ kind: 'token', token, value: tokens.values[at], at: at++ - base });
    }
    return pieces;
  }

  /** Compiles what a `$` begins, and returns the index after it. A `$` that begins nothing is left alone. */
  private substitution(dollar: number, pieces: Piece[], used: number[], depth: number): number {
    const { tokens } = this;
    const next = dollar + 1;
    const at = next - this.base;
    switch (tokens.kinds[next] as T) {
      case T.Crate:
        pieces.push({ kind: 'token', token: T.DollarCrate, value: N.$crate, at });
        return next + 1;
      case T.Dollar:
        pieces.push({ kind: 'token', token: T.Dollar, value: 0, at });
        return next + 1;
      case T.OpenParen: {
        const variables: number[] = [];
        const inner = this.template(next + 1, partnerOf(tokens, next), variables, depth + 1);
        const { separator, end } = this.repetition(partnerOf(tokens, next) + 1);
        pieces.push({
          kind: 'repetition',
          pieces: inner,
          separator: this.template(...separator, [], depth),
          variables,
        });
        used.push(...variables);
        return end;
      }
      case T.OpenBrace: {
        if (tokens.kinds[next + 2] !== T.OpenParen) return dollar;
        const parts = splitAtCommas(tokens, next + 3, partnerOf(tokens, next + 2));
        const inner = parts.flatMap(([start, end]) => this.template(start, end, used, depth + 1));
        const name = nameAt(tokens, next + 1);
        if (name === concat) pieces.push({ kind: 'concat', pieces: inner, at });
        else if (name !== ignore) pieces.push({ kind: 'token', token: T.Number, value: 0, at });
        return partnerOf(tokens, next) + 1;
      }
    }
    const variable = isWord(tokens.kinds[next]) ? this.variableAt(next) : -1;
    if (variable < 0) return dollar;
    pieces.push({ kind: 'variable', variable, wrapper: this.variables[variable].fragment.wrapper, at });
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
