// The plain data that navigation gives the fronts.
import type { Local } from '../../resolve/check/ribs';
import type { DefKind } from '../../resolve/model';
import type { Span } from '../types';

/** Pauses often, so that its caller can attend to other things. After an edit it must not be resumed. */
export type Work<Answer> = Generator<undefined, Answer, undefined>;

export type NameKind = DefKind | Local['kind'] | 'method' | 'field' | 'impl' | 'keyword';

export interface Reference {
  readonly span: Span;
  readonly isDefinition: boolean;
}

export interface ClassifiedName extends Reference {
  readonly kind: NameKind;
  /** A glob put it in scope. */
  readonly isFromGlob: boolean;
  readonly isFromStd: boolean;
}

export interface OutlineSymbol {
  readonly name: string;
  readonly kind: NameKind;
  /** The whole item, with its attributes. */
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineSymbol[];
}

export interface WorkspaceSymbol {
  readonly name: string;
  readonly kind: NameKind;
  readonly span: Span;
  /** The path of its module, or the heading of its impl. */
  readonly container: string;
}

export interface Completions {
  /** The part of a name that has been typed. */
  readonly span: Span;
  readonly items: readonly Completion[];
}

export interface Completion {
  /** As code must spell it here. */
  readonly text: string;
  readonly kind: NameKind;
  /** The item's full path. */
  readonly path?: string;
  /** The glob that brings it, such as `shapes::*`. */
  readonly glob?: string;
}

export interface GlobSummary {
  readonly star: Span;
  /** Where a note on it fits: after its `;`, or after the `*` inside braces. */
  readonly end: number;
  readonly brought: number;
  readonly used: number;
  readonly conflicts: number;
  /** Other crates may use its names too. */
  readonly isExported: boolean;
}

export interface InactiveCode {
  readonly spans: readonly Span[];
  readonly wholeFile?: FileCondition;
}

/** The `cfg` that keeps a file out of every build, and where it is written. */
export interface FileCondition {
  readonly condition: string;
  readonly span: Span;
}
