// What checking finds, as data. The wording, the codes and the fixes are in `ide/diagnostics`.
import type { NameId } from '../../syntax/names';
import type { Tokens } from '../../syntax/tokens';
import type { Item, PathRole } from '../../syntax/tree';
import type { Limit } from '../limits';
import type { Binding, Namespace } from '../model';
import type { AmbiguityCause } from '../names/ambiguity';
import type { PathQuery, Resolution } from '../names/paths';
import type { MacroKind } from '../names/scopes';
import type { Entry, Import } from '../tree/entries';
import type { ModuleFault } from '../tree/module-files';
import type { Local } from './ribs';

/** A range of tokens. */
export interface Place {
  readonly tokens: Tokens;
  readonly start: number;
  readonly end: number;
  /** A whole path or import. Where `$name` stands for its first word, it lies in the macro, and the word alone does not. */
  readonly isPhrase?: boolean;
}

export function tokenPlace(tokens: Tokens, at: number): Place {
  return { tokens, start: at, end: at + 1 };
}

export function itemPlace({ tokens, head, end }: Item): Place {
  return { tokens, start: head, end };
}

export type Role = PathRole | MacroKind | 'import' | 'visibility';

/** One use of a path, with what came of it. */
export interface PathUse {
  readonly query: PathQuery;
  readonly role: Role;
  readonly resolution: Resolution;
  readonly source?: Import;
}

export type Problem =
  Unresolved | Ambiguous | Private | WrongKind | ShadowedCrate | Clash | Reexport | Misuse | Lint | Other;

export interface Unresolved {
  readonly kind: 'unresolved';
  readonly use: PathUse;
  /** Those in scope that could stand in its place. */
  readonly locals?: readonly Local[];
}

export interface Ambiguous {
  readonly kind: 'ambiguous';
  readonly use: PathUse;
  readonly index: number;
  readonly cause: AmbiguityCause;
  readonly rivals: readonly Binding[];
  /** Set where rustc only lints. */
  readonly lint?: 'ambiguous_glob_imports' | 'ambiguous_panic_imports';
}

export interface Private {
  readonly kind: 'private';
  readonly use: PathUse;
  readonly index: number;
}

export interface WrongKind {
  readonly kind: 'wrong-kind';
  readonly use: PathUse;
  readonly found: Binding | Local;
}

/** An import begins with a local name that is also a crate's. */
export interface ShadowedCrate {
  readonly kind: 'shadowed-crate';
  readonly use: PathUse;
}

export interface Clash {
  readonly kind: 'clash';
  readonly entry: Entry;
  readonly namespace: Namespace;
  readonly earlier: Binding;
  readonly later: Binding;
}

/** A re-export is more visible than what it names. */
export interface Reexport {
  readonly kind: 'reexport';
  readonly source: Import;
  readonly namespace: Namespace;
  readonly seen: Binding;
}

type Lint = Unused | AmbiguousReexport | HiddenReexport;

export interface Unused {
  readonly kind: 'unused';
  readonly source: Import;
  readonly why: 'unused' | 'reexports-nothing' | 'macro-use';
  /** The macro's token in `#[macro_use(a, b)]`. */
  readonly listed?: number;
}

export interface AmbiguousReexport {
  readonly kind: 'ambiguous-reexport';
  readonly glob: Import;
  readonly rivals: readonly Binding[];
}

export interface HiddenReexport {
  readonly kind: 'hidden-reexport';
  readonly hider: Binding;
  readonly hidden: Binding;
}

export type MisuseRule =
  | 'outer-generic'
  | 'outer-local'
  | 'call-waits'
  | 'call-waits-for-glob'
  | 'import-waits'
  | 'import-before-public-glob'
  | 'import-before-export'
  | 'call-before-export'
  | 'bare-import-waits'
  | 'local-in-constant'
  | 'no-self-value'
  | 'no-label'
  | 'bound-twice'
  | 'parameter-twice'
  | 'generic-twice'
  | 'not-always-bound'
  | 'shadows-item'
  | 'not-a-trait-fn'
  | 'not-a-trait-type'
  | 'not-a-trait-const'
  | 'no-trait-member'
  | 'self-outside-braces'
  | 'imported-local'
  | 'trait-in-type'
  | 'unnamed-import'
  | 'member-is-no-type'
  | 'member-is-no-value'
  | 'shadows-parameter'
  | 'glob-of-itself'
  | 'glob-of-crates'
  | 'no-crate'
  | 'macro-use-below-root'
  | 'no-listed-macro'
  | 'not-an-ancestor'
  | 'private-failed-import'
  | 'expanded-export';

/** A rule of the language that needs no more than a name and a place or two to explain. */
export interface Misuse {
  readonly kind: 'misuse';
  readonly rule: MisuseRule;
  readonly place: Place;
  readonly name: NameId;
  readonly other?: Place | Binding;
  /** The whole path, where its beginning may be to blame. */
  readonly use?: PathUse;
}

export type Other =
  | { readonly kind: 'module-file'; readonly entry: Entry; readonly fault: ModuleFault }
  | { readonly kind: 'syntax'; readonly place: Place; readonly message: string }
  | { readonly kind: 'unreadable'; readonly place: Place; readonly path: string; readonly cause: string }
  | { readonly kind: 'limit'; readonly place: Place; readonly limit: Limit };
