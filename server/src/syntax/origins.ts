// Follows a token back through macro expansions, for its text, its edition and its hygiene.
import type { Edition } from './edition';
import { namesOf } from './names';
import { isFragment, isIdentifier, T, type Anchor, type Expansion, type FileText, type Tokens } from './tokens';

const { ident } = namesOf('ident');

export interface WrittenToken {
  readonly file: FileText;
  readonly at: number;
}

/** Where the token was typed: in a macro's arguments, in a macro's definition, or in plain code. */
export function writtenAt(tokens: Tokens, at: number): WrittenToken {
  let source = tokens.source;
  while (source.kind === 'expansion') {
    const origin = source.origins[at];
    const anchor = origin >= 0 || !source.definition ? source.call : source.definition;
    at = anchor.start + (origin >= 0 ? origin : ~origin);
    source = anchor.tokens.source;
  }
  return { file: source, at };
}

/** The `$` of the `$name` that put this word into a macro's output, if `name` is an `ident`. Its neighbours show where. */
export function identVariableAt({ source, length }: Tokens, at: number): Anchor | undefined {
  if (source.kind !== 'expansion' || !source.definition || source.origins[at] < 0) return undefined;
  const { origins, definition } = source;
  const { kinds, values } = definition.tokens;
  const before = at > 0 && origins[at - 1] < 0 ? definition.start + ~origins[at - 1] + 1 : -1;
  const after = at + 1 < length && origins[at + 1] < 0 ? definition.start + ~origins[at + 1] - 2 : -1;
  const dollar = [before, after].find((each) => kinds[each] === T.Dollar && isIdentifier(kinds[each + 1]));
  if (dollar === undefined) return undefined;
  for (let declared = dollar - 4; declared > definition.start; declared--) {
    if (kinds[declared] !== T.Dollar || values[declared + 1] !== values[dollar + 1] || kinds[declared + 2] !== T.Colon)
      continue;
    return values[declared + 3] === ident ? { tokens: definition.tokens, start: dollar } : undefined;
  }
  return undefined;
}

export function textAt(tokens: Tokens, at: number): string {
  const kind: T = tokens.kinds[at];
  if (isFragment(kind) || kind === T.CloseFragment) return '';
  if (kind === T.DollarCrate) return '$crate';
  const written = writtenAt(tokens, at);
  return written.file.text.slice(written.file.starts[written.at], written.file.ends[written.at]);
}

/** A macro's own tokens keep the edition of the crate that defines it. */
export function editionAt(tokens: Tokens, at: number): Edition {
  return tokens.source.kind === 'file' ? tokens.source.edition : writtenAt(tokens, at).file.edition;
}

const NO_MARKS: readonly Expansion[] = [];

/** The token's hygiene: each expansion that took it from a macro's definition, the latest first. */
export function marksAt(tokens: Tokens, at: number): readonly Expansion[] {
  let marks = NO_MARKS;
  let source = tokens.source;
  while (source.kind === 'expansion') {
    const origin = source.origins[at];
    if (origin < 0 && source.definition) {
      marks = [...marks, source];
      at = source.definition.start + ~origin;
      source = source.definition.tokens.source;
    } else {
      at = source.call.start + origin;
      source = source.call.tokens.source;
    }
  }
  return marks;
}

/** The file that holds the outermost macro call, or the tokens themselves. */
export function homeFile(tokens: Tokens): FileText {
  let source = tokens.source;
  while (source.kind === 'expansion') source = source.call.tokens.source;
  return source;
}
