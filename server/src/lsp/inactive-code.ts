// Answers `namesake/inactiveCode`.
import type { TextDocumentIdentifier } from 'vscode-languageserver/node';
import type { InactiveCode } from '../../../shared/protocol';
import type { Work } from '../ide/navigation/types';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function* inactiveCode(
  { textDocument }: { readonly textDocument: TextDocumentIdentifier },
  snapshot: Snapshot,
): Work<InactiveCode> {
  const path = pathOf(textDocument.uri);
  const { spans, wholeFile } = yield* snapshot.analysis.navigation().inactiveCode(path);
  return {
    ranges: spans.map(snapshot.rangeOf),
    isInCrate: snapshot.analysis.isInCrate(path),
    wholeFile: wholeFile && { condition: wholeFile.condition, location: snapshot.locationOf(wholeFile.span) },
  };
}
