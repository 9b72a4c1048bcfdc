// Lets costly work rest on one answer about another file, and not on all of that file's text.
import { Computation, Signal, tracked } from '../../resolve/tracking';

type Answer = string | boolean;

export class Facts {
  /** Each asks again after a fact whose sources have changed. */
  private readonly doubts: (() => void)[] = [];

  /** Makes `reader` go stale when `confirmNext` gets another answer than the present one. */
  rely(reader: Computation, ask: () => Answer): void {
    const changed = new Signal();
    changed.notify(reader);
    const probe = (): Answer => {
      const computation = new Computation(() => this.doubts.push(confirm));
      // It ends with the reader, or the files that it read would keep it for ever.
      reader.notify(computation);
      return tracked(computation, ask);
    };
    const confirm = (): void => {
      if (!reader.isStale && probe() !== answer) changed.fire();
    };
    const answer = probe();
  }

  /** Returns false when no fact is in doubt. */
  confirmNext(): boolean {
    const confirm = this.doubts.pop();
    confirm?.();
    return confirm !== undefined;
  }
}
