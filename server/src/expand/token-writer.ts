// Builds the tokens of a macro's output.
import { isJoint, T, type Anchor, type Tokens } from '../syntax/tokens';

/** One scratch area serves every expansion, since none is begun while another is being written. */
let kinds = new Uint8Array(1 << 12);
let values = new Int32Array(1 << 12);
let origins = new Int32Array(1 << 12);

const BYTES_PER_TOKEN = 9;
/** Small outputs share a buffer, which costs more to make than they do to write. One that is kept keeps it all. */
const SHARED_BYTES = 1 << 14;
let shared = new ArrayBuffer(SHARED_BYTES);
let sharedUsed = 0;

function room(bytes: number): [buffer: ArrayBuffer, offset: number] {
  if (bytes > SHARED_BYTES / 8) return [new ArrayBuffer(bytes), 0];
  if (sharedUsed + bytes > SHARED_BYTES) [shared, sharedUsed] = [new ArrayBuffer(SHARED_BYTES), 0];
  const offset = sharedUsed;
  sharedUsed += (bytes + 3) & ~3;
  return [shared, offset];
}

export class TokenWriter {
  length = 0;

  constructor(
    private readonly call: Anchor,
    private readonly definition: Anchor | undefined,
  ) {}

  push(kind: T, value: number, origin: number): number {
    this.reserve(1);
    kinds[this.length] = kind;
    values[this.length] = value;
    origins[this.length] = origin;
    return this.length++;
  }

  close(open: number, kind: T, origin: number): void {
    values[open] = this.length - open;
    this.push(kind, open - this.length, origin);
  }

  /** Copies from the call's own tokens, or from an earlier copy of them. */
  copy(tokens: Tokens, start: number, end: number): void {
    this.reserve(end - start);
    const earlier =
      tokens !== this.call.tokens && tokens.source.kind === 'expansion' ? tokens.source.origins : undefined;
    const base = this.call.start;
    let to = this.length;
    for (let at = start; at < end; at++, to++) {
      kinds[to] = tokens.kinds[at];
      values[to] = tokens.values[at];
      origins[to] = earlier ? earlier[at] : at - base;
    }
    // A type may end in the middle of `>>`.
    if (end > start && isJoint(tokens, end - 1)) values[to - 1] = 0;
    this.length = to;
  }

  finish(): Tokens {
    const { length, call, definition } = this;
    this.push(T.End, 0, length > 0 ? origins[length - 1] : 0);
    const count = length + 1;
    const [buffer, offset] = room(count * BYTES_PER_TOKEN);
    const ownValues = new Int32Array(buffer, offset, count);
    const ownOrigins = new Int32Array(buffer, offset + 4 * count, count);
    const ownKinds = new Uint8Array(buffer, offset + 8 * count, count);
    for (let at = 0; at < count; at++) {
      ownKinds[at] = kinds[at];
      ownValues[at] = values[at];
      ownOrigins[at] = origins[at];
    }
    const source = { kind: 'expansion', call, definition, origins: ownOrigins } as const;
    return { length, kinds: ownKinds, values: ownValues, source };
  }

  private reserve(count: number): void {
    if (this.length + count <= kinds.length) return;
    const capacity = (this.length + count) * 2;
    const old = { kinds, values, origins };
    (kinds = new Uint8Array(capacity)).set(old.kinds);
    (values = new Int32Array(capacity)).set(old.values);
    (origins = new Int32Array(capacity)).set(old.origins);
  }
}
