// Attribute macros whose source shows that they hand their item back, as markers and stand-ins do:
// `fn mark(_: TokenStream, item: TokenStream) -> TokenStream { item }`.
import { nameAt, partnerOf, splitAtCommas, T } from '../../syntax/tokens';
import type { Def } from '../model';
import { isInert } from './builtins';

export function returnsItsItem({ kind, entry }: Def): boolean {
  if (kind !== 'attribute' || entry?.item.kind !== 'fn' || !entry.isCertain || !entry.metas.every(isInert))
    return false;
  // An edit inside a body fires no slot.
  entry.crate.world.sources.file(entry.container.path).read();
  const { tokens, name, body } = entry.item;
  const isAt = (at: number, wanted: T): boolean => tokens.kinds[at] === wanted;
  if (body < 0 || partnerOf(tokens, body) !== body + 2 || !isAt(body + 1, T.Ident) || !isAt(name + 1, T.OpenParen))
    return false;
  const item = splitAtCommas(tokens, name + 2, partnerOf(tokens, name + 1)).at(1)?.[0];
  return (
    item !== undefined &&
    isAt(item, T.Ident) &&
    isAt(item + 1, T.Colon) &&
    nameAt(tokens, item) === nameAt(tokens, body + 1)
  );
}
