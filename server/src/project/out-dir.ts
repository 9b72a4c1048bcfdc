// Finds the `OUT_DIR` that an earlier build left for a package.
import { type CargoConfig, pathSetting } from './cargo-config';
import { readDepInfo } from './dep-info';
import { isFolder, namesIn, statOf } from './disk';
import { crateName, type Package } from './package';
import { isWithin, resolvePath } from './paths';

/** Looks at the disk only when asked, and gives one answer per package. */
export class OutDirs {
  private readonly answers: Map<Package, string | undefined> = new Map();
  private readonly listings: Map<string, string[]> = new Map();

  constructor(
    private readonly root: string,
    private readonly config: CargoConfig,
    private readonly triple: string,
    private readonly packages: ReadonlySet<Package>,
  ) {}

  find(owner: Package): string | undefined {
    if (!this.answers.has(owner)) this.answers.set(owner, this.search(owner));
    return this.answers.get(owner);
  }

  /** Cargo keeps it in `[TRIPLE/]PROFILE/build/PACKAGE-HASH/out`. */
  private search(owner: Package): string | undefined {
    const { name } = owner.spec;
    const hasNamesake = [...this.packages].some((other) => other !== owner && other.spec.name === name);
    const top = buildFolder(this.root, this.config);
    const profiles = [top, `${top}/${this.triple}`].flatMap((parent) =>
      this.list(parent).map((entry) => `${parent}/${entry}`),
    );

    const candidates = profiles.flatMap((profile) => {
      const runs = this.list(`${profile}/build`).filter((entry) => isHashed(entry, name));
      const users = runs.length > 0 ? this.recordedUsers(owner, profile) : undefined;
      return runs.flatMap((run) => {
        const folder = `${profile}/build/${run}`;
        const user = users?.get(run);
        const isOurs = user === undefined ? !hasNamesake : isWithin(user, owner.folder);
        // The script's output is saved once it has succeeded.
        const finished = statOf(`${folder}/output`)?.mtimeMs;
        return isOurs && finished !== undefined && isFolder(`${folder}/out`) ? [{ folder, finished }] : [];
      });
    });
    const newest = candidates.sort((a, b) => b.finished - a.finished).at(0);
    return newest && `${newest.folder}/out`;
  }

  /**
   * The root file of the library that read each run's `OUT_DIR`, from rustc's dep-info files.
   * The hash hides a package's version, and this is the one record that shows it.
   */
  private recordedUsers({ lib }: Package, profile: string): Map<string, string> {
    const users = new Map<string, string>();
    for (const entry of lib ? this.list(`${profile}/deps`) : []) {
      if (!entry.endsWith('.d') || !isHashed(entry.slice(0, -'.d'.length), crateName(lib?.name ?? ''))) continue;
      const read = readDepInfo(`${profile}/deps/${entry}`, this.root);
      const run = /([^\\/]+)[\\/]+out$/.exec(read?.variables.get('OUT_DIR') ?? '')?.[1];
      const rootFile = read?.sources.at(0);
      if (run && rootFile) users.set(run, rootFile);
    }
    return users;
  }

  private list(folder: string): string[] {
    const names = this.listings.get(folder) ?? namesIn(folder);
    this.listings.set(folder, names);
    return names;
  }
}

export function isHashed(entry: string, name: string): boolean {
  return entry.startsWith(name) && /^-[0-9a-f]{16}$/.test(entry.slice(name.length));
}

export function buildFolder(root: string, config: CargoConfig): string {
  const { CARGO_TARGET_DIR: fromEnvironment } = config.env;
  const setting =
    pathSetting(config, 'build', 'build-dir') ??
    (fromEnvironment ? { value: fromEnvironment, base: config.folder } : pathSetting(config, 'build', 'target-dir'));
  if (!setting) return resolvePath(root, 'target');
  const expanded = setting.value
    .replace('{workspace-root}', () => root)
    .replace('{cargo-cache-home}', () => config.cargoHome);
  return resolvePath(setting.base, expanded);
}
