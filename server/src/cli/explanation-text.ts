// Lays out an explanation as plain text, for `namesake explain` and for editors that show no Markdown.
import type { Block, Explanation, Inline, Line, Span } from '../ide/types';

export function explanationText(explanation: Explanation, describe: (span: Span) => string): string {
  const lineText = (line: Line): string => line.map((part) => inlineText(part, describe)).join('');
  return explanation.blocks.map((block) => blockText(block, lineText)).join('\n\n');
}

export function inlineText(part: Inline, describe: (span: Span) => string): string {
  return typeof part === 'string' ? part : 'code' in part ? `\`${part.code}\`` : describe(part.link);
}

function blockText(block: Block, lineText: (line: Line) => string): string {
  switch (block.kind) {
    case 'code':
    case 'docs':
      return block.text.trimEnd();
    case 'paragraph':
      return lineText(block.line);
    case 'list': {
      const items = block.lines.map((line, index) => `  ${block.isOrdered ? `${index + 1}.` : '-'} ${lineText(line)}`);
      return [lineText(block.title), ...items].join('\n');
    }
  }
}
