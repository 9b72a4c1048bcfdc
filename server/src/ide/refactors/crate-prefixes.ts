// Writes the `crate::` that Rust 2018 wants before a path that starts at the crate root.
import type { PathUse } from '../../resolve/check/problems';
import { NAMESPACES, Namespace } from '../../resolve/model';
import { queryOf, resolveImport, resolvePrefix } from '../../resolve/names/imports';
import { startOf } from '../../resolve/names/paths';
import type { Import, Site } from '../../resolve/tree/entries';
import { marksAt, textAt, writtenAt } from '../../syntax/origins';
import { isIdentifier, T, type Tokens } from '../../syntax/tokens';
import { insertion, replacement } from '../fixes/layout';
import { provePath } from '../fixes/proof';
import type { TextEdit } from '../types';

/** Imports that share their braces each give the edits for all of them. */
export function cratePrefixes(use: PathUse): TextEdit[] {
  const { site, tokens, path } = use.query;
  if (use.source) return importPrefixes(use.source);
  return startsAtRoot(use) ? crateBefore(site, tokens, path.root >= 0 ? path.root : path.segments[0]) : [];
}

export function importPrefixes(source: Import): TextEdit[] {
  if (source.kind === 'extern-crate') return [];
  const { entry, leaf } = source;
  const { item, tokens, imports } = entry;
  const { root } = leaf.path;
  if (root >= 0 && tokens.kinds[root + 1] === T.OpenBrace) return prefixesInRootedBraces(source);
  if (!lacksCrate(source)) return [];
  // `use {a, b};` becomes `use crate::{a, b};` when each of them needs it.
  const tree = tokens.kinds.indexOf(T.Use, item.head) + 1;
  const isShared =
    tokens.source.kind === 'file' &&
    tokens.kinds[tree] === T.OpenBrace &&
    imports.every((each) => each.leaf.path.root < 0 && lacksCrate(each));
  return crateBefore(entry, tokens, isShared ? tree : root >= 0 ? root : firstToken(source));
}

/** `::{a, b}` becomes `crate::{a, b}`. With another crate among them, it becomes `{crate::a, ::std::fmt}`. */
function prefixesInRootedBraces({ entry, leaf }: Import): TextEdit[] {
  const { tokens } = entry;
  const { root } = leaf.path;
  const isBare = (each: Import): boolean => each.kind === 'empty' && each.leaf.path.segments.length === 0;
  const members = entry.imports.filter((each) => each.leaf.path.root === root && !isBare(each));
  const lacking = members.filter(lacksCrate);
  const shared = lacking.length > 0 ? crateBefore(entry, tokens, root) : [];
  if (shared.length === 0 || lacking.length === members.length) return shared;
  const overwrite = (token: number, text: string): TextEdit => {
    const { file, at } = writtenAt(tokens, token);
    return replacement(file, file.starts[at], file.ends[at], text);
  };
  const [{ text: keyword }] = shared;
  const own = members.map((each): TextEdit => {
    const first = firstToken(each);
    if (tokens.kinds[first] === T.SelfValue) return overwrite(first, keyword);
    return overwrite(first, `${lacking.includes(each) ? keyword : ''}::${textAt(tokens, first)}`);
  });
  // A macro's caller may have written some of the members, and other calls share the `::`.
  const isOneWriting = members.every((each) => marksAt(tokens, firstToken(each))[0] === marksAt(tokens, root)[0]);
  return isOneWriting ? [overwrite(root, ''), ...own] : [];
}

/** After any leading `::` and braces. */
function firstToken({ leaf }: Import): number {
  return leaf.path.segments.at(0) ?? leaf.end - 1;
}

function lacksCrate(source: Import): boolean {
  const { root, segments } = source.leaf.path;
  // `*`, `::*` and `::{self as name}` mean the root itself.
  if (segments.length === 0) return source.kind === 'glob';
  if (root >= 0 && source.entry.tokens.kinds[segments[0]] === T.SelfValue) return true;
  const resolutions = NAMESPACES.flatMap(
    (namespace) => (source.kind === 'name' && resolveImport(source, namespace)?.resolution) || [],
  );
  const resolution = resolutions.find(({ failure }) => !failure) ?? resolutions.at(0) ?? resolvePrefix(source);
  const query = queryOf(source, Namespace.Type);
  return resolution !== undefined && startsAtRoot({ query, role: 'import', resolution, source });
}

/** Whether the path begins with an item of the crate root, or did before its edition was raised. */
function startsAtRoot({ query, resolution, source }: PathUse): boolean {
  const { tokens, path, site, stage } = query;
  const first = path.segments.at(0);
  if (first === undefined || !isIdentifier(tokens.kinds[first])) return false;
  if (path.root < 0 && stage !== 'import' && stage !== 'visibility') return false;
  if (resolution.steps.length > 0 ? startOf(query) !== 'root' : resolution.failure?.kind !== 'missing') return false;
  const text = `crate::${textAt(tokens, first)}`;
  const spaces = path.segments.length > 1 ? [Namespace.Type] : NAMESPACES;
  const found = spaces.flatMap((namespace) => provePath(site, text, namespace, stage) ?? []).at(0);
  if (!found || (source && found.via === source)) return false;
  // Another crate keeps its bare name.
  return found.def.kind !== 'mod' || found.def.parent !== undefined || found.def.name !== found.name;
}

/** `$crate` in a macro's definition, and nothing in a macro of another crate. */
function crateBefore({ container: { module } }: Site, tokens: Tokens, token: number): TextEdit[] {
  const { crate } = module;
  const { file, at } = writtenAt(tokens, token);
  const isInMacro = marksAt(tokens, token).length > 0;
  if (isInMacro && !crate.world.containersOf(file.path).some((each) => each.module.crate === crate)) return [];
  const separator = tokens.kinds[token] === T.PathSeparator ? '' : '::';
  return [insertion(file, file.starts[at], (isInMacro ? '$crate' : 'crate') + separator)];
}
