// Each half-typed name leaves an empty slot in every module where it was sought. This drops them once nothing reads them.
import type { NameId } from '../syntax/names';
import type { Module, Slot } from './model';

export class Leftovers {
  /** Undefined until `begin`. */
  private recent: (readonly [Module, NameId])[] | undefined;
  private earlier: (readonly [Module, NameId])[] = [];

  /** For when the whole workspace has been checked. Sweeping the slots of that work would hold up an edit. */
  begin(): void {
    this.recent ??= [];
  }

  note(module: Module, name: NameId): void {
    if (module.crate.isRead) this.recent?.push([module, name]);
  }

  /** Called before each edit is applied. The names of the edit before last have had their time. */
  sweep(): void {
    if (!this.recent) return;
    // In the order of their making, so that a search lets go of the slots further on.
    for (const [module, name] of this.earlier) {
      const slot = module.slots.get(name);
      if (!slot || !isUnused(slot)) continue;
      slot.fire();
      module.slots.delete(name);
    }
    this.earlier = this.recent;
    this.recent = [];
  }
}

function isUnused(slot: Slot): boolean {
  const { items, imports, textual, inactive, fill, lookups } = slot;
  if (fill || [imports, textual, inactive, ...(items ?? [])].some((list) => list?.length)) return false;
  return slot
    .liveReaders()
    .every((reader) => lookups?.some((own) => own === reader) && reader.liveReaders().length === 0);
}
