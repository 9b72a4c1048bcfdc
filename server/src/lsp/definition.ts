// Answers `textDocument/definition` and `textDocument/declaration`.
import type { Location, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function definition({ textDocument, position }: TextDocumentPositionParams, snapshot: Snapshot): Location[] {
  const { analysis } = snapshot;
  const path = pathOf(textDocument.uri);
  const offset = snapshot.offsetOf(path, position);
  const spans = analysis.definitions(path, offset);
  return (spans.length > 0 ? spans : analysis.navigation().associatedDefinitions(path, offset)).map(
    snapshot.locationOf,
  );
}

export function declaration({ textDocument, position }: TextDocumentPositionParams, snapshot: Snapshot): Location[] {
  const path = pathOf(textDocument.uri);
  return snapshot.analysis.navigation().declarations(path, snapshot.offsetOf(path, position)).map(snapshot.locationOf);
}
