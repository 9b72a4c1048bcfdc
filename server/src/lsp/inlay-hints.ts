// Answers `textDocument/inlayHint` with a note on each glob.
import type { InlayHint, InlayHintParams, TextDocumentPositionParams } from 'vscode-languageserver/node';
import { counted } from '../ide/naming';
import type { GlobSummary, Work } from '../ide/navigation/types';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function* inlayHints({ textDocument, range }: InlayHintParams, snapshot: Snapshot): Work<InlayHint[]> {
  const { analysis, settings, explainCommand: command, offsetOf, rangeOf } = snapshot;
  if (!settings.globHints) return [];
  const path = pathOf(textDocument.uri);
  const globs = yield* analysis
    .navigation()
    .globs({ path, start: offsetOf(path, range.start), end: offsetOf(path, range.end) });
  return globs.map((glob) => {
    const star: TextDocumentPositionParams = { textDocument, position: rangeOf(glob.star).start };
    const value = labelOf(glob);
    return {
      position: rangeOf({ path, start: glob.end, end: glob.end }).start,
      label: command ? [{ value, command: { title: 'List the Names', command, arguments: [star] } }] : value,
      paddingLeft: true,
      data: star,
    };
  });
}

function labelOf({ brought, used, conflicts, isExported }: GlobSummary): string {
  // A re-export is there for other crates, so few uses in this one say nothing.
  const names = isExported ? counted(brought, 'name') : `${used} of ${brought} used`;
  return conflicts > 0 ? `${names}, ${counted(conflicts, 'conflict')}` : names;
}
