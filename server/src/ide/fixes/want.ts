// What a path asks for at the segment where it fails.
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Visibility } from '../../resolve/model';
import type { NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';

/** A path whose segment `index` is missing, private or ambiguous. */
export interface Want {
  readonly use: PathUse;
  readonly index: number;
}

export function wantedName({ use: { query }, index }: Want): NameId {
  return nameAt(query.tokens, query.path.segments[index]);
}

export function wantedNamespaces({ use: { query, source }, index }: Want): readonly Namespace[] {
  if (index < query.path.segments.length - 1 || source?.kind === 'glob') return [Namespace.Type];
  return source ? NAMESPACES : [query.namespace];
}

/** How visible the name must be. A re-export passes on only its last segment. */
export function neededVisibility({ use: { query, source }, index }: Want): Visibility {
  const isPassedOn = source?.kind === 'name' && index === query.path.segments.length - 1;
  return isPassedOn ? source.visibility : query.site.container.module.named;
}
