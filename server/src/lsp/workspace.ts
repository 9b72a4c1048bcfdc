// Keeps one analysis in step with the editor's folders, its unsaved texts and the disk.
import { isDeepStrictEqual } from 'node:util';
import { readAnalysisSettings, type Settings } from '../../../shared/settings';
import { Analysis } from '../ide/analysis';
import { disk } from '../project/disk';
import { loneFileCrate } from '../project/load';
import type { ReadAhead } from '../project/read-ahead';
import { loadStdLibrary } from '../project/std-library';
import type { CrateSpec } from '../resolve/crate-graph';
import { Sources } from '../resolve/sources';
import { DiskChanges } from './disk-changes';
import type { Documents } from './documents';
import type { Log } from './log';
import type { Model, Projects } from './projects';

export class Workspace {
  /** Grows whenever the analysis is changed. */
  revision = 0;
  private readonly diskChanges = new DiskChanges();
  private loaded: { readonly analysis: Analysis; readonly model: Model } | undefined;
  /** Whether the crates may have changed since the last load began. */
  private isStale = true;
  private loading: Promise<void> | undefined;
  /** Changes reach the core only when it is next asked something, so that a burst of them costs one update. */
  private readonly editedFiles = new Set<string>();
  private readonly filesChangedOnDisk = new Set<string>();

  constructor(
    public settings: Settings,
    private readonly projects: Projects,
    private readonly documents: Documents,
    private readonly log: Log,
  ) {}

  async whenLoaded<T>(use: (analysis: Analysis) => T): Promise<T> {
    while (this.isStale || this.loading || !this.loaded) {
      await (this.loading ??= this.load().finally(() => (this.loading = undefined)));
    }
    this.passOnChanges(this.loaded.analysis);
    return use(this.loaded.analysis);
  }

  noteEdit(path: string): void {
    this.editedFiles.add(path);
  }

  /** The open files decide which projects outside the folders, and which lone files, are loaded. */
  noteOpenedOrClosed(path: string): void {
    this.editedFiles.add(path);
    // An editor that watches no files has not said what became of this one.
    if (!this.documents.get(path)) this.filesChangedOnDisk.add(path);
    this.isStale = true;
  }

  /** Returns whether any of them matters. */
  noteDiskChanges(paths: readonly string[]): boolean {
    let matters = false;
    let mayAffectBuilds = false;
    for (const path of new Set(paths)) {
      const effect = this.diskChanges.effectOf(path, this.loaded?.model);
      if (effect === 'none') continue;
      mayAffectBuilds = true;
      if (effect === 'builds') continue;
      matters = true;
      this.filesChangedOnDisk.add(path);
      if (effect === 'text') continue;
      this.invalidate();
    }
    if (!mayAffectBuilds || !this.projects.hasBuildChanged()) return matters;
    this.invalidate();
    return true;
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    this.projects.changeFolders(added, removed);
    this.isStale = true;
  }

  /** Returns whether the settings differ from those in force. */
  configure(settings: Settings): boolean {
    if (isDeepStrictEqual(settings, this.settings)) return false;
    this.settings = settings;
    if (this.projects.configure(readAnalysisSettings(settings))) this.isStale = true;
    return true;
  }

  private invalidate(): void {
    this.projects.invalidate();
    this.isStale = true;
  }

  private async load(): Promise<void> {
    this.isStale = false;
    const wanted = this.documents.paths();
    const sources = new Sources(disk);
    const parse: ReadAhead['parse'] = (path, edition) => {
      if (!this.documents.get(path) && !this.projects.isExcluded(path)) sources.file(path).parse(edition);
    };
    const model = await this.projects.load(wanted, this.loaded ? undefined : { wanted, parse });
    if (model === this.loaded?.model) return;
    const toolchains = [model, this.loaded?.model].map((each) => each?.toolchain);
    const isSameLibrary = new Set(toolchains.map((each) => `${each?.version} ${each?.stdSourceFolder}`)).size === 1;
    const analysis = this.loaded && isSameLibrary ? this.loaded.analysis : this.createAnalysis(model, sources);
    this.passOnChanges(analysis);
    analysis.disableHints(this.settings.disabledHints);
    setCrates(analysis, model);
    this.loaded = { analysis, model };
    this.revision++;
  }

  private createAnalysis({ toolchain }: Model, sources: Sources): Analysis {
    this.log.info(toolchain.version ? `Using Rust ${toolchain.version}.` : 'Using no Rust toolchain.');
    for (const path of this.documents.paths()) this.editedFiles.add(path);
    return new Analysis(sources, loadStdLibrary(toolchain), (path, error) =>
      this.log.internalError(`the check of ${path}`, error),
    );
  }

  private passOnChanges(analysis: Analysis): void {
    if (this.filesChangedOnDisk.size + this.editedFiles.size > 0) this.revision++;
    for (const path of this.filesChangedOnDisk) {
      this.filesChangedOnDisk.delete(path);
      analysis.reload(path);
    }
    for (const path of this.editedFiles) {
      this.editedFiles.delete(path);
      analysis.setText(path, this.documents.sourceOf(path));
    }
  }
}

/** A file outside every package is a crate of its own, unless it is a module of one that came before it. */
function setCrates(analysis: Analysis, { crates, strayFiles, toolchain }: Model): void {
  let all: readonly CrateSpec[] = crates;
  analysis.setCrates(all);
  const rank = (path: string): number => 2 * path.split('/').length - (/\/(main|lib|mod)\.rs$/.test(path) ? 1 : 0);
  for (const path of strayFiles.toSorted((a, b) => rank(a) - rank(b))) {
    if (analysis.isInCrate(path)) continue;
    all = [...all, loneFileCrate(path, toolchain)];
    analysis.setCrates(all);
  }
}
