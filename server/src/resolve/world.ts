// All the crates of a project, and the way in for edits.
import { intern, type NameId } from '../syntax/names';
import { Crate } from './crate';
import type { CrateSpec } from './crate-graph';
import { Leftovers } from './leftovers';
import { Reading, Unread } from './reading';
import type { SourceFile, Sources } from './sources';
import { refreshFileUser } from './tree/collect';
import { precedes, type Container, type Entry } from './tree/entries';
import { repairCrate } from './tree/rereading';

/** The crates that ship with Rust, as one target sees them. */
export interface Sysroot {
  crate(name: NameId): Crate | undefined;
}

/** Told when an item of a checked crate needs checking, and when it is gone. */
export interface CheckQueue {
  add(entry: Entry): void;
  remove(entry: Entry): void;
  markChanged(path: string): void;
}

/** What was built from a file, or from its absence: a crate, a `mod` item or an `include!`. */
export type FileUser = Crate | Entry;

/** Hears of a bug of ours that the work on an item of this file ran into. */
export type OnInternalError = (path: string, error: unknown) => void;

export class World {
  /** Each after its dependencies. */
  readonly crates: Crate[] = [];
  readonly reading = new Reading();
  readonly leftovers = new Leftovers();
  readonly counts = { lookups: 0, expansions: 0, declarations: 0 };
  private readonly users = new Map<string, Set<FileUser>>();

  constructor(
    specs: readonly CrateSpec[],
    readonly sources: Sources,
    readonly sysrootFor: (crate: Crate) => Sysroot,
    readonly queue: CheckQueue,
    private readonly onInternalError?: OnInternalError,
  ) {
    const specsById = new Map(specs.map((spec) => [spec.id, spec]));
    const crates = new Map<string, Crate | undefined>();
    const build = (id: string): Crate | undefined => {
      const spec = specsById.get(id);
      if (!spec || crates.has(id)) return crates.get(id);
      // A dependency that leads back here is left unknown.
      crates.set(id, undefined);
      const crate = new Crate(this, spec);
      for (const each of spec.dependencies) {
        crate.dependencies.set(intern(each.name), each.crate === undefined ? undefined : build(each.crate));
      }
      this.reading.guard(crate);
      crates.set(id, crate);
      crate.index = this.crates.push(crate) - 1;
      return crate;
    };
    for (const spec of specs) build(spec.id);
  }

  /** Lets the work go on without the entry, where somebody is there to hear of the error. */
  contain(error: unknown, entry: Entry): void {
    if (error instanceof Unread || !this.onInternalError) throw error;
    this.onInternalError(entry.container.path, error);
  }

  /** Announces the faults of a file as a whole, which no check of an item would. */
  noteLoaded({ file, path, module }: Container): void {
    const isRepaired = file?.tokens.source.kind === 'file' && file.tokens.source.faults.length > 0;
    if (file && module.crate.spec.isChecked && (isRepaired || this.sources.file(path).text === undefined))
      this.queue.markChanged(path);
  }

  watch(path: string, user: FileUser): void {
    const users = this.users.get(path);
    if (users) users.add(user);
    else this.users.set(path, new Set([user]));
  }

  unwatch(path: string, user: FileUser): void {
    this.users.get(path)?.delete(user);
  }

  /** The file's items, once for each module that it has become so far, in the order of the crates and the text. */
  containersOf(path: string): Container[] {
    return [...(this.users.get(path) ?? [])]
      .flatMap((user) => {
        const container = user instanceof Crate ? user.container : user.inner;
        return container?.path === path && container.file ? [container] : [];
      })
      .sort(
        (a, b) =>
          a.module.crate.index - b.module.crate.index ||
          (a.parent && (!b.parent || precedes(b.parent, a.parent)) ? 1 : -1),
      );
  }

  /** Brings the module trees and their imports up to date. Checks are only queued. */
  filesChanged(files: readonly SourceFile[]): void {
    this.leftovers.sweep();
    for (const file of files) {
      file.fire();
      const users = this.users.get(file.path);
      for (const user of [...(users ?? [])]) if (users?.has(user)) refreshFileUser(user, file);
    }
    for (const crate of this.crates) if (crate.container) repairCrate(crate);
  }
}
