// The VS Code extension: starts the bundled server, and adds what the protocol has no words for.
import { commands, type ExtensionContext, window } from 'vscode';
import { showExplanations } from './explanations';
import { InactiveCodeDimmer } from './inactive-code';
import { showModules } from './modules-view';
import { Server } from './server';
import { showStatus } from './status-bar';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel('Namesake', { log: true });
  const started = (server = new Server(context, log));
  const dimmer = new InactiveCodeDimmer(started);
  context.subscriptions.push(
    log,
    dimmer,
    commands.registerCommand('namesake.restart', () => started.restart()),
    commands.registerCommand('namesake.showLog', () => log.show()),
    showStatus(started, dimmer),
    showExplanations(started),
    showModules(started),
  );
  await commands.executeCommand('setContext', 'namesake.isActive', true);
  await started.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
