// Finds where a word, literal or comment ends. A negative result means that it is never closed.

const WORD = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const NUMBER =
  /0[xob]\w*|\d[\d_]*(?:\.(?![.\p{XID_Start}_])(?:\d[\d_]*)?)?(?:[eE][+-]?[\d_]*\d[\d_]*)?(?:(?<!\.)\p{XID_Continue}+)?/uy;
const CHARACTER = /'(?:[^\\\n]|\\u\{\w*\}|\\.[^'\n]{0,9})'/uy;
const RAW_OPENING = /#*"/y;
const COMMENT_MARK = /\/\*|\*\//g;
const AFTER_STRING = /\s*(?:[,;.)\]}]|=>|$)/y;
const QUOTE = 34;
const BACKSLASH = 92;

const ASCII_WORD_PART = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

export function isAsciiWordPart(code: number): boolean {
  return code < 128 && ASCII_WORD_PART[code] === 1;
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** `start` itself when no word begins there. */
export function wordEnd(text: string, start: number): number {
  return matchEnd(WORD, text, start) || start;
}

export function numberEnd(text: string, start: number): number {
  return matchEnd(NUMBER, text, start);
}

/** 0 when the apostrophe begins a lifetime. */
export function characterEnd(text: string, start: number): number {
  return matchEnd(CHARACTER, text, start);
}

export function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code === BACKSLASH) at += text.startsWith('\r\n', at + 1) ? 2 : 1;
  }
  return -1;
}

/** False for a string of several lines that seems to run from a stray quote to the start of a later string. */
export function isLikelyString(text: string, start: number, end: number): boolean {
  const literal = text.slice(start, end);
  if (!literal.includes('\n')) return true;
  const rawOpening = /r#+"/.exec(literal.slice(0, literal.indexOf('"') + 1))?.[0];
  if (rawOpening) return !literal.slice(0, -rawOpening.length).includes(rawOpening, 2);
  const lineEnd = text.indexOf('\n', end);
  const quotesLeft = text.slice(end, lineEnd < 0 ? undefined : lineEnd).match(/(?<!\\)"/g)?.length ?? 0;
  return quotesLeft % 2 === 0 && matchEnd(AFTER_STRING, text, end) > 0;
}

/** `start` is just after the `r`. 0 when no raw string begins there. */
export function rawStringEnd(text: string, start: number): number {
  const content = matchEnd(RAW_OPENING, text, start);
  if (content === 0) return 0;
  const closing = `"${'#'.repeat(content - start - 1)}`;
  const close = text.indexOf(closing, content);
  return close < 0 ? -1 : close + closing.length;
}

export function blockCommentEnd(text: string, start: number): number {
  COMMENT_MARK.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    const mark = COMMENT_MARK.exec(text);
    if (!mark) return -1;
    depth += mark[0] === '/*' ? 1 : -1;
  }
  return COMMENT_MARK.lastIndex;
}
