// Loads what a command was pointed at, and sets up its analysis.
import { Analysis } from '../ide/analysis';
import type { Diagnostic, Fix } from '../ide/types';
import { disk, isFile } from '../project/disk';
import { type LoadOptions, loadProject, loneFileCrate } from '../project/load';
import { loadStdLibrary } from '../project/std-library';
import type { CrateSpec } from '../resolve/crate-graph';
import { printAside } from './terminal';

export interface Subject {
  readonly analysis: Analysis;
  readonly root: string;
  readonly crates: readonly CrateSpec[];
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
  const { root, crates, toolchain, manifests, limits } = await loadProject(path, options);
  for (const limit of limits) printAside('note', limit);
  const analysis = new Analysis(disk, loadStdLibrary(toolchain));
  analysis.disableHints(options.disableHint ?? []);
  analysis.setCrates(crates);

  const isSourceInPackage = manifests.length > 0 && path.endsWith('.rs') && isFile(path);
  if (!isSourceInPackage) return { analysis, root, crates };
  if (analysis.isInCrate(path)) return { analysis, root, crates, onlyFile: path };

  printAside('note', 'no crate of the package reaches this file, so it is read as a crate of its own');
  if (wantsHints) analysis.checkWorkspace();
  const unlinked = new Map(analysis.diagnostics(path).map((each) => [each, analysis.fixes(each)]));
  const alone = [loneFileCrate(path, toolchain)];
  analysis.setCrates(alone);
  return { analysis, root, crates: alone, unlinked };
}
