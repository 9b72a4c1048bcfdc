// What the server tells the editor that it can do.
import { CodeActionKind, type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver/node';
import type { Encoding } from './encoding';
import { LEGEND } from './semantic-tokens';

export function serverCapabilities(positionEncoding: Encoding): ServerCapabilities {
  return {
    positionEncoding,
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    declarationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: { label: 'Namesake' },
    workspaceSymbolProvider: true,
    completionProvider: { triggerCharacters: [':'] },
    inlayHintProvider: { resolveProvider: true },
    semanticTokensProvider: { legend: LEGEND, full: true },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
