// Drives a language server over standard input and output, with one open file.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createProtocolConnection,
  type Diagnostic,
  type Position,
  type ProtocolConnection,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { STATS_REQUEST, type Stats } from '../../shared/protocol';
import type { Subject } from './subjects';

export interface Server {
  readonly command: readonly string[];
  readonly options?: unknown;
}

export const COMMAND = path.resolve(__dirname, '../../dist/namesake.js');
export const NAMESAKE: Server = { command: [process.execPath, COMMAND, 'lsp', '--stdio'] };

/** Its lightest set-up that reports these errors: no cargo check, build scripts or procedural macros. */
export function rustAnalyzer(program: string): Server {
  const off = { enable: false };
  const diagnostics = { experimental: { enable: true } };
  const options = { checkOnSave: false, cachePriming: off, procMacro: off, cargo: { buildScripts: off }, diagnostics };
  return { command: [program], options };
}

const PATIENCE_MS = 600_000;

export class Client {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly connection: ProtocolConnection;
  private readonly uri: string;
  private version = 1;
  private onDiagnostics: ((diagnostics: Diagnostic[]) => void) | undefined;

  static async start(server: Server, subject: Subject, text: string): Promise<Client> {
    const client = new Client(server, subject);
    const { connection, uri } = client;
    const workspaceFolders = [{ uri: pathToFileURL(subject.folder).href, name: 'root' }];
    const initializationOptions = server.options;
    await connection.sendRequest('initialize', {
      processId: process.pid,
      capabilities: {},
      workspaceFolders,
      initializationOptions,
    });
    void connection.sendNotification('initialized', {});
    void connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'rust', version: 1, text },
    });
    return client;
  }

  private constructor({ command: [program, ...args] }: Server, { folder, file }: Subject) {
    this.uri = pathToFileURL(file).href;
    this.child = spawn(program, args, { cwd: folder });
    this.child.stderr.resume();
    this.connection = createProtocolConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      if (params.uri === this.uri) this.onDiagnostics?.(params.diagnostics);
    });
    this.connection.listen();
  }

  /** Replaces `length` characters. */
  edit(start: Position, length: number, text: string): void {
    const range = { start, end: { line: start.line, character: start.character + length } };
    void this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ range, text }],
    });
  }

  /** Waits for the next list whose errors' lines pass the test. */
  errors(test: (lines: readonly number[]) => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error('the server did not report the expected errors')), PATIENCE_MS);
      this.onDiagnostics = (diagnostics) => {
        if (!test(diagnostics.flatMap(({ severity, range }) => (severity === 1 ? range.start.line : [])))) return;
        clearTimeout(timer);
        resolve();
      };
    });
  }

  hover(position: Position): Promise<unknown> {
    return this.connection.sendRequest('textDocument/hover', { textDocument: { uri: this.uri }, position });
  }

  /** Namesake answers once it has nothing left to do. */
  idle(): Promise<Stats> {
    return this.connection.sendRequest(STATS_REQUEST);
  }

  /** As Linux counts it: the highest resident size so far, or the present one. */
  megabytes(measure: 'VmHWM' | 'VmRSS'): number {
    const status = fs.readFileSync(`/proc/${this.child.pid}/status`, 'utf8');
    return Number(new RegExp(`${measure}:\\s+(\\d+)`).exec(status)?.[1]) / 1024;
  }

  stop(): void {
    this.connection.dispose();
    this.child.kill('SIGKILL');
  }
}
