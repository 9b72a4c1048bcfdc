// The refactoring that moves a file or a crate to the imports of Rust 2018.
import type { PathUse } from '../../resolve/check/problems';
import { NAMESPACES, Namespace } from '../../resolve/model';
import { queryOf, resolveImport, resolvePrefix } from '../../resolve/names/imports';
import { startOf } from '../../resolve/names/paths';
import type { Container, Entry, Import } from '../../resolve/tree/entries';
import { marksAt, textAt, writtenAt } from '../../syntax/origins';
import { isIdentifier, T } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import { insertion } from '../fixes/layout';
import { provePath } from '../fixes/proof';
import type { Fix, TextEdit } from '../types';
import { ExternCrates, isOldStyle } from './extern-crates';
import { entriesIn, survey } from './survey';

/** Offered on an import, for its file and, where the import itself is old in style, for its crate. */
export function modernImports(containers: readonly Container[], isHere: (item: Item) => boolean): Fix[] {
  const path = containers.at(0)?.path;
  const inFile = containers.flatMap(({ module }) =>
    [...entriesIn(module)].filter((each) => each.container.path === path),
  );
  const imports = inFile
    .filter(({ imports, item }) => imports.length > 0 && isHere(item))
    .flatMap((each) => each.imports);
  const isOld = imports.some((each) => (each.kind === 'extern-crate' ? isOldStyle(each) : lacksCrate(each)));
  if (!isOld && !imports.some(({ module }) => module.crate.macroUses.length > 0)) return [];

  const builds = [...new Set(containers.map(({ module }) => module.crate))];
  const editsFor = (entries: readonly Entry[], isWhole: boolean, onlyFile?: string): TextEdit[] => {
    const externs = new ExternCrates(builds, isWhole, onlyFile);
    const prefixes = entries.flatMap(({ imports }) => imports.flatMap(rootGlobPrefix));
    const observePath = (use: PathUse): void => {
      externs.sawPath(use);
      prefixes.push(...(sharedPrefix(use) ?? cratePrefix(use)));
    };
    survey(entries, builds, (reading) => externs.sawItem(reading), { path: observePath });
    const edits = [...externs.edits(), ...prefixes.filter(({ span }) => span.path === (onlyFile ?? span.path))];
    return [...new Map(edits.map((edit) => [JSON.stringify(edit), edit])).values()];
  };
  const all = isOld ? builds.flatMap(({ root }) => [...entriesIn(root)]) : inFile;
  const forFile = editsFor(all, isOld, path);
  const forCrate = isOld ? editsFor(all, true) : [];
  const reachesFurther = forCrate.some(({ span }) => span.path !== path);
  return [
    { title: 'Move this file to 2018-style imports', edits: forFile, isPreferred: false },
    { title: 'Move this crate to 2018-style imports', edits: reachesFurther ? forCrate : [], isPreferred: false },
  ].filter(({ edits }) => edits.length > 0);
}

function lacksCrate(source: Import): boolean {
  if (source.leaf.path.segments.length === 0) return rootGlobPrefix(source).length > 0;
  const resolutions = NAMESPACES.flatMap(
    (namespace) => (source.kind === 'name' && resolveImport(source, namespace)?.resolution) || [],
  );
  const resolution = resolutions.find(({ failure }) => !failure) ?? resolutions.at(0) ?? resolvePrefix(source);
  const query = queryOf(source, Namespace.Type);
  return resolution !== undefined && cratePrefix({ query, role: 'import', resolution, source }).length > 0;
}

/** `use *;` and `use ::*;` take the names of the crate root. */
function rootGlobPrefix(glob: Import): TextEdit[] {
  const { source } = glob.entry.tokens;
  if (glob.kind !== 'glob' || glob.leaf.path.segments.length > 0 || source.kind !== 'file') return [];
  const { path, end } = glob.leaf;
  if (path.root < 0) return [insertion(source, source.starts[end - 1], 'crate::')];
  return path.root === end - 2 ? [insertion(source, source.starts[path.root], 'crate')] : [];
}

/** `use {a, b};` becomes `use crate::{a, b};` when each of them needs it. */
function sharedPrefix({ source }: PathUse): TextEdit[] | undefined {
  if (!source) return undefined;
  const { item, imports } = source.entry;
  const { tokens } = item;
  const open = tokens.kinds.indexOf(T.Use, item.head) + 1;
  if (item.kind !== 'use' || tokens.source.kind !== 'file' || tokens.kinds[open] !== T.OpenBrace) return undefined;
  const isShared = imports.every((each) => each.leaf.path.root < 0 && lacksCrate(each));
  return isShared ? [insertion(tokens.source, tokens.source.starts[open], 'crate::')] : undefined;
}

/** `crate::` for a path that starts at the crate root, or that did before its edition was raised. */
function cratePrefix({ query, resolution, source }: PathUse): TextEdit[] {
  const { tokens, path, site, stage } = query;
  const first = path.segments.at(0);
  if (first === undefined || !isIdentifier(tokens.kinds[first]) || source?.kind === 'extern-crate') return [];
  const isRooted = path.root >= 0;
  if (!isRooted && stage !== 'import' && stage !== 'visibility') return [];
  // In `::{a, b}` the root is shared.
  if (isRooted && path.root !== first - 1) return [];
  const step = resolution.steps.at(0);
  if (step ? startOf(query) !== 'root' : resolution.failure?.kind !== 'missing') return [];
  const text = `crate::${textAt(tokens, first)}`;
  const spaces = path.segments.length > 1 ? [Namespace.Type] : NAMESPACES;
  const found = spaces.flatMap((namespace) => provePath(site, text, namespace, stage) ?? []).at(0);
  if (!found || (source && found.via === source)) return [];
  // Another crate keeps its bare name.
  if (found.def.kind === 'mod' && !found.def.parent && found.def.name === found.name) return [];
  const { file, at } = writtenAt(tokens, isRooted ? path.root : first);
  const { crate } = site.container.module;
  const isInMacro = marksAt(tokens, first).length > 0;
  if (isInMacro && !crate.world.containersOf(file.path).some(({ module }) => module.crate === crate)) return [];
  return [insertion(file, file.starts[at], (isInMacro ? '$crate' : 'crate') + (isRooted ? '' : '::'))];
}
