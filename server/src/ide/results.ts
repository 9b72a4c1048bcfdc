// The diagnostics that one kind of work has found, by entry and by file, and the entries that wait for that work.
import type { Finding } from '../resolve/check/check';
import type { Crate } from '../resolve/crate';
import { Unread } from '../resolve/reading';
import { Computation, tracked } from '../resolve/tracking';
import type { Entry } from '../resolve/tree/entries';
import { NONE } from '../syntax/tree';
import type { StdLibrary } from './analysis';
import { reportOf, type Report } from './diagnostics/report';
import type { Diagnostic } from './types';

export interface Result {
  readonly entry: Entry;
  readonly computation: Computation;
  readonly reports: readonly Report[];
}

/** Goes on until `shouldYield` says to stop. Returns the findings once it has ended. */
export type Job = (shouldYield: () => boolean) => readonly Finding[] | undefined;

interface Started {
  readonly entry: Entry;
  readonly computation: Computation;
  readonly job: Job;
}

const NEVER = (): boolean => false;

export class Results {
  /** By the file that holds them. */
  private readonly pending = new Map<string, Set<Entry>>();
  private readonly results = new Map<Entry, Result>();
  /** By the file that a diagnostic points into, which may be that of a macro's definition. */
  private readonly reported = new Map<string, Set<Result>>();
  /** How many of each crate's reports hold others back. */
  private readonly holders = new Map<Crate, number>();
  /** Its entry still counts as pending. */
  private paused: Started | undefined;

  constructor(
    private readonly std: StdLibrary,
    private readonly changedFiles: Set<string>,
    /** The computation must go stale when the findings may have changed. */
    private readonly start: (entry: Entry, computation: Computation) => Job,
  ) {}

  add(entry: Entry): void {
    const { path } = entry.container;
    const entries = this.pending.get(path);
    if (entries) entries.add(entry);
    else this.pending.set(path, new Set([entry]));
  }

  remove(entry: Entry): void {
    this.pending.get(entry.container.path)?.delete(entry);
    this.replace(entry, undefined);
  }

  /** Gives up the work that is paused, since an edit would pull the ground from under it. */
  interrupt(): void {
    this.paused?.computation.cancel();
    this.paused = undefined;
  }

  /** Runs the entries in the file, and those elsewhere that have an outdated diagnostic in it. */
  runFile(path: string, isReady: (entry: Entry) => boolean = () => true): void {
    const outdated = [...(this.reported.get(path) ?? [])].filter(({ computation }) => computation.isStale);
    for (const { entry } of outdated) this.run(entry);
    for (const entry of this.pending.get(path) ?? []) if (isReady(entry)) this.run(entry);
  }

  runWhere(isWanted: (entry: Entry) => boolean): void {
    for (const entries of this.pending.values()) for (const entry of entries) if (isWanted(entry)) this.run(entry);
  }

  /** Returns true when nothing is left in these files. */
  runAll(shouldYield: () => boolean, paths: Iterable<string> = this.pending.keys()): boolean {
    if (this.paused && !this.run(this.paused.entry, shouldYield)) return false;
    for (const path of paths) {
      for (const entry of this.pending.get(path) ?? [])
        if (!this.run(entry, shouldYield) || shouldYield()) return false;
      this.pending.delete(path);
    }
    return true;
  }

  resultsIn(path: string): Result[] {
    return [...(this.reported.get(path) ?? [])];
  }

  reports(): Report[] {
    const results = new Set([...this.reported.values()].flatMap((each) => [...each]));
    return [...results].flatMap(({ reports, computation }) => (computation.isStale ? [] : reports));
  }

  diagnosticsOf({ entry, reports }: Result): Diagnostic[] {
    const shown = this.holders.get(entry.crate) ? reports.filter((report) => report.precedence !== 'waits') : reports;
    return shown.map((report) => report.diagnostic);
  }

  /** Lets go of the files, and marks those that show a diagnostic as changed. */
  clear(): void {
    this.interrupt();
    for (const entry of this.results.keys()) this.replace(entry, undefined);
  }

  /** Returns false when it has paused. */
  private run(entry: Entry, shouldYield = NEVER): boolean {
    this.pending.get(entry.container.path)?.delete(entry);
    if (this.paused?.computation.isStale) this.interrupt();
    const paused = this.paused?.entry === entry ? this.paused : undefined;
    if (paused) this.paused = undefined;
    const computation = paused?.computation ?? new Computation(() => this.add(entry));
    try {
      const job = paused?.job ?? this.start(entry, computation);
      const findings = job(shouldYield);
      if (!findings) {
        this.paused = { entry, computation, job };
        this.add(entry);
        return false;
      }
      const reports =
        findings.length === 0
          ? NONE
          : tracked(computation, () => findings.flatMap((each) => reportOf(each, this.std) ?? []));
      this.replace(entry, { entry, computation, reports });
    } catch (error) {
      if (error instanceof Unread) {
        computation.cancel();
        this.add(entry);
      } else this.replace(entry, undefined);
      entry.crate.world.contain(error, entry);
    }
    return true;
  }

  private countHolders(crate: Crate, change: number): void {
    if (change === 0) return;
    this.holders.set(crate, (this.holders.get(crate) ?? 0) + change);
    for (const [path, results] of this.reported) if (results.size > 0) this.changedFiles.add(path);
  }

  private replace(entry: Entry, result: Result | undefined): void {
    const old = this.results.get(entry);
    old?.computation.cancel();
    this.countHolders(entry.crate, holdersIn(result) - holdersIn(old));
    for (const { diagnostic } of old?.reports ?? []) {
      if (old) this.reported.get(diagnostic.span.path)?.delete(old);
      this.changedFiles.add(diagnostic.span.path);
    }
    if (!result) return void this.results.delete(entry);
    this.results.set(entry, result);
    for (const { diagnostic } of result.reports) {
      const { path } = diagnostic.span;
      this.reported.set(path, (this.reported.get(path) ?? new Set<Result>()).add(result));
      this.changedFiles.add(path);
    }
  }
}

function holdersIn(result: Result | undefined): number {
  return result?.reports.length ? result.reports.filter((report) => report.precedence === 'holds-back').length : 0;
}
