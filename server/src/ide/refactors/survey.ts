// Goes over the code that a refactoring may affect, and tells what each item is known to use and what it may use.
import { Truth } from '../../expand/cfg';
import type { Check, Observer } from '../../resolve/check/check';
import { checkEntry } from '../../resolve/check/run';
import type { Crate } from '../../resolve/crate';
import type { Module } from '../../resolve/model';
import { Computation } from '../../resolve/tracking';
import type { Container, Entry } from '../../resolve/tree/entries';
import { containerOf } from '../containers';
import { entriesIn } from '../hints/hint';
import { unseenIn, type Unseen } from './unseen';

export interface Reading {
  readonly entry: Entry;
  /** Undefined where a `cfg` turns the item off. */
  readonly check: Check | undefined;
  readonly unseen: readonly Unseen[];
}

/** `builds` are the crates that are surveyed too: what one of them compiles need not be guessed at in another. */
export function survey(
  entries: Iterable<Entry>,
  builds: readonly Crate[],
  visit: (reading: Reading) => void,
  observer?: Observer,
): void {
  for (const entry of entries) {
    const computation = new Computation();
    const check = entry.isActive === Truth.No ? undefined : checkEntry(entry, computation, observer);
    visit({ entry, check, unseen: unseenIn(entry, check, builds) });
    computation.cancel();
  }
}

/** Every entry in the module and below it, macro output included. */
export function entriesBelow(module: Module): Entry[] {
  const container = openContainerOf(module);
  return container ? entriesIn(container, true) : [];
}

export function openContainerOf(module: Module): Container | undefined {
  module.open();
  return containerOf(module);
}
