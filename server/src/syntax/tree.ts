// What the parser keeps: an outline of items, and inside an item only what bears on names. Numbers are token indexes.
import type { SyntaxFault, Tokens } from './tokens';

export interface Path {
  readonly start: number;
  readonly end: number;
  /** The leading `::`, or -1. */
  readonly root: number;
  readonly segments: readonly number[];
  /** It is a field's name too, as in `Point { x }`. */
  readonly isShorthand?: boolean;
}

/** The tokens between an attribute's brackets. Doc comments are left out. */
export interface Attribute {
  readonly start: number;
  readonly end: number;
}

/** Undefined is private, and a path is the one in `pub(crate)` or `pub(in path)`. */
export type VisibilitySyntax = 'pub' | Path | undefined;

export type Item = Definition | UseItem | ExternCrateItem | MacroCallItem | BrokenItem;

interface ItemBase {
  readonly tokens: Tokens;
  readonly start: number;
  /** The first token after the attributes. */
  readonly head: number;
  readonly end: number;
  /** Outer, then inner. */
  readonly attributes: readonly Attribute[];
  readonly visibility: VisibilitySyntax;
}

// prettier-ignore
export type DefinitionKind =
  | 'fn' | 'const' | 'static' | 'type' | 'struct' | 'union' | 'enum' | 'variant' | 'trait' | 'trait-alias' | 'impl'
  | 'mod' | 'extern-block' | 'macro-rules' | 'macro';

export type Shape = 'unit' | 'tuple' | 'record';

export interface Definition extends ItemBase {
  readonly kind: DefinitionKind;
  /** -1 for an impl or an extern block. */
  readonly name: number;
  /** The bracket that opens the body, or -1. */
  readonly body: number;
  readonly generics: readonly GenericParameter[];
  /** The items of a module, trait, impl or extern block, or the variants of an enum. */
  readonly members: readonly Item[];
  readonly shape: Shape | undefined;
  /** Of a tuple struct: they decide who may call its constructor. */
  readonly fields: readonly Field[];
  /** The trait of an impl. */
  readonly trait: Path | undefined;
}

export interface GenericParameter {
  readonly name: number;
  readonly isConst: boolean;
  readonly attributes: readonly Attribute[];
}

export interface Field {
  readonly attributes: readonly Attribute[];
  readonly visibility: VisibilitySyntax;
}

export interface UseItem extends ItemBase {
  readonly kind: 'use';
  readonly leaves: readonly UseLeaf[];
}

/** One import of a `use` tree. */
export interface UseLeaf {
  /** `empty` is `prefix::{}`. */
  readonly kind: 'name' | 'glob' | 'empty';
  /** With the segments of the enclosing braces. A glob's path stops before the `*`. */
  readonly path: Path;
  /** The name after `as`, or -1. */
  readonly rename: number;
  /** The leaf's own tokens, inside the innermost braces. */
  readonly start: number;
  readonly end: number;
  /** Those braces' opening, or -1. */
  readonly group: number;
}

export interface ExternCrateItem extends ItemBase {
  readonly kind: 'extern-crate';
  readonly name: number;
  readonly rename: number;
}

export interface MacroCall {
  readonly tokens: Tokens;
  readonly start: number;
  readonly path: Path;
  /** The bracket that opens the arguments. */
  readonly body: number;
}

export interface MacroCallItem extends ItemBase, MacroCall {
  readonly kind: 'macro-call';
}

/** Tokens that did not parse, as an item or as a statement. They may define any name that they mention. */
export interface BrokenItem extends ItemBase {
  readonly kind: 'broken';
  readonly fault: SyntaxFault;
}

export interface Outline {
  readonly attributes: readonly Attribute[];
  readonly items: readonly Item[];
}

/** Where a list of items stands, which decides what its items may be. */
export type ItemPosition = 'module' | 'trait' | 'impl' | 'extern-block' | 'enum';

/** What a path must name. A generic argument may be a type or a constant. */
export type PathRole = 'expression' | 'type' | 'trait' | 'bound' | 'struct' | 'pattern' | 'tuple-pattern' | 'argument';

export type PatternSource = 'let' | 'match' | 'for' | 'parameters';

/** The events inside an item, in the order in which rustc resolves them. */
export type Node =
  /** `member` is the `Item` of `<T as Trait>::Item`. */
  | { readonly kind: 'path'; readonly role: PathRole; readonly path: Path; readonly member?: Member }
  /** `{name}` in a format string: `offset` counts from the start of the literal. */
  | { readonly kind: 'capture'; readonly at: number; readonly offset: number; readonly text: string }
  /** A plain binding has no `ref`, `mut` or `@`, so it may name a constant instead. */
  | { readonly kind: 'binding'; readonly at: number; readonly isPlain: boolean; readonly isShorthand?: boolean }
  /** Its bindings enter the enclosing scope once all of it is resolved. */
  | { readonly kind: 'pattern'; readonly source: PatternSource; readonly nodes: readonly Node[] }
  | { readonly kind: 'alternatives'; readonly cases: readonly Alternative[] }
  /** Ends the bindings made inside it. `label` is -1 without one. A constant one may not use the variables around it. */
  | { readonly kind: 'scope'; readonly label: number; readonly nodes: readonly Node[]; readonly isConstant?: true }
  /** A scope that holds items or macro statements, and so is an anonymous module. */
  | { readonly kind: 'block'; readonly open: number; readonly nodes: readonly Node[] }
  | { readonly kind: 'item'; readonly item: Item }
  | { readonly kind: 'label'; readonly at: number }
  | { readonly kind: 'macro'; readonly position: MacroPosition; readonly call: MacroCall }
  | { readonly kind: 'visibility'; readonly path: Path }
  | Attributed;

/** A statement, an expression, a field or the like, with attributes. */
export interface Attributed {
  readonly kind: 'attributed';
  readonly attributes: readonly Attribute[];
  readonly nodes: readonly Node[];
  readonly end: number;
}

export type MacroPosition = 'expression' | 'type' | 'pattern';

export interface Member {
  /** The `<`. */
  readonly start: number;
  readonly at: number;
  /** Undefined when it may be either a type or a value. */
  readonly isType: boolean | undefined;
}

export interface Alternative {
  readonly start: number;
  readonly end: number;
  readonly nodes: readonly Node[];
}

export const NONE: readonly never[] = [];

/** For a list that is kept. One that grew by `push` has room for 16 more, which costs more than its contents. */
export function trimmed<Each>(list: readonly Each[] | undefined): readonly Each[] {
  return list?.length ? list.slice() : NONE;
}

export function isSameList<Each>(a: readonly Each[], b: readonly Each[]): boolean {
  return a === b || (a.length === b.length && a.every((each, index) => each === b[index]));
}
