// The arguments of `format_args!` and of every macro built on it.
import { attributed } from '../syntax/attributes';
import { parseExpression } from '../syntax/expressions';
import { intern, nameText } from '../syntax/names';
import { textAt } from '../syntax/origins';
import type { Parser } from '../syntax/parser';
import { isWord, nameAt, T, unwrapFragments, type Tokens } from '../syntax/tokens';

const NAME = String.raw`[\p{XID_Start}_]\p{XID_Continue}*`;
const ESCAPED = String.raw`\\u\{[^}]*\}|\\[^]|`;
const PLACEHOLDER = String.raw`\{\{|\{([^{}]*)\}`;
const IN_STRING = new RegExp(ESCAPED + PLACEHOLDER, 'g');
const IN_RAW_STRING = new RegExp(PLACEHOLDER, 'g');
/** The argument, then a width or a precision such as `width$`. */
const ARGUMENT = new RegExp(String.raw`^\s*(${NAME})\s*(?=:|$)|(${NAME})\$`, 'gu');

/** With `isLiteralAlone`, a string without arguments is not a format string, as in `panic!("{x}")` before Rust 2021. */
export function parseFormatArguments(p: Parser, isLiteralAlone: boolean): void {
  if (p.isDone) return;
  const start = p.at;
  parseExpression(p);
  const [literal, end] = unwrapFragments(p.tokens, start, p.at);
  if (!p.isDone) p.expect(T.Comma, '`,`');
  if (p.isDone && isLiteralAlone) return;
  const named = new Set<string>();
  p.commaSeparated(() => {
    if (isWord(p.peek()) && p.peek(1) === T.Equals) {
      named.add(nameText(nameAt(p.tokens, p.at)));
      p.at += 2;
    }
    attributed(p, parseExpression);
  });
  if (end !== literal + 1 || p.kinds[literal] !== T.String) return;

  const text = textAt(p.tokens, literal);
  for (const placeholder of text.matchAll(text.startsWith('r') ? IN_RAW_STRING : IN_STRING)) {
    for (const argument of placeholder[1]?.matchAll(ARGUMENT) ?? []) {
      const name = argument[1] ?? argument[2];
      const offset = placeholder.index + 1 + argument.index + argument[0].indexOf(name);
      if (name !== '_' && !named.has(name.normalize('NFC')))
        p.emit({ kind: 'capture', at: literal, offset, text: name });
    }
  }
}

/** A name in a format string as a token of its own, with the string's hygiene. */
export function capturedName(tokens: Tokens, literal: number, offset: number, text: string): Tokens {
  const part = { offset, length: text.length };
  return {
    length: 1,
    kinds: Uint8Array.of(text === 'self' ? T.SelfValue : T.Ident, T.End),
    values: Int32Array.of(intern(text.normalize('NFC')), 0),
    source: {
      kind: 'expansion',
      call: { tokens, start: literal },
      definition: undefined,
      origins: Int32Array.of(0, 0),
      part,
    },
  };
}
