// Reads a crate when a lookup first enters it: at once for a question that waits, and in slices for work that can.
import type { Crate } from './crate';
import { apart } from './names/cycles';
import { collectCrate } from './tree/rereading';

/** Unwinds work that has come to a crate that is not read yet. */
export class Unread extends Error {}

export class Reading {
  /** The last is read first, since the one before it waits for it. */
  private readonly wanted: Crate[] = [];
  private mayPostpone = false;

  /** Makes the crate's root read the crate when it is opened. */
  guard(crate: Crate): void {
    crate.root.fill = () => {
      if (!this.mayPostpone) return this.read(crate);
      this.guard(crate);
      this.want(crate);
      throw new Unread();
    };
  }

  want(crate: Crate): void {
    this.wanted.push(crate);
  }

  /**
   * Reads the wanted crates and then does the work, until either yields. Work that enters another crate is dropped and
   * begun again once that crate is read, so it must keep what it has not finished. Returns true when nothing is left.
   */
  inSlices(shouldYield: () => boolean, work: () => boolean): boolean {
    this.mayPostpone = true;
    try {
      for (;;) {
        try {
          return this.readWanted(shouldYield) && work();
        } catch (error) {
          if (!(error instanceof Unread)) throw error;
        }
      }
    } finally {
      this.mayPostpone = false;
    }
  }

  private readWanted(shouldYield: () => boolean): boolean {
    for (let crate = this.wanted.at(-1); crate; crate = this.wanted.at(-1)) {
      if (!crate.isRead) this.read(crate, shouldYield);
      if (!crate.isRead) return false;
      this.wanted.pop();
    }
    return true;
  }

  private read(crate: Crate, shouldYield?: () => boolean): void {
    // Its own lookups must get in.
    crate.root.fill = undefined;
    try {
      apart(() => collectCrate(crate, shouldYield));
    } finally {
      if (!crate.isRead) this.guard(crate);
    }
  }
}
