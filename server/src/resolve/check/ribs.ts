// Locals, generic parameters and labels: the names that no module holds.
import type { NameId } from '../../syntax/names';
import { marksAt } from '../../syntax/origins';
import { nameAt, type Expansion, type Tokens } from '../../syntax/tokens';
import { isSameList } from '../../syntax/tree';
import { Namespace, type Module } from '../model';
import { lookup } from '../names/lookup';
import type { Entry } from '../tree/entries';

export interface Local {
  readonly kind: 'variable' | 'type-parameter' | 'const-parameter' | 'self-type' | 'label';
  readonly name: NameId;
  readonly tokens: Tokens;
  readonly at: number;
  readonly outer: Rib | undefined;
}

/** A chain from the innermost out. */
export type Rib =
  | Local
  | { readonly kind: 'block'; readonly module: Module; readonly outer: Rib | undefined }
  /** The edge of an item inside a body: what lies beyond is in scope, but may not be used. */
  | { readonly kind: 'item'; readonly entry: Entry; readonly outer: Rib | undefined }
  /** The edge of an array's length, which may use no variable from beyond. */
  | { readonly kind: 'constant'; readonly outer: Rib | undefined }
  /** The macro's own names may mean the locals beyond this point. */
  | { readonly kind: 'macro'; readonly entry: Entry; readonly outer: Rib | undefined }
  /** A macro that was not expanded may have bound any name. */
  | { readonly kind: 'opaque'; readonly outer: Rib | undefined };

export interface FoundLocal {
  readonly local: Local;
  /** The outermost item whose edge lies between the use and the local. */
  readonly beyond: Entry | undefined;
  /** The use is in an array's length, and the local is not. */
  readonly isInLength?: boolean;
}

/** Undefined when there is none, or when an item of a nearer block hides it. */
export function findLocal(
  ribs: Rib | undefined,
  tokens: Tokens,
  at: number,
  namespace: Namespace | 'label',
): FoundLocal | undefined {
  const name = nameAt(tokens, at);
  let marks: readonly Expansion[] | undefined;
  let beyond: Entry | undefined;
  let isInLength = false;
  for (let rib = ribs; rib; rib = rib.outer) {
    switch (rib.kind) {
      case 'block':
        if (namespace !== 'label' && lookup(rib.module, name, namespace)) return undefined;
        break;
      case 'item':
        beyond = rib.entry;
        break;
      case 'constant':
        isInLength = true;
        break;
      case 'macro':
        marks ??= marksAt(tokens, at);
        if (marks[0]?.definition === rib.entry.def?.entry) marks = marks.slice(1);
        break;
      case 'opaque':
        break;
      default:
        if (rib.name !== name || !isIn(rib, namespace)) break;
        if (rib.kind !== 'variable' && rib.kind !== 'label') return { local: rib, beyond };
        if (sameMarks((marks ??= marksAt(tokens, at)), marksAt(rib.tokens, rib.at)))
          return { local: rib, beyond, isInLength };
    }
  }
  return undefined;
}

/** Those that the innermost item may use. */
export function localsIn(ribs: Rib | undefined, namespace: Namespace): Local[] {
  const locals: Local[] = [];
  for (let rib = ribs; rib && rib.kind !== 'item'; rib = rib.outer)
    if ('name' in rib && isIn(rib, namespace)) locals.push(rib);
  return locals;
}

function isIn({ kind }: Local, namespace: Namespace | 'label'): boolean {
  if (kind === 'label' || namespace === 'label') return kind === namespace;
  return kind === 'self-type' || namespace === (kind === 'type-parameter' ? Namespace.Type : Namespace.Value);
}

export function sameMarks(a: readonly Expansion[], b: readonly Expansion[]): boolean {
  return isSameList(a, b);
}

export function hasOpaqueRib(ribs: Rib | undefined): boolean {
  for (let rib = ribs; rib; rib = rib.outer) if (rib.kind === 'opaque') return true;
  return false;
}
