// Counts, over all the entries checked so far, whatever may make an import needed.
import { NO_NAME, type NameId } from '../../syntax/names';
import { trimmed } from '../../syntax/tree';
import type { Check } from '../check/check';
import type { Crate } from '../crate';
import type { Binding, Module } from '../model';
import { creditedNext } from '../names/timing';
import { Signal } from '../tracking';
import type { Entry, Import } from '../tree/entries';

/** What the lints know of the code that can see an import. */
export interface Evidence {
  /** Whether any path goes through the import, with this name or with any. */
  carries(source: Import, name?: NameId): boolean;
  /** Whether code that sees the module's traits has `.name` or `::name`. */
  namesMember(module: Module, name: NameId): boolean;
  /** Whether the module, or one inside it, holds code whose names we cannot resolve. */
  isOpaque(module: Module): boolean;
}

/** Fires when it leaves zero or reaches it. */
class Counter extends Signal {
  count = 0;

  change(by: number): void {
    const wasZero = this.count === 0;
    this.count += by;
    if (wasZero || this.count === 0) this.fire();
  }

  get isSet(): boolean {
    this.read();
    return this.count > 0;
  }
}

class Tally<Owner extends object> {
  private readonly owners = new WeakMap<Owner, Map<NameId, Counter>>();

  of(owner: Owner): Map<NameId, Counter> {
    let counters = this.owners.get(owner);
    if (!counters) this.owners.set(owner, (counters = new Map<NameId, Counter>()));
    return counters;
  }

  counter(owner: Owner, name = NO_NAME): Counter {
    const counters = this.of(owner);
    let counter = counters.get(name);
    if (!counter) counters.set(name, (counter = new Counter()));
    return counter;
  }
}

/** One entry's share of the counts. */
export type Share = readonly (Counter | Binding)[];

export class Usage implements Evidence {
  private readonly imports = new Tally<Import>();
  private readonly members = new Tally<Module | Crate>();
  private readonly opaque = new Tally<Module>();
  private readonly globbed = new Tally<Module>();

  add(entry: Entry, check: Check): Share {
    const { module } = entry.container;
    const share: (Counter | Binding)[] = [];
    // What a block imports is dropped with the block.
    const used = new Set(check.used);
    for (const binding of used) {
      const home = binding.via?.module;
      if (home?.scratch) for (const next of creditedNext(binding)) used.add(next);
      else if (home?.crate === module.crate) share.push(binding);
    }
    for (const name of check.memberNames)
      share.push(this.members.counter(module, name), this.members.counter(module.crate, name));
    for (const target of check.globTargets) share.push(this.globbed.counter(target));
    for (let each = check.isOpaque ? module : undefined; each; each = each.parent)
      share.push(this.opaque.counter(each));
    for (const each of share) this.change(each, 1);
    return trimmed(share);
  }

  remove(share: Share): void {
    for (const each of share) this.change(each, -1);
  }

  /** A route is followed only by its first and last user, so many uses of a long one cost no more than one. */
  private change(counted: Counter | Binding, by: 1 | -1): void {
    if (counted instanceof Counter) return counted.change(by);
    const crate = counted.via?.module.crate;
    const queue = [counted];
    for (let step = queue.pop(); step; step = queue.pop()) {
      if (!step.via || step.via.module.crate !== crate || (step.users += by) !== Math.max(by, 0)) continue;
      this.imports.counter(step.via).change(by);
      this.imports.counter(step.via, step.name).change(by);
      queue.push(...creditedNext(step));
    }
  }

  carries(source: Import, name?: NameId): boolean {
    return this.imports.counter(source, name).isSet;
  }

  namesThrough(source: Import): NameId[] {
    return [...this.imports.of(source)].flatMap(([name, counter]) =>
      name !== NO_NAME && counter.count > 0 ? name : [],
    );
  }

  namesMember(module: Module, name: NameId): boolean {
    return this.members.counter(this.globbed.counter(module).isSet ? module.crate : module, name).isSet;
  }

  isOpaque(module: Module): boolean {
    return this.opaque.counter(module).isSet;
  }
}

/** An import in a body is seen by that body alone. */
export function evidenceInBody(check: Check): Evidence {
  return {
    carries: (source) => check.uses.has(source),
    namesMember: (_, name) => check.memberNames.has(name),
    isOpaque: () => check.isOpaque,
  };
}
