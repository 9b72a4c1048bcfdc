// Plays an editor: drives the built server over real standard input and output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BARE_ENV, COMMAND, writeFolder } from '../cli/scratch';

const CAPABILITIES = {
  workspace: {
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
  textDocument: { hover: { contentFormat: ['markdown'] }, publishDiagnostics: { relatedInformation: true } },
};

const running = new Set<Editor>();

export function closeEditors() {
  return Promise.all([...running].map((editor) => editor.quit()));
}

export const at = (line, character) => ({ line, character });

/** Files are named by their paths in `folder`. Lines and columns count from 0, as in the protocol. */
export class Editor {
  published = [];
  alerts = [];
  registrations = [];
  internalErrors = [];
  logged = [];
  /** The server's answer to `initialize`. */
  capabilities;
  #documents = new Map();
  #child;
  #connection;

  static async start(folder, params = {}, env = {}, flags = [], command = COMMAND) {
    const editor = new Editor(folder, env, flags, command);
    const workspaceFolders = [{ uri: editor.uri('.'), name: 'root' }];
    const all = { processId: null, capabilities: CAPABILITIES, workspaceFolders, ...params };
    editor.capabilities = (await editor.request('initialize', all)).capabilities;
    editor.notify('initialized', {});
    return editor;
  }

  constructor(
    readonly folder,
    env,
    flags = [],
    command = COMMAND,
  ) {
    const args = [command, 'lsp', '--stdio', `--clientProcessId=${process.pid}`, ...flags];
    this.#child = spawn(process.execPath, args, { env: { ...BARE_ENV, ...env }, stdio: ['pipe', 'pipe', 'inherit'] });
    const connection = (this.#connection = createProtocolConnection(this.#child.stdout, this.#child.stdin));
    connection.onNotification('textDocument/publishDiagnostics', (params) => void this.published.push(params));
    connection.onNotification('window/showMessage', ({ message }) => void this.alerts.push(message));
    connection.onNotification('window/logMessage', ({ type, message }) => {
      this.logged.push(message);
      if (type === 1) this.internalErrors.push(message);
    });
    connection.onRequest(
      'client/registerCapability',
      (params) => void this.registrations.push(...params.registrations),
    );
    connection.onClose(() => connection.dispose());
    connection.listen();
    running.add(this);
  }

  uri(name) {
    return name.startsWith('untitled:') ? name : pathToFileURL(path.resolve(this.folder, name)).href;
  }

  notify(method, params) {
    this.#connection.sendNotification(method, params);
  }

  request(method, params = {}, ...token) {
    return this.#connection.sendRequest(method, params, ...token);
  }

  /** The next notification or request of this kind from the server that passes the test. */
  next(method, isWanted = () => true) {
    return new Promise((resolve) => {
      const hear = (params) => void (isWanted(params) && resolve(params));
      this.#connection.onNotification(method, hear);
      this.#connection.onRequest(method, hear);
    });
  }

  configure(namesake) {
    this.notify('workspace/didChangeConfiguration', { settings: { namesake } });
  }

  ask(method, name, params) {
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...params });
  }

  open(name, text = fs.readFileSync(path.resolve(this.folder, name), 'utf8')) {
    const textDocument = { uri: this.uri(name), languageId: 'rust', version: 1, text };
    this.#documents.set(name, TextDocument.create(textDocument.uri, 'rust', 1, text));
    this.notify('textDocument/didOpen', { textDocument });
  }

  /** Replaces the first `before` in an open file, as an incremental change. */
  replace(name, before, text) {
    const document = this.#documents.get(name);
    const offset = document.getText().indexOf(before);
    const range = { start: document.positionAt(offset), end: document.positionAt(offset + before.length) };
    const contentChanges = [{ range, text }];
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  /** The text that an open file would have after these edits. */
  textAfter(name, edits) {
    return TextDocument.applyEdits(this.#documents.get(name), edits);
  }

  close(name) {
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  writeOnDisk(files) {
    const typeOf = (name) => (fs.existsSync(path.join(this.folder, name)) ? 2 : 1);
    const changes = Object.keys(files).map((name) => ({ uri: this.uri(name), type: typeOf(name) }));
    writeFolder(files, this.folder);
    this.notify('workspace/didChangeWatchedFiles', { changes });
  }

  deleteOnDisk(name) {
    fs.rmSync(path.join(this.folder, name), { recursive: true });
    this.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: this.uri(name), type: 3 }] });
  }

  /** The server answers this request only once it has published everything. */
  settle() {
    return this.request('namesake/stats');
  }

  /** Undefined if nothing was ever published for the file. */
  async diagnostics(name) {
    await this.settle();
    return this.published.findLast(({ uri }) => uri === this.uri(name))?.diagnostics;
  }

  /** Each as `CODE line:column`. */
  async errors(name) {
    const errors = (await this.diagnostics(name))?.filter(({ severity }) => severity === 1);
    return errors?.map(({ code, range }) => `${code} ${range.start.line}:${range.start.character}`);
  }

  /** Fails the test if the server logged an internal error, or does not exit cleanly. */
  async quit() {
    running.delete(this);
    try {
      await this.request('shutdown');
      this.notify('exit', undefined);
      const [status] = await once(this.#child, 'exit');
      if (status !== 0 || this.internalErrors.length > 0) throw new Error(`exit ${status}\n${this.internalErrors}`);
    } finally {
      this.#child.kill();
    }
  }
}
