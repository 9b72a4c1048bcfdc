// Once changes have been checked, tells the editor the server's state, and that what it shows may be out of date.
import { isDeepStrictEqual } from 'node:util';
import type { ClientCapabilities, Connection } from 'vscode-languageserver/node';
import { type Limit, SETTLED_NOTIFICATION, type Status, STATUS_NOTIFICATION } from '../../../shared/protocol';

/** Typing should have paused before the editor is made to ask again for every file that it shows. */
const PAUSE_MILLISECONDS = 300;

export interface AftermathOptions {
  readonly connection: Connection;
  readonly capabilities: ClientCapabilities;
  readonly wantsStatus: boolean;
  readonly whenChecked: () => Promise<void>;
  readonly limits: () => readonly Limit[];
}

export class Aftermath {
  private status: Status | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isWaiting = false;
  private isRefreshOwed = false;

  constructor(private readonly options: AftermathOptions) {}

  noteLoad(): void {
    this.report({ state: 'loading', limits: [] });
  }

  /** An editor asks again by itself about the document that it changed, but not about others. */
  noteChange(mayAffectOthers: boolean): void {
    this.isRefreshOwed ||= mayAffectOthers;
    clearTimeout(this.timer);
    if (this.isWaiting) return;
    this.isWaiting = true;
    void this.options.whenChecked().finally(() => {
      this.isWaiting = false;
      const limits = this.options.limits();
      this.report({ state: limits.length > 0 ? 'limited' : 'ready', limits });
      this.timer = setTimeout(() => this.refresh(), PAUSE_MILLISECONDS).unref();
    });
  }

  private report(status: Status): void {
    if (!this.options.wantsStatus || isDeepStrictEqual(status, this.status)) return;
    this.status = status;
    void this.options.connection.sendNotification(STATUS_NOTIFICATION, status);
  }

  private refresh(): void {
    const { connection, capabilities, wantsStatus } = this.options;
    if (wantsStatus) void connection.sendNotification(SETTLED_NOTIFICATION);
    if (!this.isRefreshOwed) return;
    this.isRefreshOwed = false;
    const { inlayHint, semanticTokens } = capabilities.workspace ?? {};
    // An editor that refuses only goes on showing what it has.
    void Promise.allSettled([
      inlayHint?.refreshSupport && connection.languages.inlayHint.refresh(),
      semanticTokens?.refreshSupport && connection.languages.semanticTokens.refresh(),
    ]);
  }
}
