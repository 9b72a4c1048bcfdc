// Code that passes a limit.
import { MAX_EXPANDED_TOKENS } from '../../expand/macro-rules';
import { MAX_CAPTURES } from '../../expand/matcher';
import type { Place } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import { MAX_EXPANSION_DEPTH, MAX_FILE_NESTING, MAX_LOADS_OF_A_FILE, type Limit } from '../../resolve/limits';
import { MAX_IMPORT_CHAIN } from '../../resolve/names/cycles';
import type { Description } from './report';

/** rustc may well compile code that passes one of these. */
const WARNINGS: ReadonlySet<Limit> = new Set(['depth', 'captures', 'stack', 'import-cycle', 'file-loads']);

export function describeLimit(place: Place, limit: Limit, crate: Crate): Description {
  const count = (number: number): string => number.toLocaleString('en');
  const messages: Record<Limit, string> = {
    recursion: `macros call each other more than ${crate.recursionLimit} levels deep here, which is the crate's \`recursion_limit\``,
    depth: `macros call each other more than ${count(MAX_EXPANSION_DEPTH)} levels deep here, which is the limit`,
    size: `this macro expands to more than ${count(MAX_EXPANDED_TOKENS)} tokens, which is the limit`,
    captures: `this macro captures more than ${count(MAX_CAPTURES)} fragments, which is the limit`,
    stack:
      'macros and blocks in this item are nested deeper than the limit of the stack, so the rest of it is not checked',
    'import-cycle': `this import is in a cycle of more than ${MAX_IMPORT_CHAIN} imports, which is the limit`,
    cycle: 'this file includes itself',
    'file-nesting': `files are nested more than ${MAX_FILE_NESTING} levels deep here, which is the limit`,
    'file-loads': `this crate loads that file more than ${MAX_LOADS_OF_A_FILE} times, which is the limit`,
  };
  return { code: undefined, message: messages[limit], place, severity: WARNINGS.has(limit) ? 'warning' : 'error' };
}
