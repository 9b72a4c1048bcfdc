// Which of a crate's names other crates can reach. An import that they can reach is never unused.
import type { NameId } from '../../syntax/names';
import { isSameList } from '../../syntax/tree';
import type { Crate } from '../crate';
import { Namespace, type Binding, type Module, type Slot } from '../model';
import { lookup, lookupExplicit } from '../names/lookup';
import { creditedSteps } from '../names/timing';
import { Computation, Signal, tracked } from '../tracking';
import type { Import } from '../tree/entries';

export class Exports {
  private computation: Computation | undefined;
  /** Most edits leave the answer as it was, and then nothing that read it is redone. */
  private readonly changed = new Signal();
  private modules = new Set<Module>();
  /** For each module, those with a public glob of it that leads on to an exported module. */
  private importers = new Map<Module, Module[]>();
  private edges: Module[] = [];
  /** Kept apart, so that an edit to a module's other items leaves the crate's answer standing. */
  private readonly children = new WeakMap<Module, Children>();
  private readonly staleChildren = new Set<Module>();

  constructor(
    private readonly crate: Crate,
    private readonly onStale: () => void,
  ) {}

  refresh(): void {
    for (const module of this.staleChildren) this.listChildren(module);
    this.staleChildren.clear();
    if (this.computation && !this.computation.isStale) return;
    const before = this.edges;
    this.computation = new Computation(this.onStale);
    tracked(this.computation, () => this.compute());
    if (!isSameList(before, this.edges)) this.changed.fire();
  }

  /** The exported modules in which the module's public names may appear, itself included. */
  windowsOf(start: Module): Generator<Module> {
    this.changed.read();
    return this.windowsSoFar(start);
  }

  private *windowsSoFar(start: Module): Generator<Module> {
    const seen = new Set([start]);
    for (const module of seen) {
      if (this.modules.has(module)) yield module;
      for (const importer of this.importers.get(module) ?? []) seen.add(importer);
    }
  }

  /** Whether other crates reach the name through the import. */
  passesThrough(source: Import, name: NameId, namespace: Namespace): boolean {
    for (const module of source.visibility ? [] : this.windowsOf(source.module)) {
      const binding = lookup(module, name, namespace);
      if (binding && !binding.visibility && [...creditedSteps([binding])].some((step) => step.via === source))
        return true;
    }
    return false;
  }

  private compute(): void {
    const { crate } = this;
    this.modules = new Set([crate.root]);
    this.importers = new Map();
    const reached = new Set(this.modules);
    const edges: Module[] = [];
    /** The names of modules that have not been seen from outside yet. One more window may show them. */
    let unseen: (readonly [Module, NameId])[] = [];
    let fresh = new Set(reached);
    for (let count = 0; count < this.modules.size;) {
      for (const module of fresh) {
        for (const name of this.childrenOf(module)) unseen.push([module, name]);
        module.globsChanged.read();
        for (const { target, visibility } of module.globs) {
          if (visibility || target?.crate !== crate) continue;
          const importers = this.importers.get(target) ?? [];
          this.importers.set(target, importers);
          importers.push(module);
          edges.push(module, target);
          if (reached.size < reached.add(target).size) fresh.add(target);
        }
      }
      count = this.modules.size;
      unseen = unseen.filter(([module, name]) => !this.show(module, name));
      fresh = new Set([...this.modules].slice(count).filter((module) => reached.size < reached.add(module).size));
    }
    this.edges = [...this.modules, ...edges];
  }

  /** Exports the module that `owner` has under this name, if some window shows it. */
  private show(owner: Module, name: NameId): boolean {
    const own = ownModule(lookupExplicit(owner, name, Namespace.Type), this.crate);
    for (const window of own ? this.windowsSoFar(owner) : []) {
      if (own && ownModule(lookup(window, name, Namespace.Type), this.crate) === own)
        return Boolean(this.modules.add(own));
    }
    return false;
  }

  private childrenOf(module: Module): readonly NameId[] {
    const { names, changed } = this.children.get(module) ?? this.listChildren(module);
    changed.read();
    return names;
  }

  private listChildren(module: Module): Children {
    const computation = new Computation(() => {
      this.staleChildren.add(module);
      this.onStale();
    });
    const names = tracked(computation, () => publicModuleNames(module));
    const old = this.children.get(module);
    const children = { names, changed: old?.changed ?? new Signal() };
    this.children.set(module, children);
    if (old && !isSameList(old.names, names)) old.changed.fire();
    return children;
  }
}

interface Children {
  readonly names: readonly NameId[];
  readonly changed: Signal;
}

/** The module's own public names for modules of its crate. */
function publicModuleNames(module: Module): NameId[] {
  module.namesChanged.read();
  const mayBePublicModule = (slot: Slot): boolean =>
    slot.items?.[Namespace.Type]?.[0]?.def.kind === 'mod' || (slot.imports?.some((each) => !each.visibility) ?? false);
  const names: NameId[] = [];
  for (const [name, slot] of module.slots) {
    if (mayBePublicModule(slot) && ownModule(lookupExplicit(module, name, Namespace.Type), module.crate))
      names.push(name);
  }
  return names;
}

function ownModule(binding: Binding | undefined, crate: Crate): Module | undefined {
  const members = binding?.visibility ? undefined : binding?.def.members;
  return members?.kind === 'mod' && members.crate === crate ? members : undefined;
}
