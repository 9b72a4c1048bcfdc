// Answers `textDocument/hover` with an explanation, in Markdown where the editor shows it.
import type { Hover, HoverParams } from 'vscode-languageserver/node';
import { explanationText } from '../cli/explanation-text';
import type { Block, Inline, Line } from '../ide/types';
import { safeDocs } from './docs';
import { codeBlock, codeSpan, escapeText, link } from './markdown';
import { describePlace } from './place';
import type { Locator } from './positions';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function hover({ textDocument, position }: HoverParams, snapshot: Snapshot): Hover | null {
  const path = pathOf(textDocument.uri);
  const explanation = snapshot.analysis.explain(path, snapshot.offsetOf(path, position));
  if (!explanation) return null;
  const showsMarkdown = snapshot.capabilities.textDocument?.hover?.contentFormat?.includes('markdown');
  const value = showsMarkdown
    ? explanation.blocks.map((block) => blockMarkdown(block, snapshot)).join('\n\n')
    : explanationText(explanation, (span) => describePlace(span, snapshot));
  return {
    contents: { kind: showsMarkdown ? 'markdown' : 'plaintext', value },
    range: snapshot.rangeOf(explanation.span),
  };
}

function blockMarkdown(block: Block, locator: Locator): string {
  const lineMarkdown = (line: Line): string => line.map((part) => inlineMarkdown(part, locator)).join('');
  switch (block.kind) {
    case 'code':
      return codeBlock(block.text, 'rust');
    case 'docs':
      return safeDocs(block.text);
    case 'paragraph':
      return lineMarkdown(block.line);
    case 'list': {
      const items = block.lines.map(
        (line, index) => `${block.isOrdered ? `${index + 1}.` : '-'} ${lineMarkdown(line)}`,
      );
      return `${lineMarkdown(block.title)}\n\n${items.join('\n')}`;
    }
  }
}

function inlineMarkdown(part: Inline, locator: Locator): string {
  if (typeof part === 'string') return escapeText(part);
  if ('code' in part) return codeSpan(part.code);
  const { uri, range } = locator.locationOf(part.link);
  return link(describePlace(part.link, locator), `${uri}#L${range.start.line + 1}`);
}
