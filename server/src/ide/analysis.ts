// The one door into the core: feed it crates and texts, then ask it questions.
import { HINT_CODES } from './hints/codes';
import type { Crate } from '../resolve/crate';
import type { CrateSpec, FileSource } from '../resolve/crate-graph';
import { Sources, type SourceFile } from '../resolve/sources';
import { StdIndex } from '../resolve/std/index-reader';
import { IndexedSysroot } from '../resolve/std/sysroot';
import type { Container } from '../resolve/tree/entries';
import { World, type OnInternalError, type Sysroot } from '../resolve/world';
import { Checks } from './checks';
import { distinct } from './diagnostics/distinct';
import { lexicalFaults } from './diagnostics/syntax';
import { containersOf, readFirstHolder } from './holders';
import { explainTargets } from './hover/explain';
import { definitionsOf } from './hover/definition';
import { withTargetsAt } from './hover/targets';
import { moduleTree, type ModuleNode } from './module-tree';
import { Navigation } from './navigation/navigation';
import { refactorsAt } from './refactors/refactors';
import type { Detail, Diagnostic, Explanation, Fix, Span, Statistics } from './types';

export interface StdLibrary {
  /** The text of the index of names. */
  readonly index: string;
  /** The `library` folder of rust-src, where the toolchain has it. */
  readonly sourceFolder?: string;
  /** The toolchain's, such as `1.95.0`, where there is one. */
  readonly release?: string;
}

export class Analysis {
  private readonly sources: Sources;
  private readonly index: StdIndex;
  private checks: Checks;
  private world: World;
  /** Changed since the module trees were last brought up to date. */
  private readonly edited = new Set<SourceFile>();
  /** The checked crates before this one have been read. */
  private nextCrate = 0;
  /** The files that were asked for, whose other crates are checked first. */
  private readonly favoured = new Set<string>();
  private disabledHints: ReadonlySet<string> = new Set();

  constructor(
    /** `Sources` bring along what they have parsed, and serve no other analysis. */
    files: FileSource | Sources,
    private readonly std: StdLibrary,
    /** Without it, an internal error is thrown. */
    private readonly onInternalError?: OnInternalError,
  ) {
    this.sources = files instanceof Sources ? files : new Sources(files);
    this.index = StdIndex.of(std.index);
    this.checks = new Checks(std, []);
    this.world = this.worldOf([]);
  }

  /** Replaces the crate graph. Unsaved texts are kept. */
  setCrates(crates: readonly CrateSpec[]): void {
    this.applyEdits();
    this.checks = new Checks(this.std, this.checks.close(), this.disabledHints);
    this.world = this.worldOf(crates);
    this.nextCrate = 0;
  }

  /** Turns off these of Namesake's own hints, and the others on. Other names are ignored. */
  disableHints(names: readonly string[]): void {
    const disabled = HINT_CODES.filter((code) => names.includes(code));
    if (disabled.join() === [...this.disabledHints].join()) return;
    this.disabledHints = new Set(disabled);
    this.setCrates(this.world.crates.map((crate) => crate.spec));
  }

  /** Sets a file's unsaved text, which wins over the disk. Undefined gives the file back to the disk. */
  setText(path: string, text: string | undefined): void {
    const file = this.sources.file(path);
    file.unsaved = text;
    if (file.refresh()) this.edited.add(file);
  }

  /** The file or folder was created, changed or deleted on disk. */
  reload(path: string): void {
    this.sources.relist(path);
    for (const file of this.sources.knownAt(path)) if (file.refresh()) this.edited.add(file);
  }

  /** The text that spans in this file refer to. */
  text(path: string): string | undefined {
    return this.sources.file(path).text;
  }

  /** Whether some crate's module tree reaches the file. Reads the crates that may hold it. */
  isInCrate(path: string): boolean {
    return this.containersOf(path).length > 0;
  }

  /** Brings one file's diagnostics up to date, ahead of the rest. Of the crates that hold it, only one must be read. */
  checkFile(path: string): void {
    this.applyEdits();
    readFirstHolder(this.world, path);
    this.checks.checkFile(path);
    this.favoured.add(path);
  }

  /** Works on the rest until `shouldYield` says to stop. Returns true when nothing is left. */
  checkWorkspace(shouldYield: () => boolean = () => false): boolean {
    this.applyEdits();
    const { checks, world } = this;
    const { crates, reading } = world;
    while (reading.inSlices(shouldYield, () => checks.checkPending(shouldYield, this.favoured))) {
      if (!checks.lintPending(shouldYield)) break;
      while (this.nextCrate < crates.length && !crates[this.nextCrate].spec.isChecked) this.nextCrate++;
      if (this.nextCrate < crates.length) reading.want(crates[this.nextCrate++]);
      else {
        this.favoured.clear();
        if (!checks.findHints(world, shouldYield)) break;
        world.leftovers.begin();
        return true;
      }
    }
    return false;
  }

  /** How many of the checked crates `checkWorkspace` has come to. */
  progress(): { readonly done: number; readonly total: number } {
    const checked = this.world.crates.filter(({ spec }) => spec.isChecked);
    return { done: checked.filter(({ index }) => index < this.nextCrate).length, total: checked.length };
  }

  /** The files whose diagnostics may have changed since the last call. */
  takeChangedFiles(): string[] {
    return this.checks.takeChangedFiles();
  }

  /** What has been found in the file so far, in order of position, each once. */
  diagnostics(path: string): Diagnostic[] {
    const container = this.world.containersOf(path).find((each) => each.module.crate.spec.isChecked);
    return distinct([...(container ? lexicalFaults(container) : []), ...this.checks.diagnosticsIn(path)]);
  }

  /** Best first. The diagnostic must come from `diagnostics`, with no edit since. */
  fixes(diagnostic: Diagnostic): Fix[] {
    return this.checks.fixesOf(diagnostic);
  }

  /** The rewrites of the imports that the range touches. None is offered that may break the code. */
  refactors({ path, start, end }: Span): Fix[] {
    return refactorsAt(this.containersOf(path), start, end);
  }

  /** The modules of the crate with this `id`. */
  moduleTree(id: string): ModuleNode | undefined {
    this.applyEdits();
    const crate = this.world.crates.find(({ spec }) => spec.id === id);
    return crate && moduleTree(crate);
  }

  explain(path: string, offset: number, detail: Detail = 'usual'): Explanation | undefined {
    const context = { std: this.std, checks: this.checks, detail };
    return withTargetsAt(this.containersOf(path), offset, (targets) => explainTargets(targets, context));
  }

  definitions(path: string, offset: number): Span[] {
    return withTargetsAt(this.containersOf(path), offset, (targets) => definitionsOf(targets, this.std));
  }

  navigation(): Navigation {
    this.applyEdits();
    return new Navigation(this.world, this.checks, this.std, (path) => this.containersOf(path));
  }

  statistics(): Statistics {
    const { lookups, expansions } = this.world.counts;
    return { ...this.checks.counts, recomputedLookups: lookups, expandedMacros: expansions };
  }

  private worldOf(specs: readonly CrateSpec[]): World {
    const sysroots = new Map<string, Sysroot>();
    const byCrate = new Map<Crate, Sysroot>();
    const sysrootFor = (crate: Crate): Sysroot => {
      let sysroot = byCrate.get(crate);
      if (sysroot) return sysroot;
      const masks = this.index.masksFor(crate.spec);
      sysroot = sysroots.get(masks.join()) ?? new IndexedSysroot(this.index, masks, this.std.release, crate.world);
      sysroots.set(masks.join(), sysroot);
      byCrate.set(crate, sysroot);
      return sysroot;
    };
    return new World(specs, this.sources, sysrootFor, this.checks, this.onInternalError);
  }

  /** Put off until the next question, so that a burst of edits is handled once. */
  private applyEdits(): void {
    if (this.edited.size === 0) return;
    const files = [...this.edited];
    this.edited.clear();
    this.checks.interrupt();
    this.world.counts.lookups = this.world.counts.expansions = 0;
    this.checks.counts.recheckedItems = this.checks.counts.recomputedHints = 0;
    for (const file of files) this.checks.markChanged(file.path);
    this.world.filesChanged(files);
  }

  private containersOf(path: string): Container[] {
    this.applyEdits();
    return containersOf(this.world, path);
  }
}
