// Answers `textDocument/hover` with an explanation, in Markdown where the editor shows it.
import type { Hover, HoverParams, InlayHint, MarkupContent } from 'vscode-languageserver/node';
import { explanationText } from '../cli/explanation-text';
import type { Block, Explanation, Inline, Line } from '../ide/types';
import { safeDocs } from './docs';
import { explanationAt } from './explanation';
import { codeBlock, codeSpan, escapeText, link } from './markdown';
import { describePlace } from './place';
import type { Locator } from './positions';
import type { Snapshot } from './snapshot';

export function hover(params: HoverParams, snapshot: Snapshot): Hover | null {
  const explanation = explanationAt(
    params,
    snapshot,
    snapshot.settings.besideRustAnalyzer === 'always' ? 'origins' : 'usual',
  );
  return explanation ? { contents: markupOf(explanation, snapshot), range: snapshot.rangeOf(explanation.span) } : null;
}

/** The note on a glob shows the hover of its `*`, which its `data` points to. */
export function withTooltip(hint: InlayHint, snapshot: Snapshot): InlayHint {
  const explanation = explanationAt(hint.data as HoverParams, snapshot, 'usual');
  return { ...hint, tooltip: explanation && markupOf(explanation, snapshot) };
}

function markupOf(explanation: Explanation, snapshot: Snapshot): MarkupContent {
  return snapshot.capabilities.textDocument?.hover?.contentFormat?.includes('markdown')
    ? { kind: 'markdown', value: explanation.blocks.map((block) => blockMarkdown(block, snapshot)).join('\n\n') }
    : { kind: 'plaintext', value: explanationText(explanation, (span) => describePlace(span, snapshot)) };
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
