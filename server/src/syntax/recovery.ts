// After a syntax fault, finds where the next item or statement begins, so that the fault costs only its own.
import type { Parser } from './parser';
import { afterTree, T, type SyntaxFault, type Tokens } from './tokens';
import { NONE, type BrokenItem } from './tree';

// prettier-ignore
const ITEM_STARTS: ReadonlySet<T> = new Set([
  T.Pub, T.Fn, T.Struct, T.Enum, T.Trait, T.Impl, T.Mod, T.Use, T.Static, T.Const, T.Type, T.Extern, T.Pound,
  T.OuterDoc,
]);

export function recoverItem(p: Parser, start: number, fault: SyntaxFault): BrokenItem {
  return skipBroken(p, start, fault, (at) => {
    const previous: T = p.kinds[at - 1];
    if (previous === T.Semicolon || (previous === T.CloseBrace && p.kinds[at] !== T.Semicolon)) return true;
    return ITEM_STARTS.has(p.kinds[at]) && beginsLine(p.tokens, at);
  });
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

function beginsLine({ source }: Tokens, at: number): boolean {
  return source.kind === 'file' && source.text.slice(source.ends[at - 1], source.starts[at]).includes('\n');
}
