// `unlinked_file`: a source file that no `mod` reaches, in any configuration.
import type { Crate } from '../../resolve/crate';
import { fileNameOf, folderOf, joinPath } from '../../resolve/file-paths';
import type { Sources } from '../../resolve/sources';
import type { World } from '../../resolve/world';
import { declareFix, isModuleName, moduleNamesOf, openEnd, shownPath } from '../fixes/declare-file';
import { emptyBracesFix } from '../fixes/module-lines';
import { code, moduleName } from '../naming';
import { headingPlace, spanOf } from '../spans';
import { mayLoad, mentionsInDormant, mentionsInSurvey, suspectAt, type Mentions } from './file-mentions';
import { hint, type Hint, type HintText } from './hint';
import type { Survey } from './survey';

/** Folders of Rust files that are read as data, unless they are modules. */
const DATA_FOLDER = /^(tests?|test_?data|testsuite|fixtures?|snapshots?|templates?|ui|examples|benches|target)$/;
const TARGET_FOLDERS = ['src/bin', 'tests', 'examples', 'benches'];

export function unlinkedFiles(world: World, surveys: readonly Survey[]): Hint[] {
  const { sources } = world;
  const crates = world.crates.filter(({ spec }) => spec.isChecked);
  const loaded = surveys.flatMap(({ loaders }) => loaders.flatMap(({ inner }) => inner?.path ?? []));
  // Some file systems ignore letter case.
  const reached = new Set([...crates.map(({ spec }) => spec.rootFile), ...loaded].map((path) => path.toLowerCase()));
  const isReached = (path: string): boolean => reached.has(path.toLowerCase());
  const homes = homesOf(crates);
  const suspects = new Map<string, Crate>();
  const search = (folder: string, crate: Crate): void => {
    for (const { name, isFolder } of sources.list(folder)) {
      const path = `${folder}/${name}`;
      if (!isFolder) {
        if (name.endsWith('.rs') && !name.startsWith('.') && !isReached(path)) suspects.set(path, crate);
        continue;
      }
      const isModule = isReached(`${path}.rs`) || isReached(`${path}/mod.rs`);
      const isApart = homes.has(path) || path.endsWith('/src/bin') || !isModuleName(name);
      if (isApart || (DATA_FOLDER.test(name) && !isModule)) continue;
      if (!sources.list(path).some((each) => each.name === 'Cargo.toml')) search(path, crate);
    }
  };
  for (const [folder, crate] of homes) search(folder, crate);
  if (suspects.size === 0) return [];

  const packages = new Set([...suspects.values()].map(packageFolder));
  const dormant = [...packages].flatMap((folder) => possibleRoots(sources, folder)).filter((path) => !isReached(path));
  for (const path of dormant) suspects.delete(path);
  const left = new Set([...suspects].map(([path, crate]) => suspectAt(path, packageFolder(crate))));
  // Most suspects are named by a file above them, and once all are cleared the other files need no search.
  const folders = new Set([...suspects.keys()].flatMap(foldersAbove));
  const [above, others] = [true, false].map((is) => surveys.filter(({ path }) => folders.has(folderOf(path)) === is));
  const cleared: string[] = [];
  const clearBy = (mentions: Mentions): void => {
    if (mentions.names.size + mentions.endings.size + mentions.open.size === 0) return;
    for (const suspect of left) {
      if (!mayLoad(mentions, suspect)) continue;
      left.delete(suspect);
      suspects.delete(suspect.path);
      cleared.push(suspect.path);
    }
  };
  for (const witness of [...above, ...dormant, ...others]) {
    if (left.size === 0) break;
    clearBy(typeof witness === 'string' ? mentionsInDormant(sources, witness) : mentionsInSurvey(witness));
    // A file that may be loaded may load others in turn.
    for (let path = cleared.pop(); path && left.size > 0; path = cleared.pop())
      clearBy(mentionsInDormant(sources, path));
  }
  return [...suspects].flatMap(([path, crate]) => describe(path, crate, crates));
}

function foldersAbove(path: string): string[] {
  const folder = folderOf(path);
  return folder === '' ? [] : [folder, ...foldersAbove(folder)];
}

/** The folders that hold one crate's modules and little else, each with its crate: the library, if there are two. */
function homesOf(crates: readonly Crate[]): Map<string, Crate> {
  const homes = new Map<string, Crate>();
  for (const crate of crates) {
    const { kind, rootFile, package: owner } = crate.spec;
    const folder = folderOf(rootFile);
    const isLibrary = kind === 'lib' || kind === 'proc-macro';
    const isShared = ['.', ...TARGET_FOLDERS].some((each) => joinPath(packageFolder(crate), each) === folder);
    const hasOwnFolder = isLibrary || kind === 'bin' || fileNameOf(rootFile) === 'main.rs';
    if (!owner || isShared || !hasOwnFolder || !folder.startsWith(`${packageFolder(crate)}/`)) continue;
    if (!homes.has(folder) || (isLibrary && homes.get(folder)?.spec.kind === 'bin')) homes.set(folder, crate);
  }
  return homes;
}

function packageFolder({ spec }: Crate): string {
  return folderOf(spec.package?.manifestPath ?? spec.rootFile);
}

/** The roots of the package's targets, including those that `required-features` turns off. */
function possibleRoots(sources: Sources, folder: string): string[] {
  const manifest = sources.file(`${folder}/Cargo.toml`);
  manifest.read();
  const listed = [...(manifest.text ?? '').matchAll(/["']([^"'\n]+\.rs)["']/g)].map(([, path]) => path);
  const inferred = TARGET_FOLDERS.flatMap((each) =>
    sources.list(`${folder}/${each}`).map(({ name, isFolder }) => `${each}/${name}${isFolder ? '/main.rs' : ''}`),
  );
  const all = ['src/main.rs', 'src/lib.rs', ...listed, ...inferred];
  return all.filter((path) => path.endsWith('.rs')).map((path) => joinPath(folder, path));
}

function describe(path: string, crate: Crate, crates: readonly Crate[]): Hint[] {
  const file = crate.world.sources.file(path);
  file.read();
  if (file.text === undefined) return [];
  const span = { path, start: 0, end: file.text.search(/\r?\n|$/) };
  const end = openEnd(crate.root, moduleNamesOf(crate.root, path));
  const at = end.module.self.def.entry;
  const said = (text: Omit<HintText, 'span'>): Hint[] => hint('unlinked_file', crate, at, { ...text, span });
  if (end.names.length === 0 && at?.item.kind === 'mod' && at.item.body >= 0) {
    const name = shownPath(crate, at.container.path);
    return said({
      message: `this file is never read: ${moduleName(end.module)} is written inline, with braces, in ${name}`,
      related: [{ span: spanOf(crate.world, headingPlace(at)), message: 'the braces hold the whole module' }],
      notes: ['Move what is between the braces into this file, and end the `mod` line with `;`.'],
      fixes: () => emptyBracesFix(at),
    });
  }
  const [name] = end.names;
  const isDeclarable = end.names.length > 0 && end.names.every(isModuleName);
  const neighbours = crates.filter(
    ({ spec }) => folderOf(spec.rootFile) === folderOf(crate.spec.rootFile) && spec.rootFile !== crate.spec.rootFile,
  );
  const owners = [crate, ...neighbours.filter(({ spec }) => !spec.hasTestHarness)];
  return said({
    message: 'this file is not part of any crate: no `mod` line reaches it',
    notes: isDeclarable
      ? [`A file is compiled only once it is declared, and ${moduleName(end.module)} has no ${code(`mod ${name};`)}.`]
      : [],
    fixes: () => owners.flatMap(({ root }) => declareFix(root, moduleNamesOf(root, path)) ?? []),
  });
}
