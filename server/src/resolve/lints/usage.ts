// Counts, over all the entries checked so far, which imports have been used and for which names.
import type { NameId } from '../../syntax/names';
import type { Check } from '../check/check';
import type { Entry, Import } from '../tree/entries';

/** One entry's share of the counts. */
export type Uses = readonly (readonly [Import, readonly NameId[]])[];

export class Usage {
  private readonly counts = new WeakMap<Import, Map<NameId, number>>();

  add(entry: Entry, check: Check): Uses | undefined {
    const uses = [...check.uses].filter(([source]) => source.module.crate === entry.crate && !source.module.scratch);
    this.count(uses, 1);
    return uses.length > 0 ? uses : undefined;
  }

  remove(uses: Uses): void {
    this.count(uses, -1);
  }

  namesThrough(source: Import): NameId[] {
    return [...(this.counts.get(source)?.keys() ?? [])];
  }

  private count(uses: Uses, change: number): void {
    for (const [source, names] of uses) {
      const counts = this.counts.get(source) ?? new Map<NameId, number>();
      this.counts.set(source, counts);
      for (const name of names) {
        const count = (counts.get(name) ?? 0) + change;
        if (count > 0) counts.set(name, count);
        else counts.delete(name);
      }
    }
  }
}
