// When many names are missing from one module and one glob would bring them all, that glob is the likely fix.
import { namespaceAt } from '../../resolve/check/path-use';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, type Module } from '../../resolve/model';
import { lookup } from '../../resolve/names/lookup';
import { isVisible } from '../../resolve/names/visibility';
import type { Site } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { code } from '../naming';
import type { Fix } from '../types';
import { fixOf, type Neighbours } from './fixes';
import { insertUse } from './insert-use';
import { provePath } from './proof';
import { routesTo } from './routes';

const MIN_NAMES = 3;

export function globFixes(use: PathUse, home: Site, neighbours: Neighbours): Fix[] {
  const { module } = home.container;
  const nameOf = ({ query }: PathUse): NameId => nameAt(query.tokens, query.path.segments[0]);
  const missing = new Map(
    neighbours().flatMap(({ problem }) => {
      const other =
        problem.kind === 'unresolved' && problem.use.resolution.steps.length === 0 ? problem.use : undefined;
      return other && !other.source && other.query.site.container.module.named === module
        ? [[nameOf(other), namespaceAt(other, 0)] as const]
        : [];
    }),
  );
  if (missing.size < MIN_NAMES || !module.crate.spec.isChecked) return [];
  const bringsAll = (target: Module): boolean =>
    [...missing].every(([name, namespace]) => {
      const binding = lookup(target, name, namespace);
      return binding !== undefined && !binding.isAmbiguous && isVisible(binding.visibility, module);
    });
  const routes = routesTo(home, nameOf(use), namespaceAt(use, 0)).map(({ text }) =>
    text.slice(0, text.lastIndexOf('::')),
  );
  // A prelude is made for this, and `super` brings the parent's private imports too.
  const paths = [...routes.filter((text) => text.endsWith('::prelude')), ...routes, 'super'];
  const path = paths.find((text) => {
    const target = provePath(home, text, Namespace.Type, 'import')?.def.members;
    return target !== undefined && target !== module && bringsAll(target);
  });
  const title = `Import ${code(`${path}::*`)}, which has all ${missing.size} missing names`;
  return path === undefined
    ? []
    : fixOf(title, insertUse(home, { tree: `${path}::*`, visibility: '', conditions: [] }));
}
