// Makes a doc comment fit for a hover. It is parsed and written anew, so that only harmless Markdown gets through.
import type { Code, List, Nodes, Parents } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { codeBlock, codeSpan, escapeText, linkTarget } from './markdown';

/** The targets of `[text][label]` links, by label. */
type Targets = ReadonlyMap<string, string>;

/** Parsing takes time, and a hover shows little. A crate's front page can be far longer than this. */
const MAX_LENGTH = 20_000;
/** Docs begin their sections with `#`, which at its own size would fill a hover. */
const HEADING_DEMOTION = 2;
const WEB_ADDRESS = /^https?:\/\//i;
/** What rustdoc allows after the backticks of an example in Rust. */
const RUST_ATTRIBUTE =
  /^(|rust|ignore(-.*)?|should_panic|no_run|compile_fail|test_harness|standalone_crate|edition\d+|E\d+)$/;

export function safeDocs(docs: string): string {
  const tree = fromMarkdown(docs.length > MAX_LENGTH ? `${docs.slice(0, MAX_LENGTH)}…` : docs);
  const definitions = tree.children.filter((node) => node.type === 'definition');
  return write(tree, new Map(definitions.map(({ identifier, url }) => [identifier, url])));
}

function write(node: Nodes, targets: Targets): string {
  const inline = (parent: Parents): string => parent.children.map((child) => write(child, targets)).join('');
  switch (node.type) {
    case 'root':
    case 'listItem':
      return writeBlocks(node, targets);
    case 'blockquote':
      return writeBlocks(node, targets).replace(/^/gm, '> ');
    case 'list':
      return writeList(node, targets);
    case 'code':
      return writeCode(node);
    case 'heading':
      return `${'#'.repeat(Math.min(node.depth + HEADING_DEMOTION, 6))} ${inline(node).replaceAll('\n', ' ')}`;
    case 'thematicBreak':
      return '***';
    case 'paragraph':
      return inline(node);
    case 'emphasis':
      return `*${inline(node)}*`;
    case 'strong':
      return `**${inline(node)}**`;
    case 'inlineCode':
      return codeSpan(node.value);
    case 'break':
      return '  \n';
    case 'link':
      return writeLink(inline(node), node.url);
    case 'linkReference':
      return writeLink(inline(node), targets.get(node.identifier) ?? '');
    // Showing an image would tell its host that the user hovered here.
    case 'image':
    case 'imageReference':
      return escapeText(node.alt ?? '');
    case 'text':
    case 'html':
      return writeText(node.value);
    default:
      return '';
  }
}

function writeBlocks(parent: Parents, targets: Targets): string {
  const blocks = parent.children.map((child) => write(child, targets));
  return blocks.filter((block) => block !== '').join('\n\n');
}

function writeList(list: List, targets: Targets): string {
  const items = list.children.map((item, index) => {
    const marker = list.ordered ? `${(list.start ?? 1) + index}. ` : '- ';
    return marker + write(item, targets).replaceAll('\n', `\n${' '.repeat(marker.length)}`);
  });
  return items.join('\n');
}

/** As in rustdoc, a block is Rust unless it names another language, and `# ` hides a line. */
function writeCode({ lang, value }: Code): string {
  const words = (lang ?? '').split(',');
  if (!words.includes('rust') && !words.every((word) => RUST_ATTRIBUTE.test(word))) {
    return codeBlock(value, words[0].replace(/[^\w+-]/g, ''));
  }
  const shown = value.split(/\r?\n/).filter((line) => !/^\s*#(\s|$)/.test(line));
  return codeBlock(shown.map((line) => line.replace(/^(\s*)##/, '$1#')).join('\n'), 'rust');
}

/** Any other target could run a command of the editor, or means something only to rustdoc. */
function writeLink(text: string, target: string): string {
  return WEB_ADDRESS.test(target) ? `[${text}](${linkTarget(target)})` : text;
}

/** The parser knows no tables. With their line breaks and bars kept, the editor still draws them. */
function writeText(text: string): string {
  return text
    .split(/\r?\n/)
    .map((line) => line.split('|').map(escapeText).join('|'))
    .join('\n');
}
