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

/** It always has room for an `End` after its tokens. */
export class TokenList implements RawTokens {
  length = 0;
  kinds: Uint8Array;
  values: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
  readonly faults: SyntaxFault[] = [];

  constructor(expected: number) {
    const capacity = expected + 16;
    this.kinds = new Uint8Array(capacity);
    this.values = new Int32Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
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
    const doubled = <A extends Uint8Array | Int32Array>(old: A, fresh: A): A => (fresh.set(old), fresh);
    const capacity = this.kinds.length * 2;
    this.kinds = doubled(this.kinds, new Uint8Array(capacity));
    this.values = doubled(this.values, new Int32Array(capacity));
    this.starts = doubled(this.starts, new Int32Array(capacity));
    this.ends = doubled(this.ends, new Int32Array(capacity));
  }
}

/** Makes a changed copy of a list. The tokens that are kept bring their faults along. */
export class TokenCopy extends TokenList {
  private nextFault = 0;

  constructor(private readonly from: RawTokens) {
    super(from.length);
  }

  /** Tokens are kept in their order. */
  keep(at: number): void {
    const { kinds, values, starts, ends, faults } = this.from;
    for (; this.nextFault < faults.length && faults[this.nextFault].at <= at; this.nextFault++)
      if (faults[this.nextFault].at === at) this.fault(faults[this.nextFault].message);
    this.push(kinds[at], values[at], starts[at], ends[at]);
  }
}
