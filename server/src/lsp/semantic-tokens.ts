// Answers `textDocument/semanticTokens/full`.
import {
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
  type SemanticTokensParams,
} from 'vscode-languageserver/node';
import type { ClassifiedName, Work } from '../ide/navigation/types';
import { TOKEN_TYPES, tokenType } from './kinds';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

const MODIFIERS: Readonly<Record<string, (name: ClassifiedName) => boolean>> = {
  declaration: ({ isDefinition }) => isDefinition,
  readonly: ({ kind }) => kind === 'const' || kind === 'const-parameter',
  static: ({ kind }) => kind === 'static',
  defaultLibrary: ({ isFromStd }) => isFromStd,
  glob: ({ isFromGlob }) => isFromGlob,
};

export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: Object.keys(MODIFIERS) };

export function* semanticTokens({ textDocument }: SemanticTokensParams, snapshot: Snapshot): Work<SemanticTokens> {
  const builder = new SemanticTokensBuilder();
  const tests = Object.values(MODIFIERS);
  for (const name of yield* snapshot.analysis.navigation().names(pathOf(textDocument.uri))) {
    const type = tokenType(name.kind);
    if (type < 0) continue;
    const { start, end } = snapshot.rangeOf(name.span);
    const modifiers = tests.reduce((bits, applies, index) => bits | (Number(applies(name)) << index), 0);
    builder.push(start.line, start.character, end.character - start.character, type, modifiers);
  }
  return { data: builder.build().data };
}
