// A small project of several files and crates, as one moment of an editing history sees it.
import type { CrateSpec } from '../../server/src/resolve/crate-graph';
import type { Edition } from '../../server/src/syntax/edition';
import { draftCrate } from '../differential/generate';
import { type Line, rowsOf } from '../differential/outline';
import type { Random } from '../differential/random';
import { draftWeb } from '../differential/web';

export interface Project {
  /** By absolute path. */
  readonly texts: ReadonlyMap<string, string>;
  readonly graph: Graph;
}

/** What the manifests would say. */
export interface Graph {
  readonly appEdition: Edition;
  readonly depEdition: Edition;
  readonly dep: 'none' | 'not-on-disk' | 'unchecked' | 'checked';
  /** `app` is also built with `--test`, so that its files are in two crates. */
  readonly hasTests: boolean;
  readonly hasFeature: boolean;
}

export const APP_ROOT = '/app/src/lib.rs';
export const DEP_ROOT = '/dep/src/lib.rs';
export const PLAIN_GRAPH: Graph = {
  appEdition: 2021,
  depEdition: 2021,
  dep: 'none',
  hasTests: false,
  hasFeature: false,
};

export function generateProject(random: Random): Project {
  const dep = random.chance(0.6) ? draftCrate(random) : undefined;
  const app = random.chance(0.15) ? draftWeb(random) : draftCrate(random, dep);
  const texts = new Map<string, string>();
  writeModule(random, texts, APP_ROOT, '/app/src', app.lines);
  if (dep) writeModule(random, texts, DEP_ROOT, '/dep/src', dep.lines);
  const graph: Graph = {
    appEdition: app.edition,
    depEdition: dep?.edition ?? 2021,
    dep: dep ? random.pick(['checked', 'unchecked']) : 'none',
    hasTests: random.chance(0.25),
    hasFeature: random.chance(0.5),
  };
  return { texts, graph };
}

/** Moves most inline modules to files of their own. */
function writeModule(
  random: Random,
  texts: Map<string, string>,
  path: string,
  folder: string,
  lines: readonly Line[],
): void {
  const moved = new Set<string>();
  const own = lines.map((line): Line => {
    const name = /\bmod (\w+) \{$/.exec(line.text)?.[1];
    if (name === undefined || moved.has(name) || random.chance(0.3)) return line;
    moved.add(name);
    const inner = `${folder}/${name}`;
    writeModule(random, texts, random.chance(0.7) ? `${inner}.rs` : `${inner}/mod.rs`, inner, line.children ?? []);
    return { text: line.text.replace(/ \{$/, ';') };
  });
  const rows = rowsOf(own).map(({ text }) => `${text}\n`);
  texts.set(path, rows.join(''));
}

export function specsOf({ appEdition, depEdition, dep, hasTests, hasFeature }: Graph): CrateSpec[] {
  const options = hasFeature ? ['feature="on"'] : [];
  const spec = (id: string, rootFile: string, edition: Edition, differences: Partial<CrateSpec>): CrateSpec => ({
    id,
    name: id,
    kind: 'lib',
    rootFile,
    edition,
    isChecked: true,
    hasTestHarness: false,
    cfg: { enabled: new Set(options), mayBeSet: (key) => key === 'maybe' },
    dependencies: [],
    hasUnknownDependencies: false,
    env: {},
    ...differences,
  });
  const dependencies = dep === 'none' ? [] : [{ name: 'dep', crate: dep === 'not-on-disk' ? undefined : 'dep' }];
  const app = spec('app', APP_ROOT, appEdition, { dependencies });
  const specs = [app];
  if (hasTests) {
    const cfg = { ...app.cfg, enabled: new Set([...options, 'test']) };
    specs.push({ ...app, id: 'app-tests', hasTestHarness: true, cfg });
  }
  if (dep === 'checked' || dep === 'unchecked')
    specs.push(spec('dep', DEP_ROOT, depEdition, { isChecked: dep === 'checked' }));
  return specs;
}
