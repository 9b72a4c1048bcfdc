// Answers `textDocument/completion`.
import { type CompletionItem, type CompletionParams, TextEdit } from 'vscode-languageserver/node';
import { completionKind } from './kinds';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function completion(
  { textDocument, position, context }: CompletionParams,
  snapshot: Snapshot,
): CompletionItem[] | null {
  const { analysis, capabilities } = snapshot;
  const path = pathOf(textDocument.uri);
  const offset = snapshot.offsetOf(path, position);
  // One colon is half of a `::`, or comes before a type that the user has not begun.
  if (context?.triggerCharacter === ':' && !analysis.text(path)?.endsWith('::', offset)) return null;
  const found = analysis.navigation().completions(path, offset);
  if (!found) return null;
  const support = capabilities.textDocument?.completion;
  const range = snapshot.rangeOf(found.span);
  return found.items.map(({ text, kind, path, glob }) => ({
    label: text,
    kind: completionKind(kind, support?.completionItemKind?.valueSet),
    // As a `detail`, a long path would crowd the name out of its row.
    documentation: path,
    labelDetails:
      glob !== undefined && support?.completionItem?.labelDetailsSupport ? { description: glob } : undefined,
    // Among equal matches, locals come first and keywords last.
    sortText: `${kind === 'variable' ? 0 : kind === 'keyword' ? 2 : 1}${text}`,
    textEdit: TextEdit.replace(range, text),
  }));
}
