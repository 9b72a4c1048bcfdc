// What names refer to: definitions, the modules that hold them, and the bindings that lead from one to the other.
import type { Rules } from '../expand/rule-forms';
import { NO_NAME, type NameId } from '../syntax/names';
import type { Shape } from '../syntax/tree';
import type { Crate } from './crate';
import type { GlobIndex } from './names/glob-index';
import { Computation, Signal } from './tracking';
import type { Entry, Import } from './tree/entries';

export const enum Namespace {
  Type,
  Value,
  Macro,
}

export const NAMESPACES: readonly Namespace[] = [Namespace.Type, Namespace.Value, Namespace.Macro];

// prettier-ignore
export type DefKind =
  | 'mod' | 'struct' | 'union' | 'enum' | 'variant' | 'trait' | 'trait-alias' | 'type' | 'fn' | 'const' | 'static'
  | 'macro' | 'attribute' | 'derive' | 'primitive' | 'tool' | 'builtin-attribute';

/** One thing that names can mean. It outlives edits that leave its name, kind and visibility alone. */
export class Def {
  /** The names inside a module, enum or trait. */
  members: Module | undefined = undefined;
  shape: Shape | undefined = undefined;
  /** A `macro_rules` macro's, once compiled. Null when it is malformed. */
  rules: Rules | null | undefined = undefined;
  /** A derive's helper attributes. */
  helpers: readonly NameId[] | undefined = undefined;
  std: StdFacts | undefined = undefined;

  constructor(
    readonly kind: DefKind,
    readonly name: NameId,
    /** Undefined for a crate, and for what the language itself defines. */
    readonly parent: Module | undefined,
    readonly entry: Entry | undefined,
  ) {}
}

/** What the index knows of a name in the standard library. */
export interface StdFacts {
  /** The release that stabilised it. Undefined while it is unstable. */
  readonly since: string | undefined;
  /** The user's toolchain may lack it: it or its re-export is unstable, or a later release stabilised it. */
  readonly mayBeAbsent: boolean;
  /** Deprecated or `doc(hidden)`. */
  readonly isDiscouraged: boolean;
  /** A macro that the compiler itself provides. */
  readonly isBuiltin: boolean;
  /** The file that defines it, below rust-src's `library`. */
  readonly file: string | undefined;
}

/** The module inside which something is visible. Undefined is `pub`. */
export type Visibility = Module | undefined;

/** A point in rustc's work on a crate: a round of expansion or a pass over the imports, and whose turn it is. */
export interface Moment {
  readonly pass: number;
  /** A macro call, an item with an attribute macro, or an import. Undefined for what needs no work. */
  readonly turn?: Entry | Import;
}

export const AT_THE_START: Moment = { pass: 0 };

/** A name in a module, with the way it got there. */
export class Binding {
  readonly kind = 'binding';
  /** The other items that globs bring under this name, in this module. */
  rivals: readonly Binding[] | undefined = undefined;
  /** What the module's other globs bring of the same item. */
  twins: readonly Binding[] | undefined = undefined;
  /** It has rivals, or some binding on its route has. */
  isAmbiguous: boolean;
  /** False when a `cfg` that we cannot decide lies on its route. */
  isCertain: boolean;
  arrival = AT_THE_START;
  /** The length of the first route to arrive. */
  distance: number;
  /** How many checks, and bindings in use, rest on it. */
  users = 0;
  /** Of a name in the standard library's index. */
  std: StdFacts | undefined = undefined;

  constructor(
    readonly def: Def,
    readonly name: NameId,
    /** Undefined for what the language or Cargo puts in scope. */
    readonly module: Module | undefined,
    readonly visibility: Visibility,
    /** The definition or `use` item that declares it. */
    readonly entry: Entry | undefined,
    /** The import that made it, and the binding that this import saw. */
    readonly via?: Import,
    readonly source?: Binding,
  ) {
    this.isAmbiguous = source?.isAmbiguous ?? false;
    this.isCertain = (entry?.isCertain ?? true) && (source?.isCertain ?? true);
    this.distance = source ? source.distance + 1 : 0;
  }
}

/** Everything that one module says about one name. It fires when any of that changes. */
export class Slot extends Signal {
  /** By namespace. More than one in a list is a clash, unless a `cfg` is unknown. */
  items: (Binding[] | undefined)[] | undefined = undefined;
  imports: Import[] | undefined = undefined;
  /** The `macro_rules` whose textual scope ends with this module. */
  textual: Binding[] | undefined = undefined;
  /** Items that a `cfg` turns off. */
  inactive: Entry[] | undefined = undefined;
  lookups: (Computation<Binding | undefined> | undefined)[] | undefined = undefined;
  isSearching = false;
  /** Declares the name, when it is first looked up. */
  fill: (() => void) | undefined = undefined;
}

export type ModuleKind = 'mod' | 'block' | 'enum' | 'trait';

export class Module {
  readonly slots = new Map<NameId, Slot>();
  readonly depth: number;
  /** Fires when any name is declared or withdrawn. Only what lists them all reads it. */
  readonly namesChanged = new Signal();
  /** Those of the modules that glob-import this one among many. */
  indexes: Set<GlobIndex> | undefined = undefined;
  /**
   * The globs that lead here, outside bodies. Their modules are told of changes, so that a search through them need not
   * leave a record in each module that lacks the name.
   */
  importers: Set<Import> | undefined = undefined;
  /** In the order of the text. */
  readonly globs: Import[] = [];
  /** Fires when a glob comes, goes, or leads somewhere else. */
  readonly globsChanged = new Signal();
  /** Entries that may define names that we cannot see. */
  readonly blockers = new Set<Entry>();
  readonly blockersChanged = new Signal();
  /** What `self` means here, and what a crate's name means. */
  readonly self: Binding;
  /** Reads the module's names, when a lookup first enters it. */
  fill: (() => void) | undefined = undefined;
  /** It will not change, so lookups in it need no record. */
  isSealed = false;
  /** Set on a module of the standard library that may have more names than the index lists. */
  isIncomplete: Unknown | undefined = undefined;
  /** Of a module inside a body: the computations that must end when the body's check does. */
  scratch: Computation[] | undefined;
  hasPrelude: boolean;
  /** `#[macro_use]`: its `macro_rules` stay in scope after it. */
  leaksMacros = false;

  constructor(
    readonly kind: ModuleKind,
    readonly crate: Crate,
    readonly parent: Module | undefined,
    def: Def = new Def('mod', NO_NAME, parent, undefined),
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.scratch = parent?.scratch;
    this.hasPrelude = parent?.hasPrelude ?? true;
    this.self = new Binding(def, def.name, undefined, undefined, undefined);
    def.members = this;
  }

  /** The nearest `mod` or crate root: itself, unless it is a block, an enum or a trait. */
  get named(): Module {
    return this.kind === 'mod' || !this.parent ? this : this.parent.named;
  }

  open(): void {
    runOnce(this);
  }

  slot(name: NameId): Slot {
    let slot = this.slots.get(name);
    if (slot) return slot;
    this.slots.set(name, (slot = new Slot()));
    if (!this.scratch && !this.isSealed) this.crate.world.leftovers.note(this, name);
    return slot;
  }

  noteDeclared(name: NameId, slot: Slot): void {
    slot.fire();
    this.namesChanged.fire();
    if (!this.scratch) this.crate.web?.add(name, this);
    if (this.indexes) for (const index of this.indexes) index.add(name, this);
    if (this.importers) for (const glob of this.importers) if (this.tells(glob)) glob.module.slots.get(name)?.fire();
  }

  noteGlobsChanged(): void {
    this.globsChanged.fire();
    if (this.importers) for (const glob of this.importers) if (this.tells(glob)) glob.module.globsChanged.fire();
    if (!this.scratch) this.crate.globsChanged.fire();
  }

  /** Another crate has learnt nothing from one that is still being read, and its order of work must not depend on when. */
  private tells(glob: Import): boolean {
    return this.crate.isRead || glob.module.crate === this.crate;
  }

  /** The name's slot, on which the running computation then depends, even for the name's absence. */
  read(name: NameId): Slot | undefined {
    if (this.fill) this.open();
    const slot = this.isSealed ? this.slots.get(name) : this.slot(name);
    if (!this.isSealed) slot?.read();
    else if (slot?.fill) runOnce(slot);
    return slot;
  }

  /** A computation that lives no longer than this module. */
  computation<Value>(onStale?: () => void): Computation<Value> {
    const computation = new Computation<Value>(onStale);
    this.scratch?.push(computation);
    return computation;
  }
}

function runOnce(holder: { fill: (() => void) | undefined }): void {
  const { fill } = holder;
  holder.fill = undefined;
  fill?.();
}

/** Why a lookup has no sure answer. */
export interface Unknown {
  readonly kind: 'unknown';
  readonly cause: UnknownCause;
  /** The macro call, item or import that is to blame. */
  readonly entry?: Entry;
  /** The macro's or the crate's name. */
  readonly name?: NameId;
}

export type UnknownCause =
  | 'procedural-macro'
  | 'unexpanded-macro'
  | 'export-in-body'
  | 'generated-code'
  | 'missing-dependency'
  | 'unknown-cfg'
  | 'syntax-error'
  | 'missing-file'
  | 'failed-import'
  | 'ambiguity'
  | 'newer-toolchain'
  | 'limit';

export function unknown(cause: UnknownCause, entry?: Entry, name?: NameId): Unknown {
  return { kind: 'unknown', cause, entry, name };
}
