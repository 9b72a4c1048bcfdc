// Goes one step further than the resolver: from a type that a path names to the items of its impls.
import { Truth } from '../../expand/cfg';
import { Namespace, type Def } from '../../resolve/model';
import { lookup } from '../../resolve/names/lookup';
import { isVisible, visibilityOf } from '../../resolve/names/visibility';
import { openImpl } from '../../resolve/tree/definitions';
import { Entry, type Container, type Site } from '../../resolve/tree/entries';
import { isIdentifier, mentions, nameAt, T } from '../../syntax/tokens';
import type { Definition } from '../../syntax/tree';
import { tokenAt } from '../cursor';
import { implementedType } from '../doc-links/resolution';
import { entriesIn } from '../hints/hint';
import { defsOf } from '../hover/definition';
import { withTargetsAt } from '../hover/targets';
import { distinctSpans } from '../order';
import { namePlace, spanOf } from '../spans';
import type { Span } from '../types';
import { entriesOfFile } from './listen';

export interface AssociatedItem {
  readonly entry: Entry;
  readonly item: Definition;
  readonly isInherent: boolean;
}

/** For the `new` of `Point::new` or `Self::new`. Types would choose among several trait impls, so all are given. */
export function associatedDefinitions(containers: readonly Container[], offset: number): Span[] {
  const tokens = containers.at(0)?.file?.tokens;
  if (tokens?.source.kind !== 'file') return [];
  const at = tokenAt(tokens, offset);
  if (at < 2 || !isIdentifier(tokens.kinds[at]) || tokens.kinds[at - 1] !== T.PathSeparator) return [];
  return withTargetsAt(containers, tokens.source.starts[at - 2], (targets) => {
    const owners = targets.flatMap((target) =>
      target.kind === 'local' && target.local.kind === 'self-type' ? (selfTypeAt(target.site) ?? []) : defsOf(target),
    );
    const name = nameAt(tokens, at);
    const named = [...new Set(owners)].flatMap((owner) => {
      const member = owner.members && lookup(owner.members, name, Namespace.Type)?.entry;
      const items = associatedItems(owner).filter(({ item }) => nameAt(item.tokens, item.name) === name);
      const inherent = items.filter(({ isInherent }) => isInherent);
      return member ?? (inherent.length > 0 ? inherent : items).map(({ entry }) => entry);
    });
    return distinctSpans(named.map((entry) => spanOf(entry.crate.world, namePlace(entry))));
  });
}

/** Of the impls in the type's own crate. The standard library's index lists none. */
export function associatedItems(owner: Def): AssociatedItem[] {
  const root = ['struct', 'enum', 'union'].includes(owner.kind) ? owner.entry?.crate.container : undefined;
  return (root ? entriesIn(root, true) : []).flatMap((impl) => {
    const { item: header } = impl;
    if (header.kind !== 'impl' || impl.isActive === Truth.No) return [];
    if (!mentions(header.tokens, header.head, header.body, owner.name) || implementedType(impl)?.def !== owner)
      return [];
    openImpl(impl);
    return (impl.inner ? entriesOfFile(impl.inner) : []).flatMap((entry): AssociatedItem | [] => {
      const { item } = entry;
      const isNamed = 'members' in item && item.name >= 0 && entry.isActive !== Truth.No;
      return isNamed ? { entry, item, isInherent: !header.trait } : [];
    });
  });
}

export function isAccessible({ entry, item, isInherent }: AssociatedItem, from: Site): boolean {
  const visibility = isInherent ? visibilityOf(item.visibility, item.tokens, entry.container.module) : undefined;
  return isVisible(visibility, from.container.module);
}

/** What `Self` means there, where that is a type or a trait with a name. */
export function selfTypeAt(start: Site): Def | undefined {
  for (let site: Site | undefined = start; site; site = site.container.parent) {
    const entry = site instanceof Entry ? site : undefined;
    if (entry?.item.kind === 'impl') return implementedType(entry)?.def;
    if (entry?.item.kind === 'trait') return entry.def;
  }
  return undefined;
}
