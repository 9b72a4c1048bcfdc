// The language server's entry: connects each message of the protocol to the part that deals with it.
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { type InitializationOptions, type Stats, STATS_REQUEST } from '../../../shared/protocol';
import { readSettings, SETTINGS_SECTION } from '../../../shared/settings';
import type { Analysis } from '../ide/analysis';
import { codeActions } from './code-actions';
import { definition } from './definition';
import { WATCHERS } from './disk-changes';
import { Documents } from './documents';
import { createLog, type Log } from './log';
import { Positions } from './positions';
import { Projects } from './projects';
import { Publisher } from './publisher';
import type { Snapshot } from './snapshot';
import { filePathOf } from './uris';
import { Workspace } from './workspace';

interface Server {
  readonly connection: Connection;
  readonly capabilities: ClientCapabilities;
  readonly log: Log;
  readonly documents: Documents;
  readonly workspace: Workspace;
  readonly publisher: Publisher;
  /** Waits for any load, then calls `use` with nothing in between, so that no edit can come in its way. */
  withSnapshot<T>(this: void, use: (snapshot: Snapshot) => T): Promise<T>;
}

const INITIALIZE_RESULT: InitializeResult = {
  serverInfo: { name: 'namesake', version },
  capabilities: {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },
};

export function startServer(transport: 'stdio' | 'node-ipc', mayRunTools: boolean): void {
  const connection = transport === 'stdio' ? createConnection(process.stdin, process.stdout) : createConnection();
  connection.onInitialize((params) => {
    const server = createServer(connection, params, mayRunTools);
    followDocuments(server);
    answerRequests(server);
    connection.onInitialized(() => {
      followFolders(server, params);
      followDisk(server);
      followSettings(server);
    });
    return INITIALIZE_RESULT;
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

  const documents = new Documents();
  const projects = new Projects(readSettings(options.settings), mayRunTools && options.mayRunTools !== false, log);
  const workspace = new Workspace(projects, documents, log);
  const positions = new Positions(documents);
  const snapshotOf = (analysis: Analysis): Snapshot => ({ analysis, capabilities, ...positions.over(analysis) });
  const withSnapshot: Server['withSnapshot'] = (use) => workspace.whenLoaded((analysis) => use(snapshotOf(analysis)));
  const publisher = new Publisher(withSnapshot, documents, connection, log);
  return { connection, capabilities, log, documents, workspace, publisher, withSnapshot };
}

function followDocuments({ connection, documents, workspace, publisher }: Server): void {
  connection.onDidOpenTextDocument(({ textDocument }) => {
    const path = documents.open(textDocument);
    if (path === undefined) return;
    workspace.noteOpenedOrClosed(path);
    publisher.noteEdit(path);
  });
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    const path = documents.change(textDocument, contentChanges);
    if (path === undefined) return;
    workspace.noteEdit(path);
    publisher.noteEdit(path);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    const path = documents.close(textDocument.uri);
    if (path === undefined) return;
    workspace.noteOpenedOrClosed(path);
    publisher.noteClose(path);
  });
}

function answerRequests({ connection, log, publisher, withSnapshot }: Server): void {
  const answer = <T>(what: string, respond: (snapshot: Snapshot) => T): Promise<T> =>
    withSnapshot(respond).catch((error: unknown) => {
      log.internalError(what, error);
      throw error;
    });
  connection.onHover(async (params) => {
    const { hover } = await import('./hover');
    return answer('a hover', (snapshot) => hover(params, snapshot));
  });
  connection.onDefinition((params) => answer('go to definition', (snapshot) => definition(params, snapshot)));
  connection.onCodeAction((params) => answer('a quick fix', (snapshot) => codeActions(params, snapshot)));
  connection.onRequest(STATS_REQUEST, async (): Promise<Stats> => {
    // Before then, the counts would cover only part of the last edit's work.
    await publisher.whenIdle();
    return answer('statistics', ({ analysis }) => analysis.statistics());
  });
}

function followFolders({ connection, capabilities, workspace, publisher }: Server, params: InitializeParams): void {
  const pathsOf = (folders: readonly { readonly uri: string }[]): string[] =>
    folders.flatMap(({ uri }) => filePathOf(uri) ?? []);
  const change = (added: readonly string[], removed: readonly string[]): void => {
    workspace.changeFolders(added, removed);
    publisher.noteOutsideChange();
  };
  change(pathsOf(params.workspaceFolders ?? (params.rootUri ? [{ uri: params.rootUri }] : [])), []);
  if (!capabilities.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => change(pathsOf(added), pathsOf(removed)));
}

function followDisk({ connection, capabilities, log, workspace, publisher }: Server): void {
  const noteChanges = (uris: readonly string[]): void => {
    if (workspace.noteDiskChanges(uris.flatMap((uri) => filePathOf(uri) ?? []))) publisher.noteOutsideChange();
  };
  connection.onDidChangeWatchedFiles(({ changes }) => noteChanges(changes.map(({ uri }) => uri)));
  connection.onDidSaveTextDocument(({ textDocument }) => noteChanges([textDocument.uri]));
  if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS })
    .catch(() => log.info('The editor refused to watch files, so only saves are noticed.'));
}

function followSettings({ connection, capabilities, log, workspace, publisher }: Server): void {
  const apply = (section: unknown): void => {
    if (section && workspace.configure(readSettings(section))) publisher.noteOutsideChange();
  };
  connection.onDidChangeConfiguration(({ settings }) => {
    const section = (settings as Record<string, unknown> | null)?.[SETTINGS_SECTION];
    if (section || !capabilities.workspace?.configuration) return apply(section);
    // Some editors only say that something changed, and wait to be asked.
    connection.workspace.getConfiguration(SETTINGS_SECTION).then(apply, () => log.info('The editor sent no settings.'));
  });
}
