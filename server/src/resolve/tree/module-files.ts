// Where a module's file is, by rustc's rules.
import { findMeta, valueOf } from '../../expand/metas';
import { namesOf } from '../../syntax/names';
import { fileNameOf, folderOf, joinPath } from '../file-paths';
import { MAX_FILE_NESTING, MAX_LOADS_OF_A_FILE, type FileLimit } from '../limits';
import type { SourceFile } from '../sources';
import type { Container, Entry } from './entries';

/** Where the modules declared in some place are looked for. */
export interface ModuleFolder {
  readonly path: string;
  /** In `net.rs`, unlike `net/mod.rs`, submodules are one folder further down, unless they have a `#[path]`. */
  readonly stem: string | undefined;
  /** In a block a module file needs a `#[path]`. */
  readonly isInBlock: boolean;
}

export type ModuleFault =
  | { readonly kind: 'missing'; readonly candidates: readonly string[]; readonly hasPathAttribute: boolean }
  | { readonly kind: 'both'; readonly candidates: readonly string[] }
  | { readonly kind: 'unreadable'; readonly path: string; readonly cause: string }
  | { readonly kind: 'limit'; readonly path: string; readonly limit: FileLimit }
  | { readonly kind: 'in-block' }
  /** Which `#[path]` applies is unknown. It is not reported. */
  | { readonly kind: 'unknown-path' };

export type ModuleFile =
  | { readonly file: SourceFile; readonly folder: ModuleFolder; readonly fault?: undefined }
  | { readonly fault: ModuleFault };

const { path: PATH } = namesOf('path');

export function folderBeside(file: string): ModuleFolder {
  return { path: folderOf(file), stem: undefined, isInBlock: false };
}

export function inlineFolder(entry: Entry, name: string): ModuleFolder {
  const outer = entry.container.folder;
  const written = writtenPath(entry);
  if (written !== undefined) return { path: joinPath(outer.path, written), stem: undefined, isInBlock: false };
  return { path: `${childFolder(outer)}/${name}`, stem: undefined, isInBlock: outer.isInBlock };
}

export function childFolder({ path, stem }: ModuleFolder): string {
  return stem === undefined ? path : `${path}/${stem}`;
}

/** The files that `mod name;` may mean. */
export function candidateFiles(entry: Entry, name: string): string[] {
  const outer = entry.container.folder;
  const written = writtenPath(entry);
  if (written !== undefined) return [joinPath(outer.path, written)];
  return outer.isInBlock ? [] : [`${childFolder(outer)}/${name}.rs`, `${childFolder(outer)}/${name}/mod.rs`];
}

/** Where `mod Net;` finds `net.rs`, the file must still have the one path under which the editor knows it. */
export function asOnDisk({ container, crate }: Entry, path: string): string {
  const { sources } = crate.world;
  let found = folderOf(container.path);
  if (!sources.mayIgnoreCase || !path.startsWith(`${found}/`) || sources.file(path).content.kind === 'absent')
    return path;
  const folded = (name: string): string => name.normalize('NFC').toLowerCase();
  for (const part of path.slice(found.length + 1).split('/')) {
    const names = sources.list(found).map(({ name }) => name);
    found += `/${names.includes(part) ? part : (names.find((name) => folded(name) === folded(part)) ?? part)}`;
  }
  return found;
}

export function chooseModuleFile(entry: Entry, candidates: readonly string[]): ModuleFile {
  if (findMeta(entry.metas, PATH)?.isCertain === false) return { fault: { kind: 'unknown-path' } };
  if (candidates.length === 0) return { fault: { kind: 'in-block' } };
  const hasPathAttribute = candidates.length === 1;
  const files = candidates.map((path) => entry.crate.world.sources.file(path));
  const [file, other] = files.filter((each) => each.content.kind !== 'absent');
  if (!file) return { fault: { kind: 'missing', candidates, hasPathAttribute } };
  if (other) return { fault: { kind: 'both', candidates } };
  const { path, content } = file;
  if (content.kind === 'unreadable') return { fault: { kind: 'unreadable', path, cause: content.cause } };
  const limit = limitOnLoading(entry.container, file);
  if (limit) return { fault: { kind: 'limit', path, limit } };
  const stem = hasPathAttribute || file === files[1] ? undefined : fileNameOf(path).slice(0, -'.rs'.length);
  return { file, folder: { ...folderBeside(path), stem } };
}

/** A loop of symbolic links gives ever longer paths, and shows only in the same text coming round again. */
const MAX_SAME_TEXTS = 8;

export function limitOnLoading(inner: Container, { path, text }: SourceFile): FileLimit | undefined {
  const { world } = inner.module.crate;
  let [files, sameTexts] = [0, 0];
  for (let container: Container | undefined = inner; container; container = container.parent?.container) {
    if (!container.file) continue;
    if (container.path === path) return 'cycle';
    if (world.sources.file(container.path).text === text && ++sameTexts > MAX_SAME_TEXTS) return 'cycle';
    if (++files > MAX_FILE_NESTING) return 'file-nesting';
  }
  return (inner.module.crate.fileLoads.get(path) ?? 0) > MAX_LOADS_OF_A_FILE ? 'file-loads' : undefined;
}

function writtenPath(entry: Entry): string | undefined {
  const meta = findMeta(entry.metas, PATH);
  return meta && valueOf(meta);
}
