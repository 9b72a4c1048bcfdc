// Answers `namesake/explain` with a page of plain text, and the places in it that are links.
import type { TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { ExplanationDocument } from '../../../shared/protocol';
import { inlineText } from '../cli/explanation-text';
import type { Block, Line } from '../ide/types';
import { explanationAt } from './explanation';
import { oneLine } from './markdown';
import { describePlace } from './place';
import type { Snapshot } from './snapshot';

export function explanationDocument(
  params: TextDocumentPositionParams,
  snapshot: Snapshot,
): ExplanationDocument | null {
  const explanation = explanationAt(params, snapshot, 'full');
  if (!explanation) return null;
  const { span, blocks } = explanation;
  const subject = snapshot.analysis.text(span.path)?.slice(span.start, span.end) ?? '';
  const lines = [
    ['# ', { code: subject }, ' at ', { link: span }],
    ...blocks.flatMap((block) => [[], ...linesOf(block)]),
  ];
  let text = '';
  const links: ExplanationDocument['links'][number][] = [];
  for (const line of lines) {
    for (const part of line) {
      const start = text.length;
      text += oneLine(inlineText(part, (link) => describePlace(link, snapshot)));
      if (typeof part === 'object' && 'link' in part)
        links.push({ start, end: text.length, target: snapshot.locationOf(part.link) });
    }
    text += '\n';
  }
  return { subject, text, links };
}

/** Each line of the user's code and docs gets a margin, so that none can pass for a line of ours. */
function linesOf(block: Block): Line[] {
  switch (block.kind) {
    case 'code':
    case 'docs':
      return block.text
        .trimEnd()
        .split(/\r\n|[\r\n]/)
        .map((line) => [`${block.kind === 'code' ? '    ' : '/// '}${line}`.trimEnd()]);
    case 'paragraph':
      return [block.line];
    case 'list':
      return [
        block.title,
        ...block.lines.map((line, index) => [block.isOrdered ? `  ${index + 1}. ` : '  - ', ...line]),
      ];
  }
}
