// What a hover and the explanation's page both start from.
import type { TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { Detail, Explanation } from '../ide/types';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function explanationAt(
  { textDocument, position }: TextDocumentPositionParams,
  { analysis, offsetOf }: Snapshot,
  detail: Detail,
): Explanation | undefined {
  const path = pathOf(textDocument.uri);
  const offset = offsetOf(path, position);
  return analysis.explain(path, offset, detail) ?? analysis.navigation().explainDormantWord(path, offset);
}
