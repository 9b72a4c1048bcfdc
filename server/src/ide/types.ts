// The plain data that the fronts receive. Offsets count UTF-16 code units in the file's text.

export interface Span {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

export type Severity = 'error' | 'warning' | 'hint';

export interface Diagnostic {
  /** rustc's code or lint name, or one of ours. A missing macro and a syntax error have none. */
  readonly code: string | undefined;
  readonly severity: Severity;
  /** One line. Code stands between backticks. */
  readonly message: string;
  readonly span: Span;
  /** A few words to print under the span. */
  readonly label?: string;
  readonly related: readonly Related[];
  /** Further sentences that have no place of their own. */
  readonly notes: readonly string[];
  /** Editors fade the span. */
  readonly isUnnecessary?: boolean;
  /** The `id` of a crate in which it was found. */
  readonly crate: string;
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** They do not overlap, and their offsets all refer to the text before the fix. */
  readonly edits: readonly TextEdit[];
  /** Files to create, which `edits` does not mention. */
  readonly newFiles?: readonly { readonly path: string; readonly text: string }[];
  /** Set only on the one clear answer. */
  readonly isPreferred: boolean;
}

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

/** What a hover or `namesake explain` shows. The front that prints it does all the escaping. */
export interface Explanation {
  readonly span: Span;
  readonly blocks: readonly Block[];
}

/** `full` cuts no list of names short. `origins` leaves out what an item is: its path, signature and docs. */
export type Detail = 'usual' | 'full' | 'origins';

export type Block =
  | { readonly kind: 'code'; readonly text: string }
  /** The user's doc comment, which is Markdown. */
  | { readonly kind: 'docs'; readonly text: string }
  | { readonly kind: 'paragraph'; readonly line: Line }
  | { readonly kind: 'list'; readonly title: Line; readonly isOrdered: boolean; readonly lines: readonly Line[] };

export type Line = readonly Inline[];

/** Plain text, or code, or a link that a front shows as `file.rs:12`. */
export type Inline = string | { readonly code: string } | { readonly link: Span };

export interface Statistics {
  /** Since the analysis began. */
  readonly paths: number;
  readonly unknownPaths: number;
  /** Since the last edit. */
  readonly recheckedItems: number;
  readonly recomputedLookups: number;
  readonly expandedMacros: number;
  /** Passes over a file for its hints. */
  readonly recomputedHints: number;
}
