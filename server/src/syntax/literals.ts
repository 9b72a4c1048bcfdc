// The values of string literals.
import { textAt } from './origins';
import { T, type Tokens } from './tokens';

const ESCAPE = /\\(?:\r?\n\s*|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}|.)/g;
const SIMPLE: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '0': '\0' };

/** Undefined when the token is no string. */
export function stringAt(tokens: Tokens, at: number): string | undefined {
  if (tokens.kinds[at] !== T.String) return undefined;
  const text = textAt(tokens, at);
  // A doc comment becomes `#[doc = "…"]` in a macro's input.
  if (text.startsWith('/')) return text.slice(3, text[1] === '*' ? -2 : undefined);
  const content = text.slice(text.indexOf('"') + 1, text.lastIndexOf('"'));
  return text.startsWith('r') || !content.includes('\\') ? content : content.replace(ESCAPE, unescape);
}

function unescape(escape: string): string {
  const letter = escape[1];
  if (letter === '\n' || letter === '\r') return '';
  if (escape.length === 2) return SIMPLE[letter] ?? letter;
  const code = parseInt(escape.slice(2).replace(/[{}_]/g, ''), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : '';
}
