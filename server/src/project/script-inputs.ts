// Decides whether anything that a build script's run rested on has changed since.
import { mayReadRustFiles } from './build-script';
import type { Environment } from './cargo-config';
import { readDepInfo } from './dep-info';
import { isFile, namesIn, statOf } from './disk';
import type { RunRecord } from './fingerprints';
import type { Package } from './package';
import { resolvePath } from './paths';

export interface Surroundings {
  /** The workspace's folder. */
  readonly root: string;
  readonly packages: ReadonlySet<Package>;
  /** The variables that cargo would give a script. */
  readonly env: Environment;
}

/** A larger tree is taken to have changed. */
const MAX_ENTRIES = 5000;

export function isUpToDate(run: RunRecord, owner: Package, around: Surroundings): boolean {
  // Cargo dates the output to the start of the run.
  const [compiledAt, ranAt] = [run.script.stamp, `${run.folder}/output`].map((file) => statOf(file)?.mtimeMs);
  if (compiledAt === undefined || ranAt === undefined || compiledAt > ranAt) return false;
  return (
    run.watchedVariables.every(([name, value]) => around.env[name] === value) &&
    isSameScript(run.script.folder, compiledAt, owner, around) &&
    hasSameFiles(run, ranAt, owner)
  );
}

function isSameScript(folder: string, compiledAt: number, owner: Package, around: Surroundings): boolean {
  const listing = namesIn(folder).find((name) => name.endsWith('.d'));
  const read = listing === undefined ? undefined : readDepInfo(`${folder}/${listing}`, around.root);
  // The folder's name hides the package's version, but the script's path shows it.
  if (!read || read.sources.at(0) !== owner.buildScript?.rootFile) return false;
  const libraries = localBuildLibraries(owner, around.packages);
  return (
    [...read.variables].every(([name, value]) => /^CARGO_(PKG|MANIFEST)_/.test(name) || around.env[name] === value) &&
    read.sources.every((source) => isUntouched(source, compiledAt)) &&
    libraries !== undefined &&
    libraries.every((library) => isPackageUntouched(library, compiledAt, true))
  );
}

function hasSameFiles({ watchedPaths }: RunRecord, ranAt: number, owner: Package): boolean {
  if (watchedPaths) return watchedPaths.every((path) => isUntouched(resolvePath(owner.folder, path), ranAt));
  if (owner.source !== undefined) return true;
  // Cargo would run it again after any edit, but to the same end unless it looks at the edited file.
  return isPackageUntouched(owner, ranAt, !owner.buildScript || mayReadRustFiles(owner.buildScript.rootFile));
}

/** The packages on a path that the script is linked with. Undefined when one of them was not loaded. */
function localBuildLibraries(owner: Package, packages: ReadonlySet<Package>): Package[] | undefined {
  const found = new Set([owner]);
  for (const user of found) {
    for (const { kind, origin } of user.dependencies) {
      if (origin.kind !== 'path' || kind === 'dev' || (user === owner && kind !== 'build')) continue;
      const library = [...packages].find(({ folder }) => folder === origin.folder);
      if (!library) return undefined;
      found.add(library);
    }
  }
  return [...found].slice(1);
}

/** Like cargo, leaves out hidden files, build output and the packages inside. */
function isPackageUntouched({ folder }: Package, since: number, countsRustFiles: boolean): boolean {
  return isUntouched(folder, since, (path, name) => {
    if (name.startsWith('.') || name === 'Cargo.lock' || (!countsRustFiles && name.endsWith('.rs'))) return false;
    return path !== `${folder}/target` && !isFile(`${path}/Cargo.toml`) && !isFile(`${path}/CACHEDIR.TAG`);
  });
}

/**
 * For a file, or all that is in a folder. With a filter, the folders' own times are passed over, since they also tell
 * of what the filter leaves out.
 */
function isUntouched(top: string, since: number, counts?: (path: string, name: string) => boolean): boolean {
  const paths = [top];
  for (const path of paths) {
    const stats = statOf(path);
    if (!stats || paths.length > MAX_ENTRIES) return false;
    if (stats.mtimeMs > since && !(counts && stats.isDirectory())) return false;
    for (const name of stats.isDirectory() ? namesIn(path) : []) {
      if (counts?.(`${path}/${name}`, name) ?? true) paths.push(`${path}/${name}`);
    }
  }
  return true;
}
