// Decides which Cargo projects the editor's folders and open files call for, loads them, and joins their crates.
import { homedir } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../../../shared/settings';
import { findManifestAbove } from '../project/find-manifests';
import { findManifests, loadProject, type Project, ProjectError } from '../project/load';
import { isWithin, normalizePath, parentOf } from '../project/paths';
import { loadToolchain, type Toolchain } from '../project/toolchain';
import type { CrateSpec } from '../resolve/crate-graph';
import type { Log } from './log';
import { isBuffer } from './uris';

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
  readonly failure?: string;
  readonly generation: number;
}

export class Projects {
  private folders: readonly string[] = [];
  private folderManifests: readonly string[] | undefined;
  /** By manifest. */
  private attempts: ReadonlyMap<string, Attempt> = new Map();
  /** An attempt of an earlier generation is out of date. */
  private generation = 0;
  private toolchainWithoutProject: Promise<Toolchain> | undefined;
  private last: { readonly inputs: readonly unknown[]; readonly model: Model } | undefined;

  constructor(
    private settings: Settings,
    private readonly mayRunTools: boolean,
    private readonly log: Log,
  ) {}

  get disabledHints(): readonly string[] {
    return this.settings.disabledHints;
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
    this.folderManifests = undefined;
  }

  /** Returns whether the settings differ from those in force. */
  configure(settings: Settings): boolean {
    if (isDeepStrictEqual(settings, this.settings)) return false;
    this.settings = settings;
    this.invalidate();
    return true;
  }

  invalidate(): void {
    this.generation++;
    this.folderManifests = undefined;
    this.toolchainWithoutProject = undefined;
  }

  hasBuildChanged(): boolean {
    return [...this.attempts.values()].some(({ project }) => project?.hasBuildChanged());
  }

  /** Loads only what is new or out of date, and returns the same object as last time if there is nothing. */
  async load(openFiles: readonly string[]): Promise<Model> {
    const attempts = new Map<string, Attempt>();
    const projects = (): Project[] => [...attempts.values()].flatMap(({ project }) => project ?? []);
    const include = async (manifest: string): Promise<void> => {
      if (attempts.has(manifest) || projects().some((project) => covers(project, manifest))) return;
      attempts.set(manifest, await this.attempt(manifest, attempts));
    };

    for (const manifest of (this.folderManifests ??= this.folders.flatMap((folder) => findManifests(folder)))) {
      await include(manifest);
    }
    const strayFiles: string[] = [];
    for (const file of openFiles) {
      const manifest = isBuffer(file) ? undefined : findManifestAbove(parentOf(file));
      if (manifest === undefined) strayFiles.push(file);
      else await include(manifest);
    }
    this.attempts = attempts;

    const toolchain =
      projects().at(0)?.toolchain ?? (await (this.toolchainWithoutProject ??= this.loadToolchainWithoutProject()));
    const inputs = [toolchain, ...projects(), ...attempts.keys(), ...strayFiles];
    if (this.last?.inputs.length !== inputs.length || this.last.inputs.some((each, index) => each !== inputs[index])) {
      const manifests = [...attempts.keys(), ...projects().flatMap((project) => project.manifests)];
      const packageFolders = manifests.filter((file) => file.endsWith('/Cargo.toml')).map(parentOf);
      const roots = projects().map(({ root }) => root);
      this.last = { inputs, model: { crates: joinCrates(projects()), toolchain, roots, packageFolders, strayFiles } };
    }
    return this.last.model;
  }

  private async attempt(manifest: string, others: ReadonlyMap<string, Attempt>): Promise<Attempt> {
    const { generation } = this;
    const earlier = this.attempts.get(manifest);
    if (earlier?.generation === generation) return earlier;
    try {
      const began = performance.now();
      const project = await loadProject(manifest, { ...this.settings, mayRunTools: this.mayRunTools });
      this.log.info(`Loaded ${manifest} in ${Math.round(performance.now() - began)} ms.`);
      for (const limit of project.limits) this.log.info(limit);
      return { project, generation };
    } catch (error) {
      if (!(error instanceof ProjectError)) this.log.internalError(`the load of ${manifest}`, error);
      const failure = error instanceof ProjectError ? error.message : `could not load ${manifest}; see the log`;
      if (![earlier, ...others.values()].some((each) => each?.failure === failure)) {
        this.log.alert(`Namesake${earlier?.project ? ' keeps the project as it was' : ''}: ${failure}`);
      }
      return { project: earlier?.project, failure, generation };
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
