// Answers `textDocument/references` and `textDocument/documentHighlight`.
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type DocumentHighlightParams,
  type Location,
  type ReferenceParams,
} from 'vscode-languageserver/node';
import type { Work } from '../ide/navigation/types';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function* references(
  { textDocument, position, context }: ReferenceParams,
  snapshot: Snapshot,
): Work<Location[]> {
  const path = pathOf(textDocument.uri);
  const found = yield* snapshot.analysis.navigation().references(path, snapshot.offsetOf(path, position));
  return found
    .filter(({ span, isDefinition }) => (isDefinition ? context.includeDeclaration : !snapshot.isExcluded(span.path)))
    .map(({ span }) => snapshot.locationOf(span));
}

export function* highlights(
  { textDocument, position }: DocumentHighlightParams,
  snapshot: Snapshot,
): Work<DocumentHighlight[]> {
  const path = pathOf(textDocument.uri);
  const found = yield* snapshot.analysis.navigation().highlights(path, snapshot.offsetOf(path, position));
  return found.map(({ span, isDefinition }) => ({
    range: snapshot.rangeOf(span),
    kind: isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
