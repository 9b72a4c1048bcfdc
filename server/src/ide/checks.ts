// Schedules the two kinds of work: checking each entry, and then linting imports, which needs every check of the crate.
import type { Check, Finding } from '../resolve/check/check';
import { CheckRun } from '../resolve/check/run';
import type { Crate } from '../resolve/crate';
import { Exports } from '../resolve/lints/exports';
import { lintImports } from '../resolve/lints/lints';
import { Usage, type Share } from '../resolve/lints/usage';
import { tracked, type Computation } from '../resolve/tracking';
import { precedes, type Entry } from '../resolve/tree/entries';
import type { CheckQueue, World } from '../resolve/world';
import type { StdLibrary } from './analysis';
import { Hints } from './hints/hints';
import { Results, type Job, type Result } from './results';
import type { Diagnostic, Fix } from './types';

export class Checks implements CheckQueue {
  readonly counts = { paths: 0, unknownPaths: 0, recheckedItems: 0, recomputedHints: 0 };
  readonly usage = new Usage();
  private readonly shares = new Map<Entry, Share>();
  /** Of each crate that has been checked in full at least once. */
  private readonly exports = new Map<Crate, Exports>();
  private readonly staleExports = new Set<Crate>();
  private readonly changedFiles: Set<string>;
  /** These may show a fault of the file as a whole, which belongs to no entry. */
  private readonly marked = new Set<string>();
  /** Gathered for the first fix that asks, and kept until something is checked again. */
  private neighbours: readonly Finding[] | undefined;
  private readonly checks: Results;
  private readonly lints: Results;
  private readonly hints: Hints;

  constructor(
    std: StdLibrary,
    changedFiles: readonly string[],
    private readonly disabledHints: ReadonlySet<string> = new Set(),
  ) {
    this.changedFiles = new Set(changedFiles);
    this.hints = new Hints(this.changedFiles, disabledHints, this.counts);
    this.checks = new Results(std, this.changedFiles, (entry, computation) => this.check(entry, computation));
    this.lints = new Results(std, this.changedFiles, (entry, computation) => () => this.lint(entry, computation));
  }

  add(entry: Entry): void {
    this.checks.add(entry);
    this.hints.noteEntry(entry);
  }

  remove(entry: Entry): void {
    this.neighbours = undefined;
    this.checks.remove(entry);
    this.lints.remove(entry);
    this.hints.noteEntry(entry);
    this.usage.remove(this.shares.get(entry) ?? []);
    this.shares.delete(entry);
    if (entry.inner?.file) this.markChanged(entry.inner.path);
  }

  markChanged(path: string): void {
    this.marked.add(path);
    this.changedFiles.add(path);
    this.hints.noteFile(path);
  }

  /** Must come before any edit is applied. */
  interrupt(): void {
    this.checks.interrupt();
  }

  checkFile(path: string): void {
    this.checks.runFile(path, (entry) => entry.crate.isRead);
    this.lints.runFile(path, (entry) => this.exports.has(entry.crate));
    this.hints.refreshFile(path);
  }

  checkCrate(crate: Crate): void {
    this.checks.runWhere((entry) => entry.crate === crate);
  }

  /** Every crate that has been begun must be read. Returns true when nothing is left. */
  checkPending(shouldYield: () => boolean, first: Iterable<string>): boolean {
    return this.checks.runAll(shouldYield, first) && this.checks.runAll(shouldYield);
  }

  /** Returns true when nothing is left. */
  lintPending(shouldYield: () => boolean): boolean {
    for (const crate of this.staleExports) this.exports.get(crate)?.refresh();
    this.staleExports.clear();
    return this.lints.runAll(shouldYield);
  }

  /** The last of the work, once every crate is read and checked. Returns true when nothing is left. */
  findHints(world: World, shouldYield: () => boolean): boolean {
    return this.hints.runAll(world, shouldYield);
  }

  diagnosticsIn(path: string): Diagnostic[] {
    const order = ({ entry: a }: Result, { entry: b }: Result): number =>
      a.crate.index - b.crate.index || Number(precedes(b, a)) - Number(precedes(a, b));
    return this.resultsIn(path)
      .sort(order)
      .flatMap((result) => this.checks.diagnosticsOf(result))
      .filter(({ span, code = '' }) => span.path === path && !this.disabledHints.has(code))
      .concat(this.hints.diagnosticsIn(path));
  }

  fixesOf(diagnostic: Diagnostic): Fix[] {
    for (const { reports, computation } of this.resultsIn(diagnostic.span.path)) {
      const report = reports.find((each) => each.diagnostic === diagnostic);
      if (report && !computation.isStale) return report.fixes(() => (this.neighbours ??= this.findings()));
    }
    return this.hints.fixesOf(diagnostic);
  }

  unlinkedFiles(): string[] {
    return this.hints.unlinkedFiles();
  }

  takeChangedFiles(): string[] {
    const files = [...this.changedFiles];
    this.changedFiles.clear();
    return files;
  }

  /** Lets go of the files, and returns those that may still show one of our diagnostics. */
  close(): string[] {
    this.checks.clear();
    this.lints.clear();
    this.hints.clear();
    for (const path of this.marked) this.changedFiles.add(path);
    return this.takeChangedFiles();
  }

  private findings(): Finding[] {
    return [...this.checks.reports(), ...this.lints.reports()].map((report) => report.finding);
  }

  private resultsIn(path: string): Result[] {
    return [...this.checks.resultsIn(path), ...this.lints.resultsIn(path)];
  }

  private check(entry: Entry, computation: Computation): Job {
    this.counts.recheckedItems++;
    // A fault in the file's brackets or strings belongs to no entry.
    if (entry.isRepaired) this.markChanged(entry.container.path);
    const run = new CheckRun(entry, computation);
    return (shouldYield) => (run.advance(shouldYield) ? this.record(entry, run.check) : undefined);
  }

  private record(entry: Entry, check: Check): readonly Finding[] {
    this.neighbours = undefined;
    this.counts.paths += check.paths;
    this.counts.unknownPaths += check.unknownPaths;
    // The new share goes in first, so that a count that stays above zero wakes nobody.
    const old = this.shares.get(entry);
    this.shares.set(entry, this.usage.add(entry, check));
    if (old) this.usage.remove(old);
    if (entry.imports.length > 0) this.lints.add(entry);
    return check.findings;
  }

  private lint(entry: Entry, computation: Computation): readonly Finding[] {
    const { crate } = entry;
    this.neighbours = undefined;
    let exports = this.exports.get(crate);
    if (!exports) {
      this.exports.set(crate, (exports = new Exports(crate, () => this.staleExports.add(crate))));
      exports.refresh();
    }
    return tracked(computation, () => lintImports(entry, this.usage, exports));
  }
}
