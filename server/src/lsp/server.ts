// The language server's entry: connects each message of the protocol to the part that deals with it.
import {
  type ClientCapabilities,
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import type { InitializationOptions } from '../../../shared/protocol';
import { readAnalysisSettings, readSettings, SETTINGS_SECTION } from '../../../shared/settings';
import { tuneEngine } from '../engine';
import type { Analysis } from '../ide/analysis';
import { Aftermath } from './aftermath';
import { WATCHERS } from './disk-changes';
import { Documents } from './documents';
import { chooseEncoding } from './encoding';
import { createLog, type Log } from './log';
import { Positions } from './positions';
import { Projects } from './projects';
import { Publisher } from './publisher';
import { answerRequests } from './requests';
import { serverCapabilities } from './server-capabilities';
import type { Snapshot } from './snapshot';
import { filePathOf } from './uris';
import { Workspace } from './workspace';

export interface Server {
  readonly connection: Connection;
  readonly capabilities: ClientCapabilities;
  readonly log: Log;
  readonly documents: Documents;
  readonly workspace: Workspace;
  readonly publisher: Publisher;
  readonly aftermath: Aftermath;
  /** Waits for any load, then calls `use` with nothing in between, so that no edit can come in its way. */
  withSnapshot<T>(this: void, use: (snapshot: Snapshot) => T): Promise<T>;
}

export function startServer(transport: 'stdio' | 'node-ipc', mayRunTools: boolean): void {
  tuneEngine('server');
  const connection = transport === 'stdio' ? createConnection(process.stdin, process.stdout) : createConnection();
  // Nobody is left to hear of anything once the editor has closed its end.
  process.stdout.on('error', () => process.exit(1));
  connection.onInitialize((params) => {
    const server = createServer(connection, params, mayRunTools);
    followDocuments(server);
    answerRequests(server);
    connection.onInitialized(() => {
      followFolders(server, params);
      followDisk(server);
      followSettings(server);
    });
    return { serverInfo: { name: 'namesake', version }, capabilities: serverCapabilities(server.documents.encoding) };
  });
  connection.listen();
}

function createServer(
  connection: Connection,
  { capabilities, initializationOptions }: InitializeParams,
  mayRunTools: boolean,
): Server {
  const options = (initializationOptions ?? {}) as InitializationOptions;
  const log = createLog(connection);
  process.on('unhandledRejection', (error) => log.internalError('background work', error));

  const documents = new Documents(chooseEncoding(capabilities));
  const settings = readSettings(options.settings);
  const projects = new Projects(readAnalysisSettings(settings), mayRunTools && options.mayRunTools !== false, log, () =>
    aftermath.noteLoad(),
  );
  const workspace = new Workspace(settings, projects, documents, log);
  const positions = new Positions(documents);
  const snapshotOf = (analysis: Analysis): Snapshot => ({
    analysis,
    capabilities,
    settings: workspace.settings,
    explainCommand: options.explainCommand,
    revision: workspace.revision,
    isExcluded: projects.isExcluded,
    ...positions.over(analysis),
  });
  const withSnapshot: Server['withSnapshot'] = (use) => workspace.whenLoaded((analysis) => use(snapshotOf(analysis)));
  const publisher = new Publisher(withSnapshot, documents, connection, log);
  const aftermath: Aftermath = new Aftermath({
    connection,
    capabilities,
    wantsStatus: options.wantsStatus === true,
    whenChecked: () => publisher.whenIdle(),
    limits: () => projects.limits(),
  });
  return { connection, capabilities, log, documents, workspace, publisher, aftermath, withSnapshot };
}

function followDocuments({ connection, documents, workspace, publisher, aftermath }: Server): void {
  connection.onDidOpenTextDocument(({ textDocument }) => {
    const path = documents.open(textDocument);
    if (path === undefined) return;
    workspace.noteOpenedOrClosed(path);
    publisher.noteEdit(path);
    aftermath.noteChange(documents.paths().length > 1);
  });
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    const path = documents.change(textDocument, contentChanges);
    if (path === undefined) return;
    workspace.noteEdit(path);
    publisher.noteEdit(path);
    aftermath.noteChange(documents.paths().length > 1);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const path = documents.close(textDocument.uri);
    if (path === undefined) return;
    workspace.noteOpenedOrClosed(path);
    publisher.noteClose(path);
    aftermath.noteChange(true);
  });
}

function followFolders(server: Server, params: InitializeParams): void {
  const { connection, capabilities, workspace } = server;
  const pathsOf = (folders: readonly { readonly uri: string }[]): string[] =>
    folders.flatMap(({ uri }) => filePathOf(uri) ?? []);
  const change = (added: readonly string[], removed: readonly string[]): void => {
    workspace.changeFolders(added, removed);
    noteOutsideChange(server);
  };
  change(pathsOf(params.workspaceFolders ?? (params.rootUri ? [{ uri: params.rootUri }] : [])), []);
  if (!capabilities.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => change(pathsOf(added), pathsOf(removed)));
}

function followDisk(server: Server): void {
  const { connection, capabilities, log, workspace } = server;
  const noteChanges = (uris: readonly string[]): void => {
    if (workspace.noteDiskChanges(uris.flatMap((uri) => filePathOf(uri) ?? []))) noteOutsideChange(server);
  };
  connection.onDidChangeWatchedFiles(({ changes }) => noteChanges(changes.map(({ uri }) => uri)));
  connection.onDidSaveTextDocument(({ textDocument }) => noteChanges([textDocument.uri]));
  if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS })
    .catch(() => log.info('The editor refused to watch files, so only saves are noticed.'));
}

function followSettings(server: Server): void {
  const { connection, capabilities, log, workspace } = server;
  const apply = (section: unknown): void => {
    if (section && workspace.configure(readSettings(section))) noteOutsideChange(server);
  };
  connection.onDidChangeConfiguration(({ settings }) => {
    const section = (settings as Record<string, unknown> | null)?.[SETTINGS_SECTION];
    if (section || !capabilities.workspace?.configuration) return apply(section);
    // Some editors only say that something changed, and wait to be asked.
    connection.workspace.getConfiguration(SETTINGS_SECTION).then(apply, () => log.info('The editor sent no settings.'));
  });
}

function noteOutsideChange({ publisher, aftermath }: Server): void {
  publisher.noteOutsideChange();
  aftermath.noteChange(true);
}
