// Tells whether another tool's diagnostic says what one of ours says.
import type { Diagnostic, Position, Range } from 'vscode';

const PEERS: readonly (string | undefined)[] = ['rustc', 'rust-analyzer', 'clippy'];
const [ERROR, HINT] = [0, 3];

/** What the peers call our codes, where they differ. The empty code is that of missing macros and syntax errors. */
const SYNONYMS: Readonly<Partial<Record<string, readonly string[]>>> = {
  '': ['unresolved-macro-call', 'macro-error', 'syntax-error'],
  E0432: ['unresolved-import'],
  E0433: ['unresolved-import', 'E0432'],
  // Older compilers have a code of their own for a missing type.
  E0425: ['unresolved-ident', 'E0412'],
  E0463: ['unresolved-extern-crate'],
  E0583: ['unresolved-module'],
  E0659: ['ambiguous_glob_imports', 'ambiguous_panic_imports'],
  E0365: ['pub_use_of_private_extern_crate'],
  unlinked_file: ['unlinked-file'],
  duplicate_mod: ['clippy::duplicate_mod'],
};

export function isFromPeer({ source }: Diagnostic): boolean {
  return PEERS.includes(source);
}

export function repeats(ours: Diagnostic, theirs: Diagnostic): boolean {
  const [code, other] = [codeOf(ours), codeOf(theirs)];
  const [level, otherLevel]: number[] = [ours.severity, theirs.severity];
  // rust-analyzer shows each note of an error as a hint with the error's code.
  if (otherLevel === HINT && level !== HINT) return false;
  // By default it puts a link in place of rustc's code. We use rustc's span, so the place and the level must tell.
  if (other.startsWith('Click for'))
    return level === otherLevel && level !== HINT && order(ours.range.start, theirs.range.start) === 0;
  const isSame = code === other ? code !== '' || otherLevel === ERROR : SYNONYMS[code]?.includes(other) === true;
  // This one is about the whole file, wherever it is put.
  return isSame && (code === 'unlinked_file' || touches(ours.range, theirs.range));
}

function codeOf({ code }: Diagnostic): string {
  return String((typeof code === 'object' ? code.value : code) ?? '');
}

function touches(a: Range, b: Range): boolean {
  return order(a.start, b.end) <= 0 && order(b.start, a.end) <= 0;
}

function order(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}
