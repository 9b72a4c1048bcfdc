// Reads the records that cargo keeps of each build script's compilation and run. Their format is cargo's own affair,
// so a record that is not understood in full counts as absent.
import { disk, namesIn } from './disk';
import { asStrings, asTable, type Table } from './toml';

/** A finished run of a build script. */
export interface RunRecord {
  /** Holds the run's `output` and its `out` folder. */
  readonly folder: string;
  readonly rustflags: readonly string[];
  /** From the package's folder. Undefined when the script named none, so that any file there may matter. */
  readonly watchedPaths: readonly string[] | undefined;
  readonly watchedVariables: readonly (readonly [name: string, value: string | undefined])[];
  readonly script: ScriptRecord;
}

/** The compilation of the script that was run. */
export interface ScriptRecord {
  /** Holds the program and its dep-info file. */
  readonly folder: string;
  /** Its time of change is when the compilation began. */
  readonly stamp: string;
  /** Equal for scripts that one compiler built. */
  readonly compiler: string;
  readonly features: readonly string[];
}

interface Fingerprint {
  readonly entry: string;
  /** What those that depend on it know it by. */
  readonly hash: string;
  readonly fields: Table;
}

/** One package's folders, spelt `NAME-HASH`, in a profile's `build` folder. */
export interface Shelf {
  readonly profile: string;
  readonly entries: readonly string[];
}

/** A script is compiled for the host, whatever target it is run for. */
export function runRecords(target: Shelf, host: Shelf): RunRecord[] {
  const all = ({ profile, entries }: Shelf, prefix: string): Fingerprint[] =>
    entries.flatMap((entry) => fingerprint(profile, entry, prefix) ?? []);
  const runs = all(target, 'run-build-script-');
  const scripts = runs.length > 0 ? all(host, 'build-script-') : [];
  return runs.flatMap(({ entry, fields }): RunRecord | [] => {
    // Any other dependency is the script of a `links` package, whose values this one may have read.
    const [own, ...others] = listIn(fields.deps);
    const compiled = scripts.find(({ hash }) => hash === listIn(own).at(-1));
    const script = compiled && scriptRecord(host.profile, compiled);
    const watched = watchedBy(listIn(fields.local).map(asTable));
    if (!script || !watched || others.length > 0 || !Array.isArray(fields.rustflags)) return [];
    return { folder: `${target.profile}/build/${entry}`, rustflags: asStrings(fields.rustflags), ...watched, script };
  });
}

function scriptRecord(profile: string, { entry, fields: { rustc, features } }: Fingerprint): ScriptRecord | undefined {
  if (typeof rustc !== 'string' || typeof features !== 'string' || !features.startsWith('[')) return undefined;
  return {
    folder: `${profile}/build/${entry}`,
    stamp: `${profile}/.fingerprint/${entry}/invoked.timestamp`,
    compiler: rustc,
    features: [...features.matchAll(/"([^"]*)"/g)].map(([, feature]) => feature),
  };
}

function watchedBy(conditions: readonly Table[]): Pick<RunRecord, 'watchedPaths' | 'watchedVariables'> | undefined {
  if (conditions.length === 0) return undefined;
  let watchedPaths: string[] | undefined = [];
  const watchedVariables: [string, string | undefined][] = [];
  for (const { Precalculated: wholePackage, RerunIfChanged: files, RerunIfEnvChanged: variable } of conditions) {
    const { var: name, val: value } = asTable(variable);
    if (wholePackage !== undefined) watchedPaths = undefined;
    else if (files !== undefined) watchedPaths?.push(...asStrings(asTable(files).paths));
    else if (typeof name === 'string') watchedVariables.push([name, typeof value === 'string' ? value : undefined]);
    else return undefined;
  }
  return { watchedPaths, watchedVariables };
}

function fingerprint(profile: string, entry: string, prefix: string): Fingerprint | undefined {
  const folder = `${profile}/.fingerprint/${entry}`;
  const name = namesIn(folder).find((each) => each.startsWith(prefix) && !each.endsWith('.json'));
  if (name === undefined) return undefined;
  const [hash, details] = [disk.read(`${folder}/${name}`), disk.read(`${folder}/${name}.json`)];
  // Cargo empties this file before it does the work again, and fills it on success.
  if (hash.kind !== 'text' || details.kind !== 'text' || !/^[0-9a-f]{16}$/.test(hash.text)) return undefined;
  try {
    // The hashes have 64 bits, which a JSON number would round.
    const exact = details.text.replace(/"(?:[^"\\]|\\.)*"|(\d+)/g, (all, digits?: string) =>
      digits ? `"${all}"` : all,
    );
    return { entry, hash: String(Buffer.from(hash.text, 'hex').readBigUInt64LE()), fields: asTable(JSON.parse(exact)) };
  } catch {
    return undefined;
  }
}

function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
