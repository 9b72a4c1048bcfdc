// "Explain This Name": shows a name's route, or the failed search for it, as a read-only document with links.
import { commands, Disposable, DocumentLink, languages, Range, Uri, ViewColumn, window, workspace } from 'vscode';
import type { TextDocumentPositionParams } from 'vscode-languageclient';
import { EXPLAIN_REQUEST, type ExplanationDocument } from '../../shared/protocol';
import { uriOf } from './locations';
import type { Server } from './server';
import { isRust } from './settings';

export const EXPLAIN_COMMAND = 'namesake.explain';
/** Both the scheme and the language. */
const EXPLANATION = 'namesake-explanation';

export function showExplanations(server: Server): Disposable {
  const pages = new Map<string, ExplanationDocument>();
  let count = 0;

  // A menu passes the file's URI, and an inlay hint its own place.
  const explain = async (given?: Uri | TextDocumentPositionParams): Promise<void> => {
    const place = given && 'position' in given ? given : cursor();
    const page = place && (await server.ask<ExplanationDocument | null>(EXPLAIN_REQUEST, place));
    if (!page) return void window.showInformationMessage(whyNothing(server));
    const title = page.subject === '*' ? 'glob' : page.subject.replace(/[^\p{L}\p{N}_]/gu, '');
    const uri = Uri.from({ scheme: EXPLANATION, path: `${title}.namesake`, query: String(++count) });
    pages.set(uri.query, page);
    const beside = window.visibleTextEditors.find(({ document }) => document.uri.scheme === EXPLANATION)?.viewColumn;
    await window.showTextDocument(uri, { viewColumn: beside ?? ViewColumn.Beside, preview: true, preserveFocus: true });
  };

  return Disposable.from(
    commands.registerCommand(EXPLAIN_COMMAND, explain),
    workspace.registerTextDocumentContentProvider(EXPLANATION, {
      provideTextDocumentContent: ({ query }) => pages.get(query)?.text ?? 'Run "Explain This Name" again.\n',
    }),
    workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === EXPLANATION && pages.delete(uri.query)),
    languages.registerDocumentLinkProvider(
      { scheme: EXPLANATION },
      {
        provideDocumentLinks: (document) =>
          pages.get(document.uri.query)?.links.map(({ start, end, target }) => {
            const link = new DocumentLink(
              new Range(document.positionAt(start), document.positionAt(end)),
              uriOf(target),
            );
            link.tooltip = `Open ${workspace.asRelativePath(Uri.parse(target.uri))}`;
            return link;
          }),
      },
    ),
  );
}

function cursor(): TextDocumentPositionParams | undefined {
  const editor = window.activeTextEditor;
  if (!editor || !isRust(editor.document)) return undefined;
  const { line, character } = editor.selection.active;
  return { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
}

function whyNothing({ status }: Server): string {
  return status.state === 'stopped'
    ? 'The Namesake server has stopped. Run "Namesake: Restart Server".'
    : 'Put the cursor on a name in a path, or on the * of a glob. Methods and fields need types, which Namesake does not infer.';
}
