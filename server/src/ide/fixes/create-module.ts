// The fixes that create the file of a `mod` line.
import type { Entry } from '../../resolve/tree/entries';
import { homeFile } from '../../syntax/origins';
import { listed } from '../naming';
import type { Fix } from '../types';
import { holdsTargets, isModuleName, moduleFilesAt, prefersModRs, shownPath } from './declare-file';
import { newlineOf } from './layout';
import { modLine } from './module-lines';

/** Never preferred: paths into the module were not checked, and may fail once it exists. */
export function createModuleFixes(entry: Entry, candidates: readonly string[]): Fix[] {
  const { crate } = entry;
  const { module } = entry.container;
  const children = modulesInFolder(entry, candidates);
  const newline = newlineOf(homeFile(entry.tokens));
  const text = children.map((name) => modLine(name, true, crate.spec.edition) + newline).join('');
  const ordered = children.length > 0 && prefersModRs(module) ? candidates.toReversed() : candidates;
  // Cargo would take `tests/common.rs` for a test of its own.
  const paths = holdsTargets(module) ? candidates.slice(-1) : ordered;
  const contents = children.length > 3 ? `${children.length} modules` : listed(children.map((name) => `\`${name}\``));
  return paths.map((path) => ({
    title: `Create ${shownPath(crate, path)}${children.length > 0 ? `, declaring ${contents}` : ''}`,
    edits: [],
    newFiles: [{ path, text }],
    isPreferred: false,
  }));
}

/** The modules whose files already lie in the folder of the missing one. */
export function modulesInFolder({ crate }: Entry, candidates: readonly string[]): string[] {
  if (candidates.length < 2) return [];
  const folder = candidates[0].slice(0, -'.rs'.length);
  const names = crate.world.sources.list(folder).map(({ name }) => name.replace(/\.rs$/, ''));
  const isModule = (name: string): boolean =>
    isModuleName(name) && name !== 'main' && name !== 'lib' && moduleFilesAt(crate, `${folder}/${name}`).length === 1;
  return [...new Set(names)].filter(isModule).sort();
}
