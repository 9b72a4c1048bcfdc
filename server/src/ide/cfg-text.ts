// The `cfg` that turns an item off, as a message shows it.
import { configure } from '../expand/metas';
import type { Place } from '../resolve/check/problems';
import type { Entry } from '../resolve/tree/entries';
import { textOf } from './spans';

/** Such as `cfg(unix)`. An item that is off without a predicate is a `#[test]`. */
export function cfgOf(entry: Entry): string {
  const predicate = predicateOf(entry);
  return predicate ? cfgText(predicate) : 'cfg(test)';
}

export function cfgText(predicate: Place): string {
  return `cfg(${textOf(predicate).replace(/\s+/g, ' ')})`;
}

/** On the item, or else at the top of a module's file. */
export function predicateOf(entry: Entry): Place | undefined {
  const { predicate } = entry.configuration;
  if (predicate) return { tokens: entry.tokens, ...predicate };
  const file = entry.inner?.file;
  const own = file && configure(file.tokens, file.attributes, entry.crate.spec.cfg).predicate;
  return file && own && { tokens: file.tokens, ...own };
}
