// The fixes for a private name: another path to the same item, or a wider visibility.
import type { PathUse, Private } from '../../resolve/check/problems';
import { NAMESPACES } from '../../resolve/model';
import { resolveImport } from '../../resolve/names/imports';
import { code } from '../naming';
import type { Fix } from '../types';
import { fixOf, ranked, type Neighbours } from './fixes';
import { proveBeginning, rewriteBeginning } from './rewrite';
import { routesTo } from './routes';
import { neededVisibility } from './want';
import { widenFixes } from './widen';

export function privateFixes({ use, index }: Private, neighbours: Neighbours): Fix[] {
  const widened = widenFixes(use.resolution.steps[index], neededVisibility({ use, index }), neighbours);
  return ranked([...publicRoutes(use, index), ...widened]);
}

/** The same item by a path that is accessible, such as a re-export. The longest part of the path is tried first. */
function publicRoutes(use: PathUse, index: number): Fix[] {
  const { steps } = use.resolution;
  const named =
    use.source?.kind === 'name'
      ? NAMESPACES.map((each) => use.source && resolveImport(use.source, each)?.resolution)
      : [];
  const all = named.find((each) => each && !each.failure)?.steps ?? steps;
  for (let last = all.length - 1; last >= index; last--) {
    const { name, def } = all[last];
    const routes = NAMESPACES.flatMap((namespace) => routesTo(use.query.site, name, namespace, def));
    const route = routes.sort((a, b) => a.length - b.length).find(({ text }) => proveBeginning(use, last, text));
    if (route) return fixOf(`Change to ${code(route.text)}`, rewriteBeginning(use, last, route.text), true);
  }
  return [];
}
