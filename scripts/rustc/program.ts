// A small Cargo package held in memory, and the crates that it makes. rustc and Namesake are both fed from this.
import { posix } from 'node:path';
import { parse } from 'smol-toml';
import { asString, asStrings, asTable, type Table } from '../../server/src/project/toml';
import type { Dependency, LintLevel, TargetKind } from '../../server/src/resolve/crate-graph';
import type { Edition } from '../../server/src/syntax/edition';

export type Program = readonly ProgramFile[];

export interface ProgramFile {
  /** Relative to the root package's folder. */
  readonly path: string;
  readonly text: string;
  /** On a crate's root file: the edition, where the package has no manifest. */
  readonly edition?: Edition;
  /** On a crate's root file: it is built with `--test`. */
  readonly isTest?: boolean;
}

export interface ProgramCrate {
  /** Also the crate's identity, by which dependencies name it. */
  readonly rootFile: string;
  readonly folder: string;
  readonly name: string;
  readonly kind: TargetKind;
  readonly edition: Edition;
  readonly isChecked: boolean;
  readonly isTest: boolean;
  readonly features: readonly string[];
  readonly lints: readonly (readonly [name: string, level: LintLevel])[];
  readonly rustVersion: string | undefined;
  readonly dependencies: readonly Dependency[];
}

export const DEFAULT_EDITION: Edition = 2021;

/** Each `src/lib.rs` and `src/main.rs` is a crate. Those of the root package are the checked ones. */
export function cratesOf(program: Program): ProgramCrate[] {
  const files = filesOf(program);
  return program.filter(isCrateRoot).map((root) => {
    const folder = folderOf(root);
    const manifest = parse(files.get(posix.join(folder, 'Cargo.toml')) ?? '');
    const { name: packageName, edition, 'rust-version': rustVersion } = asTable(manifest.package);
    const library = asTable(manifest.lib);
    const name = (asString(library.name) ?? asString(packageName) ?? 'app').replaceAll('-', '_');
    const isBinary = root.path.endsWith('main.rs');
    const ownLibrary = posix.join(folder, 'src/lib.rs');
    const dependencies = Object.entries(asTable(manifest.dependencies)).map(([key, entry]) => {
      const place = asString(asTable(entry).path);
      return { name: key.replaceAll('-', '_'), crate: place && posix.join(folder, place, 'src/lib.rs') };
    });
    return {
      rootFile: root.path,
      folder,
      name,
      kind: isBinary ? 'bin' : library['proc-macro'] === true ? 'proc-macro' : 'lib',
      edition: Number(asString(edition) ?? 2015) as Edition,
      isChecked: folder === '.',
      isTest: root.isTest ?? false,
      features: defaultFeatures(manifest),
      lints: lintsOf(manifest),
      rustVersion: asString(rustVersion),
      dependencies: isBinary && files.has(ownLibrary) ? [...dependencies, { name, crate: ownLibrary }] : dependencies,
    };
  });
}

/** The texts by path, with a manifest for each package that has none: it depends on the packages written after it. */
export function filesOf(program: Program): Map<string, string> {
  const files = new Map(program.map(({ path, text }) => [path, text]));
  const roots = program.filter(isCrateRoot);
  const others = [...new Set(roots.map(folderOf))].filter((folder) => folder !== '.');
  for (const root of roots) {
    const folder = folderOf(root);
    const manifestPath = posix.join(folder, 'Cargo.toml');
    if (files.has(manifestPath)) continue;
    const lines = [
      '[package]',
      `name = "${folder === '.' ? 'app' : posix.basename(folder)}"`,
      'version = "0.1.0"',
      `edition = "${root.edition ?? DEFAULT_EDITION}"`,
      '[dependencies]',
      ...others
        .slice(others.indexOf(folder) + 1)
        .map((other) => `${posix.basename(other)} = { path = "${posix.relative(folder, other)}" }`),
    ];
    files.set(manifestPath, `${lines.join('\n')}\n`);
  }
  return files;
}

function isCrateRoot({ path }: ProgramFile): boolean {
  return /^([^/]+\/)?src\/(lib|main)\.rs$/.test(path);
}

function folderOf(root: ProgramFile): string {
  return posix.dirname(posix.dirname(root.path));
}

function defaultFeatures(manifest: Table): string[] {
  const declared = asTable(manifest.features);
  const enabled = new Set('default' in declared ? ['default'] : []);
  for (const feature of enabled) for (const implied of asStrings(declared[feature])) enabled.add(implied);
  return [...enabled];
}

function lintsOf(manifest: Table): [string, LintLevel][] {
  const priorityOf = (entry: unknown): number => Number(asTable(entry).priority ?? 0);
  return Object.entries(asTable(asTable(manifest.lints).rust))
    .sort(([, a], [, b]) => priorityOf(a) - priorityOf(b))
    .map(([name, entry]) => [name, (asString(entry) ?? asTable(entry).level) as LintLevel]);
}
