// The refactoring that replaces a glob with the names that are used.
import type { Check } from '../../resolve/check/check';
import type { Visibility } from '../../resolve/model';
import type { Import } from '../../resolve/tree/entries';
import { T, type FileText, type Tokens } from '../../syntax/tokens';
import { lintSeverity } from '../diagnostics/lint-levels';
import { beginsLine, replacement } from '../fixes/layout';
import { removeTokens } from '../fixes/removal';
import { compareTrees } from '../fixes/use-order';
import { visibilityText } from '../fixes/visibility-text';
import { writtenItem } from '../fixes/written';
import { importOpening, importPath } from '../naming';
import { textOf } from '../spans';
import type { Fix, TextEdit } from '../types';
import { ALWAYS, cfgAttribute, conjunction, implies, simplified } from './conditions';
import { namesFor, type KeptName } from './glob-names';
import { flatText, printUse, styleAt, treeOf, withGlobReplaced, type UseTree } from './use-tree';

/** One written glob, in one of the crates that hold it. */
export interface GlobInCrate {
  readonly glob: Import;
  readonly check: () => Check;
}

/** The names that share one `use`. */
interface Group {
  readonly attributes: readonly string[];
  readonly opening: string;
  readonly prefix: string;
  readonly names: UseTree[];
}

/** Past this many alternatives, an import that is sometimes unused reads better than its `cfg`. */
const MAX_ALTERNATIVES = 2;

/** Undefined where it cannot be made safe. */
export function expandGlob(copies: readonly GlobInCrate[]): Fix | undefined {
  const [{ glob }] = copies;
  const builds = [...new Set(copies.map((copy) => copy.glob.module.crate))];
  const lists = copies.map((copy) => namesFor(copy.glob, copy.check(), builds));
  const kept = new Map<string, [KeptName, Import]>();
  for (const [index, list] of lists.entries()) {
    if (!list) return undefined;
    for (const name of list.kept) {
      const known = kept.get(name.tree);
      kept.set(name.tree, known ? [merged(known[0], name), known[1]] : [name, copies[index].glob]);
    }
  }
  // One file may be a module of several programs, with other names around it in each.
  const isEverywhere = ([{ tree, isWholePath }, origin]: [KeptName, Import]): boolean =>
    isWholePath ||
    copies.every(({ glob: { module } }, index) => {
      const { crate } = origin.module;
      const isOtherBuild = module.crate !== crate && module.crate.spec.rootFile === crate.spec.rootFile;
      return isOtherBuild || lists[index]?.offered.has(tree.split(/[ :]/)[0]);
    });
  if (![...kept.values()].every(isEverywhere)) return undefined;

  const edits = rewrite(glob, groupsOf(glob, [...kept.values()]));
  const path = `\`${importPath(glob)}\``;
  const title = kept.size > 0 ? `Replace ${path} with the names that are used` : `Remove ${path}, which nothing uses`;
  return edits && { title, edits, isPreferred: false };
}

function merged(a: KeptName, b: KeptName): KeptName {
  const [exists, needed] = [simplified([...a.exists, ...b.exists]), simplified([...a.needed, ...b.needed])];
  return { ...a, exists, needed, isFragile: a.isFragile || b.isFragile, isGuess: a.isGuess && b.isGuess };
}

function groupsOf(glob: Import, kept: readonly [KeptName, Import][]): Group[] {
  const groups = new Map<string, Group>();
  const isStrict = lintSeverity('unused_imports', 'warning', glob.entry, glob.entry.crate) === 'error';
  for (const [name, origin] of kept) {
    const isLoose = name.needed.length > MAX_ALTERNATIVES && !name.isFragile;
    const needed = isLoose ? ALWAYS : name.needed;
    const condition = implies(name.exists, needed) ? name.exists : conjunction(needed, name.exists);
    if (condition.length === 0) continue;
    const allowance = isStrict && (name.isGuess || isLoose) ? '#[allow(unused_imports)]' : '';
    const attributes = [cfgAttribute(condition), allowance].filter(Boolean);
    const opening = name.visibility === origin.visibility ? importOpening(glob) : openingFor(name.visibility, origin);
    const prefix = name.isWholePath ? '' : importPath(glob).slice(0, -1);
    const key = [...attributes, opening, prefix || name.tree].join();
    const group = groups.get(key) ?? { attributes, opening, prefix, names: [] };
    groups.set(key, group);
    group.names.push({ text: name.tree });
  }
  return [...groups.values()];
}

/** A glob re-exports each name only as far as that name is visible, where a named import must not ask for more. */
function openingFor(visibility: Visibility, { module }: Import): string {
  return visibility === module.named ? 'use ' : `${visibilityText(visibility, module.named)} use `;
}

function rewrite(glob: Import, groups: readonly Group[]): TextEdit[] | undefined {
  const written = writtenUse(glob);
  if (!written) return undefined;
  const { tokens, file, start, head, keyword, end, star } = written;
  const style = styleAt(file, file.starts[start]);
  const opening = importOpening(glob);
  const inPlace = groups.find(
    (each) => each.attributes.length === 0 && each.opening === opening && each.prefix === importPath(glob).slice(0, -1),
  );
  const others = groups.filter((each) => each !== inPlace);
  // A macro may take exactly one item.
  const isInMacro = glob.entry.tokens.source.kind !== 'file';
  const tree = withGlobReplaced(tokens, [keyword + 1, end - 1], star, inPlace?.names ?? []);
  if (isInMacro && (others.length > 0 || !tree)) return undefined;

  const gap = beginsLine(file, file.starts[start]) ? style.newline + style.indent : ' ';
  const inherited = file.text.slice(file.starts[start], file.starts[head]);
  const lines = others
    .map((group) => ({ ...group, tree: treeOf(group.prefix, group.names) }))
    .map((group) => ({
      tree: group.tree,
      text: inherited + [...group.attributes, printUse(group.opening, group.tree, style)].join(gap),
    }));
  if (tree) {
    const text = hasComments(file, keyword, end)
      ? withCommentsKept(written, inPlace?.names ?? [])
      : printUse(textOf({ tokens, start: head, end: keyword + 1 }) + ' ', tree, style);
    lines.unshift({ tree, text: inherited + text });
  }
  if (lines.length === 0) return [removeTokens(file, start, end)];
  lines.sort((a, b) => compareTrees(flatText(a.tree), flatText(b.tree), file.edition));
  return [replacement(file, file.starts[start], file.ends[end - 1], lines.map(({ text }) => text).join(gap))];
}

/** The tokens of the `use` item in its file. */
interface WrittenUse {
  readonly tokens: Tokens;
  readonly file: FileText;
  readonly start: number;
  readonly head: number;
  readonly keyword: number;
  readonly star: number;
  readonly end: number;
}

/** Undefined when some of the item comes from a macro's definition. */
function writtenUse({ entry, leaf }: Import): WrittenUse | undefined {
  const { item, crate } = entry;
  const written = writtenItem(entry);
  if (!written) return undefined;
  const { file, shift } = written;
  const star = leaf.end - 1 + shift;
  const { tokens } = crate.world.sources.file(file.path).parse(file.edition);
  const head = item.head + shift;
  const start = item.tokens === tokens ? item.start : head;
  return { tokens, file, start, head, keyword: tokens.kinds.indexOf(T.Use, head), star, end: item.end + shift };
}

function hasComments({ text, starts, ends }: FileText, start: number, end: number): boolean {
  return text.slice(starts[start], ends[end - 1]).includes('/');
}

/** Only the `*` changes, so that each comment stays beside what it is about. */
function withCommentsKept({ tokens, file, head, star, end }: WrittenUse, names: readonly UseTree[]): string {
  const { text, starts, ends, edition } = file;
  const sorted = names.toSorted((a, b) => compareTrees(a.text, b.text, edition));
  const isBare = tokens.kinds[star - 1] !== T.PathSeparator && names.length > 0;
  const list = isBare ? sorted.map(flatText).join(', ') : flatText(treeOf('', sorted));
  return text.slice(starts[head], starts[star]) + list + text.slice(ends[star], ends[end - 1]);
}
