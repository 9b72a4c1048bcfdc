// Who may see a name.
import { N } from '../../syntax/names';
import { nameAt, type Tokens } from '../../syntax/tokens';
import type { VisibilitySyntax } from '../../syntax/tree';
import type { Module, Visibility } from '../model';

export function isVisible(visibility: Visibility, from: Module): boolean {
  return !visibility || encloses(visibility, from);
}

export function encloses(outer: Module, inner: Module): boolean {
  let module: Module | undefined = inner;
  while (module && module.depth > outer.depth) module = module.parent;
  return module === outer;
}

export function isAtLeast(a: Visibility, b: Visibility): boolean {
  return b ? isVisible(a, b) : !a;
}

export function narrower(a: Visibility, b: Visibility): Visibility {
  return isAtLeast(a, b) ? b : a;
}

/**
 * `pub(in path)` must name an enclosing module, so no lookup is needed. A path that names none counts as `pub`, as in
 * rustc, and is reported when its item is checked.
 */
export function visibilityOf(syntax: VisibilitySyntax, tokens: Tokens, scope: Module): Visibility {
  if (syntax === 'pub') return undefined;
  if (!syntax) return scope.named;
  let module: Module | undefined = scope.crate.root;
  for (const [index, at] of syntax.segments.entries()) {
    const name = nameAt(tokens, at);
    if (index === 0 && (name === N.self || name === N.super)) module = scope.named;
    if (name === N.super) module = module?.parent?.named;
    else if (name !== N.self && name !== N.crate && name !== N.$crate) {
      const child: Module | undefined = module && childToward(module, scope);
      module = child?.self.name === name ? child : undefined;
    }
  }
  return module;
}

function childToward(parent: Module, descendant: Module): Module | undefined {
  let module: Module | undefined = descendant;
  while (module && module.parent !== parent) module = module.parent;
  return module;
}
