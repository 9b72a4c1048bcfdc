// Names a place for a person to read.
import type { Span } from '../ide/types';
import type { Locator } from './positions';
import { fileNameOf } from './uris';

/** As in `main.rs:12`. */
export function describePlace(span: Span, locator: Locator): string {
  const { uri, range } = locator.locationOf(span);
  return `${fileNameOf(uri)}:${range.start.line + 1}`;
}
