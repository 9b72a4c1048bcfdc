// The VS Code extension: starts the bundled server, and offers commands to restart it and to show its log.
import { commands, type ExtensionContext, type LogOutputChannel, window, workspace } from 'vscode';
import { LanguageClient, type ServerOptions, TransportKind } from 'vscode-languageclient/node';
import type { InitializationOptions } from '../../shared/protocol';
import { readSettings, SETTINGS_SECTION } from '../../shared/settings';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel('Namesake', { log: true });
  // Restarts take turns, so that two quick ones never leave two servers running.
  let lastStart: Promise<void> = Promise.resolve();
  const restart = (): Promise<void> => (lastStart = lastStart.then(() => replaceClient(context, log)));
  context.subscriptions.push(
    log,
    commands.registerCommand('namesake.restart', restart),
    commands.registerCommand('namesake.showLog', () => log.show()),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}

/** A new client also recovers from a server that hung, or that crashed too often to be started again. */
async function replaceClient(context: ExtensionContext, log: LogOutputChannel): Promise<void> {
  await client?.dispose().catch((error: unknown) => log.warn('The server did not stop cleanly.', error));
  client = createClient(context, log);
  await client.start().catch((error: unknown) => log.error('The server did not start.', error));
}

function createClient(context: ExtensionContext, log: LogOutputChannel): LanguageClient {
  const server: ServerOptions = {
    module: context.asAbsolutePath('dist/namesake.js'),
    args: ['lsp'],
    transport: TransportKind.ipc,
  };
  return new LanguageClient('namesake', 'Namesake', server, {
    documentSelector: [
      { language: 'rust', scheme: 'file' },
      { language: 'rust', scheme: 'untitled' },
    ],
    outputChannel: log,
    initializationOptions: (): InitializationOptions => ({
      settings: readSettings(workspace.getConfiguration().get(SETTINGS_SECTION)),
      mayRunTools: workspace.isTrusted,
    }),
    synchronize: { configurationSection: SETTINGS_SECTION },
  });
}
