// Keeps each entry's diagnostics, and knows which entries have yet to be checked.
import { checkEntry } from '../resolve/check/items';
import type { Crate } from '../resolve/crate';
import { Usage, type Uses } from '../resolve/lints/usage';
import { Computation, tracked } from '../resolve/tracking';
import type { Entry } from '../resolve/tree/entries';
import type { CheckQueue } from '../resolve/world';
import type { StdLibrary } from './analysis';
import { reportOf, type Report } from './diagnostics/report';
import type { Diagnostic, Fix } from './types';

interface Result {
  readonly entry: Entry;
  readonly computation: Computation;
  readonly reports: readonly Report[];
  readonly uses: Uses | undefined;
}

export class Checks implements CheckQueue {
  readonly counts = { paths: 0, unknownPaths: 0, recheckedItems: 0 };
  readonly usage = new Usage();
  /** By the file that holds them. */
  private readonly pending = new Map<string, Set<Entry>>();
  private readonly results = new Map<Entry, Result>();
  /** By the file that a diagnostic points into, which may be that of a macro's definition. */
  private readonly reported = new Map<string, Set<Result>>();
  private readonly changedFiles: Set<string>;

  constructor(
    private readonly std: StdLibrary,
    changedFiles: readonly string[],
  ) {
    this.changedFiles = new Set(changedFiles);
  }

  add(entry: Entry): void {
    const { path } = entry.container;
    const entries = this.pending.get(path);
    if (entries) entries.add(entry);
    else this.pending.set(path, new Set([entry]));
  }

  remove(entry: Entry): void {
    this.pending.get(entry.container.path)?.delete(entry);
    this.replace(entry, undefined);
    if (entry.inner?.file) this.markChanged(entry.inner.path);
  }

  markChanged(path: string): void {
    this.changedFiles.add(path);
  }

  checkFile(path: string): void {
    for (const entry of this.pending.get(path) ?? []) this.check(entry);
    for (const { entry, computation } of [...(this.reported.get(path) ?? [])])
      if (computation.isStale) this.check(entry);
  }

  checkCrate(crate: Crate): void {
    for (const entries of this.pending.values())
      for (const entry of entries) if (entry.crate === crate) this.check(entry);
  }

  /** Returns true when nothing is left. */
  checkPending(shouldYield: () => boolean): boolean {
    for (const [path, entries] of this.pending) {
      for (const entry of entries) {
        this.check(entry);
        if (shouldYield()) return false;
      }
      this.pending.delete(path);
    }
    return true;
  }

  diagnosticsIn(path: string): Diagnostic[] {
    const results = [...(this.reported.get(path) ?? [])];
    const order = ({ entry: { crate } }: Result): number => crate.world.crates.indexOf(crate);
    const reports = results.sort((a, b) => order(a) - order(b)).flatMap((result) => result.reports);
    return reports.map((report) => report.diagnostic).filter((diagnostic) => diagnostic.span.path === path);
  }

  fixesOf(diagnostic: Diagnostic): Fix[] {
    for (const { reports, computation } of this.reported.get(diagnostic.span.path) ?? []) {
      const report = reports.find((each) => each.diagnostic === diagnostic);
      if (report && !computation.isStale) return report.fixes();
    }
    return [];
  }

  takeChangedFiles(): string[] {
    const files = [...this.changedFiles];
    this.changedFiles.clear();
    return files;
  }

  /** Lets go of the files, and returns those that may still show one of our diagnostics. */
  close(): string[] {
    for (const { computation } of this.results.values()) computation.cancel();
    return [...this.changedFiles, ...this.reported.keys()];
  }

  private check(entry: Entry): void {
    this.pending.get(entry.container.path)?.delete(entry);
    this.counts.recheckedItems++;
    // A fault in the file's brackets or strings belongs to no entry.
    if (entry.isRepaired) this.markChanged(entry.container.path);
    const computation = new Computation(() => this.add(entry));
    const check = checkEntry(entry, computation);
    this.counts.paths += check.paths;
    this.counts.unknownPaths += check.unknownPaths;
    const reports = tracked(computation, () => check.findings.flatMap((finding) => reportOf(finding, this.std) ?? []));
    this.replace(entry, { entry, computation, reports, uses: this.usage.add(entry, check) });
  }

  private replace(entry: Entry, result: Result | undefined): void {
    const old = this.results.get(entry);
    if (old) {
      old.computation.cancel();
      if (old.uses) this.usage.remove(old.uses);
      for (const { diagnostic } of old.reports) {
        this.reported.get(diagnostic.span.path)?.delete(old);
        this.markChanged(diagnostic.span.path);
      }
    }
    if (!result) return void this.results.delete(entry);
    this.results.set(entry, result);
    for (const { diagnostic } of result.reports) {
      const { path } = diagnostic.span;
      this.reported.set(path, (this.reported.get(path) ?? new Set<Result>()).add(result));
      this.markChanged(path);
    }
  }
}
