// Asks the resolver what a path that is not yet written would mean. No fix is offered without that.
import type { Binding, Namespace } from '../../resolve/model';
import { isAmbiguous, resolvePath, type PathQuery } from '../../resolve/names/paths';
import { isVisible } from '../../resolve/names/visibility';
import type { Site } from '../../resolve/tree/entries';
import { lex } from '../../syntax/lexer';
import { Parser } from '../../syntax/parser';
import { parseSimplePath } from '../../syntax/paths';

/** The binding of the last segment that needs no types, if the path is accessible and unambiguous there. */
export function provePath(
  site: Site,
  text: string,
  namespace: Namespace,
  stage: PathQuery['stage'],
): Binding | undefined {
  const { module } = site.container;
  const tokens = lex('', text, module.crate.spec.edition);
  const p = new Parser(tokens, 0, tokens.length, true);
  const path = parseSimplePath(p);
  if (p.fault || !p.isDone) return undefined;
  const resolution = resolvePath({ site, tokens, path, namespace, stage });
  const { steps, failure } = resolution;
  if (failure || isAmbiguous(resolution) || !steps.every((step) => isVisible(step.visibility, module)))
    return undefined;
  return steps.at(-1);
}
