// Notes what code may use beyond the paths that we resolve, so that no import it needs is called unused.
import type { Meta } from '../../expand/metas';
import { lex } from '../../syntax/lexer';
import { stringAt } from '../../syntax/literals';
import { isIdentifier, isPathSegment, nameAt, T, type Tokens } from '../../syntax/tokens';
import type { Path } from '../../syntax/tree';
import { NAMESPACES } from '../model';
import { isInert } from '../names/builtins';
import { resolvePath } from '../names/paths';
import type { Check } from './check';

/** `.name(` and `<T>::name` may name a trait's item. So may the end of a path, which is noted when it is resolved. */
export function noteMemberNames(check: Check, tokens: Tokens, start: number, end: number): void {
  const { kinds } = tokens;
  let lastMember = -1;
  for (let at = start + 1; at < end; at++) {
    const before: T = kinds[at - 1];
    const isCalled = before === T.Dot && (kinds[at + 1] === T.OpenParen || kinds[at + 1] === T.PathSeparator);
    const isQualified = before === T.PathSeparator && (kinds[at - 2] === T.Greater || at - 2 === lastMember);
    if (!(isCalled || isQualified) || !isIdentifier(kinds[at])) continue;
    check.memberNames.add(nameAt(tokens, at));
    lastMember = at;
  }
}

/** The segments from `first` on, which only types could resolve. */
export function noteUnresolvedSegments(check: Check, tokens: Tokens, { segments }: Path, first: number): void {
  for (let index = first; index < segments.length; index++) check.memberNames.add(nameAt(tokens, segments[index]));
}

/** The arguments of `#[serde(with = "codec")]` or `#[doc = text!()]` are code to the macro that reads them. */
export function noteAttributes(check: Check, metas: readonly Meta[]): void {
  for (const meta of metas) {
    const { tokens, path, end } = meta;
    const callsMacro = tokens.kinds.subarray(path.end, end).includes(T.Not);
    if (callsMacro || !isInert(meta)) noteWords(check, tokens, path.end, end, !isInert(meta));
  }
}

const knownUses = new Map<string, Tokens>();

/** What a known macro's output takes from the user's scope. */
export function noteKnownUses(check: Check, uses: string): void {
  let tokens = knownUses.get(uses);
  if (!tokens) knownUses.set(uses, (tokens = lex('', uses, 2021)));
  noteWords(check, tokens, 0, tokens.length, false);
}

/** In a helper attribute, any word may become a method, and a string may hold code or a format. */
function noteWords(check: Check, tokens: Tokens, start: number, end: number, isHelper: boolean): void {
  const { kinds } = tokens;
  for (let at = start; at < end; at++) {
    if (isHelper && kinds[at] === T.String) {
      // Quotes, slashes and brackets would hide words from the lexer.
      const words = lex('', (stringAt(tokens, at) ?? '').replace(/[^\p{XID_Continue}:.!]/gu, ' '), 2015);
      noteWords(check, words, 0, words.length, true);
    }
    if (!isPathSegment(kinds[at])) continue;
    const isMember = kinds[at - 1] === T.Dot || kinds[at - 2] === T.Greater;
    if (isHelper || isMember) check.memberNames.add(nameAt(tokens, at));
    if (kinds[at - 1] === T.Dot && !isHelper) continue;
    const segments = [at];
    while (kinds[at + 1] === T.PathSeparator && isPathSegment(kinds[at + 2])) segments.push((at += 2));
    const path = { start: segments[0], end: at + 1, root: -1, segments };
    noteUnresolvedSegments(check, tokens, path, 1);
    for (const namespace of NAMESPACES) {
      const { steps } = resolvePath({ site: check.site, tokens, path, namespace, stage: 'late' });
      for (const step of steps) check.markUsed(step);
      // The macro's own text may use any name.
      const def = steps.at(-1)?.def;
      if (kinds[at + 1] === T.Not && def?.kind === 'macro' && def.entry) check.isOpaque = true;
    }
  }
}
