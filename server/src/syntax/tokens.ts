// Tokens in typed arrays, for files and macro expansions alike.
import type { Edition } from './edition';
import type { NameId } from './names';

// prettier-ignore
export const enum T {
  End,
  Ident, RawIdent, DollarCrate,
  // In the order of the keywords in names.ts.
  SelfValue, SelfType, Super, Crate, As, Become, Box, Break, Const, Continue, Do, Else, Enum, Extern, False, Final, Fn,
  For, If, Impl, In, Let, Loop, Macro, Match, Mod, Move, Mut, Pub, Ref, Return, Static, Struct, Trait, True, Type,
  Unsafe, Use, Where, While, Yield, Underscore,
  Lifetime,
  String, Number, OtherLiteral,
  OuterDoc, InnerDoc,
  OpenParen, OpenBracket, OpenBrace,
  // A fragment that a macro captured stays one opaque group, as in rustc.
  OpenExpr, OpenLiteral, OpenTy, OpenPat, OpenPath, OpenItem, OpenBlock, OpenStmt, OpenMeta, OpenVis,
  CloseParen, CloseBracket, CloseBrace, CloseFragment,
  // `<<`, `>>=`, `&&` and `||` come in pieces, since the grammar splits them. Every piece but the last is joint.
  Less, Greater, And, Or,
  Plus, Minus, Star, Slash, Percent, Caret, Equals, EqualsEquals, NotEquals, LessEquals, OperatorEquals,
  Not, Tilde, Question, At, Dot, DotDot, DotDotDot, DotDotEquals, Comma, Semicolon, Colon, PathSeparator, Arrow,
  FatArrow, Pound, Dollar, Unknown,
}

export interface Tokens {
  readonly length: number;
  /** Followed by one `End`. */
  readonly kinds: Uint8Array;
  /** A word's name, a literal's hash, the distance to a bracket's partner, or 1 for a joint piece. */
  readonly values: Int32Array;
  readonly source: FileText | Expansion;
}

export interface FileText {
  readonly kind: 'file';
  readonly path: string;
  readonly text: string;
  readonly edition: Edition;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly faults: readonly SyntaxFault[];
}

/**
 * Where the tokens of a macro's output were copied from. Each origin counts from the start of the call, or, as `~n`,
 * from the start of the definition, so it stays true when text around either moves.
 */
export interface Expansion {
  readonly kind: 'expansion';
  readonly call: Anchor;
  /** Undefined for a built-in macro, whose output all comes from the call. */
  readonly definition: Anchor | undefined;
  readonly origins: Int32Array;
  /** Set when its one token is a name inside a string, as in `"{name}"`. */
  readonly part?: { readonly offset: number; readonly length: number };
}

/** The present place of a macro call or definition. */
export interface Anchor {
  readonly tokens: Tokens;
  readonly start: number;
}

export interface SyntaxFault {
  readonly at: number;
  readonly message: string;
}

export function nameAt(tokens: Tokens, at: number): NameId {
  return tokens.values[at] as NameId;
}

/** An identifier or a keyword. */
export function isWord(kind: T): boolean {
  return kind >= T.Ident && kind <= T.Underscore;
}

export function isIdentifier(kind: T): boolean {
  return kind === T.Ident || kind === T.RawIdent;
}

export function isPathSegment(kind: T): boolean {
  return kind >= T.Ident && kind <= T.Crate;
}

export function isLiteral(kind: T): boolean {
  return (kind >= T.String && kind <= T.OtherLiteral) || kind === T.True || kind === T.False;
}

export function isOpen(kind: T): boolean {
  return kind >= T.OpenParen && kind <= T.OpenVis;
}

export function isFragment(kind: T): boolean {
  return kind >= T.OpenExpr && kind <= T.OpenVis;
}

export function isClose(kind: T): boolean {
  return kind >= T.CloseParen && kind <= T.CloseFragment;
}

export function isJoint(tokens: Tokens, at: number): boolean {
  const kind: T = tokens.kinds[at];
  return kind >= T.Less && kind <= T.Or && tokens.values[at] === 1;
}

export function partnerOf(tokens: Tokens, at: number): number {
  return at + tokens.values[at];
}

/** The index after the token tree at `at`: a whole group, or a whole operator. */
export function afterTree(tokens: Tokens, at: number): number {
  if (isOpen(tokens.kinds[at])) return partnerOf(tokens, at) + 1;
  while (isJoint(tokens, at)) at++;
  return at + 1;
}

/** Splits a range at its top-level commas. An empty last part is dropped. */
export function splitAtCommas(tokens: Tokens, start: number, end: number): [start: number, end: number][] {
  const parts: [number, number][] = [];
  for (let at = start; at < end; at = afterTree(tokens, at)) {
    if (tokens.kinds[at] !== T.Comma) continue;
    parts.push([start, at]);
    start = at + 1;
  }
  if (start < end) parts.push([start, end]);
  return parts;
}

/** Narrows a range that is one captured fragment to what the fragment holds. */
export function unwrapFragments(tokens: Tokens, start: number, end: number): [start: number, end: number] {
  while (start < end && isFragment(tokens.kinds[start]) && partnerOf(tokens, start) === end - 1) {
    start++;
    end--;
  }
  return [start, end];
}

export function mentions(tokens: Tokens, start: number, end: number, name: NameId): boolean {
  for (let at = start; at < end; at++) if (tokens.values[at] === name && isWord(tokens.kinds[at])) return true;
  return false;
}

export function sameTokens(a: Tokens, aStart: number, b: Tokens, bStart: number, length: number): boolean {
  for (let i = 0; i < length; i++) {
    if (a.kinds[aStart + i] !== b.kinds[bStart + i] || a.values[aStart + i] !== b.values[bStart + i]) return false;
  }
  return true;
}
