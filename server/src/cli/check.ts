// `namesake check`: finds everything, fixes what it is asked to, and prints the rest in the chosen format.
import type { Diagnostic, Fix, Statistics } from '../ide/types';
import type { LoadOptions } from '../project/load';
import { normalizePath } from '../project/paths';
import { formatDiff } from './diff-format';
import { fixAll, isManifest } from './fix';
import { formatHuman, formatShort, formatSummary } from './human-format';
import { formatJson, formatJsonSummary } from './json-format';
import { checkWithProgress } from './progress';
import { sourceFiles } from './source-file';
import { openSubject, type Subject } from './subject';
import { colorsFor, printAside } from './terminal';
import { UsageError } from './usage-error';
import { writeChanges } from './write-changes';

export type MessageFormat = 'human' | 'short' | 'json';

export interface CheckOptions extends LoadOptions {
  readonly messageFormat: MessageFormat;
  readonly stats?: boolean;
  readonly fix?: boolean;
  readonly diff?: boolean;
}

/** Returns the exit code, or undefined when a part could not be checked. */
export async function check(path: string, options: CheckOptions, mayReload = true): Promise<number | undefined> {
  const subject = await openSubject(normalizePath(path), options, true);
  if (options.diff) return printDiff(subject);
  const findDiagnostics = finderOf(subject);
  if (options.fix) {
    const { changes, count } = fixAll(subject, findDiagnostics);
    if (subject.failures.size > 0) throw new UsageError('nothing was fixed, since a part could not be checked');
    writeChanges(changes);
    if (changes.length > 0) printAside('note', `applied ${describeFixes(count, changes.length)}`);
    // A new dependency changes the crate graph, and may let more be fixed.
    if (mayReload && changes.some((change) => isManifest(change.path))) return check(path, options, false);
  }
  const diagnostics = [...(subject.unlinked?.keys() ?? []), ...findDiagnostics()];
  // Taken now, because proving the fixes resolves further paths.
  const statistics = subject.analysis.statistics();
  const format = formatterOf(options.messageFormat, subject);
  for (const diagnostic of diagnostics) {
    if (process.stdout.writable) process.stdout.write(format(diagnostic));
  }

  const isWhole = subject.failures.size === 0;
  const isClean = isWhole && diagnostics.every(({ severity }) => severity !== 'error');
  const isJson = options.messageFormat === 'json';
  process.stdout.write(isJson ? formatJsonSummary(isClean) : formatSummary(diagnostics, colorsFor(process.stdout)));
  if (options.stats) printAside('stats', describeWork(statistics));
  return isClean ? 0 : isWhole ? 1 : undefined;
}

function printDiff(subject: Subject): number | undefined {
  const findDiagnostics = finderOf(subject);
  const hasErrors = findDiagnostics().some(({ severity }) => severity === 'error');
  const { changes, count } = fixAll(subject, findDiagnostics);
  for (const change of changes) {
    if (process.stdout.writable) process.stdout.write(formatDiff(change, subject.root, process.stdout));
  }
  printAside(
    'note',
    changes.length > 0
      ? `--fix would apply ${describeFixes(count, changes.length)}`
      : 'there is nothing that --fix would change',
  );
  if (subject.failures.size > 0) return undefined;
  return hasErrors || changes.length > 0 ? 1 : 0;
}

/** Gives all that is wrong now, each time it is called. */
function finderOf({ analysis, onlyFile }: Subject): () => Diagnostic[] {
  const files = new Set<string>();
  return () => {
    // Even for one file: whether an import is used depends on the rest of its crate.
    checkWithProgress(analysis);
    for (const file of analysis.takeChangedFiles()) files.add(file);
    return (onlyFile === undefined ? [...files].sort() : [onlyFile]).flatMap((file) => analysis.diagnostics(file));
  };
}

function describeFixes(count: number, files: number): string {
  return `${count} ${count === 1 ? 'fix' : 'fixes'} to ${files} ${files === 1 ? 'file' : 'files'}`;
}

function formatterOf(
  format: MessageFormat,
  { analysis, root, crates, unlinked }: Subject,
): (diagnostic: Diagnostic) => string {
  // Tools expect cargo's paths. People click on them in the terminal where they stand.
  const sources = sourceFiles((path) => analysis.text(path), format === 'json' ? root : process.cwd());
  const colors = colorsFor(process.stdout);
  const fixesOf = (diagnostic: Diagnostic): readonly Fix[] => unlinked?.get(diagnostic) ?? analysis.fixes(diagnostic);
  switch (format) {
    case 'human':
      return (diagnostic) => formatHuman(diagnostic, fixesOf(diagnostic), sources, colors);
    case 'short':
      return (diagnostic) => formatShort(diagnostic, sources, colors);
    case 'json':
      return (diagnostic) => {
        const crate = crates.find(({ id }) => id === diagnostic.crate) ?? crates[0];
        return formatJson(diagnostic, fixesOf(diagnostic), crate, sources);
      };
  }
}

function describeWork({ paths, unknownPaths }: Statistics): string {
  const share = paths === 0 ? 0 : (100 * unknownPaths) / paths;
  return `${Math.round(performance.now())} ms, ${paths} paths, ${unknownPaths} unknown (${share.toFixed(2)}%)`;
}
