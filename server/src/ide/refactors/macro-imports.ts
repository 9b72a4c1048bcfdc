// Writes the `use` lines that take the place of `#[macro_use]`, module by module.
import type { Container } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import type { Item } from '../../syntax/tree';
import { linesAmong } from '../fixes/insert-lines';
import { treeText } from '../fixes/insert-use';
import { newlineOf } from '../fixes/layout';
import { compareTrees } from '../fixes/use-order';
import { writtenItems, type WrittenItems } from '../fixes/written';
import { identifier } from '../naming';
import type { TextEdit } from '../types';
import { cfgAttribute, clauseOf, simplified, type Clause } from './conditions';
import { flatText, printUse, styleAt, treeOf, type UseTree } from './use-tree';

export interface MacroNeed {
  /** The items of the module that calls the macro. */
  readonly container: Container;
  /** Such as `log::`. */
  readonly prefix: string;
  readonly name: NameId;
  readonly clause: Clause;
}

export interface MacroImports {
  readonly insertions: TextEdit[];
  /** The crate root's lines, where they go in place of a removed `extern crate`. */
  readonly inPlace: string;
}

interface NewImport {
  readonly order: string;
  readonly lines: readonly string[];
}

export function macroImports(needs: readonly MacroNeed[], removed: ReadonlySet<Item>): MacroImports {
  const insertions: TextEdit[] = [];
  let inPlace = '';
  // The builds of one crate share each module's text.
  const placeOf = ({ container }: MacroNeed): unknown => container.file ?? container.owner?.item;
  for (const group of grouped(needs, placeOf)) {
    const written = writtenItems(group[0].container);
    if (!written) continue;
    const imports = importsFor(group, written);
    const hasRoom = !group[0].container.parent && [...removed].some(({ tokens }) => tokens === written.tokens);
    if (hasRoom) inPlace = imports.flatMap(({ lines }) => lines).join(newlineOf(written.file));
    else insertions.push(...placed(imports, written));
  }
  return { insertions, inPlace };
}

function importsFor(needs: readonly MacroNeed[], { file, first }: WrittenItems): NewImport[] {
  const { owner } = needs[0].container;
  const given = owner ? clauseOf(owner) : [];
  const style = styleAt(file, file.starts[first]);
  const names = grouped(needs, ({ prefix, name }) => prefix + name).map((same) => {
    const clauses = same.map(({ clause }) => clause);
    return { ...same[0], attribute: cfgAttribute(simplified(clauses, given)) };
  });
  const imports = grouped(names, ({ prefix, attribute }) => prefix + attribute).map((same): NewImport => {
    const members = same.map(({ name }): UseTree => ({ text: identifier(name, file.edition) }));
    const tree = treeOf(same[0].prefix, members);
    const lines = printUse('use ', tree, style).split(style.newline + style.indent);
    return { order: flatText(tree), lines: [same[0].attribute, ...lines].filter(Boolean) };
  });
  return imports.sort((a, b) => compareTrees(a.order, b.order, file.edition));
}

/** Among the imports from other crates, in order. */
function placed(imports: readonly NewImport[], items: WrittenItems): TextEdit[] {
  const { file, list } = items;
  const uses = list.filter((item) => item.kind === 'use' && !item.visibility);
  const foreign = uses.filter((item) => !/^(crate|self|super)\b/.test(treeText(item)));
  const neighbours = foreign.length > 0 ? foreign : uses;
  const nextOf = ({ order }: NewImport): Item | undefined =>
    neighbours.find((item) => compareTrees(treeText(item), order, file.edition) > 0);
  return grouped(imports, nextOf).map((same) => {
    const lines = same.flatMap((each) => each.lines);
    return linesAmong(items, neighbours, nextOf(same[0]), lines);
  });
}

function grouped<Each>(list: readonly Each[], keyOf: (each: Each) => unknown): Each[][] {
  const groups = new Map<unknown, Each[]>();
  for (const each of list) {
    const group = groups.get(keyOf(each));
    if (group) group.push(each);
    else groups.set(keyOf(each), [each]);
  }
  return [...groups.values()];
}
