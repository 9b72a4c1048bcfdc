// Gathers the doc comments of a file's items, and gives each link its place and its scope.
import { Truth } from '../../expand/cfg';
import type { Container, Entry, Site } from '../../resolve/tree/entries';
import { N, namesOf } from '../../syntax/names';
import { marksAt, writtenAt } from '../../syntax/origins';
import { afterTree, mentions, partnerOf, T, unwrapFragments, type FileText, type Tokens } from '../../syntax/tokens';
import { entriesIn } from '../hints/hint';
import type { Span } from '../types';
import { linksIn } from './markdown';

export interface DocLink {
  readonly text: string;
  readonly span: Span;
  readonly isDeliberate: boolean;
  readonly site: Site;
  /** The item that is documented, or whose field is. Undefined for a crate. */
  readonly entry: Entry | undefined;
}

/** A doc comment's text. Undefined stands for text that we cannot see, which may define a label or open a code block. */
type Piece = { readonly file: FileText; readonly start: number; readonly text: string } | undefined;

const A = namesOf('cfg', 'cfg_attr', 'hidden');

/** The links that are written in the container's file. */
export function docLinksIn(container: Container): DocLink[] {
  const { owner, file, path } = container;
  if (file?.tokens.source.kind !== 'file' || !file.tokens.kinds.some(mayBeginDocs)) return [];
  const own = !owner || owner.item.kind === 'mod' ? moduleLinks(owner, container) : [];
  const entries = entriesIn(container).filter((entry) => entry.isActive !== Truth.No);
  return [...own, ...entries.flatMap(entryLinks)].filter((link) => link.span.path === path);
}

function mayBeginDocs(kind: T): boolean {
  return kind === T.OuterDoc || kind === T.InnerDoc || kind === T.Pound;
}

function entryLinks(entry: Entry): DocLink[] {
  const { item, inner } = entry;
  const { tokens } = item;
  if (item.kind === 'macro-call' || item.kind === 'broken') return [];
  if (item.kind === 'mod') return inner ? moduleLinks(entry, inner) : [];
  const hasFields = item.kind === 'struct' || item.kind === 'union' || item.kind === 'variant';
  const body = 'members' in item && !hasFields && tokens.kinds[item.body] === T.OpenBrace ? item.body : -1;
  const runs = [[...piecesAt(tokens, item.start, false), ...(body < 0 ? [] : piecesAt(tokens, body + 1, true))]];
  for (let at = item.head; hasFields && at < item.end; at++) {
    const follows: T = tokens.kinds[at];
    const isField = follows === T.OpenBrace || follows === T.OpenParen || follows === T.Comma;
    // A field with a `cfg` may not be there.
    if (isField && mayBeginDocs(tokens.kinds[at + 1])) runs.push(piecesAt(tokens, at + 1, false, true));
  }
  return runs.flatMap((pieces) => linksOf(pieces, entry, entry));
}

/** rustdoc joins a module's outer and inner docs, and resolves all of it in the parent if there is an outer part. */
function moduleLinks(entry: Entry | undefined, inner: Container): DocLink[] {
  const outer = outerPieces(entry);
  const site = entry && outer.length > 0 ? entry : { container: inner, index: inner.entries.length };
  return linksOf([...outer, ...innerPieces(inner)], site, entry);
}

function outerPieces(entry: Entry | undefined): Piece[] {
  return entry ? piecesAt(entry.tokens, entry.item.start, false) : [];
}

function innerPieces({ file, owner }: Container): Piece[] {
  if (file) return piecesAt(file.tokens, 0, true);
  return owner?.item.kind === 'mod' && owner.item.body >= 0 ? piecesAt(owner.tokens, owner.item.body + 1, true) : [];
}

/** All that the links of a module with a file depend on in the two files that hold its docs. */
export function moduleDocs(inner: Container): string {
  const { owner, module, path } = inner;
  for (const each of [path, owner?.container.path ?? path]) module.crate.world.sources.file(each).read();
  return JSON.stringify([outerPieces(owner), innerPieces(inner)].map((pieces) => pieces.map((each) => each?.text)));
}

/** The docs among the attributes that begin here. */
function piecesAt(tokens: Tokens, from: number, isInner: boolean, distrustsCfg = false): Piece[] {
  const { kinds } = tokens;
  const pieces: Piece[] = [];
  for (let at = from; ; at++) {
    if (kinds[at] === (isInner ? T.InnerDoc : T.OuterDoc)) {
      pieces.push(pieceAt(tokens, at));
      continue;
    }
    // An item that a macro captured has its docs inside the fragment.
    if (!isInner && (kinds[at] === T.OpenItem || kinds[at] === T.OpenStmt)) continue;
    const open = at + (isInner ? 2 : 1);
    if (kinds[at] !== T.Pound || kinds[open] !== T.OpenBracket) return pieces;
    at = partnerOf(tokens, open);
    const [start, end] = unwrapFragments(tokens, open + 1, at);
    if (tokens.values[start] === N.doc && kinds[start + 1] === T.Equals) {
      const [value, valueEnd] = unwrapFragments(tokens, start + 2, end);
      pieces.push(afterTree(tokens, value) === valueEnd ? pieceAt(tokens, value) : undefined);
    } else if (tokens.values[start] === A.cfg_attr && hasDocText(tokens, start, end)) pieces.push(undefined);
    else if (distrustsCfg && (mentions(tokens, start, start + 1, A.cfg) || mentions(tokens, start, end, A.hidden)))
      pieces.push(undefined);
  }
}

function hasDocText({ kinds, values }: Tokens, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (values[at] === N.doc && kinds[at + 1] === T.Equals) return true;
  return false;
}

function pieceAt(tokens: Tokens, at: number): Piece {
  // What a macro's definition says may hold in one expansion and not in another.
  if (marksAt(tokens, at).length > 0) return undefined;
  const { file, at: written } = writtenAt(tokens, at);
  const start = file.starts[written];
  const text = file.text.slice(start, file.ends[written]);
  if (text.startsWith('//')) return { file, start: start + 3, text: text.slice(3) };
  if (text.startsWith('/*')) {
    const body = text.slice(3, -2).replace(/(?<=\n[ \t]*)\*|\r/g, ' ');
    return { file, start: start + 3, text: body };
  }
  const quote = text.indexOf('"') + 1;
  const isPlain = quote > 0 && (text.startsWith('r') || !text.includes('\\'));
  return isPlain ? { file, start: start + quote, text: text.slice(quote, text.lastIndexOf('"')) } : undefined;
}

function linksOf(all: readonly Piece[], site: Site, entry: Entry | undefined): DocLink[] {
  const pieces = all.filter((piece) => piece !== undefined);
  if (pieces.length < all.length || !pieces.some(({ text }) => text.includes('['))) return [];
  return linksIn(pieces.map(({ text }) => text).join('\n')).flatMap(({ text, offset, isDeliberate }) => {
    let index = 0;
    for (; offset > pieces[index].text.length; index++) offset -= pieces[index].text.length + 1;
    const { file, start } = pieces[index];
    const span = { path: file.path, start: start + offset, end: start + offset + text.length };
    return text === '' || text.includes('\n') ? [] : { text, span, isDeliberate, site, entry };
  });
}
