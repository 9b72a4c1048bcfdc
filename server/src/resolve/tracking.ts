// Records who read what, so that a change reaches exactly the results that rest on it.

let current: Computation | undefined;

/** Something that can change. */
export class Signal {
  private readers: Computation[] | undefined = undefined;

  /** Makes the running computation depend on this. */
  read(): void {
    if (current) this.notify(current);
  }

  /** Makes `reader` go stale at the next `fire`. */
  notify(reader: Computation): void {
    let readers = this.readers;
    if (!readers) return void (this.readers = [reader]);
    const count = readers.length;
    if (readers[count - 1] === reader) return;
    // Nobody unsubscribes, so the stale are swept out whenever the list has doubled.
    if (count >= 8 && (count & (count - 1)) === 0) {
      const live = readers.filter((each) => !each.isStale);
      if (live.length * 4 <= count * 3) readers = this.readers = live;
    }
    // Most lists stay short, and `push` would make room for 16 more.
    if (readers.length < 4) this.readers = readers.concat(reader);
    else readers.push(reader);
  }

  liveReaders(): Computation[] {
    return this.readers?.filter((each) => !each.isStale) ?? [];
  }

  fire(): void {
    const queue = this.readers;
    this.readers = undefined;
    for (let reader = queue?.pop(); queue && reader; reader = queue.pop()) {
      if (reader.isStale) continue;
      const { readers, onStale } = reader;
      reader.isStale = true;
      reader.readers = reader.onStale = reader.value = undefined;
      onStale?.();
      if (readers) for (const each of readers) queue.push(each);
    }
  }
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
