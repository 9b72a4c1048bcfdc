// Tells what a dependency's macro wrote from what the user did.
import { isOpen, partnerOf, T, type Tokens } from '../../syntax/tokens';
import { Entry } from '../tree/entries';
import type { Place } from './problems';

/** The call through which a dependency's macro wrote this token. */
export function foreignCall(tokens: Tokens, at: number): Place | undefined {
  for (let { source } = tokens; source.kind === 'expansion';) {
    const origin = source.origins[at];
    const { call, definition } = source;
    const anchor = origin < 0 && definition ? definition : call;
    if (anchor !== call && anchor instanceof Entry && !anchor.crate.spec.isChecked) {
      let open = call.start;
      while (open < call.tokens.length && call.tokens.kinds[open - 1] !== T.Not) open++;
      return {
        tokens: call.tokens,
        start: call.start,
        end: isOpen(call.tokens.kinds[open]) ? partnerOf(call.tokens, open) + 1 : open,
      };
    }
    at = anchor.start + (origin < 0 ? ~origin : origin);
    source = anchor.tokens.source;
  }
  return undefined;
}
