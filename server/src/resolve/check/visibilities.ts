// Checks the path in `pub(in path)`.
import { editionAt } from '../../syntax/origins';
import { nameAt } from '../../syntax/tokens';
import type { Path } from '../../syntax/tree';
import { Namespace, type Binding } from '../model';
import { isPathKeyword, resolveModulePath, type PathQuery } from '../names/paths';
import { isExpanded } from '../names/standing-calls';
import { encloses } from '../names/visibility';
import { precedes } from '../tree/entries';
import type { Check } from './check';
import { isDoubted } from './late-paths';
import { checkFailure } from './path-use';
import type { PathUse } from './problems';

export function checkVisibility(check: Check, path: Path): void {
  const { site, tokens } = check;
  const [first] = path.segments;
  // Since Rust 2018 a relative path here is an error of another kind.
  if (first === undefined || (!isPathKeyword(tokens, first) && editionAt(tokens, first) > 2015)) return;
  const query: PathQuery = { site, tokens, path, namespace: Namespace.Type, stage: 'visibility' };
  const use: PathUse = { query, role: 'visibility', resolution: resolveModulePath(query, path.segments.length) };
  check.observer?.path?.(use);
  const { steps } = use.resolution;
  // rustc resolves it before any import, any item below and any macro's item, unless a macro writes it too.
  const isLater = ({ via, entry }: Binding): boolean =>
    (via !== undefined && via.kind !== 'extern-crate') ||
    (entry?.crate === check.entry.crate && (precedes(site, entry) || entry.container.expansion !== undefined));
  const imported = isExpanded(check.entry) ? -1 : steps.findIndex(isLater);
  const place = steps[imported]?.module;
  if (place)
    return check.report({
      kind: 'unresolved',
      use: { ...use, resolution: { steps: steps.slice(0, imported), failure: { kind: 'missing', place } } },
    });
  const last = steps.at(-1);
  if (use.resolution.failure || !last) return checkFailure(check, use);
  if ((last.def.members && encloses(last.def.members, site.container.module)) || isDoubted(check, use)) return;
  const name = nameAt(tokens, path.segments[path.segments.length - 1]);
  if (last.def.kind !== 'mod') check.report({ kind: 'wrong-kind', use, found: last });
  else
    check.report({
      kind: 'misuse',
      rule: 'not-an-ancestor',
      place: { tokens, start: path.start, end: path.end },
      name,
    });
}
