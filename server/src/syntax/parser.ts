// The cursor that the grammar's functions share.
import type { NameId } from './names';
import { editionAt, textAt } from './origins';
import { isFragment, isIdentifier, partnerOf, T, type SyntaxFault, type Tokens } from './tokens';
import type { Node } from './tree';

export const MAX_NESTING = 400;
export const TOO_DEEP = `this code is nested more than ${MAX_NESTING} levels deep, which is the limit`;

/**
 * Never throws. The first fault moves the cursor to the end of its range, so that every loop ends and every caller
 * returns, up to the list of items or statements that recovers.
 */
export class Parser {
  readonly kinds: Uint8Array;
  nodes: Node[] = [];
  fault: SyntaxFault | undefined = undefined;
  private depth = 0;

  constructor(
    readonly tokens: Tokens,
    public at: number,
    public end: number,
    /** Skips what is inside brackets, for outlines and for finding where a macro fragment ends. */
    public isShallow: boolean,
  ) {
    this.kinds = tokens.kinds;
  }

  peek(ahead = 0): T {
    return this.at + ahead < this.end ? this.kinds[this.at + ahead] : T.End;
  }

  is(kind: T): boolean {
    return this.at < this.end ? this.kinds[this.at] === kind : kind === T.End;
  }

  get isDone(): boolean {
    return this.at >= this.end;
  }

  eat(kind: T): boolean {
    if (this.at >= this.end || this.kinds[this.at] !== kind) return false;
    this.at++;
    return true;
  }

  expect(kind: T, what: string): void {
    if (!this.eat(kind)) this.fail(what);
  }

  /** A word that is a keyword only in some places. */
  isWord(name: NameId, ahead = 0): boolean {
    return this.peek(ahead) === T.Ident && this.tokens.values[this.at + ahead] === name;
  }

  /** A word that is a keyword only from some edition on. */
  isKeyword(name: NameId, since: number): boolean {
    return this.isWord(name) && editionAt(this.tokens, this.at) >= since;
  }

  eatWord(name: NameId): boolean {
    return this.isWord(name) && this.eat(T.Ident);
  }

  identifier(): number {
    if (isIdentifier(this.peek())) return this.at++;
    this.fail('a name');
    return -1;
  }

  emit(node: Node): void {
    if (!this.isShallow) this.nodes.push(node);
  }

  /** Starts a fresh list of nodes, and returns the old one for `finish`. */
  begin(): Node[] {
    const outer = this.nodes;
    this.nodes = [];
    return outer;
  }

  finish(outer: Node[]): Node[] {
    const inner = this.nodes;
    this.nodes = outer;
    return inner;
  }

  /** Parses the contents of the group at the cursor, unless shallow. */
  group(parse: (p: Parser) => void): void {
    if (this.isShallow) this.skipGroup();
    else this.enter(parse);
  }

  enter(parse: (p: Parser) => void): void {
    const end = this.end;
    const close = partnerOf(this.tokens, this.at++);
    this.end = close;
    this.nested(parse);
    if (this.at < close) this.fail(`\`${textAt(this.tokens, close) || 'the closing bracket'}\``);
    this.end = end;
    this.at = this.fault ? end : close + 1;
  }

  /** Guards recursion that brackets do not show, such as `Vec<Vec<…>>`. */
  nested(parse: (p: Parser) => void): void {
    if (++this.depth <= MAX_NESTING) parse(this);
    else this.failWith(TOO_DEEP);
    this.depth--;
  }

  skipGroup(): void {
    this.at = partnerOf(this.tokens, this.at) + 1;
  }

  commaSeparated(parse: (p: Parser) => void): void {
    while (!this.isDone) {
      parse(this);
      if (!this.isDone) this.expect(T.Comma, '`,`');
    }
  }

  fail(expected: string): void {
    if (this.fault) return;
    const text = isFragment(this.peek()) ? '' : textAt(this.tokens, this.at).split('\n')[0].slice(0, 40);
    this.failWith(text === '' ? `expected ${expected}` : `expected ${expected}, found \`${text}\``);
  }

  private failWith(message: string): void {
    this.fault ??= { at: this.at, message };
    this.at = this.end;
  }
}
