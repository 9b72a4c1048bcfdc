// E0603: a path goes through a name that is not visible from here.
import { namespaceAt } from '../../resolve/check/path-use';
import { tokenPlace, type Private } from '../../resolve/check/problems';
import { Namespace, type Binding } from '../../resolve/model';
import { privateFixes } from '../fixes/private';
import { code, importLine, kindOf, reachOf } from '../naming';
import { bindingPlace } from '../spans';
import type { Description } from './report';

export function describePrivate(problem: Private): Description {
  const { use, index } = problem;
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
    fixes: (neighbours) => privateFixes(problem, neighbours),
  };
}

function hasPrivateConstructor({ def, via, visibility }: Binding): boolean {
  return !via && def.shape !== undefined && def.entry?.bindings[Namespace.Type]?.visibility !== visibility;
}
