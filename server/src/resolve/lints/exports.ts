// Which of a crate's names other crates can reach. An import that they can reach is never unused.
import type { NameId } from '../../syntax/names';
import type { Crate } from '../crate';
import { Namespace, type Binding, type Module } from '../model';
import { mayHaveMembers } from '../names/listing';
import { lookup } from '../names/lookup';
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

  constructor(
    private readonly crate: Crate,
    private readonly onStale: () => void,
  ) {}

  refresh(): void {
    if (this.computation && !this.computation.isStale) return;
    const before = this.edges;
    this.computation = new Computation(this.onStale);
    tracked(this.computation, () => this.compute());
    if (before.length !== this.edges.length || before.some((module, index) => module !== this.edges[index]))
      this.changed.fire();
  }

  /** The exported modules in which the module's public names may appear, itself included. */
  *windowsOf(start: Module): Generator<Module> {
    this.changed.read();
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
      if (binding && !binding.visibility && [...creditedSteps(binding)].some((step) => step.via === source))
        return true;
    }
    return false;
  }

  private compute(): void {
    const { crate } = this;
    this.modules = new Set([crate.root]);
    for (const module of this.modules) {
      for (const name of exportedModuleNames(module)) {
        const binding: Binding | undefined = lookup(module, name, Namespace.Type);
        const members = binding?.visibility ? undefined : binding?.def.members;
        if (members?.kind === 'mod' && members.crate === crate) this.modules.add(members);
      }
    }
    this.importers = new Map();
    this.edges = [...this.modules];
    const reached = new Set(this.modules);
    for (const module of reached) {
      module.globsChanged.read();
      for (const { target, visibility } of module.globs) {
        if (visibility || target?.crate !== crate) continue;
        this.importers.set(target, [...(this.importers.get(target) ?? []), module]);
        this.edges.push(module, target);
        reached.add(target);
      }
    }
  }
}

/** The names that may be those of modules, from the module itself and from its public globs within the crate. */
function exportedModuleNames(start: Module): NameId[] {
  const names: NameId[] = [];
  const modules = new Set([start]);
  for (const module of modules) {
    module.namesChanged.read();
    module.globsChanged.read();
    for (const [name, slot] of module.slots) {
      if (slot.items ? mayHaveMembers(slot) : slot.imports?.some((each) => !each.visibility)) names.push(name);
    }
    for (const { target, visibility } of module.globs)
      if (!visibility && target?.crate === start.crate) modules.add(target);
  }
  return names;
}
