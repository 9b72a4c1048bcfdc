// Names a place for a person to read.
import type { Span } from '../ide/types';
import type { Locator } from './positions';
import { fileNameOfUri } from './uris';

/** As in `main.rs:12`. */
export function describePlace(span: Span, locator: Locator): string {
  const { uri, range } = locator.locationOf(span);
  return `${fileNameOfUri(uri)}:${range.start.line + 1}`;
}
