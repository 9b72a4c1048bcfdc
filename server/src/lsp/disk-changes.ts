// Says which files the editor should watch, and what a change to one of them calls for.
import { type FileSystemWatcher, WatchKind } from 'vscode-languageserver/node';
import { isFolder, statOf } from '../project/disk';
import { findManifests } from '../project/find-manifests';
import { isWithin } from '../project/paths';
import type { Model } from './projects';

export const WATCHERS: FileSystemWatcher[] = [
  { globPattern: '**/*.rs' },
  { globPattern: '**/{Cargo.toml,Cargo.lock,rust-toolchain,rust-toolchain.toml}' },
  { globPattern: '**/.cargo/{config,config.toml}' },
  { globPattern: '**/.fingerprint/*/run-build-script-*.json' },
  // When a folder is moved or deleted, editors report the folder and not the files in it.
  { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
];

const PROJECT_FILE = /\/(Cargo\.(toml|lock)|rust-toolchain(\.toml)?|\.cargo\/config(\.toml)?)$/;
/** The places in a package where Cargo finds targets by itself, and the folders that hold them. */
const TARGET_PLACE =
  /^(build\.rs|src(\/(main|lib)\.rs)?|(src\/bin|examples|tests|benches)(\/[^/.]+(\.rs|\/main\.rs)?)?)$/;
/** Cargo writes it when a build script has run. */
const RUN_RECORD = /\/\.fingerprint\/[^/]+\/run-build-script-[^/]+\.json$/;
const FOREIGN_FOLDER = /\/(\.git|node_modules)(\/|$)/;

/** Nothing, a look at the build scripts' runs, reading the file again too, or loading the projects again too. */
export type Effect = 'none' | 'builds' | 'text' | 'projects';

export class DiskChanges {
  /** Paths that have caused a load by appearing. If they turned out to be no target, saving them is no news. */
  private readonly examined = new Set<string>();

  /** Goes by what is on disk now, since a save does not say whether it created the file. */
  effectOf(path: string, model: Model | undefined): Effect {
    const isSource = path.endsWith('.rs');
    if (!isSource && FOREIGN_FOLDER.test(path)) return 'none';
    if (RUN_RECORD.test(path)) return 'builds';
    if (model?.roots.some((root) => isWithin(path, `${root}/target`))) return isSource ? 'text' : 'none';
    if (PROJECT_FILE.test(path)) return 'projects';
    return model && this.changesTargets(path, model) ? 'projects' : 'text';
  }

  private changesTargets(path: string, { crates, packageFolders }: Model): boolean {
    const isKnown = crates.some(({ rootFile }) => isWithin(rootFile, path));
    if (!statOf(path)) {
      this.examined.delete(path);
      return isKnown;
    }
    if (isKnown || this.examined.has(path)) return false;
    const isTargetOf = (folder: string): boolean =>
      isWithin(path, folder) && TARGET_PLACE.test(path.slice(folder.length + 1));
    const isNew = packageFolders.some(isTargetOf) || (isFolder(path) && findManifests(path).length > 0);
    if (isNew) this.examined.add(path);
    return isNew;
  }
}
