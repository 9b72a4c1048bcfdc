// Finds the runs of a build script that were made for the present configuration, and so say what the next one would.
import fs from 'node:fs';
import type { CargoConfig } from './cargo-config';
import { disk, namesIn, statOf } from './disk';
import { type RunRecord, runRecords, type ScriptRecord, type Shelf } from './fingerprints';
import { buildFolder, isHashed } from './out-dir';
import type { Package } from './package';
import { isUpToDate, type Surroundings } from './script-inputs';
import { readScriptOutput, type ScriptOutput } from './script-output';
import type { Toolchain } from './toolchain';
import type { Unit } from './units';

export interface BuildContext extends Surroundings {
  readonly config: CargoConfig;
  readonly toolchain: Toolchain;
}

/** One view of the build folder. It looks only when asked, and never changes an answer. */
export class ScriptRuns {
  private readonly outputs = new Map<string, ScriptOutput | undefined>();
  private readonly listings = new Map<string, string[]>();
  /** The hashes that are shown to stand for the present compiler. */
  private readonly compilers = new Set<string>();
  private readonly top: string;

  constructor(private readonly context: BuildContext) {
    this.top = buildFolder(context.root, context.config);
  }

  /** Undefined unless some run is shown to match. */
  outputFor(unit: Unit): ScriptOutput | undefined {
    const key = `${unit.package.spec.id} ${unit.side} ${[...unit.features].join()}`;
    if (!this.outputs.has(key)) this.outputs.set(key, readScriptOutput(this.matchingRuns(unit)));
    return this.outputs.get(key);
  }

  /** Their folders, the newest first. There may be several, as `cargo check` and `cargo build` keep theirs apart. */
  private matchingRuns({ package: owner, side, features }: Unit): string[] {
    const { toolchain } = this.context;
    const { triple, flags } = side === 'host' ? toolchain.host : toolchain;
    const hostProfile = `${this.top}/debug`;
    const profiles = [`${this.top}/${triple}/debug`, ...(triple === toolchain.host.triple ? [hostProfile] : [])];
    const shelf = (profile: string): Shelf => ({
      profile,
      entries: this.list(`${profile}/build`).filter((entry) => isHashed(entry, owner.spec.name)),
    });
    const isMatch = (run: RunRecord, profile: string): boolean =>
      run.rustflags.join('\n') === flags.join('\n') &&
      run.script.features.length === features.size &&
      run.script.features.every((feature) => features.has(feature)) &&
      this.settingsOf(owner).every((file) => timeOf(file) <= Math.max(ranAt(run), timeOf(`${profile}/deps`))) &&
      isUpToDate(run, owner, this.context) &&
      this.isPresentCompiler(run.script);
    return profiles
      .flatMap((profile) => runRecords(shelf(profile), shelf(hostProfile)).filter((run) => isMatch(run, profile)))
      .sort((a, b) => ranAt(b) - ranAt(a))
      .map(({ folder }) => folder);
  }

  /**
   * A change to one of these may call for another run in ways that the records do not show: a new version, profile or
   * build dependency. Any later build will have made that run.
   */
  private settingsOf({ spec, dependencies }: Package): string[] {
    const { root, config } = this.context;
    const lock = dependencies.some(({ kind }) => kind === 'build') ? [`${root}/Cargo.lock`] : [];
    return [spec.manifestPath, `${root}/Cargo.toml`, ...lock, ...config.files.map(({ path }) => path)];
  }

  /** The records hold only a hash of the compiler's version, but every program names the compiler that built it. */
  private isPresentCompiler({ compiler, folder }: ScriptRecord): boolean {
    if (this.compilers.has(compiler)) return true;
    const identity = this.context.toolchain.answers.get('-vV') ?? '';
    const mark = /^commit-hash: ([0-9a-f]{40})/m.exec(identity)?.[1] ?? /^rustc (.+\))/.exec(identity)?.[1];
    const program = namesIn(folder).find((name) => /^build-script-[^.]*(\.exe)?$/.test(name));
    const isPresent =
      mark !== undefined && program !== undefined && this.wasLastUsed(identity) && holds(`${folder}/${program}`, mark);
    if (isPresent) this.compilers.add(compiler);
    return isPresent;
  }

  /** One release has a compiler for each host, and a container may share the folder with its host. */
  private wasLastUsed(identity: string): boolean {
    const content = disk.read(`${this.top}/.rustc_info.json`);
    return content.kind === 'text' && content.text.includes(JSON.stringify(identity.trim()).slice(1, -1));
  }

  private list(folder: string): string[] {
    const names = this.listings.get(folder) ?? namesIn(folder);
    this.listings.set(folder, names);
    return names;
  }
}

function ranAt({ folder }: RunRecord): number {
  return timeOf(`${folder}/output`);
}

function timeOf(path: string): number {
  return statOf(path)?.mtimeMs ?? 0;
}

function holds(file: string, text: string): boolean {
  try {
    return fs.readFileSync(file).includes(text);
  } catch {
    return false;
  }
}
