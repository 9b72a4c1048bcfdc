// Holds a corpus crate open as an editor would, so that trying a fault costs one edit and writes nothing.
import { parseArgs } from 'node:util';
import { Analysis } from '../../server/src/ide/analysis';
import type { Diagnostic } from '../../server/src/ide/types';
import { disk } from '../../server/src/project/disk';
import { loadProject } from '../../server/src/project/load';
import { normalizePath } from '../../server/src/project/paths';
import { loadStdLibrary } from '../../server/src/project/std-library';
import { relativePath } from '../../server/src/resolve/file-paths';
import { diagnosticsFinder } from '../all-diagnostics';
import { findingOf, type Finding } from '../rustc/findings';
import { applyEdit, type Edit } from './faults';
import type { Package } from './fetch';

export class OpenPackage {
  readonly diagnostics: () => Diagnostic[];

  private constructor(
    readonly analysis: Analysis,
    readonly folder: string,
  ) {
    this.diagnostics = diagnosticsFinder(analysis);
  }

  /** Faults are seeded and judged in the library alone, so by default no other target is checked. */
  static async open(
    { folder, flags, env }: Pick<Package, 'folder' | 'flags' | 'env'>,
    isLibraryOnly = true,
  ): Promise<OpenPackage> {
    const { values } = parseArgs({
      args: [...flags],
      options: {
        features: { type: 'string' },
        'all-features': { type: 'boolean' },
        'no-default-features': { type: 'boolean' },
      },
    });
    const { crates, toolchain, root } = await loadProject(normalizePath(folder), {
      features: values.features?.split(','),
      allFeatures: values['all-features'],
      noDefaultFeatures: values['no-default-features'],
      env: { ...process.env, ...env },
    });
    const analysis = new Analysis(disk, loadStdLibrary(toolchain));
    const isLibrary = (kind: string): boolean => kind === 'lib' || kind === 'proc-macro';
    analysis.setCrates(
      crates.map((each) => ({
        ...each,
        isChecked: each.isChecked && (!isLibraryOnly || (isLibrary(each.kind) && !each.hasTestHarness)),
      })),
    );
    return new OpenPackage(analysis, root);
  }

  withEdit<Result>(file: string, edit: Edit, work: () => Result): Result {
    const path = `${this.folder}/${file}`;
    this.analysis.setText(path, applyEdit(this.analysis.text(path) ?? '', edit));
    try {
      return work();
    } finally {
      this.analysis.setText(path, undefined);
    }
  }

  findingOf(diagnostic: Diagnostic): Finding {
    const { path } = diagnostic.span;
    return findingOf(diagnostic, relativePath(this.folder, path), this.analysis.text(path) ?? '');
  }

  offsetOf({ file, line, column }: Finding): number {
    const lines = (this.analysis.text(`${this.folder}/${file}`) ?? '').split('\n');
    return (
      lines.slice(0, line - 1).join('\n').length +
      Number(line > 1) +
      [...(lines[line - 1] ?? '')].slice(0, column - 1).join('').length
    );
  }
}
