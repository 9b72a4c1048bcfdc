// `namesake check`: finds everything once, and prints it in the chosen format.
import type { Diagnostic, Statistics } from '../ide/types';
import type { LoadOptions } from '../project/load';
import { normalizePath } from '../project/paths';
import { formatHuman, formatShort, formatSummary } from './human-format';
import { formatJson, formatJsonSummary } from './json-format';
import { sourceFiles } from './source-file';
import { openSubject, type Subject } from './subject';
import { colorsFor, printAside } from './terminal';

export type MessageFormat = 'human' | 'short' | 'json';

export interface CheckOptions extends LoadOptions {
  readonly messageFormat: MessageFormat;
  readonly stats?: boolean;
}

/** Returns the exit code. */
export async function check(path: string, options: CheckOptions): Promise<number> {
  const subject = await openSubject(normalizePath(path), options);
  const diagnostics = findDiagnostics(subject);
  // Taken now, because proving the fixes resolves further paths.
  const statistics = subject.analysis.statistics();
  const format = formatterOf(options.messageFormat, subject);
  for (const diagnostic of diagnostics) {
    if (process.stdout.writable) process.stdout.write(format(diagnostic));
  }

  const isClean = diagnostics.every(({ severity }) => severity !== 'error');
  const isJson = options.messageFormat === 'json';
  process.stdout.write(isJson ? formatJsonSummary(isClean) : formatSummary(diagnostics, colorsFor(process.stdout)));
  if (options.stats) printAside('stats', describeWork(statistics));
  return isClean ? 0 : 1;
}

function findDiagnostics({ analysis, onlyFile }: Subject): Diagnostic[] {
  if (onlyFile !== undefined) {
    analysis.checkFile(onlyFile);
    return analysis.diagnostics(onlyFile);
  }
  analysis.checkWorkspace();
  const files = analysis.takeChangedFiles().sort();
  return files.flatMap((file) => analysis.diagnostics(file));
}

function formatterOf(format: MessageFormat, { analysis, root, crates }: Subject): (diagnostic: Diagnostic) => string {
  // Tools expect cargo's paths. People click on them in the terminal where they stand.
  const sources = sourceFiles((path) => analysis.text(path), format === 'json' ? root : process.cwd());
  const colors = colorsFor(process.stdout);
  switch (format) {
    case 'human':
      return (diagnostic) => formatHuman(diagnostic, analysis.fixes(diagnostic), sources, colors);
    case 'short':
      return (diagnostic) => formatShort(diagnostic, sources, colors);
    case 'json':
      return (diagnostic) => {
        const crate = crates.find(({ id }) => id === diagnostic.crate) ?? crates[0];
        return formatJson(diagnostic, analysis.fixes(diagnostic), crate, sources);
      };
  }
}

function describeWork({ paths, unknownPaths }: Statistics): string {
  const share = paths === 0 ? 0 : (100 * unknownPaths) / paths;
  return `${Math.round(performance.now())} ms, ${paths} paths, ${unknownPaths} unknown (${share.toFixed(2)}%)`;
}
