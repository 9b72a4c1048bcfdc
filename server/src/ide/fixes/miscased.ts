// A name that is neither imported nor in the right letter case, such as `Hashmap`.
import { namespaceAt } from '../../resolve/check/path-use';
import type { PathUse } from '../../resolve/check/problems';
import { moduleSite } from '../containers';
import { code, identifier } from '../naming';
import type { Fix } from '../types';
import { importFix } from './import';
import { proveBeginning, rewriteBeginning } from './rewrite';
import { namesInOtherCase, routesTo } from './routes';
import { wantedName } from './want';

const MAX_FIXES = 3;

export function miscasedFixes(use: PathUse): Fix[] {
  const { site } = use.query;
  const namespace = namespaceAt(use, 0);
  const fixes = namesInOtherCase(site, wantedName({ use, index: 0 })).flatMap((name) => {
    const respelt = rewriteBeginning(use, 0, identifier(name, site.container.module.crate.spec.edition));
    const routes = routesTo(site, name, namespace).filter(({ text }) => proveBeginning(use, 0, text));
    const shortest = routes.filter((route) => route === routes.find((each) => each.binding.def === route.binding.def));
    return shortest.flatMap(({ text, binding }) => {
      const imported = importFix(moduleSite(site), binding, namespace, [text], { conditions: [] });
      const title = `Change to ${code(name)}, and import ${code(text)}`;
      return imported && respelt ? { title, edits: [...imported.edits, ...respelt], isPreferred: false } : [];
    });
  });
  return fixes.slice(0, MAX_FIXES);
}
