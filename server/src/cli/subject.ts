// Loads what a command was pointed at, and sets up its analysis.
import { Analysis } from '../ide/analysis';
import type { Diagnostic, Fix } from '../ide/types';
import { loadWithoutBrokenMembers } from '../project/broken-members';
import { disk, isFile } from '../project/disk';
import { type LoadOptions, loneFileCrate } from '../project/load';
import { nativePath } from '../project/paths';
import type { ReadAhead } from '../project/read-ahead';
import { loadStdLibrary } from '../project/std-library';
import type { CrateSpec } from '../resolve/crate-graph';
import { Sources } from '../resolve/sources';
import { printAside } from './terminal';

export interface Subject {
  readonly analysis: Analysis;
  readonly root: string;
  readonly crates: readonly CrateSpec[];
  /** What could not be checked, which has been printed. It grows as the analysis works. */
  readonly failures: ReadonlySet<string>;
  /** Set when the command named one source file of a package. */
  readonly onlyFile?: string;
  /** What the package has to say of a file that it does not reach, each with its fixes. */
  readonly unlinked?: ReadonlyMap<Diagnostic, readonly Fix[]>;
}

export async function openSubject(
  path: string,
  options: LoadOptions & { readonly disableHint?: readonly string[] },
  wantsHints = false,
): Promise<Subject> {
  const sources = new Sources(disk);
  const readAhead: ReadAhead = { wanted: [path], parse: (file, edition) => sources.file(file).parse(edition) };
  const { project, faults } = await loadWithoutBrokenMembers(path, { ...options, readAhead });
  const { root, crates, toolchain, manifests, limits } = project;
  const failures = new Set<string>();
  const fail = (message: string): void => {
    if (!failures.has(message)) printAside('error', message);
    failures.add(message);
  };
  for (const { message } of faults) fail(message);
  for (const limit of limits) printAside('note', limit);
  const analysis = new Analysis(sources, loadStdLibrary(toolchain), (file, error) =>
    fail(`internal error in the check of ${nativePath(file)}: ${error instanceof Error ? error.stack : String(error)}`),
  );
  analysis.disableHints(options.disableHint ?? []);
  analysis.setCrates(crates);

  const isSourceInPackage = manifests.length > 0 && path.endsWith('.rs') && isFile(path);
  if (!isSourceInPackage) return { analysis, root, failures, crates };
  if (analysis.isInCrate(path)) return { analysis, root, failures, crates, onlyFile: path };

  printAside('note', 'no crate of the package reaches this file, so it is read as a crate of its own');
  if (wantsHints) analysis.checkWorkspace();
  const unlinked = new Map(analysis.diagnostics(path).map((each) => [each, analysis.fixes(each)]));
  const alone = [loneFileCrate(path, toolchain)];
  analysis.setCrates(alone);
  return { analysis, root, failures, crates: alone, unlinked };
}
