// Text that does not parse, and code that passes one of our limits.
import { MAX_EXPANDED_TOKENS } from '../../expand/macro-rules';
import { tokenPlace, type Place } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import type { Container } from '../../resolve/tree/entries';
import { spanOf } from '../spans';
import type { Diagnostic } from '../types';
import type { Description } from './report';

export function describeSyntax(place: Place, message: string): Description {
  return { code: undefined, message: `syntax error: ${message}`, place };
}

/** The faults that the lexer repaired. They belong to the file, whatever its `cfg`s say. */
export function lexicalFaults({ file, module: { crate } }: Container): Diagnostic[] {
  if (file?.tokens.source.kind !== 'file') return [];
  return file.tokens.source.faults.map((fault) => {
    const { message, place } = describeSyntax(tokenPlace(file.tokens, fault.at), fault.message);
    const span = spanOf(crate.world, place);
    return { code: undefined, severity: 'error', message, span, related: [], notes: [], crate: crate.spec.id };
  });
}

export function describeLimit(place: Place, limit: 'recursion' | 'size' | 'cycle', crate: Crate): Description {
  const messages = {
    recursion: `macros call each other more than ${crate.recursionLimit} levels deep here, which is the crate's \`recursion_limit\``,
    size: `this macro expands to more than ${MAX_EXPANDED_TOKENS.toLocaleString('en')} tokens, which is the limit`,
    cycle: 'this file includes itself',
  };
  return { code: undefined, message: messages[limit], place };
}
