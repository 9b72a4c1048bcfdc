// Pushes diagnostics: the edited file first, then the other open files, then the workspace in short slices.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Connection, PublishDiagnosticsParams } from 'vscode-languageserver/node';
import { lspDiagnosticsIn } from './diagnostics';
import type { Documents } from './documents';
import type { Log } from './log';
import { Progress } from './progress';
import type { Snapshot } from './snapshot';

/** An edit or a request waits for half a slice on average. */
const SLICE_MILLISECONDS = 1.5;
/** The protocol library spends a turn of the event loop on each of reading, decoding, handling and answering. */
const TURNS_PER_MESSAGE = 5;
const NO_DIAGNOSTICS = '[]';

export class Publisher {
  /** Files whose list is sent even if it is the same, so that the editor hears about each version. Newest last. */
  private edited: string[] = [];
  /** Files to check ahead of the workspace. */
  private readonly urgent = new Set<string>();
  /** Files whose list may differ from the one that the editor shows. */
  private readonly unsent = new Set<string>();
  private isWorkspaceChecked = true;
  /** The lists that the editor shows, apart from empty ones. */
  private readonly shown = new Map<string, { readonly uri: string; readonly json: string }>();
  private changeCount = 0;
  /** Of the last edit whose cost has not been logged. */
  private editTime: number | undefined;
  private readonly progress: Progress;
  private running: Promise<void> | undefined;

  constructor(
    private readonly withSnapshot: <T>(use: (snapshot: Snapshot) => T) => Promise<T>,
    private readonly documents: Documents,
    private readonly connection: Connection,
    private readonly log: Log,
  ) {
    // The rest is left until the next change.
    this.progress = new Progress(connection.window, () => (this.isWorkspaceChecked = true));
  }

  noteEdit(path: string): void {
    this.edited = [...this.edited.filter((each) => each !== path), path];
    this.editTime = performance.now();
    this.wake();
  }

  noteClose(path: string): void {
    this.urgent.add(path);
    this.noteOutsideChange();
  }

  /** Whole files and crates may have left the analysis, so every list that is shown is in doubt. */
  noteOutsideChange(): void {
    for (const path of this.shown.keys()) this.unsent.add(path);
    this.wake();
  }

  async whenIdle(): Promise<void> {
    while (this.running) await this.running;
  }

  private wake(): void {
    this.changeCount++;
    this.isWorkspaceChecked = false;
    for (const path of this.documents.paths()) this.urgent.add(path);
    this.running ??= this.run();
  }

  private async run(): Promise<void> {
    try {
      do {
        await this.letMessagesThrough();
        const messages = await this.withSnapshot((snapshot) => this.step(snapshot));
        // Writing takes turns too, and must not queue behind the next slice.
        await Promise.all(messages.map((each) => this.connection.sendDiagnostics(each)));
      } while (this.edited.length + this.urgent.size + this.unsent.size > 0 || !this.isWorkspaceChecked);
    } finally {
      this.progress.finish();
      this.running = undefined;
    }
  }

  /** Waits for no timer: only until the messages that have already arrived, a burst of edits too, are handled. */
  private async letMessagesThrough(): Promise<void> {
    for (let quietTurns = 0; quietTurns < TURNS_PER_MESSAGE;) {
      const before = this.changeCount;
      await nextTurn();
      quietTurns = this.changeCount === before ? quietTurns + 1 : 0;
    }
  }

  /** Does the most pressing piece of work. A piece is struck off first, so one that fails is not tried forever. */
  private step(snapshot: Snapshot): PublishDiagnosticsParams[] {
    const edited = this.edited.pop();
    const [path] = edited === undefined ? this.urgent : [edited];
    try {
      if (path === undefined) return this.workspaceSlice(snapshot);
      this.urgent.delete(path);
      snapshot.analysis.checkFile(path);
      return this.updatesFor(path, snapshot, edited !== undefined);
    } catch (error) {
      this.log.internalError(`the check of ${path ?? 'the workspace'}`, error);
      return [];
    }
  }

  private workspaceSlice(snapshot: Snapshot): PublishDiagnosticsParams[] {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    const isOverdue = (): boolean => performance.now() >= deadline;
    if (!this.isWorkspaceChecked) {
      this.isWorkspaceChecked = true; // Stands if the check throws.
      this.isWorkspaceChecked = snapshot.analysis.checkWorkspace(isOverdue);
      for (const path of snapshot.analysis.takeChangedFiles()) this.unsent.add(path);
      if (this.isWorkspaceChecked) this.logCost(snapshot);
      else this.progress.advance(() => snapshot.analysis.progress());
    }

    const updates: PublishDiagnosticsParams[] = [];
    for (const path of this.unsent) {
      // A list that the editor shows would flicker if it were replaced by half of itself.
      if (!this.isWorkspaceChecked && this.shown.has(path)) {
        if (!this.documents.get(path)) continue;
        snapshot.analysis.checkFile(path);
      }
      updates.push(...this.updatesFor(path, snapshot, false));
      if (updates.length > 0 && isOverdue()) break;
    }
    return updates;
  }

  private logCost({ analysis }: Snapshot): void {
    if (this.editTime === undefined) return;
    const { recheckedItems, recomputedLookups, expandedMacros, recomputedHints } = analysis.statistics();
    const work = `items checked: ${recheckedItems}, lookups: ${recomputedLookups}, macros expanded: ${expandedMacros}`;
    this.connection.console.log(
      `Up to date ${Math.round(performance.now() - this.editTime)} ms after the edit; ${work}, passes for hints: ${recomputedHints}.`,
    );
    this.editTime = undefined;
  }

  private updatesFor(path: string, snapshot: Snapshot, isOwed: boolean): PublishDiagnosticsParams[] {
    this.unsent.delete(path);
    const uri = snapshot.uriOf(path);
    const diagnostics = lspDiagnosticsIn(path, snapshot);
    const json = JSON.stringify(diagnostics);
    const last = this.shown.get(path);
    if (json === NO_DIAGNOSTICS) this.shown.delete(path);
    else this.shown.set(path, { uri, json });

    const updates: PublishDiagnosticsParams[] = [];
    // Opening or closing a file can change how its URI is spelt.
    if (last && last.uri !== uri) updates.push({ uri: last.uri, diagnostics: [] });
    const isChanged = json !== (last?.uri === uri ? last.json : NO_DIAGNOSTICS);
    if (isChanged || isOwed) updates.push({ uri, version: snapshot.versionOf(path), diagnostics });
    return updates;
  }
}
