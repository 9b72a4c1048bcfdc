// Reads, backwards from the cursor, the path that is being typed. It goes by tokens, since such code seldom parses.
import { isPathSegment, isWord, partnerOf, T, type FileText, type Tokens } from '../../syntax/tokens';
import type { Path } from '../../syntax/tree';
import type { Span } from '../types';

export interface TypedPath {
  /** The segments before the one at the cursor, with those of any braces around it. */
  readonly prefix: Path;
  /** What has been typed of the last segment. */
  readonly span: Span;
  /** The token at the cursor, or else the one before it. */
  readonly anchor: number;
  readonly isImport: boolean;
  /** It follows the `{` or a `,` of a `use` tree, where `self` may stand. */
  readonly isInBraces: boolean;
}

/** After these a name is being made up, or needs a type. */
// prettier-ignore
const BEFORE_NO_PATH: ReadonlySet<T> = new Set([
  T.Dot, T.Fn, T.Let, T.Struct, T.Enum, T.Trait, T.Type, T.Mod, T.Const, T.Static, T.Ref, T.Dollar,
]);

/** Undefined in a comment or a literal, and where no path can stand. */
export function typedPathAt(tokens: Tokens, file: FileText, offset: number): TypedPath | undefined {
  const { kinds } = tokens;
  // The lexer closes open brackets with tokens that take no room.
  let anchor = file.starts.subarray(0, tokens.length).findLastIndex((start) => start < offset);
  while (anchor >= 0 && file.starts[anchor] === file.ends[anchor]) anchor--;
  if (anchor < 0) return undefined;
  const isInWord = isWord(kinds[anchor]) && offset <= file.ends[anchor];
  const isInComment = /\/\/[^\n]*$|\/\*(?![^]*\*\/)/.test(file.text.slice(file.ends[anchor], offset));
  const isInDocs = kinds[anchor] >= T.OuterDoc && kinds[anchor] <= T.InnerDoc && offset === file.ends[anchor];
  if (isInComment || isInDocs || (!isInWord && offset < file.ends[anchor])) return undefined;

  const before = isInWord ? anchor - 1 : anchor;
  const use = useKeywordBefore(tokens, before);
  const segments: number[] = [];
  let root = -1;
  let at = before;
  for (;;) {
    for (; kinds[at] === T.PathSeparator && root < 0; at -= 2) {
      // `Vec::<u8>::` and `<T as Trait>::` lead to what only types can tell.
      if (kinds[at - 1] === T.Greater) return undefined;
      if (isPathSegment(kinds[at - 1])) segments.unshift(at - 1);
      else root = at;
    }
    if (use < 0 || root >= 0 || at === use) break;
    if (kinds[at] !== T.Comma && kinds[at] !== T.OpenBrace) return undefined;
    while (kinds[at] !== T.OpenBrace) {
      at = (kinds[at] === T.CloseBrace ? partnerOf(tokens, at) : at) - 1;
      if (at <= use) return undefined;
    }
    at--;
  }
  const isBare = use < 0 && segments.length === 0 && root < 0;
  if (isBare && isNewName(tokens, before)) return undefined;
  return {
    prefix: { start: root >= 0 ? root : (segments[0] ?? anchor), end: before + 1, root, segments },
    span: { path: file.path, start: isInWord ? file.starts[anchor] : offset, end: offset },
    anchor,
    isImport: use >= 0,
    isInBraces: use >= 0 && kinds[before] !== T.PathSeparator && segments.length > 0,
  };
}

function isNewName({ kinds }: Tokens, before: number): boolean {
  // As in `*const T`.
  if (kinds[before - 1] === T.Star) return kinds[before] === T.Dot;
  return BEFORE_NO_PATH.has(kinds[before]) || (kinds[before] === T.Mut && kinds[before - 1] !== T.And);
}

/** The `use` whose tree holds the token, or -1. */
function useKeywordBefore(tokens: Tokens, from: number): number {
  for (let at = from; at >= 0; at--) {
    const kind: T = tokens.kinds[at];
    if (kind === T.Use) return at;
    if (!isPathSegment(kind) && !IN_USE_TREE.has(kind)) break;
  }
  return -1;
}

const IN_USE_TREE: ReadonlySet<T> = new Set([
  T.PathSeparator,
  T.Comma,
  T.OpenBrace,
  T.CloseBrace,
  T.Star,
  T.As,
  T.Underscore,
]);
