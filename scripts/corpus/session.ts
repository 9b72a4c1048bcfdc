// An analysis of a package on disk, in this process.
import { Analysis } from '../../server/src/ide/analysis';
import type { Diagnostic } from '../../server/src/ide/types';
import { disk } from '../../server/src/project/disk';
import { loadProject } from '../../server/src/project/load';
import { loadStdLibrary } from '../../server/src/project/std-library';

export interface Session {
  readonly analysis: Analysis;
  /** Checks whatever has changed, and gives every error in the package. */
  errors(): Diagnostic[];
}

/** `flags` are cargo's feature flags. With `isLibraryOnly`, the other targets are left out. */
export async function openSession(folder: string, flags: readonly string[], isLibraryOnly: boolean): Promise<Session> {
  const { crates, toolchain } = await loadProject(folder, {
    features: flags.flatMap((flag, index) => (flags[index - 1] === '--features' ? flag.split(',') : [])),
    allFeatures: flags.includes('--all-features'),
    noDefaultFeatures: flags.includes('--no-default-features'),
  });
  const analysis = new Analysis(disk, loadStdLibrary(toolchain));
  analysis.setCrates(
    crates.map((crate) => {
      const isLibrary = (crate.kind === 'lib' || crate.kind === 'proc-macro') && !crate.hasTestHarness;
      return isLibraryOnly && !isLibrary ? { ...crate, isChecked: false } : crate;
    }),
  );
  const files = new Set<string>();
  const errors = (): Diagnostic[] => {
    analysis.checkWorkspace();
    for (const file of analysis.takeChangedFiles()) files.add(file);
    return [...files]
      .sort()
      .flatMap((file) => analysis.diagnostics(file).filter(({ severity }) => severity === 'error'));
  };
  return { analysis, errors };
}
