// The files that some code might load in another configuration, or through a macro whose output we cannot see.
import { Truth } from '../../expand/cfg';
import { fileNameOf, folderOf, joinPath } from '../../resolve/file-paths';
import type { Sources } from '../../resolve/sources';
import type { Entry } from '../../resolve/tree/entries';
import { childFolder } from '../../resolve/tree/module-files';
import { stringAt } from '../../syntax/literals';
import { namesOf, nameText } from '../../syntax/names';
import { textAt, writtenAt } from '../../syntax/origins';
import { isIdentifier, isOpen, mentions as mentionsName, nameAt, partnerOf, T, type Tokens } from '../../syntax/tokens';
import { entriesIn } from './hint';
import type { Survey } from './survey';

export interface Mentions {
  /** The folder of the file that makes them. */
  readonly folder: string;
  /** Possible modules, anywhere below that folder. */
  readonly names: Set<string>;
  /** How the paths of possible files end, such as `/sys/unix.rs`. */
  readonly endings: Set<string>;
  /** Folders in which any file may be loaded. One that starts with `./` is relative to the package. */
  readonly open: Set<string>;
}

/** A file that nothing loads now. */
export interface Suspect {
  readonly path: string;
  readonly moduleName: string;
  /** Its path, as seen from its package. */
  readonly relative: string;
}

export function suspectAt(path: string, packageFolder: string): Suspect {
  const moduleName = fileNameOf(path.replace(/(\/mod)?\.rs$/, ''));
  return { path, moduleName, relative: `.${path.slice(packageFolder.length)}` };
}

export function mayLoad({ folder, names, endings, open }: Mentions, { path, moduleName, relative }: Suspect): boolean {
  if (names.has(moduleName) && path.startsWith(`${folder}/`)) return true;
  for (const ending of endings) if (path.endsWith(ending)) return true;
  for (const outer of open) if (path.startsWith(outer) || relative.startsWith(outer)) return true;
  return false;
}

const { path: PATH } = namesOf('path');
const known = new WeakMap<Survey | Tokens, Mentions>();

/** Of a file that is part of a crate. The `mod` lines that found their file mention nothing else. */
export function mentionsInSurvey(survey: Survey): Mentions {
  let mentions = known.get(survey);
  if (mentions) return mentions;
  known.set(survey, (mentions = noMentions(survey.path)));
  const settled = new Set<number>();
  for (const entry of survey.loaders) {
    const { item } = entry;
    const name = item.kind === 'mod' && !mayMove(entry) ? writtenAt(item.tokens, item.name) : undefined;
    if (name?.file.path === survey.path) settled.add(name.at);
  }
  const files = new Set(survey.containers.flatMap(({ file }) => file?.tokens ?? []));
  for (const tokens of files) scan(mentions, tokens, settled, false);
  for (const container of survey.containers) {
    if (container.file && container.entries.length === 0) scan(mentions, container.file.tokens, settled, true);
    for (const { item, isActive, call, container: around, moduleFault } of entriesIn(container)) {
      const isUnread = isActive === Truth.No && (item.kind === 'macro-call' || item.kind === 'mod');
      if (isUnread || moduleFault || item.kind === 'broken') addWords(mentions, item.tokens, item.head, item.end);
      if (call?.failure && around.position === 'module') mentions.open.add(`${childFolder(around.folder)}/`);
    }
  }
  return mentions;
}

/** Nothing rests on mentions that were never asked for. */
export function mentionsSame(old: Survey, survey: Survey): boolean {
  const before = known.get(old);
  const textOf = ({ names, endings, open }: Mentions): string => JSON.stringify([[...names], [...endings], [...open]]);
  return !before || textOf(before) === textOf(mentionsInSurvey(survey));
}

/** Whether a `cfg_attr` on the module, or on an inline one around it, may give it another file. */
function mayMove({ item: { tokens, attributes }, container }: Entry): boolean {
  const isConditional = attributes.some(({ start, end }) => mentionsName(tokens, start + 1, end, PATH));
  return isConditional || (!container.file && container.owner !== undefined && mayMove(container.owner));
}

/** Of a file that is not compiled now, and whose macro calls may declare any module that they name. */
export function mentionsInDormant(sources: Sources, path: string): Mentions {
  const file = sources.file(path);
  file.read();
  const { tokens } = file.parse(2021);
  let mentions = known.get(tokens);
  if (!mentions) known.set(tokens, (mentions = scan(noMentions(path), tokens, new Set(), true)));
  return mentions;
}

function noMentions(path: string): Mentions {
  return { folder: folderOf(path), names: new Set(), endings: new Set(), open: new Set() };
}

function scan(mentions: Mentions, tokens: Tokens, settled: ReadonlySet<number>, readsCalls: boolean): Mentions {
  const { kinds, length, source } = tokens;
  const docsMayName = source.kind !== 'file' || source.text.includes('.rs"');
  for (let at = 0, callEnd = 0; at < length; at++) {
    const kind: T = kinds[at];
    if (kind === T.String) {
      const text = stringAt(tokens, at) ?? '';
      if (/[/\\]|\.rs$/.test(text) && /^[\w./\\*{}-]{2,200}$/.test(text)) addPath(mentions, text.replaceAll('\\', '/'));
    } else if (docsMayName && (kind === T.OuterDoc || kind === T.InnerDoc)) {
      // A doc test may `include!` a file.
      for (const [, path] of textAt(tokens, at).matchAll(/"([\w./-]+\.rs)"/g)) addPath(mentions, path);
    } else if (kind === T.Mod && kinds[at + 2] !== T.OpenBrace && !settled.has(at + 1)) {
      addWords(mentions, tokens, at + 1, at + 2);
    } else if (readsCalls && kind === T.Not && at >= callEnd && isOpen(kinds[at + 1])) {
      addWords(mentions, tokens, at + 1, (callEnd = partnerOf(tokens, at + 1)));
    }
  }
  return mentions;
}

function addWords(mentions: Mentions, tokens: Tokens, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    if (isIdentifier(tokens.kinds[at])) mentions.names.add(nameText(nameAt(tokens, at)));
    const text = stringAt(tokens, at);
    if (text !== undefined && /^\w+$/.test(text)) mentions.names.add(text);
  }
}

/** A string that may be the path of a source file, of a folder, or a pattern such as `tests/*.rs`. */
function addPath({ folder, endings, open }: Mentions, text: string): void {
  const fixed = text.replace(/[^/]*[*{].*/, '');
  const tail = fixed.replace(/^(\.{0,2}\/)+|\/$/g, '');
  if (fixed.endsWith('.rs')) endings.add(`/${tail}`);
  else if (/\w/.test(tail) && tail !== 'src') open.add(`${joinPath(folder, `./${fixed}`)}/`).add(`./${tail}/`);
}
