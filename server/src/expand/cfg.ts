// Conditional compilation: `cfg` predicates, which have three values because a build script is never run.

export interface CfgOptions {
  /** Spelt as `rustc --print cfg` prints them: `unix`, `feature="std"`. */
  readonly enabled: ReadonlySet<string>;
  /** Whether something that we cannot see, such as a build script, may set an option that is not enabled. */
  mayBeSet(key: string, value: string | undefined): boolean;
}
