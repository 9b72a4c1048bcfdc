// Checks an item: its attributes, its name, its generics and what is inside it.
import { Truth } from '../../expand/cfg';
import { parseInterior } from '../../syntax/items';
import { N } from '../../syntax/names';
import { nameAt, type SyntaxFault } from '../../syntax/tokens';
import type { Definition, Item, ItemPosition } from '../../syntax/tree';
import { Namespace, unknown } from '../model';
import { attributeEffects, rewriterOf } from '../names/attribute-macros';
import { resolvePath, type PathQuery } from '../names/paths';
import type { Entry } from '../tree/entries';
import { checkItemAttributes, enterAttributes } from './attributes';
import { walk } from './bodies';
import type { Check } from './check';
import { checkClashes } from './clashes';
import { checkExternCrate, checkImport } from './imports';
import { lacksMember } from './late-paths';
import { checkCallEntry } from './macros';
import { noteMemberNames } from './mentions';
import { itemPlace, tokenPlace, type MisuseRule } from './problems';
import { checkVisibility } from './visibilities';

export function checkWithinOwners(check: Check, entry: Entry): void {
  const rewriter = rewriterOf(entry.container.owner);
  if (rewriter) return check.skip(itemPlace(entry.item), rewriter);
  for (const owner of ownersOf(entry)) {
    enterAttributes(check, attributeEffects(owner));
    if ('members' in owner.item && owner.inner?.module === entry.container.module) bindGenerics(check, owner.item);
  }
  checkItem(check, entry);
}

/** Outermost first. */
function ownersOf(entry: Entry): Entry[] {
  const owners: Entry[] = [];
  for (let owner = entry.container.owner; owner; owner = owner.container.owner) owners.push(owner);
  return owners.reverse();
}

/** An entry in a body, with everything inside it. */
export function checkNestedEntry(check: Check, entry: Entry): void {
  if (entry.isActive === Truth.No) return check.observer?.entry?.(entry);
  const { ribs, tokens, site, attributes, entry: outer } = check;
  const { item, container } = entry;
  const isStatement = container.position === 'block' && item.kind === 'macro-call';
  if (item.kind === 'mod') check.ribs = undefined;
  else if (container.position === 'block' && !isStatement) check.ribs = { kind: 'item', entry, outer: ribs };
  check.entry = check.site = entry;
  check.tokens = entry.tokens;
  const inside = checkItem(check, entry);
  if (inside !== false && !entry.inner?.statements) {
    const after = check.ribs;
    check.ribs = inside;
    for (const member of entry.inner?.entries ?? []) checkNestedEntry(check, member);
    check.ribs = after;
  }
  check.entry = outer;
  check.site = site;
  check.tokens = tokens;
  check.attributes = attributes;
  // A macro statement's `let`s outlive it.
  if (!isStatement) check.ribs = item.kind === 'macro-rules' ? { kind: 'macro', entry, outer: ribs } : ribs;
}

/** Returns the ribs that the item's members see, or false when they are not to be checked. */
function checkItem(check: Check, entry: Entry): Check['ribs'] | false {
  const { item } = entry;
  const wasSilent = check.isSilent;
  check.observer?.entry?.(entry);
  if (item.kind === 'broken') {
    if (!entry.isRepaired) reportFault(check, item, item.fault);
    check.skip(itemPlace(item), unknown('syntax-error', entry));
    return false;
  }
  // Around a repaired bracket, scopes are a guess.
  check.isSilent ||= !entry.isLive || (entry.isRepaired && !entry.inner);
  const { rewrites } = checkItemAttributes(check, entry);
  let inside = check.ribs;
  if (rewrites) check.skip(itemPlace(item), rewrites);
  else if (item.kind === 'macro-call') checkCallEntry(check, entry, item);
  else {
    checkClashes(check, entry);
    if ('members' in item) inside = checkDefinition(check, entry, item);
    else {
      if (entry.container.module.scratch && !check.isSilent) check.innerImports.push(entry);
      if (typeof item.visibility === 'object') checkVisibility(check, item.visibility);
      if (item.kind === 'extern-crate') checkExternCrate(check, entry, item);
      else for (const source of entry.imports) checkImport(check, source);
    }
  }
  check.isSilent = wasSilent;
  return rewrites ? false : inside;
}

function checkDefinition(check: Check, entry: Entry, item: Definition): Check['ribs'] {
  const { moduleFault, container } = entry;
  if (moduleFault && moduleFault.kind !== 'unknown-path')
    check.report({ kind: 'module-file', entry, fault: moduleFault });
  if (container.position === 'impl') checkImplMember(check, entry, item);
  if (item.kind === 'macro-rules') return check.ribs;
  bindGenerics(check, item);
  checkDistinctGenerics(check, item);
  const inside = check.ribs;
  const position: ItemPosition = container.position === 'block' ? 'module' : container.position;
  const { nodes, fault } = parseInterior(item, position);
  noteMemberNames(check, item.tokens, item.head, entry.inner && item.body >= 0 ? item.body : item.end);
  if (moduleFault || entry.isRepaired) check.isOpaque = true;
  if (fault) {
    if (!entry.isRepaired) reportFault(check, item, fault);
    check.skip(itemPlace(item), unknown('syntax-error', entry));
  } else if (item.kind === 'fn' && item.body < 0) {
    for (const node of nodes) walk(check, node.kind === 'pattern' ? node.nodes : [node]);
  } else walk(check, nodes);
  return inside;
}

function bindGenerics(check: Check, { kind, generics, tokens, head, name }: Definition): void {
  if (['struct', 'union', 'enum', 'trait', 'trait-alias', 'impl'].includes(kind)) {
    check.bind('self-type', tokens, name >= 0 ? name : head, N.Self);
  }
  for (const { name: at, isConst } of generics) {
    check.sawLocal(tokens, at, check.bind(isConst ? 'const-parameter' : 'type-parameter', tokens, at));
  }
}

function checkDistinctGenerics(check: Check, { generics, tokens }: Definition): void {
  const plain = generics.length > 1 ? generics.filter((each) => each.attributes.length === 0) : [];
  for (const { name } of plain) {
    const first = plain.find((each) => tokens.values[each.name] === tokens.values[name]);
    if (first && first.name !== name) check.misuse('generic-twice', name, tokenPlace(tokens, first.name));
  }
}

const NOT_IN_TRAIT: Partial<Record<Item['kind'], MisuseRule>> = {
  fn: 'not-a-trait-fn',
  type: 'not-a-trait-type',
  const: 'not-a-trait-const',
};

function checkImplMember(check: Check, entry: Entry, item: Definition): void {
  let owner = entry.container.owner;
  while (owner?.call) owner = owner.container.owner;
  const impl = owner?.item;
  const rule = NOT_IN_TRAIT[item.kind];
  if (!owner || impl?.kind !== 'impl' || !impl.trait || !rule) return;
  const query: PathQuery = {
    site: owner,
    tokens: impl.tokens,
    path: impl.trait,
    namespace: Namespace.Type,
    stage: 'late',
  };
  const resolution = resolvePath(query);
  const trait = resolution.failure ? undefined : resolution.steps[impl.trait.segments.length - 1];
  if (trait?.def.kind !== 'trait' || trait.isAmbiguous) return;
  if (lacksMember({ query, role: 'trait', resolution }, item.tokens, item.name, [Namespace.Value, Namespace.Type])) {
    check.report({ kind: 'misuse', rule, place: itemPlace(item), name: nameAt(item.tokens, item.name), other: trait });
  }
}

/** A macro's output that does not parse is the macro's business, and nightly Rust has syntax that we do not know. */
function reportFault(check: Check, { tokens }: Item, { at, message }: SyntaxFault): void {
  if (tokens.source.kind === 'file' && !check.entry.crate.isNightly)
    check.report({ kind: 'syntax', place: tokenPlace(tokens, at), message });
}
