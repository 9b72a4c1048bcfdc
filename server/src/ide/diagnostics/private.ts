// E0603: a path goes through a name that is not visible from here.
import { namespaceAt } from '../../resolve/check/path-use';
import { tokenPlace, type PathUse, type Private } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Binding, type Visibility } from '../../resolve/model';
import { resolveImport } from '../../resolve/names/imports';
import { fixOf, ranked } from '../fixes/fixes';
import { proveBeginning, rewriteBeginning } from '../fixes/rewrite';
import { routesTo } from '../fixes/routes';
import { widenFix } from '../fixes/widen';
import { code, importLine, kindOf, moduleName } from '../naming';
import { bindingPlace } from '../spans';
import type { Fix } from '../types';
import type { Description } from './report';

export function describePrivate({ use, index }: Private): Description {
  const { tokens, path } = use.query;
  const step = use.resolution.steps[index];
  const name = code(step.name);
  const isConstructor = namespaceAt(use, index) === Namespace.Value && hasPrivateConstructor(step);
  const subject = isConstructor
    ? `the constructor of ${name}`
    : step.via
      ? `the import of ${name}`
      : `${kindOf(step.def)} ${name}`;
  const why = isConstructor
    ? 'a private field or `#[non_exhaustive]` hides its constructor'
    : step.via
      ? `${code(importLine(step.via))} does not pass it on`
      : `${name} is declared here`;
  return {
    code: 'E0603',
    message: `${subject} is private${reachOf(step.visibility)}`,
    place: tokenPlace(tokens, path.segments[index]),
    label: 'private',
    related: step.entry ? [[bindingPlace(step), why]] : [],
    fixes: (neighbours) =>
      ranked([...publicRoutes(use, index), widenFix(step, neededBy(use, index), neighbours) ?? []].flat()),
  };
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

function neededBy({ query, source }: PathUse, index: number): Visibility {
  return source?.kind === 'name' && index === query.path.segments.length - 1
    ? source.visibility
    : query.site.container.module.named;
}

function hasPrivateConstructor({ def, via, visibility }: Binding): boolean {
  return !via && def.shape !== undefined && def.entry?.bindings[Namespace.Type]?.visibility !== visibility;
}

export function reachOf(visibility: Visibility): string {
  return visibility ? ` to ${moduleName(visibility)}` : '';
}
