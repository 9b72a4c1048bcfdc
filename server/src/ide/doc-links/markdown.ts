// Finds the links in a doc comment's Markdown. Where it might be code or HTML instead, it finds none.

export interface Link {
  /** The destination, without backticks. */
  readonly text: string;
  readonly offset: number;
  /** False for a bare `[word]`, which may be prose that was never meant as a link. */
  readonly isDeliberate: boolean;
}

const FENCE = /^[\s>]*(?:(?:[-*+]|\d+[.)])\s+)*(`{3,}(?!.*`)|~{3,})/;
const DEFINITION = /^([\s>]*(?:[-*+]\s+)?\[((?:[^[\]\\]|\\.)+)\]:\s*)(\S*)(.*)/;
const RAW_HTML = /^\s*<(?:pre|script|style|textarea|!--)/i;
const HTML_BLOCK = /^[\s>]*<\/?[A-Za-z][\w-]*(?:\s|\/?>|$)/;

export function linksIn(markdown: string): Link[] {
  if (!markdown.includes('[')) return [];
  const links: Link[] = [];
  const labels = new Set<string>();
  const lines = markdown.split('\n');
  const indents = lines.map((line) => line.search(/\S/));
  const margin = indents.reduce((least, each) => (each < 0 ? least : Math.min(least, each)), Infinity);
  let closer: RegExp | undefined;
  let [offset, isInParagraph] = [0, false];
  // Everything but prose is blanked, so that offsets stay true.
  const prose = lines.map((line, index) => {
    const start = offset;
    offset += line.length + 1;
    const wasInParagraph = isInParagraph;
    const blank = ' '.repeat(line.length);
    isInParagraph = false;
    if (closer) {
      if (closer.test(line)) closer = undefined;
      return blank;
    }
    const fence = FENCE.exec(line)?.[1];
    if (fence) closer = new RegExp(`^[\\s>]*${fence}${fence[0]}*\\s*$`);
    else if (RAW_HTML.test(line)) closer = /<\/(pre|script|style|textarea)>|-->/i;
    else if (HTML_BLOCK.test(line)) closer = /^\s*$/;
    if (closer) {
      if (!fence && closer.test(line)) closer = undefined;
      return blank;
    }
    const isIndented = indents[index] - margin >= 4 || /^\s*\t|^\s*(>|[-*+]) {5}/.test(line);
    const definition = DEFINITION.exec(line);
    if (definition) {
      const [, opening, label, destination, rest] = definition;
      const isSure = !wasInParagraph && !isIndented && !label.startsWith('^') && /^\s*(["'(].*)?$/.test(rest);
      if (isSure && !labels.has(keyOf(label))) links.push(linkAt(destination, start + opening.length, true));
      labels.add(keyOf(label));
      return blank;
    }
    if (indents[index] < 0 || (isIndented && !wasInParagraph)) return blank;
    isInParagraph = !/^\s*(#+\s|[-=]+\s*$|>\s*$)/.test(line);
    return line;
  });
  for (const { 0: paragraph, index } of prose.join('\n').matchAll(/\S(?:[^\n]|\n(?![ \t]*(?:\n|$)))*/g))
    links.push(...inlineLinks(paragraph, index, labels));
  return links;
}

/** Escapes, code spans and tags, in which a bracket is only a character. */
const LITERAL = /\\[^]|(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|<[A-Za-z/!][^<>]*>/g;
const LINK = /(!?)\[([^[\]]*)\](?:\(\s*((?:[^\s()]|\([^\s()]*\))*)(?:\s+["'][^]*?["'])?\s*\)|\[([^[\]]*)\])?/dg;

function inlineLinks(paragraph: string, base: number, labels: ReadonlySet<string>): Link[] {
  const masked = paragraph.replace(LITERAL, (literal) => literal.replace(/[[\]]/g, '\0'));
  return [...masked.matchAll(LINK)].flatMap((match) => {
    const [, image, text, destination, label] = match as (string | undefined)[];
    const group = destination !== undefined ? 3 : label ? 4 : 2;
    const [start, end] = match.indices?.[group] ?? [0, 0];
    const written = paragraph.slice(start, end);
    const isTask = /^[xX ]$/.test(written) && /(^|\n)[\s>]*([-*+]|\d+[.)])\s+$/.test(masked.slice(0, match.index));
    // In `[a [b] c](url)` and `[![b]][c]` the outer brackets decide.
    const isNested = /^[^[\n]*\][([]/.test(masked.slice(match.index + match[0].length));
    if (image || isTask || isNested || text?.startsWith('^') || (group !== 3 && labels.has(keyOf(written)))) return [];
    return linkAt(written, base + start, group === 3 || /`|::/.test(written));
  });
}

function linkAt(written: string, offset: number, isDeliberate: boolean): Link {
  const inner = /^<.*>$/.test(written) ? ` ${written.slice(1, -1)}` : written;
  const text = inner.replace(/^[\s`]+/, '');
  return { text: text.replace(/[\s`]+$/, ''), offset: offset + inner.length - text.length, isDeliberate };
}

function keyOf(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase();
}
