// Records who read what, so that a change reaches exactly the results that rest on it.

let current: Computation | undefined;

/** Something that can change. */
export class Signal {
  /** Kept apart, since most signals have one reader, and a reader tends to come again at once. */
  private latest: Computation | undefined = undefined;
  private earlier: Computation[] | undefined = undefined;

  /** Makes the running computation depend on this. */
  read(): void {
    if (current !== undefined && current !== this.latest) this.notify(current);
  }

  /** Makes `reader` go stale at the next `fire`. */
  notify(reader: Computation): void {
    const { latest } = this;
    this.latest = reader;
    if (latest !== undefined && latest !== reader && !latest.isStale) this.earlier = withReader(this.earlier, latest);
  }

  liveReaders(): Computation[] {
    return [...(this.earlier ?? []), this.latest].filter((each): each is Computation => each?.isStale === false);
  }

  fire(): void {
    if (this.latest === undefined) return;
    const queue = this.earlier ?? [];
    let reader: Computation | undefined = this.latest;
    this.latest = this.earlier = undefined;
    for (; reader; reader = queue.pop()) {
      if (reader.isStale) continue;
      const { earlier, latest, onStale } = reader;
      reader.isStale = true;
      reader.earlier = reader.latest = reader.onStale = reader.value = undefined;
      onStale?.();
      if (earlier) for (const each of earlier) queue.push(each);
      if (latest) queue.push(latest);
    }
  }
}

function withReader(readers: Computation[] | undefined, reader: Computation): Computation[] {
  // Most lists stay short, and `push` would make room for 16 more.
  if (!readers) return [reader];
  const count = readers.length;
  if (count === 1) return [readers[0], reader];
  if (count === 2) return [readers[0], readers[1], reader];
  if (count === 3) return [readers[0], readers[1], readers[2], reader];
  // Nobody unsubscribes, so the stale are swept out whenever the list has doubled.
  if (count >= 16 && (count & (count - 1)) === 0) {
    let live = 0;
    for (const each of readers) if (!each.isStale) live++;
    if (live * 4 <= count * 3) readers = readers.filter((each) => !each.isStale);
  }
  readers.push(reader);
  return readers;
}

/** One run of some work. Once stale it is never used again: the next run gets a new one. */
export class Computation<Value = unknown> extends Signal {
  isStale = false;
  value: Value | undefined = undefined;

  constructor(public onStale?: () => void) {
    super();
  }

  /** Makes it stale, with all that read it, without calling it back. */
  cancel(): void {
    this.isStale = true;
    this.onStale = this.value = undefined;
    this.fire();
  }

  /** Ties two computations together, so that either goes stale with the other. */
  shareFateWith(other: Computation): void {
    this.notify(other);
    other.notify(this);
  }
}

/** Returns the computation that was running, to be passed to `resume`. */
export function begin(computation: Computation | undefined): Computation | undefined {
  const outer = current;
  current = computation;
  return outer;
}

export function resume(outer: Computation | undefined): void {
  current = outer;
}

export function tracked<Value>(computation: Computation | undefined, work: () => Value): Value {
  const outer = begin(computation);
  try {
    return work();
  } finally {
    resume(outer);
  }
}

/** Keeps each key's answer until something that it read changes. */
export function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const memos = new WeakMap<Key, Computation<Value>>();
  return (key) => {
    let memo = memos.get(key);
    if (!memo || memo.isStale) {
      memo = new Computation<Value>();
      memo.value = tracked(memo, () => compute(key));
      memos.set(key, memo);
    }
    memo.read();
    return memo.value as Value;
  };
}
