// Makes the index by running our own resolver over the standard library's sources, once for each sampled target.
import { findMeta, isDocHidden, nestedMetas, valueOf, wordsOf, configure, type Meta } from '../../expand/metas';
import { intern, namesOf, nameText } from '../../syntax/names';
import { homeFile } from '../../syntax/origins';
import { mentions } from '../../syntax/tokens';
import type { CrateSpec, FileSource } from '../crate-graph';
import { relativePath } from '../file-paths';
import { Namespace, type Binding, type Def, type Module } from '../model';
import { bindingsIn } from '../names/listing';
import { Sources } from '../sources';
import type { Entry } from '../tree/entries';
import { World } from '../world';
import { Flag, INDEX_HEADING, NAMESPACE_LETTERS, SYSROOT_CRATES, targetValue } from './index-format';
import { sysrootSpec } from './sysroot';

const A = namesOf('stable', 'unstable', 'since', 'deprecated', 'rustc_builtin_macro', 'attributes', 'item');

/** Besides `core`, which all have. `std_detect` holds macros that `std` re-exports. */
const DEPENDENCIES: Readonly<Record<string, readonly string[]>> = {
  core: [],
  alloc: [],
  std_detect: ['alloc'],
  std: ['alloc', 'std_detect'],
  proc_macro: ['std'],
  test: ['std'],
};
const FEATURES = ['backtrace', 'panic-unwind'].map((feature) => `feature="${feature}"`);

/** The targets that have a line. */
interface Sighting {
  readonly mask: number;
  readonly file: string | undefined;
}

/** `targets` are the `cfg` options of at most 31 targets, and `folder` is rust-src's `library`. */
export function writeStdIndex(
  files: FileSource,
  folder: string,
  release: string,
  targets: readonly ReadonlySet<string>[],
): string {
  const sources = new Sources(files);
  /** The targets that have each line of each section. */
  const sections = new Map<string, { mask: number; lines: Map<string, Sighting> }>();
  targets.forEach((options, bit) => {
    for (const [path, lines] of listNames(rootsFor(sources, folder, options), folder)) {
      const section = sections.get(path) ?? { mask: 0, lines: new Map<string, Sighting>() };
      sections.set(path, section);
      section.mask |= 1 << bit;
      for (const { text, file } of lines) {
        const known = section.lines.get(text);
        section.lines.set(text, { mask: (known?.mask ?? 0) | (1 << bit), file: known?.file ?? file });
      }
    }
  });

  const sampled = targets.map(
    (options) => `${targetValue(options, 'target_os')}/${targetValue(options, 'target_arch')}`,
  );
  const out = [`${INDEX_HEADING} ${release}`, sampled.join(' ')];
  for (const [path, section] of [...sections].sort(([a], [b]) => order(a, b))) {
    out.push(`@${path}`);
    let previous: string | undefined;
    const lines = [...section.lines].sort((a, b) => order(a[1].file ?? '', b[1].file ?? '') || order(a[0], b[0]));
    for (const [text, { mask, file }] of lines) {
      const flags = [
        mask !== section.mask && Flag.Targets + mask.toString(36),
        file && file !== previous && Flag.File + file,
      ];
      out.push([text, ...flags.filter(Boolean)].join(' '));
      previous = file;
    }
  }
  return `${out.join('\n')}\n`;
}

function order(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function rootsFor(sources: Sources, folder: string, options: ReadonlySet<string>): Module[] {
  const specs = Object.entries(DEPENDENCIES).map(([name, others]): CrateSpec => ({
    ...sysrootSpec(name, `${folder}/${name}/src/lib.rs`, new Set([...options, ...FEATURES])),
    dependencies: others.map((other) => ({ name: other, crate: other })),
  }));
  const sysroot = { crate: (name: number) => world.crates.find((crate) => intern(crate.spec.name) === name) };
  const world: World = new World(specs, sources, () => sysroot, { add() {}, remove() {}, markChanged() {} });
  for (const crate of world.crates) crate.isSysroot = true;
  return SYSROOT_CRATES.flatMap((name) => sysroot.crate(intern(name))?.root ?? []);
}

interface Named {
  readonly path: string;
  readonly binding: Binding;
  /** In capitals where it is private. */
  readonly letters: string;
}

function listNames(
  roots: readonly Module[],
  folder: string,
): Map<string, { text: string; file: string | undefined }[]> {
  const homes = new Map<Def, string>(roots.map((root) => [root.self.def, nameText(root.self.name)]));
  const sections = new Map<string, Named[]>();
  // Each definition lives at its best path: cheapest by `costOf`, and in the earliest crate that has it.
  for (const root of roots) {
    const waiting: { named: Named; cost: number }[][] = [];
    const enter = (module: Module, path: string, base: number): void => {
      const names = namesIn(module, path);
      sections.set(path, names);
      for (const named of names) {
        const cost = base + costOf(named);
        if (/[a-z]/.test(named.letters)) (waiting[cost] ??= []).push({ named, cost });
      }
    };
    enter(root, nameText(root.self.name), 0);
    for (let cost = 0; cost < waiting.length; cost++) {
      for (const { named } of waiting[cost]?.sort((a, b) => order(a.named.path, b.named.path)) ?? []) {
        const { def } = named.binding;
        if (homes.has(def)) continue;
        homes.set(def, named.path);
        if (def.members) enter(def.members, named.path, cost);
      }
    }
  }
  return new Map([...sections].map(([path, names]) => [path, names.map((named) => lineOf(named, homes, folder))]));
}

/** Private imports are left out, but a private item stays, so that using it is reported as a matter of privacy. */
function namesIn(module: Module, path: string): Named[] {
  const names = new Map<string, Named>();
  const ids = new Map<Def, number>();
  for (const [binding, namespace] of bindingsIn(module)) {
    const { def, visibility, via } = binding;
    const isPublicType = namespace === Namespace.Value && ids.has(def);
    if (visibility && !isPublicType && (via || def.kind !== 'mod')) continue;
    if (!ids.has(def)) ids.set(def, ids.size);
    const key = `${binding.name} ${ids.get(def)}`;
    const letter = visibility ? NAMESPACE_LETTERS[namespace].toUpperCase() : NAMESPACE_LETTERS[namespace];
    const known = names.get(key);
    names.set(key, {
      path: `${path}::${nameText(binding.name)}`,
      binding: known?.binding ?? binding,
      letters: (known?.letters ?? '') + letter,
    });
  }
  return [...names.values()];
}

function costOf({ binding, path }: Named): number {
  const { since, isDiscouraged } = factsOf(binding);
  const isPrelude = path.endsWith('::prelude') || binding.name !== binding.def.name;
  return 1 + (since ? 0 : 6) + (isDiscouraged ? 12 : 0) + (isPrelude ? 3 : 0);
}

function lineOf(
  { path, binding, letters }: Named,
  homes: Map<Def, string>,
  folder: string,
): { text: string; file: string | undefined } {
  const { def } = binding;
  const home = homes.get(def);
  const isHome = home === path || home === undefined || def.kind === 'primitive';
  const { since, isDiscouraged } = factsOf(binding);
  const builtin = def.entry && findMeta(def.entry.metas, A.rustc_builtin_macro);
  const helpers = builtin && isHome && findMeta(nestedMetas(builtin), A.attributes);
  const shape = def.shape && def.shape !== 'record' ? `:${def.shape}` : '';
  const parts = [
    nameText(binding.name),
    letters,
    isHome ? (builtin ? builtinKind(def) : def.kind) + shape : `=${home}`,
    since && Flag.Since + since,
    since && binding.via && findMeta(binding.via.entry.metas, A.unstable) && Flag.Tentative,
    isDiscouraged && Flag.Discouraged,
    builtin && isHome && Flag.Builtin,
    helpers && Flag.Helpers + wordsOf(helpers).map(nameText).join(),
  ];
  const source = def.kind === 'mod' ? def.entry?.inner?.path : def.entry && homeFile(def.entry.tokens).path;
  return { text: parts.filter(Boolean).join(' '), file: isHome && source ? relativePath(folder, source) : undefined };
}

/** The sources declare every built-in macro alike. Derives are capitalised, and attributes take an item. */
function builtinKind({ name, entry }: Def): string {
  if (/^[A-Z]/.test(nameText(name))) return 'derive';
  return entry && mentions(entry.tokens, entry.item.head, entry.item.end, A.item) ? 'attribute' : 'macro';
}

function factsOf(binding: Binding): { since: string | undefined; isDiscouraged: boolean } {
  const entries = [binding.entry, binding.def.entry].flatMap((entry) => entry ?? []);
  // rustc ignores the mark on a re-export.
  const stability = stabilityOf(binding.def.entry);
  const since = stability && findMeta(nestedMetas(stability), A.since);
  const [isStable, written] = [stability?.name !== A.unstable, since && valueOf(since)];
  const isDiscouraged = entries.map(metasOf).some((metas) => isDocHidden(metas) || findMeta(metas, A.deprecated));
  return { since: isStable ? (written?.replace(/\.0$/, '') ?? '1.0') : undefined, isDiscouraged };
}

/** An item without a mark of its own has that of its module. */
function stabilityOf(entry: Entry | undefined): Meta | undefined {
  const own = entry && metasOf(entry).find((meta) => meta.name === A.stable || meta.name === A.unstable);
  if (own || !entry) return own;
  const root = entry.container.parent ? undefined : entry.container.file;
  const marks = root && configure(root.tokens, root.attributes, entry.crate.spec.cfg).metas;
  return marks ? findMeta(marks, A.unstable) : stabilityOf(entry.container.owner);
}

function metasOf({ metas, inner, crate }: Entry): readonly Meta[] {
  return inner?.file ? [...metas, ...configure(inner.file.tokens, inner.file.attributes, crate.spec.cfg).metas] : metas;
}
