// Runs a long request a little at a time, so that it holds up neither edits nor their diagnostics.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import type { Work } from '../ide/navigation/types';
import type { Snapshot } from './snapshot';

const SLICE_MILLISECONDS = 4;
/** The protocol library spends a turn of the event loop on each of reading, decoding and handling a message. */
const TURNS_BETWEEN_SLICES = 5;

export interface Job<Answer> {
  readonly start: (snapshot: Snapshot) => Work<Answer>;
  /** Awaited before each start. */
  readonly whenReady: () => Promise<unknown>;
  /** Whether the text that the request's positions refer to has changed. */
  readonly isOutdated: () => boolean;
  readonly token: CancellationToken;
}

/** After any other change the work begins again. */
export async function runInSlices<Answer>(
  { start, whenReady, isOutdated, token }: Job<Answer>,
  withSnapshot: <T>(use: (snapshot: Snapshot) => T) => Promise<T>,
): Promise<Answer> {
  let running: { readonly work: Work<Answer>; readonly revision: number } | undefined;
  const slice = (snapshot: Snapshot): IteratorResult<undefined, Answer> | undefined => {
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    if (isOutdated()) throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
    if (running && running.revision !== snapshot.revision) return (running = undefined);
    const { work } = (running ??= { work: start(snapshot), revision: snapshot.revision });
    const deadline = performance.now() + SLICE_MILLISECONDS;
    let step = work.next();
    while (!step.done && performance.now() < deadline) step = work.next();
    return step;
  };
  for (;;) {
    if (!running) await whenReady();
    for (let turn = 0; turn < TURNS_BETWEEN_SLICES; turn++) await nextTurn();
    const step = await withSnapshot(slice);
    if (step?.done) return step.value;
  }
}
