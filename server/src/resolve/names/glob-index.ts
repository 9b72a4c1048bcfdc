// For a module with many globs, such as a prelude: which of them can bring a given name, without asking each.
import type { NameId } from '../../syntax/names';
import type { Module } from '../model';
import { Signal, tracked, type Computation } from '../tracking';
import { importPrecedes, type Import } from '../tree/entries';
import { passesOnGlobs } from './globs';

/** With fewer, asking each is cheaper than listing their names. */
const MANY_GLOBS = 24;

const indexes = new WeakMap<Module, GlobIndex>();

/** In the order of the text. The running computation depends on the answer. */
export function globsThatMayBring(module: Module, name: NameId): readonly Import[] {
  if (module.globs.length < MANY_GLOBS || module.crate.worklist.isSettling) return module.globs;
  let index = indexes.get(module);
  if (!index || index.computation.isStale) indexes.set(module, (index = new GlobIndex(module)));
  return index.globsFor(name);
}

/** Told of each name that is declared in a module that it lists. */
export class GlobIndex {
  readonly computation: Computation;
  /** Those whose targets have globs to pass on, and so may bring anything. */
  private readonly open: Import[] = [];
  private readonly byTarget = new Map<Module, Import[]>();
  private readonly byName = new Map<NameId, { readonly targets: Module[]; readonly grown: Signal }>();

  constructor(module: Module) {
    this.computation = module.computation(() => {
      for (const target of this.byTarget.keys()) target.indexes?.delete(this);
    });
    tracked(this.computation, () => {
      module.globsChanged.read();
      for (const glob of module.globs) {
        const { target } = glob;
        target?.open();
        if (target && passesOnGlobs(target, module)) this.open.push(glob);
        else if (target) this.byTarget.set(target, [...(this.byTarget.get(target) ?? []), glob]);
      }
    });
    for (const target of this.byTarget.keys()) {
      if (!target.isSealed) (target.indexes ??= new Set()).add(this);
      for (const [name, slot] of target.slots) if (slot.fill ?? slot.items ?? slot.imports) this.add(name, target);
    }
  }

  /** A name that is withdrawn stays listed, which costs one lookup and does no harm. */
  add(name: NameId, target: Module): void {
    const { targets, grown } = this.entryOf(name);
    if (targets.includes(target)) return;
    targets.push(target);
    grown.fire();
  }

  globsFor(name: NameId): readonly Import[] {
    const { targets, grown } = this.entryOf(name);
    this.computation.read();
    grown.read();
    const globs = [...this.open, ...targets.flatMap((target) => this.byTarget.get(target) ?? [])];
    return targets.length === 0 ? globs : globs.sort((a, b) => (importPrecedes(a, b) ? -1 : 1));
  }

  private entryOf(name: NameId): { readonly targets: Module[]; readonly grown: Signal } {
    let entry = this.byName.get(name);
    if (!entry) this.byName.set(name, (entry = { targets: [], grown: new Signal() }));
    return entry;
  }
}
