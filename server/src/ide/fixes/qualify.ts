// The fix that spells a path out where it stands.
import { namespaceAt } from '../../resolve/check/path-use';
import type { PathUse } from '../../resolve/check/problems';
import type { Def } from '../../resolve/model';
import { marksAt, textAt } from '../../syntax/origins';
import { spanOf } from '../spans';
import type { Fix } from '../types';
import { provePath } from './proof';

/** Replaces the path up to segment `index` with the first of the paths that leads to the item. */
export function qualifyFix(use: PathUse, index: number, wanted: Def, paths: Iterable<string>): Fix | undefined {
  const { site, tokens, path, stage } = use.query;
  const { world, spec } = site.container.module.crate;
  const at = path.segments[index];
  // Inside braces the prefix is shared, in a string there is no room for a path, and a macro's text is not this call's.
  const isShared = use.source !== undefined && path.start < use.source.leaf.start;
  const isInString = tokens.source.kind === 'expansion' && tokens.source.part !== undefined;
  if (isShared || isInString || !spec.isChecked || [path.start, at].some((each) => marksAt(tokens, each).length > 0))
    return undefined;
  const name = textAt(tokens, at);
  for (const text of paths) {
    if (provePath(site, text, namespaceAt(use, index), stage)?.def !== wanted) continue;
    const isImported = use.source?.kind === 'name' && index === path.segments.length - 1 && use.source.leaf.rename < 0;
    const rename = isImported && !text.endsWith(`::${name}`) ? ` as ${name}` : '';
    const field = path.isShorthand ? `${name}: ` : '';
    const span = spanOf(world, { tokens, start: path.start, end: at + 1 });
    return { title: `Qualify as \`${text}\``, edits: [{ span, text: field + text + rename }], isPreferred: false };
  }
  return undefined;
}
