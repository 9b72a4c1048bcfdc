// The fix that adds a package from a nearby folder to Cargo.toml.
import { lastName } from '../../expand/metas';
import type { Crate } from '../../resolve/crate';
import type { TargetKind } from '../../resolve/crate-graph';
import { folderOf, relativePath } from '../../resolve/file-paths';
import type { Sources } from '../../resolve/sources';
import { Entry, type Site } from '../../resolve/tree/entries';
import { nameText, type NameId } from '../../syntax/names';
import { entriesAround, holderOf } from '../containers';
import { code } from '../naming';
import type { Fix } from '../types';
import type { Cause } from './fixes';
import { conditionsOf } from './insert-use';
import { externCrateEdit } from './link-crate';
import { addKey, stringIn, tablesListing, tablesOf, type Table } from './manifest-text';

interface Library {
  readonly folder: string;
  readonly packageName: string;
  readonly tables: readonly Table[];
}

const DEV_TARGETS: readonly TargetKind[] = ['test', 'example', 'bench'];

/** `needsLink` is for an import of Rust 2015, which finds a crate only through an `extern crate` item. */
export function missingDependency(site: Site, id: NameId, needsLink: boolean): Cause | undefined {
  const { crate } = site.container.module;
  const { sources } = crate.world;
  const owner = crate.spec.package;
  const name = nameText(id);
  if (!owner || crate.dependencies.has(id) || !/^[a-z]/.test(name)) return undefined;
  const home = folderOf(owner.manifestPath);
  const libraries = nearbyFolders(crate, home).flatMap((folder) => libraryIn(sources, folder, name) ?? []);
  if (libraries.length === 0) return undefined;

  const text = manifestIn(sources, home) ?? '';
  const [{ packageName, folder }] = libraries;
  const listing = tablesListing(tablesOf(text), packageName).filter((table) => !table.startsWith('workspace'));
  const table = tableFor(site);
  // It is optional and off, or for another platform.
  if (listing.some((each) => each.endsWith(`.${table}`) || each === table)) return undefined;
  const lack = listing.length > 0 ? `lists it only under ${code(`[${listing[0]}]`)}` : 'does not list it';
  const fixFor = (library: Library): Fix[] => {
    // Cargo allows a cycle only through a dev-dependency.
    const isCyclic = table !== 'dev-dependencies' && dependsOn(library, crate);
    const isForUnitTests = table === 'dev-dependencies' && !DEV_TARGETS.includes(crate.spec.kind);
    const link = needsLink ? externCrateEdit(crate, id, isForUnitTests ? ['#[cfg(test)]'] : []) : undefined;
    if (isCyclic || text === '' || (needsLink && !link)) return [];
    const line = dependencyLine(sources, library, home, text);
    const edits = [addKey(owner.manifestPath, text, table, library.packageName, line), ...(link ? [link] : [])];
    const title = `Add ${code(line)} to ${code(`[${table}]`)}${link ? ', with its `extern crate`' : ''}`;
    return [{ title, edits, isPreferred: false }];
  };
  return {
    note: `The package ${code(packageName)} is in ${code(relativePath(home, folder))}, but \`Cargo.toml\` ${lack}.`,
    fixes: () => libraries.flatMap(fixFor),
  };
}

/** The workspace's members, and the folders in and beside the package. */
function nearbyFolders({ world }: Crate, home: string): string[] {
  const members = world.crates.flatMap(({ spec }) =>
    spec.package && (spec.isChecked || spec.package.id.startsWith('path+')) ? folderOf(spec.package.manifestPath) : [],
  );
  const near = [home, `${home}/crates`, folderOf(home)].flatMap((folder) =>
    world.sources.list(folder).flatMap(({ name, isFolder }) => (isFolder ? `${folder}/${name}` : [])),
  );
  return [...new Set([...members, ...near])].filter((folder) => folder !== home);
}

function libraryIn(sources: Sources, folder: string, crateName: string): Library | undefined {
  const text = manifestIn(sources, folder);
  if (!text?.replaceAll('-', '_').includes(crateName)) return undefined;
  const tables = tablesOf(text);
  const packageName = stringIn(tables, 'package', 'name');
  if (!packageName || (stringIn(tables, 'lib', 'name') ?? packageName.replaceAll('-', '_')) !== crateName)
    return undefined;
  const root = sources.file(`${folder}/${stringIn(tables, 'lib', 'path') ?? 'src/lib.rs'}`);
  root.read();
  return root.text === undefined ? undefined : { folder, packageName, tables };
}

function manifestIn(sources: Sources, folder: string): string | undefined {
  const file = sources.file(`${folder}/Cargo.toml`);
  file.read();
  return file.text;
}

function tableFor(site: Site): string {
  const { kind } = site.container.module.crate.spec;
  if (kind === 'build-script') return 'build-dependencies';
  const isForTests = (entry: Entry): boolean =>
    entry.metas.some((meta) => nameText(lastName(meta)) === 'test') ||
    conditionsOf(entry).some((each) => /^#\[cfg\((all\()?test\b/.test(each));
  const isTest =
    DEV_TARGETS.includes(kind) ||
    entriesAround(site instanceof Entry ? site : holderOf(site.container)).some(isForTests);
  return isTest ? 'dev-dependencies' : 'dependencies';
}

function dependsOn({ folder, tables }: Library, { spec, world }: Crate): boolean {
  const listing = tablesListing(tables, spec.package?.name ?? '');
  if (listing.some((table) => !table.endsWith('dev-dependencies'))) return true;
  const reached = new Set(
    world.crates.filter(
      (each) => each.spec.package?.manifestPath === `${folder}/Cargo.toml` && !each.spec.cfg.enabled.has('test'),
    ),
  );
  for (const each of reached) for (const next of each.dependencies.values()) if (next) reached.add(next);
  return [...reached].some((each) => each.spec.package?.id === spec.package?.id);
}

/** Inherits the entry where the workspace has one. */
function dependencyLine(sources: Sources, { folder, packageName }: Library, home: string, own: string): string {
  for (let above = home; above !== ''; above = folderOf(above)) {
    const tables = tablesOf(manifestIn(sources, above) ?? '');
    if (tablesListing(tables, packageName).includes('workspace.dependencies'))
      return /\{\s*workspace\s*=/.test(own)
        ? `${packageName} = { workspace = true }`
        : `${packageName}.workspace = true`;
    if (tables.some(({ name }) => name === 'workspace')) break;
  }
  return `${packageName} = { path = ${JSON.stringify(relativePath(home, folder))} }`;
}
