// Connects each request to the part that answers it, and decides when that may run.
import { setTimeout as delay } from 'node:timers/promises';
import {
  type CancellationToken,
  ResponseError,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { EXPLAIN_REQUEST, INACTIVE_CODE_REQUEST, MODULES_REQUEST, STATS_REQUEST } from '../../../shared/protocol';
import type { Work } from '../ide/navigation/types';
import { codeActions } from './code-actions';
import { completion } from './completion';
import { declaration, definition } from './definition';
import { explanationDocument } from './explanation-document';
import { inactiveCode } from './inactive-code';
import { inlayHints } from './inlay-hints';
import { modules } from './modules';
import { highlights, references } from './references';
import { semanticTokens } from './semantic-tokens';
import type { Server } from './server';
import { runInSlices } from './slices';
import type { Snapshot } from './snapshot';
import { documentSymbols, workspaceSymbols } from './symbols';
import { pathOf } from './uris';

/** How long a request about one file lets diagnostics go first. */
const PATIENCE_MILLISECONDS = 250;

interface AboutDocument {
  readonly textDocument: TextDocumentIdentifier;
}

type Handler<Params, Answer> = (params: Params, token: CancellationToken) => Promise<Answer>;

export function answerRequests(server: Server): void {
  const { connection, documents, log, publisher, withSnapshot, workspace } = server;
  const logged = <T>(what: string, answer: Promise<T>): Promise<T> =>
    answer.catch((error: unknown) => {
      if (!(error instanceof ResponseError)) log.internalError(what, error);
      throw error;
    });
  const atOnce =
    <Params, Answer>(what: string, respond: (params: Params, snapshot: Snapshot) => Answer) =>
    (params: Params): Promise<Answer> =>
      logged(
        what,
        withSnapshot((snapshot) => respond(params, snapshot)),
      );
  const inSlices =
    <Params extends object | undefined, Answer>(
      what: string,
      whenReady: () => Promise<unknown>,
      respond: (params: Params, snapshot: Snapshot) => Work<Answer>,
    ): Handler<Params, Answer> =>
    (params, token) => {
      const uri = (params as Partial<AboutDocument> | undefined)?.textDocument?.uri;
      const version = (): number | undefined => (uri === undefined ? undefined : documents.get(pathOf(uri))?.version);
      const asked = version();
      const start = (snapshot: Snapshot): Work<Answer> => respond(params, snapshot);
      return logged(
        what,
        runInSlices({ start, whenReady, isOutdated: () => version() !== asked, token }, withSnapshot),
      );
    };
  const whenChecked = (): Promise<void> => publisher.whenIdle();
  const soon = (): Promise<void> =>
    Promise.race([whenChecked(), delay(PATIENCE_MILLISECONDS, undefined, { ref: false })]);
  /** For what rust-analyzer has too. */
  const ifAlone =
    <Params, Answer>(handler: Handler<Params, Answer>): Handler<Params, Answer | null> =>
    async (params, token) =>
      workspace.settings.besideRustAnalyzer === 'always' ? null : handler(params, token);

  connection.onHover(async (params) => atOnce('a hover', (await import('./hover')).hover)(params));
  connection.onCodeAction(atOnce('a quick fix', codeActions));
  connection.onDeclaration(atOnce('go to declaration', declaration));
  connection.onDefinition(ifAlone(atOnce('go to definition', definition)));
  connection.onCompletion(ifAlone(atOnce('completion', completion)));
  connection.onDocumentSymbol(ifAlone(atOnce('the outline', documentSymbols)));
  connection.onWorkspaceSymbol(ifAlone(inSlices('a search for symbols', soon, workspaceSymbols)));
  connection.onReferences(ifAlone(inSlices('a search for references', whenChecked, references)));
  connection.onDocumentHighlight(ifAlone(inSlices('highlights', soon, highlights)));
  connection.languages.semanticTokens.on(ifAlone(inSlices('semantic tokens', soon, semanticTokens)));
  connection.languages.inlayHint.on(inSlices('inlay hints', whenChecked, inlayHints));
  connection.languages.inlayHint.resolve(async (hint) =>
    atOnce('an inlay hint', (await import('./hover')).withTooltip)(hint),
  );

  connection.onRequest(EXPLAIN_REQUEST, (params: TextDocumentPositionParams) =>
    atOnce('an explanation', explanationDocument)(params),
  );
  connection.onRequest(INACTIVE_CODE_REQUEST, inSlices('inactive code', soon, inactiveCode));
  connection.onRequest(MODULES_REQUEST, (...args: unknown[]) =>
    // The token comes last, whether or not the editor sent parameters.
    inSlices('the tree of modules', whenChecked, (_, snapshot) => modules(snapshot))(
      undefined,
      args.at(-1) as CancellationToken,
    ),
  );
  connection.onRequest(STATS_REQUEST, async () => {
    // Before then, the counts would cover only part of the last edit's work.
    await whenChecked();
    return atOnce('statistics', (_, { analysis }) => analysis.statistics())(undefined);
  });
}
