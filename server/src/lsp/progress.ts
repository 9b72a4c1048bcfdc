// Shows the editor how far the check of the workspace has got, and hears when the user cancels it.
import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver/node';

/** The check after an edit is over sooner, and must not make the bar flicker. */
const QUIET_MILLISECONDS = 250;

export interface Share {
  readonly done: number;
  readonly total: number;
}

export class Progress {
  /** Of the last report, or of the start of the work. Undefined between checks. */
  private lastTime: number | undefined;
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;

  constructor(
    private readonly window: Connection['window'],
    private readonly onCancel: () => void,
  ) {}

  /** `measure` is called only when a report is due. */
  advance(measure: () => Share, now = performance.now()): void {
    if (now - (this.lastTime ??= now) < QUIET_MILLISECONDS) return;
    this.lastTime = now;
    const { done, total } = measure();
    const percentage = Math.floor((100 * Math.max(done - 1, 0)) / Math.max(total, 1));
    void (this.reporter ??= this.begin()).then((reporter) => reporter?.report(percentage, `${done}/${total} crates`));
  }

  finish(): void {
    void this.reporter?.then((reporter) => reporter?.done());
    this.reporter = this.lastTime = undefined;
  }

  /** The library hands an editor that shows no progress a reporter that does nothing. */
  private async begin(): Promise<WorkDoneProgressServerReporter | undefined> {
    const reporter = await this.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('Namesake: checking', 0, undefined, true);
    reporter?.token.onCancellationRequested(this.onCancel);
    return reporter;
  }
}
