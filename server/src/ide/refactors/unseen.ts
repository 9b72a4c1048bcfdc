// Collects the words of code whose names are not resolved: what a `cfg` turns off, and the input of opaque macros.
import { evaluateCfg, Truth } from '../../expand/cfg';
import type { Check } from '../../resolve/check/check';
import type { Place } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import { folderOf, joinPath } from '../../resolve/file-paths';
import { Namespace, type Def } from '../../resolve/model';
import { visitScopes } from '../../resolve/names/scopes';
import type { Entry } from '../../resolve/tree/entries';
import { childFolder } from '../../resolve/tree/module-files';
import { stringAt } from '../../syntax/literals';
import { intern, N, namesOf, nameText, NO_NAME, type NameId } from '../../syntax/names';
import { afterTree, isClose, isIdentifier, mentions, nameAt, partnerOf, splitAtCommas, T } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import { clauseOf, predicatesIn, type Clause } from './conditions';

export interface Unseen {
  /** The code exists only where this holds. */
  readonly clause: Clause;
  /** The words that may begin a path. */
  readonly firsts: Set<NameId>;
  /** The later segments of paths, each with the segments that stand before it somewhere. */
  readonly laters: Map<NameId, Set<NameId>>;
  /** The words that may name a trait's item. */
  readonly members: Set<NameId>;
  /** The words that may name a macro. */
  readonly macros: Set<NameId>;
  hasGlob: boolean;
  hasModule: boolean;
}

const A = namesOf('cfg', 'cfg_attr', 'path', 'write', 'writeln', 'write_fmt', 'local_inner_macros');

export function unseenIn(entry: Entry, check: Check | undefined, builds: readonly Crate[]): Unseen[] {
  const { item, inner } = entry;
  const { tokens, start } = item;
  if (!check) return isBuiltElsewhere(entry, builds) ? [] : [wordsOf(entry, item, clauseOf(entry), false)];
  if (item.kind === 'macro-rules') return [];
  // Members and macro output are entries of their own.
  const isExpanded = item.kind === 'macro-call' && inner && !inner.statements && !check.isOpaque;
  if (isExpanded) return [];
  const own = { tokens, start, end: inner && 'members' in item && item.body >= 0 ? item.body : item.end };
  const parts = [own, ...macroTexts(entry, own, new Set())]
    .flatMap((place) => [...partsTurnedOff(place, builds)])
    .map(([place, clause]) => wordsOf(entry, place, [...clauseOf(entry), ...clause], false));
  return check.isOpaque ? [wordsOf(entry, own, clauseOf(entry), true), ...parts] : parts;
}

/** Whether another of the builds has this item turned on, as the unit tests have `#[cfg(test)]`. */
export function isBuiltElsewhere({ tokens, configuration, crate, inner }: Entry, builds: readonly Crate[]): boolean {
  const { predicate } = configuration;
  return builds.some(({ spec }) => {
    if (spec === crate.spec || spec.rootFile !== crate.spec.rootFile) return false;
    // Without a predicate it is a `#[test]`, or a module that its own file turns off.
    if (!predicate) return inner !== undefined ? !crate.spec.hasTestHarness : spec.hasTestHarness;
    return evaluateCfg(tokens, predicate.start, predicate.end, spec.cfg) !== Truth.No;
  });
}

/** The statements, fields and attributes inside an item that no build has. */
function* partsTurnedOff({ tokens, start, end }: Place, builds: readonly Crate[]): Generator<[Place, Clause]> {
  const { kinds, values } = tokens;
  for (let at = start; at < end; at++) {
    const open = at + (kinds[at + 1] === T.Not ? 2 : 1);
    if (kinds[at] !== T.Pound || kinds[open] !== T.OpenBracket || kinds[open + 2] !== T.OpenParen) continue;
    if (values[open + 1] !== A.cfg && values[open + 1] !== A.cfg_attr) continue;
    const [predicate] = splitAtCommas(tokens, open + 3, partnerOf(tokens, open + 2));
    if (!predicate || builds.some(({ spec }) => evaluateCfg(tokens, ...predicate, spec.cfg) !== Truth.No)) continue;
    const close = partnerOf(tokens, open);
    const isTemplate = kinds.subarray(...predicate).includes(T.Dollar);
    const clause = isTemplate ? [] : predicatesIn(tokens, ...predicate);
    if (values[open + 1] === A.cfg_attr) yield [{ tokens, start: predicate[1], end: close }, clause];
    else yield [{ tokens, start: close + 1, end: endOfPart({ tokens, start: close + 1, end }, open > at + 1) }, clause];
  }
}

/** It may run on too far, which only keeps a name too many. */
function endOfPart({ tokens, start, end }: Place, isInner: boolean): number {
  const { kinds } = tokens;
  let at = start;
  while (at < end && !isClose(kinds[at])) {
    const kind: T = kinds[at];
    const isBlock = kind === T.OpenBrace && at === start;
    at = afterTree(tokens, at);
    const isBeforeNext = (kind === T.Comma || kind === T.OpenBrace) && kinds[at] === T.Pound;
    if (!isInner && (kind === T.Semicolon || isBlock || isBeforeNext)) break;
  }
  return at;
}

function wordsOf(entry: Entry, place: Place, clause: Clause, readsStrings: boolean): Unseen {
  const unseen: Unseen = {
    clause,
    firsts: new Set(),
    laters: new Map(),
    members: new Set(),
    macros: new Set(),
    hasGlob: false,
    hasModule: false,
  };
  const { folder } = entry.container;
  const files = moduleTexts(entry.crate, place, childFolder(folder), folder.path, new Set());
  const macros = new Set<Def>();
  for (const text of [place, ...files]) {
    for (const each of [text, ...macroTexts(entry, text, macros)]) addWords(unseen, each, readsStrings);
  }
  return unseen;
}

function addWords(unseen: Unseen, place: Place | Item, readsStrings: boolean): void {
  const { tokens, start, end } = place;
  // Such a macro finds the macros that it calls in its own crate.
  const callsOwnMacros = 'head' in place && mentions(tokens, start, place.head, A.local_inner_macros);
  const { kinds } = tokens;
  let [attributeEnd, useEnd] = [-1, -1];
  /** In a `use`, the segment before each open brace. */
  const prefixes: NameId[] = [];
  const before = (at: number): NameId =>
    kinds[at - 2] >= T.Ident && kinds[at - 2] <= T.Crate ? nameAt(tokens, at - 2) : N.crate;
  for (let at = start; at < end; at++) {
    const kind: T = kinds[at];
    const isLater = kinds[at - 1] === T.PathSeparator;
    if (kind === T.Pound && kinds[at + 1] === T.OpenBracket) attributeEnd = partnerOf(tokens, at + 1);
    else if (kind === T.Use && kinds[at + 1] !== T.Less) useEnd = kinds.indexOf(T.Semicolon, at);
    else if (kind === T.OpenBrace && at < useEnd) prefixes.push(isLater ? before(at) : N.crate);
    else if (kind === T.CloseBrace && at < useEnd) prefixes.pop();
    else if (kind === T.Star) unseen.hasGlob ||= at < useEnd;
    else if (kind === T.Mod) unseen.hasModule = true;
    else if (kind === T.String) {
      // A helper attribute's string may be code, and a format string may capture a constant.
      const pattern = readsStrings || at < attributeEnd ? /\p{XID_Continue}+/gu : /(?<=\{)\w+|\w+(?=\$)/g;
      for (const word of stringAt(tokens, at)?.match(pattern) ?? []) unseen.firsts.add(intern(word));
    }
    if (!isIdentifier(kind) || kinds[at - 1] === T.Dollar) continue;
    const name = nameAt(tokens, at);
    if (isLater || kinds[at - 1] === T.Dot) unseen.members.add(name);
    if (isLater || at < useEnd) {
      const fallback =
        prefixes.at(-1) ?? (tokens.source.kind === 'file' && tokens.source.edition > 2015 ? NO_NAME : N.crate);
      unseen.laters.set(name, (unseen.laters.get(name) ?? new Set<NameId>()).add(isLater ? before(at) : fallback));
    }
    const isDeclared = [T.Fn, T.Let, T.Mod, T.Struct, T.Enum, T.Trait].includes(kinds[at - 1]);
    if (isLater || isDeclared || kinds[at - 1] === T.Dot || prefixes.length > 0) continue;
    unseen.firsts.add(name);
    if ((kinds[at + 1] === T.Not && !callsOwnMacros) || at < attributeEnd || at < useEnd) unseen.macros.add(name);
    if (name === A.write || name === A.writeln) unseen.members.add(A.write_fmt);
  }
}

/** The definitions of the macros that the code calls, since their words are resolved where they are called. */
function* macroTexts(site: Entry, { tokens, start, end }: Place, seen: Set<Def>): Generator<Place> {
  for (let at = start; at < end; at++) {
    if (tokens.kinds[at + 1] !== T.Not || !isIdentifier(tokens.kinds[at])) continue;
    const name = nameAt(tokens, at);
    const defs = site.crate.root.slots.get(name)?.items?.[Namespace.Macro]?.map(({ def }) => def) ?? [];
    visitScopes(site, name, Namespace.Macro, 'macro', (found) => found.kind === 'binding' && defs.push(found.def) > 0);
    for (const def of defs) {
      if (def.entry?.item.kind !== 'macro-rules' || seen.has(def)) continue;
      seen.add(def);
      yield def.entry.item;
      yield* macroTexts(site, def.entry.item, seen);
    }
  }
}

/** The files of the `mod` items in the code. `base` is where a `#[path]` starts. */
function* moduleTexts(crate: Crate, place: Place, folder: string, base: string, seen: Set<string>): Generator<Place> {
  const { tokens, start, end } = place;
  const { kinds } = tokens;
  let written: string[] = [];
  for (let at = start; at < end; at++) {
    if (kinds[at] === T.Ident && tokens.values[at] === A.path && kinds[at + 1] === T.Equals)
      written.push(stringAt(tokens, at + 2) ?? '');
    if (kinds[at] !== T.Mod || !isIdentifier(kinds[at + 1])) continue;
    const own = `${folder}/${nameText(nameAt(tokens, at + 1))}`;
    const paths = written.filter(Boolean).map((path) => joinPath(base, path));
    written = [];
    if (kinds[at + 2] === T.OpenBrace) {
      const inside = { tokens, start: at + 3, end: (at = partnerOf(tokens, at + 2)) };
      yield* moduleTexts(crate, inside, paths[0] ?? own, paths[0] ?? own, seen);
      continue;
    }
    for (const path of [...paths, `${own}.rs`, `${own}/mod.rs`]) {
      const file = crate.world.sources.file(path);
      if (seen.has(path) || file.text === undefined) continue;
      seen.add(path);
      const inner = file.parse(crate.spec.edition).tokens;
      const whole = { tokens: inner, start: 0, end: inner.length };
      yield whole;
      yield* moduleTexts(crate, whole, paths.includes(path) ? folderOf(path) : own, folderOf(path), seen);
    }
  }
}
