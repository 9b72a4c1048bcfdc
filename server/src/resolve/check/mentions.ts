// Notes what code may use beyond the paths that we resolve, so that no import it needs is called unused.
import type { Meta } from '../../expand/metas';
import { lex } from '../../syntax/lexer';
import { stringAt } from '../../syntax/literals';
import { isIdentifier, isPathSegment, nameAt, T, type Tokens } from '../../syntax/tokens';
import { NAMESPACES } from '../model';
import { isInert } from '../names/builtins';
import { resolvePath } from '../names/paths';
import type { Check } from './check';

/** Each name after `.` or `::` may be that of a trait's item. */
export function noteMemberNames(check: Check, tokens: Tokens, start: number, end: number): void {
  const { kinds } = tokens;
  for (let at = start + 1; at < end; at++) {
    const before: T = kinds[at - 1];
    if ((before === T.Dot || before === T.PathSeparator) && isIdentifier(kinds[at]))
      check.memberNames.add(nameAt(tokens, at));
  }
}

/** The arguments of `#[serde(with = "codec")]` or `#[doc = text!()]` are code to the macro that reads them. */
export function noteAttributes(check: Check, metas: readonly Meta[]): void {
  for (const meta of metas) {
    const { tokens, path, end } = meta;
    const callsMacro = tokens.kinds.subarray(path.end, end).includes(T.Not);
    if (callsMacro || !isInert(meta)) noteWords(check, tokens, path.end, end, !isInert(meta));
  }
}

export function noteText(check: Check, text: string): void {
  const tokens = lex('', text, check.entry.crate.spec.edition);
  noteWords(check, tokens, 0, tokens.length, false);
}

function noteWords(check: Check, tokens: Tokens, start: number, end: number, readsStrings: boolean): void {
  const { kinds } = tokens;
  noteMemberNames(check, tokens, start, end);
  for (let at = start; at < end; at++) {
    if (readsStrings && kinds[at] === T.String) noteText(check, stringAt(tokens, at) ?? '');
    if (!isPathSegment(kinds[at])) continue;
    const segments = [at];
    while (kinds[at + 1] === T.PathSeparator && isPathSegment(kinds[at + 2])) segments.push((at += 2));
    const path = { start: segments[0], end: at + 1, root: -1, segments };
    for (const namespace of NAMESPACES) {
      const { steps } = resolvePath({ site: check.site, tokens, path, namespace, stage: 'late' });
      for (const step of steps) check.markUsed(step);
      // The macro's own text may use any name.
      if (kinds[at + 1] === T.Not && steps.at(-1)?.def.entry && steps.at(-1)?.def.kind === 'macro')
        check.isOpaque = true;
    }
  }
}
