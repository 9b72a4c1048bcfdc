// After a syntax fault, finds where the next item or statement begins, so that the fault costs only its own.
import { N } from './names';
import type { Parser } from './parser';
import { afterTree, isPathSegment, T, type SyntaxFault, type Tokens } from './tokens';
import { NONE, type BrokenItem } from './tree';

// prettier-ignore
const ITEM_STARTS: ReadonlySet<T> = new Set([
  T.Pub, T.Fn, T.Struct, T.Enum, T.Trait, T.Impl, T.Mod, T.Use, T.Static, T.Const, T.Type, T.Extern, T.Pound,
  T.OuterDoc,
]);

export function recoverItem(p: Parser, start: number, fault: SyntaxFault): BrokenItem {
  // Half an item may take the first words of the next one for its own, so the fault may lie in that one.
  const next = nextItemByLayout(p, start, fault.at);
  if (next) return skipBroken(p, start, { at: next, message: unfinished(fault, next) }, () => true);
  return skipBroken(p, start, fault, (at) => {
    const previous: T = p.kinds[at - 1];
    if (previous === T.Semicolon || (previous === T.CloseBrace && p.kinds[at] !== T.Semicolon)) return true;
    return looksLikeItem(p, at) && beginsLine(p.tokens, at);
  });
}

/** The first line up to `last` that begins an item, and is indented no further than the item at `start`. */
function nextItemByLayout(p: Parser, start: number, last: number): number | undefined {
  let head = start;
  while (p.kinds[head] === T.OuterDoc || (p.kinds[head] === T.Pound && p.kinds[head + 1] === T.OpenBracket))
    head = afterTree(p.tokens, p.kinds[head] === T.Pound ? head + 1 : head);
  const margin = indentOf(p.tokens, head) ?? 0;
  for (let at = afterTree(p.tokens, head); at <= last && at < p.end; at = afterTree(p.tokens, at))
    if (looksLikeItem(p, at) && (indentOf(p.tokens, at) ?? Infinity) <= margin) return at;
  return undefined;
}

function unfinished(fault: SyntaxFault, next: number): string {
  return fault.at === next ? fault.message : 'the item before this one is not finished';
}

function looksLikeItem(p: Parser, at: number): boolean {
  const { kinds } = p;
  if (ITEM_STARTS.has(kinds[at])) return true;
  if (kinds[at] === T.Unsafe || (kinds[at] === T.Ident && p.tokens.values[at] === N.async))
    return ITEM_STARTS.has(kinds[at + 1]) || kinds[at + 1] === T.Unsafe;
  while (isPathSegment(kinds[at]) && kinds[at + 1] === T.PathSeparator) at += 2;
  return kinds[at] === T.Ident && kinds[at + 1] === T.Not;
}

export function recoverStatement(p: Parser, start: number, fault: SyntaxFault): BrokenItem {
  return skipBroken(p, start, fault, (at) => {
    const kind: T = p.kinds[at];
    return p.kinds[at - 1] === T.Semicolon || ((kind === T.Let || ITEM_STARTS.has(kind)) && beginsLine(p.tokens, at));
  });
}

export function recoverVariant(p: Parser, start: number, fault: SyntaxFault): BrokenItem {
  return skipBroken(p, start, fault, (at) => p.kinds[at - 1] === T.Comma);
}

function skipBroken(p: Parser, start: number, fault: SyntaxFault, canResume: (at: number) => boolean): BrokenItem {
  let end = afterTree(p.tokens, start);
  while (end < p.end && (end < fault.at || !canResume(end))) end = afterTree(p.tokens, end);
  p.at = end;
  p.fault = undefined;
  return { kind: 'broken', tokens: p.tokens, start, head: start, end, attributes: NONE, visibility: undefined, fault };
}

function beginsLine(tokens: Tokens, at: number): boolean {
  return indentOf(tokens, at) !== undefined;
}

/** Undefined unless the token is the first on its line. */
function indentOf({ source }: Tokens, at: number): number | undefined {
  const gap = source.kind === 'file' ? source.text.slice(at > 0 ? source.ends[at - 1] : 0, source.starts[at]) : '';
  return gap.includes('\n') ? gap.length - gap.lastIndexOf('\n') - 1 : undefined;
}
