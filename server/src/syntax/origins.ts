// Follows a token back through macro expansions, for its text, its edition and its hygiene.
import type { Edition } from './edition';
import { isFragment, T, type Expansion, type FileText, type Tokens } from './tokens';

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
