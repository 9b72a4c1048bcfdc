// What Namesake adds to the Language Server Protocol.
import type { Settings } from './settings';

export interface InitializationOptions {
  /** The settings to start with. Later ones come by `workspace/didChangeConfiguration`. */
  readonly settings?: Partial<Settings>;
  /** False in an untrusted workspace, whose files could name programs for cargo or rustc to run. */
  readonly mayRunTools?: boolean;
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
}
