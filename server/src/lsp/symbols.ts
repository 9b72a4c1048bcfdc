// Answers `textDocument/documentSymbol` and `workspace/symbol`.
import type {
  DocumentSymbol,
  DocumentSymbolParams,
  SymbolInformation,
  WorkspaceSymbolParams,
} from 'vscode-languageserver/node';
import type { OutlineSymbol, Work } from '../ide/navigation/types';
import { symbolKind } from './kinds';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function documentSymbols(
  { textDocument }: DocumentSymbolParams,
  snapshot: Snapshot,
): DocumentSymbol[] | SymbolInformation[] {
  const { analysis, capabilities, rangeOf, locationOf } = snapshot;
  const support = capabilities.textDocument?.documentSymbol;
  const known = support?.symbolKind?.valueSet;
  const nested = ({ name, kind, span, nameSpan, children }: OutlineSymbol): DocumentSymbol => ({
    name,
    kind: symbolKind(kind, known),
    range: rangeOf(span),
    selectionRange: rangeOf(nameSpan),
    children: children.map(nested),
  });
  const flat = (symbols: readonly OutlineSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, span, children }) => [
      { name, kind: symbolKind(kind, known), location: locationOf(span), containerName },
      ...flat(children, name),
    ]);
  const outline = analysis.navigation().outline(pathOf(textDocument.uri));
  return support?.hierarchicalDocumentSymbolSupport ? outline.map(nested) : flat(outline);
}

export function* workspaceSymbols({ query }: WorkspaceSymbolParams, snapshot: Snapshot): Work<SymbolInformation[]> {
  const known = snapshot.capabilities.workspace?.symbol?.symbolKind?.valueSet;
  const found = yield* snapshot.analysis.navigation().symbols(query);
  return found
    .filter(({ span }) => !snapshot.isExcluded(span.path))
    .map(({ name, kind, span, container }) => ({
      // An editor filters the answer by the query again, and would drop a bare name.
      name: query.includes('::') ? `${container}::${name}` : name,
      kind: symbolKind(kind, known),
      location: snapshot.locationOf(span),
      containerName: container,
    }));
}
