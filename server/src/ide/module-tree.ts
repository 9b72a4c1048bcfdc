// A crate's modules as plain data, for `namesake tree` and the editor's view.
import { Truth } from '../expand/cfg';
import type { Crate } from '../resolve/crate';
import type { CrateSpec } from '../resolve/crate-graph';
import type { Container, Entry } from '../resolve/tree/entries';
import { textAt } from '../syntax/origins';
import { T } from '../syntax/tokens';
import { cfgOf } from './cfg-text';
import { fullPath, importLine } from './naming';
import { namePlace, spanOf, textOf } from './spans';
import type { Span } from './types';

export interface ModuleNode {
  readonly name: string;
  /** As written, such as `pub(crate)`. Empty for a private module and for the root. */
  readonly visibility: string;
  /** Undefined for an inline module, and for one whose file was not read. */
  readonly file: string | undefined;
  /** Of its name in the `mod` line. Undefined for the root. */
  readonly span: Span | undefined;
  /** Why its contents are not there, or may not be. */
  readonly remark: string | undefined;
  readonly globs: readonly GlobNode[];
  readonly modules: readonly ModuleNode[];
}

export interface GlobNode {
  /** Such as `pub use shapes::*`. */
  readonly line: string;
  /** The full path of where it leads. Undefined when it does not resolve. */
  readonly target: string | undefined;
}

export function moduleTree(crate: Crate): ModuleNode {
  crate.root.open();
  const { name, rootFile } = crate.spec;
  return { name, visibility: '', file: rootFile, span: undefined, remark: undefined, ...contentsOf(crate.container) };
}

/** A target is built with and without its tests, and is shown once. */
export function oneBuildEach(crates: readonly CrateSpec[], withTests: boolean): CrateSpec[] {
  const builds = new Map<string, CrateSpec>();
  for (const crate of crates.filter(({ isChecked }) => isChecked)) {
    const key = `${crate.name} ${crate.rootFile}`;
    if (!builds.has(key) || crate.hasTestHarness === withTests) builds.set(key, crate);
  }
  return [...builds.values()];
}

function contentsOf(container: Container | undefined): Pick<ModuleNode, 'globs' | 'modules'> {
  const globs = (container?.module.globs ?? []).map((glob) => ({
    line: importLine(glob),
    target: glob.target && fullPath(glob.target.self.def),
  }));
  return { globs, modules: modulesIn(container) };
}

/** With those that macros declare. */
function modulesIn(container: Container | undefined): ModuleNode[] {
  return (container?.entries ?? []).flatMap((entry): ModuleNode[] => {
    const { item, tokens, inner } = entry;
    if (item.kind === 'macro-call') return modulesIn(inner);
    if (item.kind !== 'mod') return [];
    const visibility = textOf({ tokens, start: item.head, end: tokens.kinds.indexOf(T.Mod, item.head) });
    const file = inner?.file && inner.path;
    const span = spanOf(entry.crate.world, namePlace(entry));
    return [{ name: textAt(tokens, item.name), visibility, file, span, remark: remarkOn(entry), ...contentsOf(inner) }];
  });
}

function remarkOn(entry: Entry): string | undefined {
  const { isActive, moduleFault } = entry;
  if (isActive !== Truth.Yes) return `${isActive === Truth.No ? 'off' : 'may be off'}: ${cfgOf(entry)}`;
  if (!moduleFault) return undefined;
  return moduleFault.kind === 'missing' ? 'its file is missing' : 'its file could not be loaded';
}
