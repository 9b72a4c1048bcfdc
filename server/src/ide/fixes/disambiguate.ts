// The fixes that say whether an import begins with a crate or with a local name.
import { tokenPlace } from '../../resolve/check/problems';
import { NAMESPACES, Namespace } from '../../resolve/model';
import type { Import } from '../../resolve/tree/entries';
import { marksAt, textAt } from '../../syntax/origins';
import { segmentsText } from '../naming';
import { spanOf } from '../spans';
import type { Fix } from '../types';
import { provePath } from './proof';

/** `::name` and `self::name`, each where every import under that name then resolves. */
export function disambiguations(source: Import): Fix[] {
  const { entry } = source;
  const { tokens } = entry;
  const { root, segments } = source.leaf.path;
  const [first] = segments;
  if (root >= 0 || first === undefined || marksAt(tokens, first).length > 0) return [];
  const sharers = entry.imports.filter((each) => each.leaf.path.segments[0] === first);
  const { path, start } = spanOf(entry.crate.world, tokenPlace(tokens, first));
  return ['::', 'self::'].flatMap((prefix): Fix | [] => {
    if (!sharers.every((each) => resolvesWith(prefix, each))) return [];
    const edits = [{ span: { path, start, end: start }, text: prefix }];
    return { title: `Disambiguate with \`${prefix}${textAt(tokens, first)}\``, edits, isPreferred: false };
  });
}

function resolvesWith(prefix: string, source: Import): boolean {
  const text = prefix + segmentsText(source.entry.tokens, source.leaf.path).replace(/::self$/, '');
  if (source.kind !== 'name') return provePath(source.entry, text, Namespace.Type, 'import')?.def.members !== undefined;
  // `use self::name;` would only find itself.
  return NAMESPACES.some((namespace) => {
    const found = provePath(source.entry, text, namespace, 'import');
    return found !== undefined && found.via !== source;
  });
}
