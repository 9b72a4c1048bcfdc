// Holds an item against the way a name is used. It reads tokens and infers no types, so it only ranks, and never rules out.
import { fits } from '../../resolve/check/late-paths';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Def, type Module } from '../../resolve/model';
import { lookup } from '../../resolve/names/lookup';
import { Entry } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import {
  afterTree,
  isIdentifier,
  mentions,
  nameAt,
  partnerOf,
  splitAtCommas,
  T,
  type Tokens,
} from '../../syntax/tokens';
import type { Definition } from '../../syntax/tree';
import { isInTrait } from '../doc-links/members';
import { implementedType } from '../doc-links/resolution';
import { entriesIn } from '../hints/hint';
import { listAt, parametersOf } from './type-lists';

/** Whether the code around segment `index` speaks against its meaning this item. */
export function isMisfit(def: Def, use: PathUse, index: number): boolean {
  const { tokens, path, site } = use.query;
  const next = path.segments.at(index + 1);
  if (next !== undefined) return lacksMember(def, nameAt(tokens, next), use);
  if (use.source) return false;
  if (!fits(def, use.role)) return true;
  if (site instanceof Entry && site.item.kind === 'impl' && site.item.trait?.start === path.start)
    if (site.item.members.some((member) => 'name' in member && !hasItem(def.members, member.tokens, member.name)))
      return true;
  const item = def.entry?.item;
  if (!item || !('generics' in item)) return false;
  const after = path.segments[index] + 1;
  if (use.role === 'struct') return lacksField(item, tokens, after);
  if (use.role === 'expression') return tokens.kinds[after] === T.OpenParen && refusesCall(item, tokens, after);
  return use.query.namespace === Namespace.Type && refusesTypeArguments(item, tokens, after);
}

function hasItem(module: Module | undefined, tokens: Tokens, at: number): boolean {
  return module !== undefined && NAMESPACES.some((namespace) => lookup(module, nameAt(tokens, at), namespace));
}

/** `Type::member`, where neither an impl in the type's crate nor a trait in scope has such a member. */
function lacksMember(def: Def, name: NameId, { query, source }: PathUse): boolean {
  const { members, entry, kind } = def;
  if (members && NAMESPACES.some((namespace) => lookup(members, name, namespace))) return false;
  if (kind === 'mod' || source) return true;
  const root = entry?.crate.container;
  // The index of the standard library lists no impls, and an alias has those of another type.
  if (!root || (kind !== 'struct' && kind !== 'enum' && kind !== 'union')) return false;
  const mayDefine = (impl: Entry): boolean =>
    impl.item.kind === 'impl' &&
    mentions(impl.tokens, impl.item.head, impl.item.body, def.name) &&
    impl.item.members.some((member) => !('name' in member) || nameAt(member.tokens, member.name) === name) &&
    (implementedType(impl)?.def ?? def) === def;
  return !entriesIn(root, true).some(mayDefine) && !isInTrait(name, query.site.container.module.named);
}

function lacksField(item: Definition, tokens: Tokens, open: number): boolean {
  if (item.kind === 'type' || tokens.kinds[open] !== T.OpenBrace) return false;
  return splitAtCommas(tokens, open + 1, partnerOf(tokens, open)).some(
    ([start]) =>
      isIdentifier(tokens.kinds[start]) &&
      [T.Colon, T.Comma, T.CloseBrace].includes(tokens.kinds[start + 1]) &&
      !mentions(item.tokens, item.name + 1, item.end, nameAt(tokens, start)),
  );
}

function refusesCall(item: Definition, tokens: Tokens, open: number): boolean {
  if (item.shape === 'unit') return true;
  if (item.kind !== 'fn' && item.shape !== 'tuple') return false;
  const close = partnerOf(tokens, open);
  // A comma after `|` or `<` need not part two arguments.
  for (let at = open + 1; at < close; at = afterTree(tokens, at))
    if (tokens.kinds[at] === T.Or || tokens.kinds[at] === T.Less) return false;
  const parameters = parametersOf(item);
  if (!parameters || parameters.some((at) => [T.Pound, T.DotDotDot].includes(item.tokens.kinds[at]))) return false;
  return parameters.length !== splitAtCommas(tokens, open + 1, close).length;
}

function refusesTypeArguments(item: Definition, tokens: Tokens, after: number): boolean {
  const written = (tokens.kinds[after] === T.Less ? listAt(tokens, after).parts : []).filter(
    (at) => tokens.kinds[at] !== T.Lifetime && tokens.kinds[at + 1] !== T.Equals && tokens.kinds[at + 1] !== T.Colon,
  );
  if (written.length > item.generics.length) return true;
  // `Fn(u8)` and `Type::<u8>` hold their arguments otherwise.
  if (item.generics.length === 0 || [T.OpenParen, T.PathSeparator].includes(tokens.kinds[after])) return false;
  const { end } = listAt(item.tokens, item.name + 1);
  const hasDefaults = item.tokens.kinds.subarray(item.name, end).includes(T.Equals);
  return !hasDefaults && written.length < item.generics.length;
}
