// Answers `textDocument/definition`.
import type { DefinitionParams, Location } from 'vscode-languageserver/node';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function definition({ textDocument, position }: DefinitionParams, snapshot: Snapshot): Location[] {
  const path = pathOf(textDocument.uri);
  return snapshot.analysis.definitions(path, snapshot.offsetOf(path, position)).map(snapshot.locationOf);
}
