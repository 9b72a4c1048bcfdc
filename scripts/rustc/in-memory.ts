// Runs Namesake on a program held in memory, with no cargo and no project on disk.
import { posix } from 'node:path';
import { Analysis } from '../../server/src/ide/analysis';
import { loadStdLibrary } from '../../server/src/project/std-library';
import { cfgFromTriple, likelyHostTriple } from '../../server/src/project/triple';
import type { CrateSpec } from '../../server/src/resolve/crate-graph';
import { memoryDisk } from '../memory-disk';
import { findingOf, type Finding } from './findings';
import { cratesOf, filesOf, type Program, type ProgramCrate } from './program';

export interface Analysed {
  /** Has its crates, and has checked nothing yet. */
  readonly analysis: Analysis;
  /** What the analysis takes for the disk, by absolute path. After a change, call `analysis.reload`. */
  readonly files: Map<string, string>;
  readonly crates: readonly CrateSpec[];
  /** The absolute path of one of the program's files. */
  readonly path: (name: string) => string;
}

const ROOT = '/app';
const STD = loadStdLibrary();
const HOST_CFG = cfgFromTriple(likelyHostTriple()).enabled;

export function analyseProgram(program: Program): Analysed {
  const files = new Map([...filesOf(program)].map(([name, text]) => [absolute(name), text]));
  const analysis = new Analysis(memoryDisk(files), STD);
  const crates = cratesOf(program).map(specOf);
  analysis.setCrates(crates);
  return { analysis, files, crates, path: absolute };
}

/** Checks everything, and gives the diagnostics in the form that rustc's have. */
export function findingsOf({ analysis, files }: Analysed): Finding[] {
  analysis.checkWorkspace();
  return [...files.keys()].flatMap((file) =>
    analysis.diagnostics(file).map((each) => findingOf(each, posix.relative(ROOT, file), analysis.text(file) ?? '')),
  );
}

function absolute(name: string): string {
  return posix.join(ROOT, name);
}

function specOf(crate: ProgramCrate): CrateSpec {
  const { name, kind, edition, isChecked, isTest, features, lints, rustVersion, dependencies } = crate;
  const enabled = new Set([...HOST_CFG, ...features.map((feature) => `feature="${feature}"`)]);
  if (isTest) enabled.add('test');
  if (kind === 'proc-macro') enabled.add('proc_macro');
  const folder = absolute(crate.folder);
  return {
    id: crate.rootFile,
    name,
    kind,
    rootFile: absolute(crate.rootFile),
    edition,
    isChecked,
    hasTestHarness: isTest,
    cfg: { enabled, mayBeSet: () => false },
    dependencies,
    hasUnknownDependencies: false,
    env: { CARGO_MANIFEST_DIR: folder },
    package: { id: folder, name, version: '0.1.0', manifestPath: `${folder}/Cargo.toml`, rustVersion, lints },
  };
}
