// Text to tokens.
import { pairDelimiters } from './delimiters';
import type { Edition } from './edition';
import { withoutConflicts } from './merge-conflicts';
import { intern, internRange, KEYWORD_COUNT, nextHash } from './names';
import {
  blockCommentEnd,
  characterEnd,
  isAsciiWordPart,
  isLikelyString,
  numberEnd,
  rawStringEnd,
  stringEnd,
  wordEnd,
} from './scan';
import { columnsFor, type RawTokens, TokenList } from './token-list';
import { T, type Tokens } from './tokens';

// prettier-ignore
const enum C {
  Tab = 9, Return = 13, Space = 32, Not = 33, Quote = 34, Pound = 35, And = 38, Apostrophe = 39, Star = 42, Minus = 45,
  Dot = 46, Slash = 47, Zero = 48, Nine = 57, Colon = 58, Less = 60, Equals = 61, Greater = 62, B = 98, LowerC = 99,
  R = 114, Or = 124,
}

const SINGLE = new Uint8Array(128).fill(T.Unknown);
// prettier-ignore
for (const [character, kind] of Object.entries({
  '(': T.OpenParen, '[': T.OpenBracket, '{': T.OpenBrace, ')': T.CloseParen, ']': T.CloseBracket, '}': T.CloseBrace,
  '<': T.Less, '>': T.Greater, '&': T.And, '|': T.Or, '+': T.Plus, '-': T.Minus, '*': T.Star, '/': T.Slash,
  '%': T.Percent, '^': T.Caret, '=': T.Equals, '!': T.Not, '~': T.Tilde, '?': T.Question, '@': T.At, '.': T.Dot,
  ',': T.Comma, ';': T.Semicolon, ':': T.Colon, '#': T.Pound, '$': T.Dollar,
})) SINGLE[character.charCodeAt(0)] = kind;
/** The punctuation that begins no longer token. */
const IS_ALONE = SINGLE.map((_, code) => Number('()[]{}~?@,;#$'.includes(String.fromCharCode(code))));

const OPEN_STRING = 'this string is never closed';
const LINE_OF_CODE = /\n[ \t]*(?:\}|#\[|(?:pub|fn|impl|mod|use|struct|let|macro_rules)\b)/;
const UNICODE_SPACE = /[\u0085\u200e\u200f\u2028\u2029\ufeff]/;
const SHEBANG = /^#!(?!(?:\s|\/\/.*[\r\n]|\/\*(?:(?!\*\/)[^])*\*\/)*\[).*/;

/** Each search for the end of something unclosed reads the rest of the file. After this many, that is taken whole. */
const MAX_UNCLOSED = 20;

/** Every file is gathered here, but for one that outgrows it. */
const SCRATCH = columnsFor(1 << 16);

export function lex(path: string, text: string, edition: Edition): Tokens {
  const hasConflict = text.includes('\n>>>>>>>');
  const read = (lexer: Lexer): RawTokens =>
    pairDelimiters(hasConflict ? withoutConflicts(lexer.run(), text) : lexer.run(), text);
  let raw = read(new Lexer(text, edition, false));
  // One stray quote turns the rest of the file inside out. Ending it with its line confines the harm.
  const suspect = raw.faults.length > 0 ? firstUnlikelyString(raw, text) : undefined;
  if (suspect !== undefined) {
    const wary = read(new Lexer(text, edition, true));
    const isStray = LINE_OF_CODE.test(suspect) || raw.faults.some(({ message }) => message === OPEN_STRING);
    if (wary.faults.length > 0 && (isStray || wary.faults.length <= raw.faults.length)) raw = wary;
  }
  const { length, kinds, values, starts, ends, faults } = raw;
  return { length, kinds, values, source: { kind: 'file', path, text, edition, starts, ends, faults } };
}

function firstUnlikelyString({ kinds, starts, ends }: RawTokens, text: string): string | undefined {
  const first = kinds.findIndex(
    (kind, at) => (kind === T.String || kind === T.OtherLiteral) && !isLikelyString(text, starts[at], ends[at]),
  );
  return first < 0 ? undefined : text.slice(starts[first], ends[first]);
}

class Lexer extends TokenList {
  private unclosed = 0;

  constructor(
    private readonly text: string,
    private readonly edition: Edition,
    private readonly distrustsQuotes: boolean,
  ) {
    super(SCRATCH);
  }

  run(): this {
    const text = this.text;
    let at = text.startsWith('#!') ? (SHEBANG.exec(text)?.[0].length ?? 0) : 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === C.Space || (code >= C.Tab && code <= C.Return)) at++;
      else if (code < 128 && IS_ALONE[code] === 1) at = this.push(SINGLE[code], 0, at, at + 1);
      else if (code >= C.Zero && code <= C.Nine) at = this.literal(T.Number, at, numberEnd(text, at));
      else if (isAsciiWordPart(code)) at = this.word(at);
      else if (code === C.Slash) at = this.slash(at);
      else if (code === C.Quote) at = this.string(T.String, at, stringEnd(text, at));
      else if (code === C.Apostrophe) at = this.apostrophe(at);
      else if (code < 128) at = this.punctuation(code, at);
      else at = UNICODE_SPACE.test(text[at]) ? at + 1 : this.unicodeWord(T.Ident, at, at);
    }
    this.kinds[this.length] = T.End;
    return this;
  }

  private word(start: number): number {
    const text = this.text;
    let hash = 0;
    let end = start;
    let next = 0;
    for (; end < text.length && isAsciiWordPart((next = text.charCodeAt(end))); end++) hash = nextHash(hash, next);
    if (next >= 128) return this.unicodeWord(T.Ident, start, start);
    if (end - start <= 2 && (next === C.Quote || next === C.Pound || next === C.Apostrophe)) {
      const after = this.prefixed(start, end, next);
      if (after > 0) return after;
    }
    const name = internRange(text, start, end, hash);
    return this.push(name < KEYWORD_COUNT ? T.SelfValue + name : T.Ident, name, start, end);
  }

  /** `r#name`, `r"…"`, `b'…'` and their kin. Returns 0 when the word is no such prefix. */
  private prefixed(start: number, end: number, next: number): number {
    const text = this.text;
    const first = text.charCodeAt(start);
    const isRaw = text.charCodeAt(end - 1) === C.R;
    const isBytes = first === C.B || (first === C.LowerC && this.edition >= 2021);
    if (end - start === 2 ? !(isBytes && isRaw) : !(isBytes || isRaw)) return 0;
    const kind = isBytes ? T.OtherLiteral : T.String;
    if (next === C.Apostrophe) {
      const close = first === C.B && !isRaw ? characterEnd(text, end) : 0;
      return close > 0 ? this.literal(T.OtherLiteral, start, close) : 0;
    }
    if (!isRaw) return next === C.Quote ? this.string(kind, start, stringEnd(text, end)) : 0;
    const close = rawStringEnd(text, end);
    if (close !== 0) return this.string(kind, start, close);
    return !isBytes && wordEnd(text, end + 1) > end + 1 ? this.unicodeWord(T.RawIdent, start, end + 1) : 0;
  }

  /** Identifiers are compared after NFC normalisation. */
  private unicodeWord(kind: T, start: number, wordStart: number): number {
    const end = wordEnd(this.text, wordStart);
    if (end === wordStart) return this.unknown(start);
    const name = intern(this.text.slice(wordStart, end).normalize('NFC'));
    return this.push(kind === T.Ident && name < KEYWORD_COUNT ? T.SelfValue + name : kind, name, start, end);
  }

  private unknown(start: number): number {
    const character = String.fromCodePoint(this.text.codePointAt(start) ?? 0);
    this.fault(`the character ${JSON.stringify(character)} has no meaning here`);
    return this.push(T.Unknown, 0, start, start + character.length);
  }

  private string(kind: T, start: number, end: number): number {
    const isClosed = end > 0 && (!this.distrustsQuotes || isLikelyString(this.text, start, end));
    if (isClosed) return this.literal(kind, start, wordEnd(this.text, end));
    this.fault(OPEN_STRING);
    return this.literal(kind, start, this.unclosedEnd(start));
  }

  private unclosedEnd(start: number): number {
    return ++this.unclosed > MAX_UNCLOSED ? this.text.length : this.lineEnd(start);
  }

  private literal(kind: T, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 0x01000193) ^ this.text.charCodeAt(at)) | 0;
    return this.push(kind, hash, start, end);
  }

  private apostrophe(start: number): number {
    const end = characterEnd(this.text, start);
    if (end > 0) return this.literal(T.OtherLiteral, start, end);
    const isRaw = this.edition >= 2021 && this.text.startsWith('r#', start + 1);
    return this.unicodeWord(T.Lifetime, start, start + (isRaw ? 3 : 1));
  }

  private slash(start: number): number {
    const text = this.text;
    const second = text.charCodeAt(start + 1);
    if (second !== C.Slash && second !== C.Star) return this.punctuation(C.Slash, start);
    const end = second === C.Slash ? this.lineEnd(start) : blockCommentEnd(text, start);
    if (end < 0) {
      this.fault('this comment is never closed');
      return this.push(T.Unknown, 0, start, this.unclosedEnd(start));
    }
    const third = text.charCodeAt(start + 2);
    const fourth = text.charCodeAt(start + 3);
    if (third === C.Not) return this.push(T.InnerDoc, 0, start, end);
    return third === second && fourth !== second && fourth !== C.Slash ? this.push(T.OuterDoc, 0, start, end) : end;
  }

  private lineEnd(start: number): number {
    const end = this.text.indexOf('\n', start);
    if (end < 0) return this.text.length;
    return this.text.charCodeAt(end - 1) === C.Return ? end - 1 : end;
  }

  private punctuation(code: number, at: number): number {
    const kind: T = SINGLE[code];
    const next = at + 1 < this.text.length ? this.text.charCodeAt(at + 1) : 0;
    switch (kind) {
      case T.Colon:
        return next === C.Colon ? this.push(T.PathSeparator, 0, at, at + 2) : this.push(kind, 0, at, at + 1);
      case T.Dot: {
        if (next !== C.Dot) break;
        const third = this.text.charCodeAt(at + 2);
        if (third === C.Dot) return this.push(T.DotDotDot, 0, at, at + 3);
        return third === C.Equals ? this.push(T.DotDotEquals, 0, at, at + 3) : this.push(T.DotDot, 0, at, at + 2);
      }
      case T.Equals:
        if (next === C.Greater) return this.push(T.FatArrow, 0, at, at + 2);
        if (next === C.Equals) return this.push(T.EqualsEquals, 0, at, at + 2);
        break;
      case T.Not:
        if (next === C.Equals) return this.push(T.NotEquals, 0, at, at + 2);
        break;
      case T.Less:
        if (next === C.Equals) return this.push(T.LessEquals, 0, at, at + 2);
        return next === code ? this.pair(kind, at) : this.push(kind, 0, at, at + 1);
      case T.Greater:
        if (next === code && this.text.charCodeAt(at + 2) !== C.Equals) return this.pair(kind, at);
        if (next === code) this.push(kind, 1, at, ++at);
        if (this.text.charCodeAt(at + 1) !== C.Equals) break;
        return this.push(T.Equals, 0, this.push(kind, 1, at, at + 1), at + 2);
      case T.Unknown:
        return this.unknown(at);
      default:
        if (code === C.Minus && next === C.Greater) return this.push(T.Arrow, 0, at, at + 2);
        if (next === code && (code === C.And || code === C.Or)) return this.pair(kind, at);
        if (next === C.Equals && kind >= T.And && kind <= T.Caret) return this.push(T.OperatorEquals, code, at, at + 2);
    }
    return this.push(kind, 0, at, at + 1);
  }

  private pair(kind: T, at: number): number {
    this.push(kind, 1, at, at + 1);
    if (kind === T.Less && this.text.charCodeAt(at + 2) === C.Equals) return this.push(T.LessEquals, 0, at + 1, at + 3);
    return this.push(kind, 0, at + 1, at + 2);
  }
}
