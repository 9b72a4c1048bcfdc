// Writes Markdown in which the user's text stays text.

/** `_` inside a word has no meaning, and is left alone for editors that show the Markdown as it is. */
const MEANINGFUL = /[\\`*[\]<>&#|~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|!$/gu;

export function escapeText(text: string): string {
  return oneLine(text).replace(MEANINGFUL, '\\$&');
}

export function codeSpan(code: string): string {
  const fence = fenceFor(code, 1);
  const padding = /^`|`$|^$/.test(code) ? ' ' : '';
  return fence + padding + oneLine(code) + padding + fence;
}

export function codeBlock(code: string, language: string): string {
  const fence = fenceFor(code, 3);
  return `${fence}${language}\n${code}\n${fence}`;
}

export function link(text: string, target: string): string {
  return `[${escapeText(text)}](${linkTarget(target)})`;
}

export function linkTarget(target: string): string {
  return target.replace(/[ ()<>\\\t\r\n]/g, (each) => `%${each.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Longer than any run of backticks in the code, which so cannot close it. */
function fenceFor(code: string, shortest: number): string {
  const runs: readonly string[] = code.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

export function oneLine(text: string): string {
  return text.replace(/[\r\n]\s*/g, ' ');
}
