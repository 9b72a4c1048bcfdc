// What Namesake adds to the Language Server Protocol.
import type { Location, Range } from 'vscode-languageserver';
import type { Settings } from './settings';

export interface InitializationOptions {
  /** The settings to start with. Later ones come by `workspace/didChangeConfiguration`. */
  readonly settings?: Partial<Settings>;
  /** False in an untrusted workspace, whose files could name programs for cargo or rustc to run. */
  readonly mayRunTools?: boolean;
  /** Asks for the two notifications below. */
  readonly wantsStatus?: boolean;
  /** A command of the editor that takes a document and a position, and shows `namesake/explain`. Inlay hints lead to it. */
  readonly explainCommand?: string;
}

/** Takes no parameters, and answers with `Stats`. */
export const STATS_REQUEST = 'namesake/stats';

export interface Stats {
  /** Paths resolved since the server started. */
  readonly paths: number;
  /** Those of them that ended unknown. */
  readonly unknownPaths: number;
  /** This and the rest count the work since the last edit. */
  readonly recheckedItems: number;
  readonly recomputedLookups: number;
  readonly expandedMacros: number;
  /** Passes over a file for its hints. */
  readonly recomputedHints: number;
}

/** Sent with a `Status` whenever that changes, to an editor that set `wantsStatus`. */
export const STATUS_NOTIFICATION = 'namesake/status';

export interface Status {
  readonly state: 'loading' | 'ready' | 'limited';
  readonly limits: readonly Limit[];
}

/** Why some names are not checked. */
export interface Limit {
  readonly cause: 'broken-project' | 'no-tools' | 'no-toolchain' | 'unfetched' | 'other';
  /** Whole sentences that end with what to do. Code stands between backticks. */
  readonly message: string;
  /** The manifest that it is about. */
  readonly location?: Location;
}

/** Sent to an editor that set `wantsStatus`, once changes have been checked: the answers below may differ now. */
export const SETTLED_NOTIFICATION = 'namesake/settled';

/** Takes a document and a position, and answers with an `ExplanationDocument`, or null where there is no name. */
export const EXPLAIN_REQUEST = 'namesake/explain';

export interface ExplanationDocument {
  /** The name that is explained. */
  readonly subject: string;
  readonly text: string;
  /** Offsets count UTF-16 code units in `text`. */
  readonly links: readonly { readonly start: number; readonly end: number; readonly target: Location }[];
}

/** Takes `{ textDocument }`, and answers with `InactiveCode`. */
export const INACTIVE_CODE_REQUEST = 'namesake/inactiveCode';

export interface InactiveCode {
  readonly ranges: readonly Range[];
  /** False when no crate reaches the file, so that its names have no meaning. */
  readonly isInCrate: boolean;
  /** Set when no build has the file: the `cfg` that is off, and where it is written. */
  readonly wholeFile?: { readonly condition: string; readonly location: Location };
}

/** Takes no parameters, and answers with `Modules`. */
export const MODULES_REQUEST = 'namesake/modules';

export interface Modules {
  readonly crates: readonly CrateOutline[];
  /** The URIs of the files that no `mod` line reaches. */
  readonly undeclaredFiles: readonly string[];
}

export interface CrateOutline {
  /** `lib`, `proc-macro`, `bin`, `test`, `example`, `bench` or `build-script`. */
  readonly kind: string;
  /** Absent for a lone file. */
  readonly package?: { readonly name: string; readonly manifestUri: string };
  readonly root: ModuleOutline;
}

export interface ModuleOutline {
  readonly name: string;
  /** As written, such as `pub(crate)`. */
  readonly visibility: string;
  /** The start of its file, or else its `mod` line. */
  readonly location: Location;
  readonly isInline: boolean;
  /** Why its contents are not there, or may not be. */
  readonly remark?: string;
  readonly modules: readonly ModuleOutline[];
}
