// The one door into the core: feed it crates and texts, then ask it questions.
import type { CrateSpec, FileSource } from '../resolve/crate-graph';
import type { Diagnostic, Explanation, Fix, Span, Statistics } from './types';

export interface StdLibrary {
  /** The text of the index of names. */
  readonly index: string;
  /** The `library` folder of rust-src, where the toolchain has it. */
  readonly sourceFolder?: string;
  /** The toolchain is newer than the index, so a name that the index lacks may exist. */
  readonly isIndexOutdated: boolean;
}

export declare class Analysis {
  constructor(files: FileSource, std: StdLibrary);
  /** Replaces the crate graph. Unsaved texts are kept. */
  setCrates(crates: readonly CrateSpec[]): void;
  /** Sets a file's unsaved text, which wins over the disk. Undefined gives the file back to the disk. */
  setText(path: string, text: string | undefined): void;
  /** The file or folder was created, changed or deleted on disk. */
  reload(path: string): void;
  /** The text that spans in this file refer to. */
  text(path: string): string | undefined;
  /** Whether some crate's module tree reaches the file. Reads the crates that may hold it. */
  isInCrate(path: string): boolean;
  /** Brings one file's diagnostics up to date, ahead of the rest. */
  checkFile(path: string): void;
  /** Works on the rest until `shouldYield` says to stop. Returns true when nothing is left. */
  checkWorkspace(shouldYield?: () => boolean): boolean;
  /** The files whose diagnostics may have changed since the last call. */
  takeChangedFiles(): string[];
  /** What has been found in the file so far, in order of position, each once. */
  diagnostics(path: string): Diagnostic[];
  /** Best first. The diagnostic must come from `diagnostics`, with no edit since. */
  fixes(diagnostic: Diagnostic): Fix[];
  explain(path: string, offset: number): Explanation | undefined;
  definitions(path: string, offset: number): Span[];
  statistics(): Statistics;
}
