// The refactoring that moves a file or a crate to the imports of Rust 2018.
import type { PathUse } from '../../resolve/check/problems';
import type { Container, Entry } from '../../resolve/tree/entries';
import type { Item } from '../../syntax/tree';
import type { Fix, TextEdit } from '../types';
import { cratePrefixes, importPrefixes } from './crate-prefixes';
import { ExternCrates, isOldStyle } from './extern-crates';
import { entriesBelow, survey } from './survey';

/** Offered on an import, for its file and, where the import itself is old in style, for its crate. */
export function modernImports(containers: readonly Container[], isHere: (item: Item) => boolean): Fix[] {
  const path = containers.at(0)?.path;
  const inFile = containers.flatMap(({ module }) =>
    entriesBelow(module).filter((each) => each.container.path === path),
  );
  const imports = inFile
    .filter(({ imports, item }) => imports.length > 0 && isHere(item))
    .flatMap((each) => each.imports);
  const isOld = imports.some((each) =>
    each.kind === 'extern-crate' ? isOldStyle(each) : importPrefixes(each).length > 0,
  );
  if (!isOld && !imports.some(({ module }) => module.crate.macroUses.length > 0)) return [];

  const builds = [...new Set(containers.map(({ module }) => module.crate))];
  const editsFor = (entries: readonly Entry[], isWhole: boolean, onlyFile?: string): TextEdit[] => {
    const externs = new ExternCrates(builds, isWhole, onlyFile);
    const prefixes = entries.flatMap(({ imports }) => imports.flatMap(importPrefixes));
    const observePath = (use: PathUse): void => {
      externs.sawPath(use);
      prefixes.push(...cratePrefixes(use));
    };
    survey(entries, builds, (reading) => externs.sawItem(reading), { path: observePath });
    const edits = [...externs.edits(), ...prefixes.filter(({ span }) => span.path === (onlyFile ?? span.path))];
    return [...new Map(edits.map((edit) => [JSON.stringify(edit), edit])).values()];
  };
  const all = isOld ? builds.flatMap(({ root }) => entriesBelow(root)) : inFile;
  const forFile = editsFor(all, isOld, path);
  const forCrate = isOld ? editsFor(all, true) : [];
  const reachesFurther = forCrate.some(({ span }) => span.path !== path);
  return [
    { title: 'Move this file to 2018-style imports', edits: forFile, isPreferred: false },
    { title: 'Move this crate to 2018-style imports', edits: reachesFurther ? forCrate : [], isPreferred: false },
  ].filter(({ edits }) => edits.length > 0);
}
