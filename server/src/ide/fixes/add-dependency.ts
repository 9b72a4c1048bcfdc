// The fix that adds a package from a nearby folder to Cargo.toml.
import { lastName } from '../../expand/metas';
import type { PathUse } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import { folderOf, relativePath } from '../../resolve/file-paths';
import type { Sources } from '../../resolve/sources';
import { Entry } from '../../resolve/tree/entries';
import { nameText } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { code } from '../naming';
import type { Fix } from '../types';
import { conditionsOf } from './insert-use';
import { addKey, stringIn, tablesListing, tablesOf, type Table } from './manifest-text';
import type { Causes } from './missing-files';

interface Library {
  readonly folder: string;
  readonly packageName: string;
  readonly tables: readonly Table[];
}

export function missingDependency(use: PathUse): Causes | undefined {
  const { site, tokens, path } = use.query;
  const { crate } = site.container.module;
  const { sources } = crate.world;
  const owner = crate.spec.package;
  const id = nameAt(tokens, path.segments[0]);
  const name = nameText(id);
  if (!owner || crate.dependencies.has(id) || !/^[a-z]/.test(name)) return undefined;
  const home = folderOf(owner.manifestPath);
  const libraries = nearbyFolders(crate, home).flatMap((folder) => libraryIn(sources, folder, name) ?? []);
  if (libraries.length === 0) return undefined;

  const text = manifestIn(sources, home) ?? '';
  const [{ packageName, folder }] = libraries;
  const listing = tablesListing(tablesOf(text), packageName).filter((table) => !table.startsWith('workspace'));
  const table = tableFor(use);
  // It is optional and off, or for another platform.
  if (listing.some((each) => each.endsWith(`.${table}`) || each === table)) return undefined;
  const lack = listing.length > 0 ? `lists it only under ${code(`[${listing[0]}]`)}` : 'does not list it';
  const fixFor = (library: Library): Fix[] => {
    // Cargo allows a cycle only through a dev-dependency, and Rust 2015 would need an `extern crate` too.
    const isCyclic = table !== 'dev-dependencies' && dependsOn(library, crate);
    if (isCyclic || text === '' || crate.spec.edition === 2015) return [];
    const line = dependencyLine(sources, library, home, text);
    const edits = [addKey(owner.manifestPath, text, table, library.packageName, line)];
    return [{ title: `Add ${code(line)} to ${code(`[${table}]`)}`, edits, isPreferred: false }];
  };
  return {
    notes: [`The package ${code(packageName)} is in ${code(relativePath(home, folder))}, but \`Cargo.toml\` ${lack}.`],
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

function tableFor({ query: { site } }: PathUse): string {
  const { kind } = site.container.module.crate.spec;
  if (kind === 'build-script') return 'build-dependencies';
  let isTest = kind === 'test' || kind === 'example' || kind === 'bench';
  let entry = site instanceof Entry ? site : (site.container.owner ?? site.container.body);
  for (; entry && !isTest; entry = entry.container.owner ?? entry.container.body) {
    const isTestFunction = entry.metas.some((meta) => nameText(lastName(meta)) === 'test');
    isTest = isTestFunction || conditionsOf(entry).some((each) => /^#\[cfg\((all\()?test\b/.test(each));
  }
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
