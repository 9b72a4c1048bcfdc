// Runs the check of one entry, which is the unit of work that an edit repeats, at once or a step at a time.
import { lintImports } from '../lints/lints';
import { evidenceInBody } from '../lints/usage';
import { unknown } from '../model';
import { Computation, tracked } from '../tracking';
import type { Entry } from '../tree/entries';
import { Check, type Observer } from './check';
import { checkWithinOwners } from './items';
import { itemPlace, tokenPlace } from './problems';

/** `computation` goes stale when the result may have changed. Its members and submodules are entries of their own. */
export function checkEntry(entry: Entry, computation: Computation, observer?: Observer): Check {
  const run = new CheckRun(entry, computation, observer);
  run.advance(() => false);
  return run.check;
}

/** No edit may come between its steps. To give it up, cancel its computation. */
export class CheckRun {
  readonly check: Check;
  /** The next one last. */
  private readonly steps: (() => void)[];
  private cleanUp: Computation | undefined = undefined;

  constructor(
    private readonly entry: Entry,
    private readonly computation: Computation,
    observer?: Observer,
  ) {
    this.check = new Check(entry, observer);
    this.steps = [() => checkWithinOwners(this.check, entry)];
  }

  /** Takes at least one step. Returns true when the check has ended. */
  advance(shouldYield: () => boolean): boolean {
    let hasEnded = false;
    try {
      hasEnded = tracked(this.computation, () => this.takeSteps(shouldYield));
    } catch (error) {
      this.giveUpRest(error);
      hasEnded = true;
    } finally {
      if (hasEnded) this.tieBlocks();
      else this.dropBlocksOnCancel();
    }
    return hasEnded;
  }

  private takeSteps(shouldYield: () => boolean): boolean {
    const { check, steps } = this;
    for (let step = steps.pop(); step; step = steps.pop()) {
      step();
      for (let later = check.postponed.pop(); later; later = check.postponed.pop()) steps.push(later);
      if (steps.length > 0 && shouldYield()) return false;
    }
    for (const inner of check.innerImports)
      check.findings.push(...lintImports(inner, evidenceInBody(check), undefined));
    return true;
  }

  private giveUpRest(error: unknown): void {
    const { check, entry } = this;
    check.isSilent = !entry.isLive || entry.isRepaired;
    // Macros within deep nesting can exhaust the stack while passing no other limit.
    if (error instanceof RangeError)
      check.report({ kind: 'limit', place: tokenPlace(entry.tokens, entry.start), limit: 'stack' });
    else entry.crate.world.contain(error, entry);
    check.skip(itemPlace(entry.item), unknown('limit', entry));
  }

  private tieBlocks(): void {
    const { scratch, findings, observer } = this.check;
    this.cleanUp?.cancel();
    for (const each of scratch) {
      if (each.isStale) continue;
      each.onStale = undefined;
      each.shareFateWith(this.computation);
      // The blocks are needed again only to explain a finding.
      if (findings.length === 0 && !observer) each.value = undefined;
    }
  }

  /** Otherwise the signals that they read would keep them alive. */
  private dropBlocksOnCancel(): void {
    const { scratch } = this.check;
    this.cleanUp ??= new Computation(() => scratch.forEach((each) => each.cancel()));
    this.computation.notify(this.cleanUp);
  }
}
