// Tells whether another tool's diagnostic says what one of ours says.
import type { Diagnostic } from 'vscode';

const PEERS: readonly (string | undefined)[] = ['rustc', 'rust-analyzer', 'clippy'];
const [ERROR, HINT] = [0, 3];

/** What the peers call our codes, where they differ. The empty code is that of missing macros and syntax errors. */
const SYNONYMS: Readonly<Partial<Record<string, readonly string[]>>> = {
  '': ['unresolved-macro-call', 'macro-error', 'syntax-error'],
  E0432: ['unresolved-import'],
  E0433: ['unresolved-import', 'E0432', 'E0425'],
  // Before Rust 1.93 a missing type had a code of its own.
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
  const isSame = code === other ? code !== '' || otherLevel === ERROR : SYNONYMS[code]?.includes(other) === true;
  // This one is about the whole file, wherever it is put.
  return isSame && (code === 'unlinked_file' || touches(ours, theirs));
}

export function codeOf({ code }: Diagnostic): string {
  const text = String((typeof code === 'object' ? code.value : code) ?? '');
  // rust-analyzer puts this in place of rustc's code, unless `diagnostics.useRustcErrorCode` is on.
  return text.startsWith('Click for') ? '' : text;
}

function touches({ range: a }: Diagnostic, { range: b }: Diagnostic): boolean {
  type Position = { readonly line: number; readonly character: number };
  const isAfter = (x: Position, y: Position): boolean => (x.line - y.line || x.character - y.character) > 0;
  return !isAfter(a.start, b.end) && !isAfter(b.start, a.end);
}
