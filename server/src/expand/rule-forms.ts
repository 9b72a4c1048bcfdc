// A compiled `macro_rules` definition. Token numbers count from the definition's head, so that it may move.
//
// All steps have the same fields, and so have all pieces, since V8 is slow to tell more than four shapes apart.
import { T } from '../syntax/tokens';
import { NONE } from '../syntax/tree';
import { TOKEN_TREE, type Fragment } from './fragments';

export interface Rules {
  readonly rules: readonly Rule[];
  /** Some matcher could tell a doc comment from the `#[doc = "…"]` that it stands for. */
  readonly readsDocs: boolean;
}

export interface Rule {
  /** A flat program, so that matching a long input takes no stack. */
  readonly steps: readonly Step[];
  readonly variableCount: number;
  readonly template: readonly Piece[];
}

export const enum StepKind {
  /** Takes `token`, with `value`. */
  Token,
  /** Captures a `fragment` as `variable`. */
  Fragment,
  /** `$($x:tt)*` at the end of a group, which captures all that is left at once. */
  Rest,
  /** Begins a repetition of the variables from `variable` up to `variablesEnd`. `target` is its `Leave`. */
  Enter,
  /** Ends one round, and may go to `target`, the `Leave`. The separator's steps follow, then a jump back. */
  Again,
  Jump,
  Leave,
  /** The input must end here. */
  End,
}

export class Step {
  token = T.End;
  value = 0;
  variable = 0;
  variablesEnd = 0;
  fragment: Fragment = TOKEN_TREE;
  /** The index of a step. */
  target = 0;
  /** Of a repetition: it may have no round. */
  isOptional = false;

  constructor(readonly kind: StepKind) {}
}

export const enum PieceKind {
  /** Writes `token`, with `value`. */
  Token,
  /** Writes the bracket `token`, the `pieces`, and the bracket that lies `value` tokens on in the definition. */
  Group,
  /** Writes the capture of the variable `value`, inside a group `token` unless that is `End`. */
  Variable,
  /** Writes the `pieces` for each round of the `variables`, with the `separator` between. */
  Repetition,
  /** `${concat(a, $b)}`: joins the `pieces` into one word. */
  Concat,
}

export class Piece {
  constructor(
    readonly kind: PieceKind,
    readonly at: number,
    readonly token: T,
    readonly value: number,
    readonly pieces: readonly Piece[] = NONE,
    readonly separator: readonly Piece[] = NONE,
    readonly variables: readonly number[] = NONE,
  ) {}
}
