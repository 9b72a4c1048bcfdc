// Reads each manifest once in a load, and ties it to its workspace's root.
import { type Manifest, type ManifestPackage, packageFromManifest, packageTable } from './manifest';
import { ancestorsOf, isWithin, parentOf, resolvePath } from './paths';
import { faultIn } from './project-error';
import { asString, asStrings, asTable, isTable, readToml } from './toml';

/** A folder always gives the same objects, however it was reached. */
export class ManifestStore {
  private readonly manifests: Map<string, Manifest | undefined> = new Map();
  private readonly packages: Map<string, ManifestPackage> = new Map();

  constructor(
    private readonly cargoHome: string,
    private readonly broken: readonly string[] = [],
  ) {}

  /** Such a manifest counts as absent. */
  isBroken(folder: string): boolean {
    return this.broken.includes(resolvePath(folder, 'Cargo.toml'));
  }

  manifestIn(folder: string): Manifest | undefined {
    if (!this.manifests.has(folder)) this.manifests.set(folder, this.read(folder));
    return this.manifests.get(folder);
  }

  packageIn(folder: string, source?: string): ManifestPackage | undefined {
    let found = this.packages.get(folder);
    if (!found) {
      const manifest = this.manifestIn(folder);
      if (!manifest) return undefined;
      found = packageFromManifest(manifest, source);
      this.packages.set(folder, found);
    }
    return found;
  }

  /** The manifests that a user may edit, with those that were looked for and are absent. */
  editablePaths(): string[] {
    return [...this.manifests.keys()]
      .filter((folder) => this.packages.get(folder)?.source === undefined)
      .map((folder) => resolvePath(folder, 'Cargo.toml'));
  }

  private read(folder: string): Manifest | undefined {
    const path = resolvePath(folder, 'Cargo.toml');
    const toml = this.isBroken(folder) ? undefined : readToml(path);
    if (!toml) return undefined;
    let root: Manifest | undefined;
    const manifest: Manifest = { path, folder, toml, workspaceRoot: () => (root ??= this.findRoot(manifest)) };
    return manifest;
  }

  private findRoot(manifest: Manifest): Manifest | undefined {
    if (isTable(manifest.toml.workspace)) return manifest;
    const pointer = asString(packageTable(manifest)?.workspace);
    if (pointer !== undefined) {
      const root = this.manifestIn(resolvePath(manifest.folder, pointer));
      if (isTable(root?.toml.workspace)) return root;
      throw faultIn(manifest.path, `\`package.workspace\` names \`${pointer}\`, which is not a workspace`);
    }
    for (const folder of ancestorsOf(parentOf(manifest.folder))) {
      // Downloaded and packaged sources never belong to a workspace that happens to lie above them.
      if (folder === this.cargoHome || folder.endsWith('/target/package')) break;
      const candidate = this.manifestIn(folder);
      if (candidate && isTable(candidate.toml.workspace) && !isExcluded(candidate, manifest.folder)) return candidate;
    }
    return undefined;
  }
}

/** `exclude` holds plain prefixes, and a member that is spelt out wins over it. */
export function isExcluded(root: Manifest, folder: string): boolean {
  const { members, exclude } = asTable(root.toml.workspace);
  const covers = (prefix: string): boolean => isWithin(folder, resolvePath(root.folder, prefix));
  return asStrings(exclude).some(covers) && !asStrings(members).some(covers);
}
