// The fix that brings a file into the module tree, with each parent that it lacks.
import type { Crate } from '../../resolve/crate';
import { folderOf, relativePath } from '../../resolve/file-paths';
import { Namespace, type Module } from '../../resolve/model';
import { lookupExplicit } from '../../resolve/names/lookup';
import type { SourceFile } from '../../resolve/sources';
import { childFolder } from '../../resolve/tree/module-files';
import { intern } from '../../syntax/names';
import { containerOf } from '../containers';
import { code, identifier } from '../naming';
import type { Fix, TextEdit } from '../types';
import { newlineOf } from './layout';
import { declares, insertMod, modLine } from './module-lines';
import { itemsOfFile, itemsOfModule } from './written';

/** Declares the module that `path` leads to from `start`. Never preferred, since the file may have errors of its own. */
export function declareFix(start: Module, path: readonly string[], isPublic = false): Fix | undefined {
  const { module, names } = openEnd(start, path);
  const { crate } = module;
  const { edition } = crate.spec;
  const items = itemsOfModule(containerOf(module));
  if (!items || !crate.spec.isChecked || names.length === 0 || !names.every(isModuleName)) return undefined;
  if (declares(items, names[0]) || lookupExplicit(module, intern(names[0]), Namespace.Type)) return undefined;

  const edits: TextEdit[] = [insertMod(items, names[0], isPublic)];
  const newFiles: { path: string; text: string }[] = [];
  let stem = folderOfModule(module);
  for (const [index, name] of names.entries()) {
    const files = moduleFilesAt(crate, (stem = `${stem}/${name}`));
    const child = names.at(index + 1);
    if (files.length > 1) return undefined;
    if (child === undefined) break;
    const parent = files.length > 0 ? itemsOfFile(files[0].parse(edition)) : undefined;
    const text = modLine(child, true, edition) + newlineOf(items.file);
    if (!parent) newFiles.push({ path: prefersModRs(module) ? `${stem}/mod.rs` : `${stem}.rs`, text });
    else if (!declares(parent, child)) edits.push(insertMod(parent, child, true));
  }
  const declared = code(names.map((name) => identifier(intern(name), edition)).join('::'));
  const title = `Declare the module ${declared} in ${shownPath(crate, items.file.path)}`;
  return { title, edits, newFiles, isPreferred: false };
}

/** Follows the names as far as they are modules in their usual folders, and gives those that are left. */
export function openEnd(start: Module, path: readonly string[]): { module: Module; names: readonly string[] } {
  const [name, ...rest] = path;
  const found = path.length > 0 ? lookupExplicit(start, intern(name), Namespace.Type) : undefined;
  const child = found?.def.kind === 'mod' && !found.via ? found.def.members : undefined;
  const isUsual = child && folderOfModule(child) === `${folderOfModule(start)}/${name}`;
  return isUsual ? openEnd(child, rest) : { module: start, names: path };
}

/** The path of the module that the file would be, from a module whose folder holds it. */
export function moduleNamesOf(module: Module, file: string): string[] {
  return relativePath(folderOfModule(module), file.replace(/(\/mod)?\.rs$/, ''))
    .split('/')
    .filter((name) => name !== '');
}

/** Where the files of its submodules are. */
export function folderOfModule(module: Module): string {
  const container = containerOf(module);
  return container ? childFolder(container.folder) : '';
}

/** Those of `stem.rs` and `stem/mod.rs` that exist. The running computation depends on both. */
export function moduleFilesAt({ world }: Crate, stem: string): SourceFile[] {
  const files = [`${stem}.rs`, `${stem}/mod.rs`].map((path) => world.sources.file(path));
  for (const file of files) file.read();
  return files.filter((file) => file.text !== undefined);
}

/** Whether a new parent module should be `name/mod.rs`: its neighbours are, or Cargo would take `name.rs` for a target. */
export function prefersModRs(module: Module): boolean {
  const { sources } = module.crate.world;
  const folder = folderOfModule(module);
  const hasModRs = (path: string): boolean => sources.list(path).some(({ name }) => name === 'mod.rs');
  const isBeside = sources.list(folder).some(({ name, isFolder }) => isFolder && hasModRs(`${folder}/${name}`));
  return holdsTargets(module) || hasModRs(folder) || isBeside;
}

export function holdsTargets(module: Module): boolean {
  return /^(src\/bin|tests|examples|benches)$/.test(relativeToPackage(module.crate, folderOfModule(module)));
}

/** Only ASCII names find their file without a `#[path]`. */
export function isModuleName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !/^(_|self|Self|super|crate)$/.test(name);
}

export function shownPath(crate: Crate, path: string): string {
  return code(relativeToPackage(crate, path));
}

function relativeToPackage({ spec }: Crate, path: string): string {
  return relativePath(folderOf(spec.package?.manifestPath ?? spec.rootFile), path);
}
