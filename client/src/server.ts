// The running language server, which the rest of the extension sees as one across restarts.
import { homedir } from 'node:os';
import path from 'node:path';
import { EventEmitter, type ExtensionContext, extensions, type LogOutputChannel, workspace } from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type ServerOptions,
  State,
  TransportKind,
} from 'vscode-languageclient/node';
import {
  type InitializationOptions,
  SETTLED_NOTIFICATION,
  type Status,
  STATUS_NOTIFICATION,
} from '../../shared/protocol';
import { SETTINGS_SECTION } from '../../shared/settings';
import { Diagnostics } from './diagnostics';
import { EXPLAIN_COMMAND } from './explanations';
import { DOCUMENTS, serverSettings } from './settings';

export type ServerStatus = Status | { readonly state: 'stopped'; readonly limits: readonly [] };

export class Server {
  status: ServerStatus = { state: 'loading', limits: [] };
  private readonly statusChanged = new EventEmitter<void>();
  readonly onStatusChanged = this.statusChanged.event;
  private readonly settled = new EventEmitter<void>();
  /** Changes have been checked, so earlier answers may be out of date. */
  readonly onSettled = this.settled.event;
  private readonly diagnostics = new Diagnostics();
  private client: LanguageClient | undefined;
  private lastStart: Promise<void> = Promise.resolve();

  constructor(
    private readonly context: ExtensionContext,
    private readonly log: LogOutputChannel,
  ) {
    context.subscriptions.push(
      this.statusChanged,
      this.settled,
      this.diagnostics,
      workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTINGS_SECTION) && this.configure()),
      // rust-analyzer may have come or gone.
      extensions.onDidChange(() => this.configure()),
    );
  }

  /** Restarts take turns, so that two quick ones never leave two servers running. */
  restart(): Promise<void> {
    return (this.lastStart = this.lastStart.then(() => this.replaceClient()));
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => this.log.warn('The server did not stop cleanly.', error));
  }

  /** Undefined when the server is down, or the document changed meanwhile. The server logs its own errors. */
  async ask<Answer>(method: string, params: object): Promise<Answer | undefined> {
    await this.lastStart;
    return this.client?.isRunning()
      ? this.client.sendRequest<Answer>(method, params).catch(() => undefined)
      : undefined;
  }

  /** A new client also recovers from a server that hung, or that crashed too often to be started again. */
  private async replaceClient(): Promise<void> {
    this.setStatus({ state: 'loading', limits: [] });
    await this.stop();
    this.diagnostics.clear();
    const client = (this.client = this.createClient());
    client.onNotification(STATUS_NOTIFICATION, (status: Status) => this.setStatus(status));
    client.onNotification(SETTLED_NOTIFICATION, () => this.settled.fire());
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client || newState === State.Running) return;
      this.diagnostics.clear();
      this.setStatus({ state: newState === State.Starting ? 'loading' : 'stopped', limits: [] });
    });
    await client.start().catch((error: unknown) => this.log.error('The server did not start.', error));
  }

  private createClient(): LanguageClient {
    const server: ServerOptions = {
      module: this.context.asAbsolutePath('dist/namesake.js'),
      args: ['lsp'],
      transport: TransportKind.ipc,
      options: { env: { ...process.env, ...pathWithCargo() } },
    };
    return new LanguageClient('namesake', 'Namesake', server, {
      documentSelector: DOCUMENTS,
      outputChannel: this.log,
      initializationOptions: (): InitializationOptions => ({
        settings: serverSettings(),
        mayRunTools: workspace.isTrusted,
        wantsStatus: true,
        explainCommand: EXPLAIN_COMMAND,
      }),
      middleware: { handleDiagnostics: (uri, diagnostics) => this.diagnostics.set(uri, diagnostics) },
    });
  }

  private async configure(): Promise<void> {
    this.diagnostics.refresh();
    await this.lastStart;
    const settings = { [SETTINGS_SECTION]: serverSettings() };
    if (this.client?.isRunning())
      await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
  }

  private setStatus(status: ServerStatus): void {
    this.status = status;
    this.statusChanged.fire();
  }
}

/** An editor that was not started from a shell often lacks rustup's folder on its PATH. */
function pathWithCargo(): NodeJS.ProcessEnv {
  const key = Object.keys(process.env).find((each) => each.toUpperCase() === 'PATH') ?? 'PATH';
  const folder = path.join(process.env.CARGO_HOME ?? path.join(homedir(), '.cargo'), 'bin');
  return { [key]: [process.env[key], folder].filter(Boolean).join(path.delimiter) };
}
