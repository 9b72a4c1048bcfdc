// `#[macro_export]` puts a macro at the crate root even from inside a body, which is otherwise read only when checked.
import { parseOuterAttributes } from '../../syntax/attributes';
import { outlineItem } from '../../syntax/items';
import { namesOf } from '../../syntax/names';
import { Parser } from '../../syntax/parser';
import { afterTree, isOpen, mentions, T } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import type { Def } from '../model';
import { dropBodyExports, mayCallExporter } from './body-exports';
import { reconcile } from './collect';
import { Container, type Entry } from './entries';
import { hasSameText } from './sameness';

const { macro_export, cfg } = namesOf('macro_export', 'cfg');

/** Gives the entry one hoisted entry for each such macro in its text. */
export function hoistExportedMacros(entry: Entry): void {
  const { item, container } = entry;
  const hasOwnBody = 'members' in item && !entry.inner && item.kind !== 'macro-rules' && !container.module.scratch;
  const macros = hasOwnBody && mentions(item.tokens, item.head, item.end, macro_export) ? exportedMacrosIn(item) : [];
  dropBodyExports(entry);
  if (hasOwnBody && mayCallExporter(entry)) container.worklist.addBody(entry);
  if (macros.length === 0) {
    if (entry.hoisted) reconcile(entry.hoisted, []);
    entry.hoisted = undefined;
    return;
  }
  // Which statements a `cfg` removes is not worked out here.
  const isLive = entry.isLive && !hasCfg(item);
  if (entry.hoisted?.isLive !== isLive) {
    if (entry.hoisted) reconcile(entry.hoisted, []);
    entry.hoisted = hoistedContainer(entry, container, isLive);
  }
  reconcile(entry.hoisted, macros);
}

/** For macros inside the entry's body, which stand in its module but come about as the items of `origin` do. */
export function hoistedContainer(entry: Entry, origin: Container, isLive: boolean): Container {
  const hoisted = new Container(entry, entry.container.module);
  hoisted.position = 'module';
  hoisted.target = hoisted.module;
  hoisted.isLive = hoisted.isCertain = isLive;
  hoisted.expansion = origin.expansion;
  hoisted.expansionDepth = origin.expansionDepth;
  hoisted.moment = origin.moment;
  return hoisted;
}

function hasCfg({ tokens: { kinds, values }, head, end }: Item): boolean {
  for (let at = head; at < end; at++) if (values[at] === cfg && kinds[at - 1] === T.OpenBracket) return true;
  return false;
}

function exportedMacrosIn({ tokens, head, end }: Item): Item[] {
  const { kinds } = tokens;
  const macros: Item[] = [];
  for (let at = head; at < end; at++) {
    if (kinds[at] === T.Not && (isOpen(kinds[at + 1]) || (kinds[at + 1] === T.Ident && kinds[at - 1] === T.Ident))) {
      // A macro's arguments and rules are not items yet.
      if (kinds[at - 1] === T.Ident) at = afterTree(tokens, isOpen(kinds[at + 1]) ? at + 1 : at + 2) - 1;
    } else if (kinds[at] === T.Pound) {
      const p = new Parser(tokens, at, end, true);
      const attributes = parseOuterAttributes(p);
      const item = mentions(tokens, at, p.at, macro_export) ? outlineItem(p, 'module', at, attributes) : undefined;
      if (item?.kind !== 'macro-rules') continue;
      macros.push(item);
      at = item.end - 1;
    }
  }
  return macros;
}

export function isHoisted({ container }: Entry): boolean {
  return container.owner?.hoisted === container || container.owner?.bodyExports?.container === container;
}

/** The same macro as the crate root knows it, for its entry in a block. */
export function hoistedTwin({ container, item }: Entry): Def | undefined {
  let outer = container.owner ?? container.body;
  while (outer?.container.module.scratch) outer = outer.container.owner ?? outer.container.body;
  const written = outer?.hoisted?.entries.find((each) => each.tokens === item.tokens && each.item.head === item.head);
  return (written ?? outer?.bodyExports?.container?.entries.find((each) => hasSameText(each.item, item)))?.def;
}
