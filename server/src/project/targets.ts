// Finds a package's targets: those that its manifest lists, and those that cargo infers from the files.
import type { TargetKind } from '../resolve/crate-graph';
import type { Edition } from '../syntax/edition';
import { isFile, namesIn } from './disk';
import type { Manifest } from './manifest';
import { crateName, parseEdition, type Target } from './package';
import { resolvePath } from './paths';
import { faultIn } from './project-error';
import { asBoolean, asString, asStrings, asTable, asTables, eitherSpelling, type Table } from './toml';

export interface Layout {
  readonly manifest: Manifest;
  /** The `[package]` table. */
  readonly fields: Table;
  readonly name: string;
  readonly edition: Edition;
}

type ProgramKind = 'bin' | 'test' | 'example' | 'bench';

const PROGRAMS: readonly { kind: ProgramKind; folder: string; autoKey: string }[] = [
  { kind: 'bin', folder: 'src/bin', autoKey: 'autobins' },
  { kind: 'test', folder: 'tests', autoKey: 'autotests' },
  { kind: 'example', folder: 'examples', autoKey: 'autoexamples' },
  { kind: 'bench', folder: 'benches', autoKey: 'autobenches' },
];

/** Binaries, tests, examples and benchmarks. Only a workspace's members need them. */
export function programsOf(layout: Layout, hasLib: boolean): Target[] {
  return PROGRAMS.flatMap(({ kind, folder, autoKey }) => {
    const inferred = inferredPrograms(layout, kind, folder);
    const entries = layout.manifest.toml[kind];
    const listed = asTables(entries).map((entry) => listedProgram(layout, kind, entry, inferred, hasLib));
    // In edition 2015, listing one target of a kind ends discovery for that kind.
    const discovers = asBoolean(layout.fields[autoKey]) ?? (layout.edition > 2015 || entries === undefined);
    if (!discovers) return listed;
    const names = new Set(listed.map(({ name }) => name));
    const files = new Set(asTables(entries).map(({ path }) => typeof path === 'string' && fileAt(layout, path)));
    const others = [...inferred].filter(([name, file]) => !names.has(name) && !files.has(file));
    return [...listed, ...others.map(([name, file]) => targetOf(layout, kind, name, file, {}))];
  });
}

export function libOf(layout: Layout): Target | undefined {
  const usual = fileAt(layout, 'src/lib.rs');
  const { lib } = layout.manifest.toml;
  if (lib === undefined && (layout.fields.autolib === false || !isFile(usual))) return undefined;

  const entry = asTable(lib);
  const name = asString(entry.name) ?? crateName(layout.name);
  const candidates = [usual, ...(layout.edition === 2015 ? [fileAt(layout, `src/${name}.rs`)] : [])];
  const rootFile = typeof entry.path === 'string' ? fileAt(layout, entry.path) : (candidates.find(isFile) ?? usual);
  return targetOf(layout, 'lib', name, rootFile, entry);
}

export function buildScriptOf(layout: Layout): Target | undefined {
  const { build } = layout.fields;
  const rootFile = fileAt(layout, asString(build) ?? asStrings(build)[0] ?? 'build.rs');
  if (build === false || (build === undefined && !isFile(rootFile))) return undefined;
  const stem = rootFile.slice(rootFile.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '');
  return targetOf(layout, 'build-script', `build-script-${stem}`, rootFile, {});
}

/** Root files by target name. */
function inferredPrograms(layout: Layout, kind: ProgramKind, folder: string): Map<string, string> {
  const found = new Map<string, string>();
  const consider = (name: string, relative: string): void => {
    const file = fileAt(layout, relative);
    if (isFile(file)) found.set(name, file);
  };
  if (kind === 'bin') consider(layout.name, 'src/main.rs');
  for (const entry of namesIn(fileAt(layout, folder))) {
    if (entry.startsWith('.')) continue;
    if (entry.endsWith('.rs')) consider(entry.slice(0, -'.rs'.length), `${folder}/${entry}`);
    else consider(entry, `${folder}/${entry}/main.rs`);
  }
  return found;
}

function listedProgram(
  layout: Layout,
  kind: ProgramKind,
  entry: Table,
  inferred: ReadonlyMap<string, string>,
  hasLib: boolean,
): Target {
  const name = asString(entry.name);
  if (!name) throw faultIn(layout.manifest.path, `a [[${kind}]] has no \`name\``);
  const rootFile =
    typeof entry.path === 'string'
      ? fileAt(layout, entry.path)
      : (inferred.get(name) ?? legacyFile(layout, kind, name, hasLib));
  if (!rootFile) {
    throw faultIn(layout.manifest.path, `the ${kind} \`${name}\` has no source file: create one, or set its \`path\``);
  }
  return targetOf(layout, kind, name, rootFile, entry);
}

/** Places that only edition 2015 accepts. */
function legacyFile(layout: Layout, kind: ProgramKind, name: string, hasLib: boolean): string | undefined {
  if (layout.edition > 2015) return undefined;
  const places: string[] = [];
  if (kind === 'bin') places.push(...(hasLib ? [] : [`src/${name}.rs`]), 'src/main.rs', 'src/bin/main.rs');
  if (kind === 'bench' && name === 'bench') places.push('src/bench.rs');
  return places.map((place) => fileAt(layout, place)).find(isFile);
}

function targetOf(layout: Layout, kind: TargetKind, name: string, rootFile: string, entry: Table): Target {
  const crateTypes = asStrings(eitherSpelling(entry, 'crate-type'));
  if (eitherSpelling(entry, 'proc-macro') === true) crateTypes.push('proc-macro');
  if (crateTypes.length === 0) crateTypes.push(kind === 'lib' ? 'lib' : 'bin');
  const isTestedByDefault = (as: 'test' | 'bench'): boolean => kind === 'lib' || kind === 'bin' || kind === as;
  return {
    kind: kind === 'lib' && crateTypes.includes('proc-macro') ? 'proc-macro' : kind,
    name,
    rootFile,
    edition: parseEdition(asString(entry.edition) ?? '') ?? layout.edition,
    crateTypes,
    isTested: (['test', 'bench'] as const).some((as) => asBoolean(entry[as]) ?? isTestedByDefault(as)),
    hasHarness: entry.harness !== false,
    requiredFeatures: kind === 'lib' ? [] : asStrings(entry['required-features']),
  };
}

function fileAt({ manifest }: Layout, relative: string): string {
  return resolvePath(manifest.folder, relative);
}
