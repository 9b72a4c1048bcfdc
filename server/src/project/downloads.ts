// Finds packages that cargo has already unpacked: from registries, from git, or into a vendor folder.
import { type CargoConfig, pathSetting, settingsAt } from './cargo-config';
import { isFile, isFolder, isLink, namesIn } from './disk';
import { packageTable } from './manifest';
import type { ManifestStore } from './manifest-store';
import type { Package } from './package';
import { isWithin, resolvePath } from './paths';
import { tolerating } from './project-error';
import { compareVersions } from './semver';
import { asTable } from './toml';

interface Unpacked {
  readonly version: string;
  readonly folder: string;
}

const VERSIONED_FOLDER = /^(.+?)-(\d+\.\d+\.\d+(?:[-+].*)?)$/;
const MAX_CHECKOUT_DEPTH = 6;

/** Lists each folder at most once, and only when first needed. A download that is damaged counts as absent. */
export class Downloads {
  private versioned: Map<string, Unpacked[]> | undefined;
  private readonly checkouts: Map<string, string[]> = new Map();
  private readonly vendorFolders: readonly string[];

  constructor(
    private readonly config: CargoConfig,
    private readonly store: ManifestStore,
  ) {
    const sources = new Set(settingsAt(config, 'source').flatMap(({ value }) => Object.keys(asTable(value))));
    this.vendorFolders = [...sources].flatMap((source) => {
      const setting = pathSetting(config, 'source', source, 'directory');
      return setting ? resolvePath(setting.base, setting.value) : [];
    });
  }

  /** The released or vendored versions of a package that `accepts` lets through, newest first. */
  *releases(name: string, source: string, accepts: (version: string) => boolean): Generator<Package> {
    this.versioned ??= this.listVersionedFolders();
    // `cargo vendor` leaves the version out of the newest one's folder name.
    const unversioned = this.vendorFolders.flatMap((vendor) => {
      const folder = resolvePath(vendor, name);
      const manifest = tolerating(() => this.store.manifestIn(folder));
      const version = manifest && packageTable(manifest)?.version;
      return typeof version === 'string' ? [{ version, folder }] : [];
    });
    const candidates = [...unversioned, ...(this.versioned.get(name) ?? [])].filter(({ version }) => accepts(version));
    for (const { folder } of candidates.sort((a, b) => compareVersions(b.version, a.version))) {
      const found = tolerating(() => this.store.packageIn(folder, source));
      if (found) yield found;
    }
  }

  isFromRegistry({ folder }: Package): boolean {
    return isWithin(folder, `${this.config.cargoHome}/registry`);
  }

  /** Checkouts lie in `git/checkouts/REPOSITORY-HASH/SHORT-COMMIT`. */
  inCheckout(name: string, commit: string, source: string): Package | undefined {
    const folders = this.checkouts.get(commit) ?? this.listCheckout(commit);
    this.checkouts.set(commit, folders);
    const folder = folders.find((candidate) => {
      const manifest = tolerating(() => this.store.manifestIn(candidate));
      return manifest && packageTable(manifest)?.name === name;
    });
    return folder === undefined ? undefined : tolerating(() => this.store.packageIn(folder, source));
  }

  private listVersionedFolders(): Map<string, Unpacked[]> {
    const found = new Map<string, Unpacked[]>();
    for (const parent of [...this.vendorFolders, ...childrenOf(`${this.config.cargoHome}/registry/src`)]) {
      for (const entry of namesIn(parent)) {
        const [, name, version] = VERSIONED_FOLDER.exec(entry) ?? [];
        if (name) found.set(name, [...(found.get(name) ?? []), { version, folder: `${parent}/${entry}` }]);
      }
    }
    return found;
  }

  private listCheckout(commit: string): string[] {
    for (const repository of childrenOf(`${this.config.cargoHome}/git/checkouts`)) {
      const short = namesIn(repository).find((name) => commit.startsWith(name));
      if (short) return packageFolders(`${repository}/${short}`);
    }
    return [];
  }
}

/** Shallowest first, so that a fixture does not stand in for the real package of its name. */
function packageFolders(checkout: string): string[] {
  const found: string[] = [];
  let level = [checkout];
  for (let depth = 0; depth <= MAX_CHECKOUT_DEPTH; depth++) {
    found.push(...level.filter((folder) => isFile(`${folder}/Cargo.toml`)));
    level = level.flatMap(childrenOf).filter((child) => isFolder(child) && !isLink(child));
  }
  return found;
}

function childrenOf(folder: string): string[] {
  return namesIn(folder).flatMap((name) => (name.startsWith('.') ? [] : `${folder}/${name}`));
}
