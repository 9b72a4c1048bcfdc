// Splits lists of types, whose angle brackets the lexer does not pair.
import { afterTree, partnerOf, T, type Tokens } from '../../syntax/tokens';
import type { Definition } from '../../syntax/tree';

/** Where each parameter of a function, or each field of a tuple struct, begins. */
export function parametersOf({ tokens, name }: Definition): number[] | undefined {
  const open = tokens.kinds[name + 1] === T.Less ? listAt(tokens, name + 1).end : name + 1;
  return tokens.kinds[open] === T.OpenParen ? listAt(tokens, open).parts : undefined;
}

/** Where each member of a list of types begins, and the token after the list. It opens with `<` or `(`. */
export function listAt(tokens: Tokens, open: number): { parts: number[]; end: number } {
  const isAngled = tokens.kinds[open] === T.Less;
  const limit = isAngled ? tokens.length : partnerOf(tokens, open);
  const parts: number[] = [];
  let [depth, isBetween] = [0, true];
  for (let at = open + 1; at < limit; at++) {
    const kind: T = tokens.kinds[at];
    if (kind === T.Greater && depth-- === 0) return { parts, end: at + 1 };
    if (isBetween) parts.push(at);
    isBetween = kind === T.Comma && depth === 0;
    if (kind === T.Less) depth++;
    else if (kind !== T.Greater && kind !== T.And) at = afterTree(tokens, at) - 1;
  }
  return { parts, end: limit + 1 };
}
