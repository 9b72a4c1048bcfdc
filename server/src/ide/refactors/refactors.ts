// Finds the refactorings that apply at a place.
import type { Container } from '../../resolve/tree/entries';
import { T } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import { withTargetsAt } from '../hover/targets';
import type { Fix } from '../types';
import { expandGlob } from './expand-glob';
import { modernImports } from './modern-imports';

/** Each costs a check of the code in its reach, and a selection may hold any number. */
const MAX_GLOBS = 8;

export function refactorsAt(containers: readonly Container[], start: number, end: number): Fix[] {
  const checked = containers.filter(({ module }) => module.crate.spec.isChecked);
  const expansions = starsNear(checked[0], start, end).flatMap((offset) =>
    withTargetsAt(checked, offset, (targets) => {
      const copies = targets.filter((target) => target.kind === 'glob');
      return (copies.length > 0 && expandGlob(copies)) || [];
    }),
  );
  const isHere = ({ tokens: { source }, ...item }: Item): boolean =>
    source.kind === 'file' && source.starts[item.start] <= end && start <= source.ends[item.end - 1];
  return [...expansions, ...modernImports(checked, isHere)];
}

/** The offsets of the globs in the range or, with none there, in the `use` items that it touches. */
function starsNear(container: Container | undefined, start: number, end: number): number[] {
  const tokens = container?.file?.tokens;
  if (tokens?.source.kind !== 'file') return [];
  const { kinds } = tokens;
  const { starts, ends } = tokens.source;
  const stars: number[] = [];
  for (let at = kinds.indexOf(T.Use); at >= 0; at = kinds.indexOf(T.Use, at + 1)) {
    const last = kinds.indexOf(T.Semicolon, at);
    const first = kinds[at - 1] === T.Pub ? at - 1 : at;
    if (starts[first] > end) break;
    if (last < 0 || ends[last] < start || kinds[at + 1] === T.Less) continue;
    for (let each = at; each < last; each++) if (kinds[each] === T.Star) stars.push(starts[each]);
  }
  const touched = stars.filter((offset) => offset <= end && start <= offset + 1);
  return (touched.length > 0 ? touched : stars).slice(0, MAX_GLOBS);
}
