// The edits that may break a file's names. Only rustc can say which of them do.
import { isIdentifier, partnerOf, T } from '../../server/src/syntax/tokens';
import type { Item, UseItem, UseLeaf } from '../../server/src/syntax/tree';
import { declaredBy, textOf, type ModuleSurvey, type Survey } from './survey';

export const FAULT_KINDS = ['deleted-import', 'misspelt-path', 'private-item', 'conflicting-glob'] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

/** No edit adds or removes a line, so a line number means the same before and after it. */
export interface Edit {
  /** Offsets in UTF-16 code units. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The name that it concerns. */
  readonly name: string;
}

/** A glob hides these without conflict. */
const PRELUDE: ReadonlySet<string> = new Set(
  `bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize drop Option Some None Ok Err Box Vec String
   Clone Copy Default Drop Send Sync Sized Unpin Fn FnMut FnOnce From Into AsRef AsMut Iterator IntoIterator Extend
   PartialEq Eq PartialOrd Ord`.split(/\s+/),
);

/** Nearly every file imports from these, so their rivals would crowd out all other conflicts. */
const SYSROOT: ReadonlySet<string> = new Set(['std', 'core', 'alloc']);

/** `isShared` tells whether another file of the library mentions a word. */
export function candidateEdits(kind: FaultKind, survey: Survey, isShared: (word: string) => boolean): Edit[] {
  return survey.modules.flatMap((module, index) => {
    switch (kind) {
      case 'deleted-import':
        return module.uses.flatMap((use) => use.leaves.flatMap((leaf) => deleteImport(survey, use, leaf)));
      case 'misspelt-path':
        return segmentsIn(survey, module).map((at) => misspell(survey, at));
      case 'private-item':
        return module.items
          .flatMap((item) => makePrivate(survey, item))
          .filter(({ name }) => index > 0 || isShared(name));
      case 'conflicting-glob':
        return conflictingGlobs(survey, module);
    }
  });
}

export function applyEdit(text: string, edit: Edit): string {
  return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
}

function deleteImport(survey: Survey, use: UseItem, leaf: UseLeaf): Edit[] {
  if (leaf.kind === 'empty') return [];
  const name = textOf(survey.source, leaf.start, leaf.end).replace(/\s+/g, ' ');
  if (leaf.group < 0) return [erase(survey, use.start, use.end, name)];
  const next: T = survey.tokens.kinds[leaf.end];
  return [erase(survey, leaf.start, next === T.Comma ? leaf.end + 1 : leaf.end, name)];
}

function segmentsIn({ tokens }: Survey, { items, paths, uses }: ModuleSurvey): number[] {
  const imports = uses.flatMap(({ leaves }) => leaves.map(({ path }) => path));
  const segments = new Set([...imports, ...paths].flatMap((path) => path.segments));
  // The parser leaves macros unread, but a word beside `::` is a segment there too.
  const kindAt = (at: number): T => tokens.kinds[at];
  for (const { start, end } of items.filter(({ kind }) => kind !== 'mod')) {
    for (let at = start; at < end; at++) {
      const isJoined = kindAt(at - 1) === T.PathSeparator || kindAt(at + 1) === T.PathSeparator;
      const isMarked = kindAt(at - 1) === T.Dollar || kindAt(at - 1) === T.Dot;
      if (isJoined && !isMarked) segments.add(at);
    }
  }
  return [...segments].filter((at) => isIdentifier(kindAt(at))).sort((a, b) => a - b);
}

/** Doubles the last character, as a slip of the finger does. */
function misspell({ source }: Survey, at: number): Edit {
  const name = textOf(source, at);
  return { start: source.starts[at], end: source.ends[at], text: name + [...name].slice(-1).join(''), name };
}

function makePrivate(survey: Survey, item: Item): Edit[] {
  const [name] = declaredBy(item);
  if (item.visibility === undefined || name === undefined) return [];
  const end = item.visibility === 'pub' ? item.head + 1 : partnerOf(survey.tokens, item.head + 1) + 1;
  return [erase(survey, item.head, end, textOf(survey.source, name))];
}

/** A rival for each name that may come from one of the module's globs, or that an import takes from outside it. */
function conflictingGlobs({ tokens, source }: Survey, { items, paths, locals }: ModuleSurvey): Edit[] {
  const uses = items.filter((item) => item.kind === 'use');
  const leaves = uses.flatMap((use) => use.leaves);
  const hasGlob = leaves.some(({ kind }) => kind === 'glob');
  // In 2015 an import starts at the crate's root, where this module's globs do not reach.
  const written = [...(hasGlob ? paths : []), ...(source.edition > 2015 ? leaves.map(({ path }) => path) : [])];
  const firsts = written.filter(({ root }) => root < 0).flatMap(({ segments }) => segments.slice(0, 1));
  const taken = new Set([...items.flatMap(declaredBy), ...locals].map((at) => textOf(source, at)));
  const names = new Set(firsts.filter((at) => isIdentifier(tokens.kinds[at])).map((at) => textOf(source, at)));
  return [...names]
    .filter((name) => !taken.has(name) && !PRELUDE.has(name) && !SYSROOT.has(name))
    .map((name) => {
      const at = source.ends[uses[uses.length - 1].end - 1];
      const text = ` mod seeded_rival { pub struct ${name} {} pub fn ${name}() {} } use self::seeded_rival::*;`;
      return { start: at, end: at, text, name };
    });
}

function erase({ source }: Survey, start: number, end: number, name: string): Edit {
  const text = textOf(source, start, end).replace(/[^\r\n]/g, '');
  return { start: source.starts[start], end: source.ends[end - 1], text, name };
}
