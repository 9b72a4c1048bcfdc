// What the core is told about a project. Every path is absolute and normalised, with `/` between its parts.
import type { CfgOptions } from '../expand/cfg';
import type { Edition } from '../syntax/edition';

/** One run of rustc: a target in one configuration. A library and its unit tests are two crates. */
export interface CrateSpec {
  /** Unique in the graph, and the same each time the project is loaded. */
  readonly id: string;
  /** The name that Rust code knows it by, with `_` for `-`. */
  readonly name: string;
  readonly kind: TargetKind;
  readonly rootFile: string;
  readonly edition: Edition;
  /** Checked crates get diagnostics. The others are read only when a path enters them. */
  readonly isChecked: boolean;
  /** Built with `--test`, so that `#[test]` functions exist. */
  readonly hasTestHarness: boolean;
  readonly cfg: CfgOptions;
  /** What Cargo passes as `--extern`. These form no cycle, and leave out the crates that ship with Rust. */
  readonly dependencies: readonly Dependency[];
  /** Set when the list of dependencies is itself unknown, as for a lone file: any name may then be a crate. */
  readonly hasUnknownDependencies: boolean;
  /** What `env!` gives, where it is known: `CARGO_MANIFEST_DIR`, `OUT_DIR`. */
  readonly env: Readonly<Record<string, string>>;
  readonly package?: PackageSpec;
}

export type TargetKind = 'lib' | 'proc-macro' | 'bin' | 'test' | 'example' | 'bench' | 'build-script';

export interface Dependency {
  /** The name in the extern prelude, after any rename. */
  readonly name: string;
  /** The `id` of its crate, or undefined when its source is not on disk. */
  readonly crate: string | undefined;
}

export type LintLevel = 'allow' | 'expect' | 'warn' | 'deny' | 'forbid';

export interface PackageSpec {
  /** Cargo's package id, as its JSON messages print it. */
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly manifestPath: string;
  readonly rustVersion?: string;
  /** Cargo's `[lints]`, lints and groups alike, lowest priority first. A tool's have its prefix: `rustdoc::all`. */
  readonly lints: readonly (readonly [name: string, level: LintLevel])[];
}

/** The core's only view of the disk. */
export interface FileSource {
  /** A file may be found under a name that differs from its own in case or Unicode form. */
  readonly mayIgnoreCase?: boolean;
  read(path: string): FileContent;
  /** Sorted by name, and empty for what is no folder. Without it, files that no `mod` names go unnoticed. */
  list?(folder: string): readonly FolderEntry[];
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

export type FileContent =
  /** The text has no byte-order mark. */
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'absent' }
  /** The cause completes "could not read FILE: ...". */
  | { readonly kind: 'unreadable'; readonly cause: string };
