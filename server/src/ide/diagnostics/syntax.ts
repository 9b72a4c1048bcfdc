// Text that cannot be read or does not parse.
import { tokenPlace, type Place } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import type { Container } from '../../resolve/tree/entries';
import { shownPath } from '../fixes/declare-file';
import { spanOf } from '../spans';
import type { Diagnostic } from '../types';
import type { Description } from './report';

export function describeSyntax(place: Place, message: string): Description {
  return { code: undefined, message: worded(message), place };
}

/** So many say that the file is no Rust, and more would say nothing new. */
const MAX_FAULTS = 100;

/** The faults that the lexer repaired, or why a crate's root has no text. They belong to the file, whatever its `cfg`s say. */
export function lexicalFaults({ file, path, module: { crate } }: Container): Diagnostic[] {
  if (file?.tokens.source.kind !== 'file') return [];
  const { tokens } = file;
  const errorAt = (at: number, message: string, notes: string[] = []): Diagnostic => {
    const span = spanOf(crate.world, tokenPlace(tokens, at));
    return { code: undefined, severity: 'error', message, span, related: [], notes, crate: crate.spec.id };
  };
  const { content } = crate.world.sources.file(path);
  if (content.kind !== 'text') {
    const cause = content.kind === 'absent' ? 'there is no such file' : content.cause;
    return [errorAt(0, couldNotRead(crate, path, cause))];
  }
  const { faults } = file.tokens.source;
  const more = faults.length > MAX_FAULTS ? [`${faults.length - MAX_FAULTS} more like it are not shown.`] : [];
  return faults
    .slice(0, MAX_FAULTS)
    .map(({ at, message }, index) => errorAt(at, worded(message), index === MAX_FAULTS - 1 ? more : []));
}

export function couldNotRead(crate: Crate, path: string, cause: string): string {
  return `could not read ${shownPath(crate, path)}: ${cause}`;
}

function worded(fault: string): string {
  return `syntax error: ${fault}`;
}
