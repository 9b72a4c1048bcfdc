// A file's tokens while they are being gathered, before their brackets are linked.
import type { SyntaxFault, T } from './tokens';

export interface RawTokens {
  readonly length: number;
  readonly kinds: Uint8Array;
  readonly values: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** In the order of their tokens. */
  readonly faults: readonly SyntaxFault[];
}

type Columns = Pick<RawTokens, 'kinds' | 'values' | 'starts' | 'ends'>;

export function columnsFor(capacity: number): Columns {
  const buffer = new ArrayBuffer(13 * capacity);
  return {
    kinds: new Uint8Array(buffer, 12 * capacity, capacity),
    values: new Int32Array(buffer, 0, capacity),
    starts: new Int32Array(buffer, 4 * capacity, capacity),
    ends: new Int32Array(buffer, 8 * capacity, capacity),
  };
}

/** The first `count` tokens, in columns of their own. */
export function copyOf(from: Columns, count: number, capacity: number): Columns {
  const copy = columnsFor(capacity);
  copy.kinds.set(from.kinds.subarray(0, count));
  copy.values.set(from.values.subarray(0, count));
  copy.starts.set(from.starts.subarray(0, count));
  copy.ends.set(from.ends.subarray(0, count));
  return copy;
}

/** It always has room for an `End` after its tokens. */
export class TokenList implements RawTokens {
  length = 0;
  kinds: Uint8Array;
  values: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
  readonly faults: SyntaxFault[] = [];

  constructor({ kinds, values, starts, ends }: Columns) {
    this.kinds = kinds;
    this.values = values;
    this.starts = starts;
    this.ends = ends;
  }

  /** Returns `end`. */
  push(kind: T, value: number, start: number, end: number): number {
    if (this.length + 1 === this.kinds.length) this.grow();
    const at = this.length++;
    this.kinds[at] = kind;
    this.values[at] = value;
    this.starts[at] = start;
    this.ends[at] = end;
    return end;
  }

  /** A fault of the token that is pushed next. */
  fault(message: string): void {
    this.faults.push({ at: this.length, message });
  }

  private grow(): void {
    Object.assign(this, copyOf(this, this.length, this.kinds.length * 2));
  }
}

/** Makes a changed copy of a list. The tokens that are kept bring their faults along. */
export class TokenCopy extends TokenList {
  private nextFault = 0;

  constructor(private readonly from: RawTokens) {
    super(columnsFor(from.length + 16));
  }

  /** Tokens are kept in their order. */
  keep(at: number): void {
    const { kinds, values, starts, ends, faults } = this.from;
    for (; this.nextFault < faults.length && faults[this.nextFault].at <= at; this.nextFault++)
      if (faults[this.nextFault].at === at) this.fault(faults[this.nextFault].message);
    this.push(kinds[at], values[at], starts[at], ends[at]);
  }
}
