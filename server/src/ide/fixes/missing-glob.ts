// When many names are missing from one module and one glob would bring them all, that glob is the likely fix.
import { namespaceAt } from '../../resolve/check/path-use';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, type Module } from '../../resolve/model';
import { lookup } from '../../resolve/names/lookup';
import { isVisible } from '../../resolve/names/visibility';
import type { Site } from '../../resolve/tree/entries';
import { code } from '../naming';
import type { Fix } from '../types';
import { misfitsOf, type Candidate } from './candidates';
import { fixOf, type Neighbours } from './fixes';
import { globsOf } from './habits';
import { insertUse } from './insert-use';
import { provePath } from './proof';
import { routesTo } from './routes';
import { wantedName } from './want';

const MIN_NAMES = 3;
/** Fewer names will do where this many other modules have the same glob. */
const MIN_HABIT = 2;

export function globFixes(use: PathUse, best: Candidate, home: Site, neighbours: Neighbours): Fix[] {
  const { module } = home.container;
  const name = wantedName({ use, index: 0 });
  const missing = new Map(
    neighbours().flatMap(({ problem }) => {
      const other =
        problem.kind === 'unresolved' && problem.use.resolution.steps.length === 0 ? problem.use : undefined;
      return other && !other.source && other.query.site.container.module.named === module
        ? [[wantedName({ use: other, index: 0 }), namespaceAt(other, 0)] as const]
        : [];
    }),
  );
  if ((missing.size < 2 && best.habit > 0) || !module.crate.spec.isChecked) return [];
  const bringsAll = (target: Module): boolean =>
    [...missing].every(([each, namespace]) => {
      const binding = lookup(target, each, namespace);
      return binding !== undefined && !binding.isAmbiguous && isVisible(binding.visibility, module);
    });
  // The glob may bring another item of this name than the one that the code suits.
  const suits = (target: Module): boolean => {
    const brought = lookup(target, name, namespaceAt(use, 0));
    return !brought || misfitsOf(brought.def, [{ use, index: 0 }]) <= best.misfits;
  };
  const routes = routesTo(home, name, namespaceAt(use, 0)).map(({ text }) => text.slice(0, text.lastIndexOf('::')));
  // A prelude is made for this, and `super` brings the parent's private imports too.
  const paths = [...routes.filter((text) => text.endsWith('::prelude')), ...routes, 'super'];
  const globs = paths.flatMap((path) => {
    const target = provePath(home, path, Namespace.Type, 'import')?.def.members;
    return target && target !== module && bringsAll(target) && suits(target)
      ? { path, habit: globsOf(module, target) }
      : [];
  });
  const glob = globs.sort((a, b) => b.habit - a.habit).at(0);
  if (!glob || (missing.size < MIN_NAMES && glob.habit < MIN_HABIT)) return [];
  const tree = `${glob.path}::*`;
  const why = missing.size > 1 ? `which has all ${missing.size} missing names` : 'as other modules do';
  return fixOf(`Import ${code(tree)}, ${why}`, insertUse(home, { tree, visibility: '', conditions: [] }));
}
