// The items of a crate as a tree that survives edits: an entry keeps its identity while its syntax is replaced.
import { Truth } from '../../expand/cfg';
import { configure, type Configured, type Meta } from '../../expand/metas';
import type { NameId } from '../../syntax/names';
import type { Anchor, Tokens } from '../../syntax/tokens';
import {
  NONE,
  type Item,
  type ItemPosition,
  type MacroCall,
  type Node,
  type UseItem,
  type UseLeaf,
} from '../../syntax/tree';
import type { Crate } from '../crate';
import type { Limit } from '../limits';
import {
  AT_THE_START,
  type Binding,
  type Def,
  type Module,
  type Moment,
  type Unknown,
  type Visibility,
} from '../model';
import type { ImportCell } from '../names/cycles';
import type { ResolvedMacro } from '../names/macro-names';
import type { ParsedFile, SourceFile } from '../sources';
import type { Computation } from '../tracking';
import type { ModuleFault, ModuleFolder } from './module-files';
import type { Worklist } from './worklist';

/** A place in the text, as far as scopes care: before the entry with this index. */
export interface Site {
  readonly container: Container;
  readonly index: number;
}

/** A list of items: a module's, an impl's, a block's, or a macro's output. */
export class Container {
  entries: Entry[] = [];
  readonly depth: number;
  /** Where its names are declared. Undefined in an impl. */
  target: Module | undefined;
  position: ItemPosition | 'block';
  /** The file that holds it, or its outermost macro call. */
  path: string;
  /** Set when it is a whole file. */
  file: ParsedFile | undefined = undefined;
  folder: ModuleFolder;
  /** The innermost macro call that produced it. */
  expansion: Entry | undefined;
  expansionDepth: number;
  /** When rustc comes to have its items. */
  moment: Moment;
  /** False when an unknown `cfg` may remove it from its module. */
  isCertain: boolean;
  /** False when one may remove it, or any module around it. Nothing is reported there. */
  isLive: boolean;
  worklist: Worklist;
  /** Of a block: the item or macro statement whose body holds it. */
  body: Entry | undefined = undefined;
  /** Of a block: its `{`, and the attributes of the statements around it. */
  open: { readonly tokens: Tokens; readonly at: number } | undefined = undefined;
  outerMetas: readonly Meta[] = NONE;
  /** The statements of a macro's output in a block. */
  statements: { readonly tokens: Tokens; readonly nodes: readonly Node[] } | undefined = undefined;

  /** Inherits everything from its parent, and its maker changes what differs. */
  constructor(
    readonly parent: Site | undefined,
    /** Where lookups from its items begin. */
    readonly module: Module,
  ) {
    const outer = parent?.container;
    const owner = this.owner;
    this.depth = outer ? outer.depth + 1 : 0;
    this.target = outer?.module === module ? outer.target : module;
    this.position = outer?.module === module ? outer.position : 'module';
    this.path = outer?.path ?? module.crate.spec.rootFile;
    this.folder = outer?.folder ?? { path: '', stem: undefined, isInBlock: false };
    this.expansion = outer?.expansion;
    this.expansionDepth = outer?.expansionDepth ?? 0;
    this.moment = outer?.moment ?? AT_THE_START;
    this.isCertain = outer?.module !== module || (owner?.isCertain ?? true);
    this.isLive = owner?.isLive ?? outer?.isLive ?? true;
    this.worklist = outer?.worklist ?? module.crate.worklist;
  }

  /** The module, impl, macro call or other item whose contents it is. Undefined for a crate root and a block. */
  get owner(): Entry | undefined {
    return this.parent instanceof Entry ? this.parent : undefined;
  }
}

export class Entry implements Site, Anchor {
  isActive = Truth.Yes;
  def: Def | undefined = undefined;
  /** What it declared, by namespace, to be withdrawn with it. */
  bindings: readonly (Binding | undefined)[] = NONE;
  imports: readonly Import[] = NONE;
  /** Its members, its module's items, or its macro's output. */
  inner: Container | undefined = undefined;
  /** The exported macros inside its body. */
  hoisted: Container | undefined = undefined;
  /** Those that macro calls in its body write, and the expansion that found them. */
  bodyExports: { task: Computation | undefined; container: Container | undefined } | undefined = undefined;
  call: CallState | undefined = undefined;
  moduleFault: ModuleFault | undefined = undefined;
  /** The files that it read, or looked for. */
  watched: readonly string[] = NONE;
  /** Its text holds a fault that the lexer repaired, such as an unclosed brace. */
  isRepaired = false;
  isRemoved = false;
  private configured: Configured | undefined = undefined;

  constructor(
    private syntax: Item,
    readonly container: Container,
    public index: number,
  ) {}

  get item(): Item {
    return this.syntax;
  }

  set item(item: Item) {
    this.syntax = item;
    this.configured = undefined;
  }

  get tokens(): Tokens {
    return this.syntax.tokens;
  }

  get start(): number {
    return this.syntax.head;
  }

  get crate(): Crate {
    return this.container.module.crate;
  }

  get configuration(): Configured {
    return (this.configured ??= configure(this.tokens, this.syntax.attributes, this.crate.spec.cfg));
  }

  get metas(): readonly Meta[] {
    return this.configuration.metas;
  }

  get isCertain(): boolean {
    return this.isActive === Truth.Yes && this.container.isCertain;
  }

  get isLive(): boolean {
    return this.isActive === Truth.Yes && this.container.isLive;
  }
}

/** How far a macro call has got. */
export interface CallState {
  /** The lookup of its macro. */
  task: Computation | undefined;
  /** Its answer, in a body, where that can never change. Such a call has no `task`. */
  readonly fixed: ResolvedMacro | undefined;
  macro: Def | undefined;
  /** The macro is the only one that the name can mean. */
  isSure: boolean;
  /** When rustc expands it. */
  moment: Moment;
  isInputChanged: boolean;
  /** Why its output is unknown, in whole or in part. */
  failure: Unknown | undefined;
  /** The file that it includes, or looked for. */
  included: SourceFile | undefined;
  limit: PassedLimit | undefined;
}

export interface PassedLimit {
  readonly kind: Limit;
  /** The call that passed it, which may be one that the entry's call led to. */
  readonly call: MacroCall;
}

/** One name or glob of a `use` item, or an `extern crate`. */
export class Import {
  /** Its module path, then its name in each namespace. */
  cells: (ImportCell | undefined)[] | undefined = undefined;
  /** Where a glob leads. Only the worklist sets it. */
  target: Module | undefined = undefined;
  /** False when an unknown `cfg` lies on the way to the target. */
  isTargetCertain = true;
  /** When rustc has the target. */
  moment = AT_THE_START;
  task: Computation | undefined = undefined;
  isRemoved = false;

  constructor(
    readonly kind: UseLeaf['kind'] | 'extern-crate',
    readonly entry: Entry,
    public leafIndex: number,
    /** The name that it binds, which may be `_`. */
    readonly name: NameId,
    readonly visibility: Visibility,
  ) {}

  get module(): Module {
    return this.entry.container.module;
  }

  /** Not for an `extern crate`. */
  get leaf(): UseLeaf {
    return (this.entry.item as UseItem).leaves[this.leafIndex];
  }
}

/** Whether `a` comes before `b` in the text, with macros expanded and modules inlined. */
export function precedes(a: Site, b: Site): boolean {
  while (a.container !== b.container) {
    const isDeeper = a.container.depth >= b.container.depth;
    const parent = (isDeeper ? a : b).container.parent;
    if (!parent) return false;
    if (isDeeper) a = parent;
    else b = parent;
  }
  return a.index < b.index;
}

/** A total order, for sorting: an entry comes before those inside it. */
export function inTextOrder(a: Entry, b: Entry): number {
  return precedes(a, b) ? -1 : precedes(b, a) ? 1 : a.container.depth - b.container.depth;
}

export function importPrecedes(a: Import, b: Import): boolean {
  return a.entry === b.entry ? a.leafIndex < b.leafIndex : precedes(a.entry, b.entry);
}
