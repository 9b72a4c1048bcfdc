// What a definition is: its kind and path, its signature, and its docs.
import type { Def } from '../../resolve/model';
import { stringAt } from '../../syntax/literals';
import { N } from '../../syntax/names';
import { textAt } from '../../syntax/origins';
import { afterTree, isFragment, T, type Tokens } from '../../syntax/tokens';
import type { Definition } from '../../syntax/tree';
import type { StdLibrary } from '../analysis';
import { crateOf } from '../containers';
import { textOf } from '../spans';
import type { Block } from '../types';
import { itemLine, paragraph } from './lines';
import { stdItem } from './std-source';

const MAX_SIGNATURE_LINES = 12;

/** With `isBrief` only the first paragraph of the docs is given, so that what follows stays in sight. */
export function summaryOf(def: Def, std: StdLibrary, isBrief: boolean): Block[] {
  const crate = crateOf(def);
  const source = crate?.isSysroot ? stdItem(def, crate, std) : undefined;
  const written = def.entry?.item;
  const item = source?.item ?? (written && 'members' in written ? written : undefined);
  const file =
    def.kind !== 'mod' || source?.item
      ? undefined
      : (source?.file ?? (def.entry ? def.entry.inner : crate?.container)?.file);
  const docs = [
    item && docsIn(item.tokens, item.start, item.head),
    item?.kind === 'mod' && item.body >= 0 && docsIn(item.tokens, item.body + 1, item.members[0]?.start ?? item.end),
    file && docsIn(file.tokens, 0, file.items[0]?.start ?? file.tokens.length),
  ]
    .filter(Boolean)
    .join('\n\n');
  const stability = def.std && (def.std.since ? ` · since Rust ${def.std.since}` : ' · unstable');
  const blocks: Block[] = [paragraph(...itemLine(def), stability ?? '')];
  if (item) blocks.push({ kind: 'code', text: signatureOf(item) });
  if (docs) blocks.push({ kind: 'docs', text: isBrief ? firstParagraph(docs) : docs });
  return blocks;
}

function signatureOf({ tokens, head, body, end, kind }: Definition): string {
  const isShortValue = kind === 'const' && end - body <= 12;
  const stop = body >= 0 && !isShortValue ? body : tokens.kinds[end - 1] === T.Semicolon ? end - 1 : end;
  const [first, ...rest] = withoutAttributes(tokens, head, stop).split(/\r?\n/);
  const lines = [first, ...withoutIndent(rest.slice(0, MAX_SIGNATURE_LINES))];
  return lines.join('\n') + (rest.length > MAX_SIGNATURE_LINES ? '\n…' : '');
}

/** Attributes and docs on parameters and fields, such as the standard library's `#[stable]`, only hide the shape. */
function withoutAttributes(tokens: Tokens, start: number, end: number): string {
  let text = textOf({ tokens, start, end });
  for (let at = start; at < end; at++) {
    const isAttribute = tokens.kinds[at] === T.Pound && tokens.kinds[at + 1] === T.OpenBracket;
    if (!isAttribute && tokens.kinds[at] !== T.OuterDoc) continue;
    const noise = textOf({ tokens, start: at, end: isAttribute ? afterTree(tokens, at + 1) : at + 1 });
    const index = noise === '' ? -1 : text.indexOf(noise);
    if (index >= 0) text = text.slice(0, index) + text.slice(index + noise.length).trimStart();
  }
  return text;
}

/** With the heading above it, if there is one. */
function firstParagraph(docs: string): string {
  const paragraphs = docs.split(/\n\s*\n/);
  return paragraphs.slice(0, /^#+ .*$/.test(paragraphs[0]) ? 2 : 1).join('\n\n');
}

/** The doc comments and `#[doc = "…"]` attributes in a range. */
function docsIn(tokens: Tokens, start: number, end: number): string {
  const lines: string[] = [];
  for (let at = start; at < end; at++) {
    const kind: T = tokens.kinds[at];
    if (kind === T.OuterDoc || kind === T.InnerDoc) lines.push(...commentLines(textAt(tokens, at)));
    else if (kind === T.OpenBracket) {
      let inner = at + 1;
      while (isFragment(tokens.kinds[inner])) inner++;
      const isDoc = tokens.values[inner] === N.doc && tokens.kinds[inner + 1] === T.Equals;
      const text = isDoc ? stringAt(tokens, inner + (isFragment(tokens.kinds[inner + 2]) ? 3 : 2)) : undefined;
      if (text !== undefined) lines.push(...text.split(/\r?\n/));
      at = afterTree(tokens, at) - 1;
    }
  }
  return withoutIndent(lines).join('\n').trim();
}

function commentLines(comment: string): string[] {
  if (comment.startsWith('//')) return [comment.slice(3)];
  return comment
    .slice(3, -2)
    .split(/\r?\n/)
    .map((line) => line.replace(/^\s*\*(?= |$)/, ''));
}

function withoutIndent(lines: readonly string[]): string[] {
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(Math.min(indent, line.length)));
}
