// The narrowest visibility that covers two, and how it is written.
import type { Module, Visibility } from '../../resolve/model';
import { encloses } from '../../resolve/names/visibility';
import { identifier } from '../naming';

export function covering(a: Visibility, b: Visibility): Visibility {
  if (!a || !b || a.crate !== b.crate) return undefined;
  let module: Module = a;
  while (module.parent && !encloses(module, b)) module = module.parent;
  return module.named;
}

export function visibilityText(visibility: Visibility, home: Module): string {
  if (!visibility) return 'pub';
  if (!visibility.parent) return 'pub(crate)';
  if (visibility === home.parent?.named) return 'pub(super)';
  const pathOf = (module: Module): string =>
    module.parent ? `${pathOf(module.parent)}::${identifier(module.self.name, module.crate.spec.edition)}` : 'crate';
  return `pub(in ${pathOf(visibility)})`;
}
