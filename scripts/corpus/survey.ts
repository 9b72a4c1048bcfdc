// Lists what a file declares and which paths it writes, by syntax alone, for the seeding of faults.
import type { Edition } from '../../server/src/syntax/edition';
import { parseInterior, parseOutline } from '../../server/src/syntax/items';
import { lex } from '../../server/src/syntax/lexer';
import type { FileText, Tokens } from '../../server/src/syntax/tokens';
import type { Item, ItemPosition, Node, Path, UseItem } from '../../server/src/syntax/tree';

export interface Survey {
  readonly tokens: Tokens;
  readonly source: FileText;
  /** The file itself, then its inline modules. */
  readonly modules: readonly ModuleSurvey[];
}

export interface ModuleSurvey {
  readonly items: readonly Item[];
  /** Those in blocks too. */
  readonly uses: UseItem[];
  /** The paths of signatures and bodies. */
  readonly paths: Path[];
  /** The tokens that name a variable, a generic parameter or an item in a block. */
  readonly locals: number[];
}

const MEMBER_POSITIONS: Readonly<Record<string, ItemPosition>> = {
  trait: 'trait',
  impl: 'impl',
  enum: 'enum',
  'extern-block': 'extern-block',
};

/** Items under `#[cfg(test)]` are left out: they are not in the library that rustc is asked about. */
export function surveyFile(text: string, edition: Edition): Survey {
  const tokens = lex('', text, edition);
  const source = tokens.source as FileText;
  const modules: ModuleSurvey[] = [];

  const isBuilt = ({ attributes }: Item): boolean =>
    attributes.every(({ start, end }) => !/^cfg\((all\()?test\b/.test(textOf(source, start, end)));

  function visitModule(items: readonly Item[]): void {
    const module: ModuleSurvey = { items: items.filter(isBuilt), uses: [], paths: [], locals: [] };
    modules.push(module);
    for (const item of items) visitItem(item, 'module', module);
  }

  function visitItem(item: Item, position: ItemPosition, module: ModuleSurvey): void {
    if (!isBuilt(item)) return;
    if (item.kind === 'use') module.uses.push(item);
    if (!('members' in item)) return;
    if (item.kind === 'mod') return visitModule(item.members);
    module.locals.push(...item.generics.map(({ name }) => name));
    visitNodes(parseInterior(item, position).nodes, module);
    for (const member of item.members) visitItem(member, MEMBER_POSITIONS[item.kind], module);
  }

  function visitNodes(nodes: readonly Node[], module: ModuleSurvey): void {
    for (const node of nodes) {
      if (node.kind === 'path') module.paths.push(node.path);
      else if (node.kind === 'binding') module.locals.push(node.at);
      else if (node.kind === 'alternatives') for (const each of node.cases) visitNodes(each.nodes, module);
      else if ('nodes' in node) visitNodes(node.nodes, module);
      else if (node.kind === 'item') {
        module.locals.push(...declaredBy(node.item));
        visitItem(node.item, 'module', module);
      }
    }
  }

  visitModule(parseOutline(tokens).items);
  return { tokens, source, modules };
}

/** The tokens of the names that an item brings into its scope. */
export function declaredBy(item: Item): number[] {
  switch (item.kind) {
    case 'use':
      return item.leaves
        .filter(({ kind }) => kind === 'name')
        .flatMap(({ rename, path }) => (rename >= 0 ? rename : path.segments.slice(-1)));
    case 'extern-crate':
      return [item.rename >= 0 ? item.rename : item.name];
    case 'macro-call':
    case 'broken':
      return [];
    default:
      return item.name >= 0 ? [item.name] : [];
  }
}

/** The text of a range of tokens, by default of one. */
export function textOf({ text, starts, ends }: FileText, start: number, end: number = start + 1): string {
  return text.slice(starts[start], ends[end - 1]);
}
