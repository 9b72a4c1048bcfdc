// Decides which Cargo projects the editor's folders and open files call for, loads them, and joins their crates.
import { homedir } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import { Range } from 'vscode-languageserver/node';
import type { Limit } from '../../../shared/protocol';
import type { AnalysisSettings } from '../../../shared/settings';
import { loadWithoutBrokenMembers } from '../project/broken-members';
import { isFile } from '../project/disk';
import { findManifestAbove } from '../project/find-manifests';
import { expandGlob } from '../project/folder-glob';
import { causeOfLimit, NO_TOOLS_LIMIT } from '../project/limits';
import { findManifests, loadProject, type Project, ProjectError } from '../project/load';
import { isWithin, normalizePath, parentOf } from '../project/paths';
import type { ReadAhead } from '../project/read-ahead';
import { UnknownFeatures } from '../project/requested-features';
import { loadToolchain, type Toolchain } from '../project/toolchain';
import type { CrateSpec } from '../resolve/crate-graph';
import type { Log } from './log';
import { fileUriOf, isBuffer } from './uris';

/** All the loaded projects as one. */
export interface Model {
  readonly crates: readonly CrateSpec[];
  readonly toolchain: Toolchain;
  readonly roots: readonly string[];
  /** The folders of the packages, and of the projects that failed to load. */
  readonly packageFolders: readonly string[];
  /** Open files that lie in no package. */
  readonly strayFiles: readonly string[];
}

interface Attempt {
  /** The last one that loaded, which may be older than this attempt. */
  readonly project: Project | undefined;
  /** What the user has been told, so that it is not said again. */
  readonly failure?: Limit;
  /** The features in the settings that it lacks. They may be meant for another project. */
  readonly unknownFeatures?: readonly string[];
  readonly generation: number;
}

export class Projects {
  private folders: readonly string[] = [];
  private excludedFolders: readonly string[] | undefined;
  private folderManifests: readonly string[] | undefined;
  /** By manifest. */
  private attempts: ReadonlyMap<string, Attempt> = new Map();
  /** An attempt of an earlier generation is out of date. */
  private generation = 0;
  private toolchainWithoutProject: Promise<Toolchain> | undefined;
  private last: { readonly inputs: readonly unknown[]; readonly model: Model } | undefined;

  constructor(
    private settings: AnalysisSettings,
    private readonly mayRunTools: boolean,
    private readonly log: Log,
    private readonly onLoad: () => void,
  ) {}

  /** Why the last load sees less than cargo would. */
  limits(): Limit[] {
    const attempts = [...this.attempts.values()];
    const { unknownFeatures = [] } = attempts.at(0) ?? {};
    const nowhere = unknownFeatures.filter((name) => attempts.every((each) => each.unknownFeatures?.includes(name)));
    const sentences = [
      ...(this.mayRunTools ? [] : [NO_TOOLS_LIMIT]),
      this.last?.model.toolchain.limit ?? [],
      ...attempts.flatMap(({ project }) => project?.limits ?? []),
      ...nowhere.map((name) => `No project has the feature \`${name}\`. Correct the setting \`namesake.features\`.`),
    ].flat();
    const limits = [
      ...attempts.flatMap(({ failure }) => failure ?? []),
      ...sentences.map((message): Limit => ({ cause: causeOfLimit(message), message })),
    ];
    return [...new Map(limits.map((limit) => [limit.message, limit])).values()];
  }

  readonly isExcluded = (path: string): boolean => {
    this.excludedFolders ??= this.settings.excludedFolders.flatMap((pattern) =>
      this.folders.flatMap((folder) => expandGlob(folder, pattern.replace(/[\\/]\*\*$/, ''))),
    );
    return this.excludedFolders.some((folder) => isWithin(path, folder));
  };

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
    this.folderManifests = this.excludedFolders = undefined;
  }

  /** Returns whether the settings differ from those in force. */
  configure(settings: AnalysisSettings): boolean {
    if (isDeepStrictEqual(settings, this.settings)) return false;
    this.settings = settings;
    this.invalidate();
    return true;
  }

  invalidate(): void {
    this.generation++;
    this.folderManifests = this.excludedFolders = undefined;
    this.toolchainWithoutProject = undefined;
  }

  hasBuildChanged(): boolean {
    return [...this.attempts.values()].some(({ project }) => project?.hasBuildChanged());
  }

  /** Loads only what is new or out of date, and returns the same object as last time if there is nothing. */
  async load(openFiles: readonly string[], readAhead?: ReadAhead): Promise<Model> {
    const attempts = new Map<string, Attempt>();
    const projects = (): Project[] => [...attempts.values()].flatMap(({ project }) => project ?? []);
    const include = async (manifest: string): Promise<void> => {
      if (this.isExcluded(manifest)) return;
      if (attempts.has(manifest) || projects().some((project) => covers(project, manifest))) return;
      attempts.set(manifest, await this.attempt(manifest, attempts, readAhead));
    };

    for (const manifest of (this.folderManifests ??= this.folders.flatMap((folder) => findManifests(folder)))) {
      await include(manifest);
    }
    const strayFiles: string[] = [];
    for (const file of openFiles.filter((each) => !this.isExcluded(each))) {
      const manifest = isBuffer(file) ? undefined : findManifestAbove(parentOf(file));
      if (manifest === undefined) strayFiles.push(file);
      else await include(manifest);
    }
    this.attempts = attempts;

    const toolchain =
      projects().at(0)?.toolchain ?? (await (this.toolchainWithoutProject ??= this.loadToolchainWithoutProject()));
    const inputs = [this.settings, toolchain, ...projects(), ...attempts.keys(), ...strayFiles];
    if (this.last?.inputs.length !== inputs.length || this.last.inputs.some((each, index) => each !== inputs[index])) {
      const manifests = [...attempts.keys(), ...projects().flatMap((project) => project.manifests)];
      const packageFolders = manifests.filter((file) => file.endsWith('/Cargo.toml')).map(parentOf);
      const roots = projects().map(({ root }) => root);
      const crates = joinCrates(projects()).map((crate) =>
        this.isExcluded(crate.rootFile) ? { ...crate, isChecked: false } : crate,
      );
      this.last = { inputs, model: { crates, toolchain, roots, packageFolders, strayFiles } };
    }
    return this.last.model;
  }

  private async attempt(
    manifest: string,
    others: ReadonlyMap<string, Attempt>,
    readAhead: ReadAhead | undefined,
  ): Promise<Attempt> {
    const { generation } = this;
    const earlier = this.attempts.get(manifest);
    if (earlier?.generation === generation) return earlier;
    this.onLoad();
    try {
      const began = performance.now();
      const { project, unknownFeatures } = await this.loadWithKnownFeatures(manifest, readAhead);
      this.log.info(`Loaded ${manifest} in ${Math.round(performance.now() - began)} ms.`);
      for (const limit of project.limits) this.log.info(limit);
      return { project, unknownFeatures, generation };
    } catch (error) {
      if (!(error instanceof ProjectError)) this.log.internalError(`the load of ${manifest}`, error);
      const fault =
        error instanceof ProjectError ? error : new ProjectError(`could not load ${manifest}; see the log`, manifest);
      const failure = limitOf(fault);
      if (![earlier, ...others.values()].some((each) => each?.failure?.message === fault.message)) {
        this.log.alert(`Namesake${earlier?.project ? ' keeps the project as it was' : ''}: ${fault.message}`);
      }
      return { project: earlier?.project ?? (await this.salvage(manifest)), failure, generation };
    }
  }

  /** With no earlier load to keep, the packages whose manifests are sound are still checked. */
  private salvage(manifest: string): Promise<Project | undefined> {
    return loadWithoutBrokenMembers(manifest, { ...this.settings, mayRunTools: this.mayRunTools }).then(
      ({ project }) => project,
      () => undefined,
    );
  }

  /** One list of features serves every project in the window. */
  private async loadWithKnownFeatures(
    manifest: string,
    readAhead: ReadAhead | undefined,
  ): Promise<{ project: Project; unknownFeatures: readonly string[] }> {
    const options = { ...this.settings, mayRunTools: this.mayRunTools, readAhead };
    try {
      return { project: await loadProject(manifest, options), unknownFeatures: [] };
    } catch (error) {
      if (!(error instanceof UnknownFeatures)) throw error;
      this.log.info(error.message);
      const features = options.features
        .flatMap((list) => list.split(/[\s,]+/))
        .filter((name) => !error.names.includes(name));
      return { project: await loadProject(manifest, { ...options, features }), unknownFeatures: error.names };
    }
  }

  private async loadToolchainWithoutProject(): Promise<Toolchain> {
    const load = (mayRunTools: boolean): Promise<Toolchain> =>
      loadToolchain(normalizePath(homedir()), { ...this.settings, mayRunTools });
    try {
      return await load(this.mayRunTools);
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      this.log.info(error.message);
      // rustc refuses a target that it does not know, and the guess does not.
      return load(false);
    }
  }
}

/** A fault with no file is one of the settings, such as a target that rustc lacks. */
function limitOf({ message, path, line = 1 }: ProjectError): Limit {
  if (!isFile(path)) return { cause: 'other', message };
  const location = { uri: fileUriOf(path), range: Range.create(line - 1, 0, line - 1, 0) };
  return { cause: 'broken-project', message, location };
}

/** Someone who opens a downloaded dependency or the standard library is reading it, and wants no check of it. */
function covers({ crates, toolchain, root }: Project, manifest: string): boolean {
  if (parentOf(manifest) === root) return true;
  if (toolchain.stdSourceFolder !== undefined && isWithin(manifest, toolchain.stdSourceFolder)) return true;
  return crates.some((crate) => crate.package?.manifestPath === manifest && (crate.isChecked || isDownloaded(crate)));
}

function isDownloaded(crate: CrateSpec): boolean {
  return /^(registry|sparse|git)\+/.test(crate.package?.id ?? '');
}

/** One project's member may be another's dependency, under the same id. */
function joinCrates(projects: readonly Project[]): CrateSpec[] {
  const byId = new Map<string, CrateSpec>();
  for (const crate of projects.flatMap(({ crates }) => crates)) {
    const known = byId.get(crate.id);
    if (!known || (crate.isChecked && !known.isChecked)) byId.set(crate.id, crate);
  }
  return [...byId.values()];
}
