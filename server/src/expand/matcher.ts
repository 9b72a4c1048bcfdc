// Matches a macro's input against one rule.
import { isClose, isOpen, afterTree, type Tokens } from '../syntax/tokens';
import { TOKEN_TREE, treeEnd } from './fragments';
import { StepKind, type Rule } from './rule-forms';

/** A range of the input, or one capture for each round of a repetition. A run is a repetition of token trees. */
export type Capture = { readonly start: number; readonly end: number; readonly isRun: boolean } | Capture[];

/** Backtracking is exponential only on a matcher that rustc would reject as ambiguous. */
const STEPS_PER_TOKEN = 200;
/** A capture costs many times what a copied token does. All that `$($rest:tt)*` takes at the end counts as one. */
export const MAX_CAPTURES = 500_000;

/** A stack of triples, which keeps its room from one match to the next. */
class Triples {
  cells = new Int32Array(3 << 10);
  length = 0;

  push(first: number, second: number, third: number): void {
    if (this.length === this.cells.length) {
      const old = this.cells;
      (this.cells = new Int32Array(old.length * 2)).set(old);
    }
    const { cells, length } = this;
    cells[length] = first;
    cells[length + 1] = second;
    cells[length + 2] = third;
    this.length = length + 3;
  }
}

/** A step that captured, entered or left, and its range. */
const log = new Triples();
/** Where to resume in the steps, the input and the log. */
const choices = new Triples();

/**
 * rustc follows every reading of the input at once, and demands that one remain. Trying them in turn finds that same
 * one, wherever rustc accepts the call.
 */
export function matchRule(rule: Rule, tokens: Tokens, start: number, end: number): Capture[] | 'too-many' | undefined {
  const { steps } = rule;
  const { kinds, values } = tokens;
  log.length = choices.length = 0;
  let index = 0;
  let at = start;
  for (let fuel = (end - start + steps.length) * STEPS_PER_TOKEN; fuel > 0; fuel--) {
    const step = steps[index];
    if (step.kind === StepKind.End && at === end) return capturesOf(rule);
    if (log.length > MAX_CAPTURES * 3) return 'too-many';
    let next = -1;
    switch (step.kind) {
      case StepKind.Token:
        if (at < end && kinds[at] === step.token) {
          if (values[at] === step.value || isOpen(step.token) || isClose(step.token)) next = at + 1;
        }
        break;
      case StepKind.Fragment:
        next = step.fragment === TOKEN_TREE ? treeEnd(tokens, at, end) : step.fragment.end(tokens, at, end);
        log.push(index, at, next);
        break;
      case StepKind.Rest:
        for (next = at; next < end && !isClose(kinds[next]);) next = afterTree(tokens, next);
        log.push(index, at, next);
        if (!step.isOptional && next === at) next = -1;
        break;
      case StepKind.Enter:
        log.push(index, at, at);
        if (step.isOptional) choices.push(step.target, at, log.length);
        next = at;
        break;
      case StepKind.Again:
        choices.push(step.target, at, log.length);
        next = at;
        break;
      case StepKind.Jump:
        index = step.target - 1;
        next = at;
        break;
      case StepKind.Leave:
        log.push(index, at, at);
        next = at;
    }
    if (next >= 0) {
      index++;
      at = next;
    } else if (choices.length === 0) return undefined;
    else {
      const top = (choices.length -= 3);
      index = choices.cells[top];
      at = choices.cells[top + 1];
      log.length = choices.cells[top + 2];
    }
  }
  return undefined;
}

function capturesOf({ steps, variableCount }: Rule): Capture[] {
  const captures = new Array<Capture>(variableCount);
  const { cells, length } = log;
  let depth = 0;
  for (let i = 0; i < length; i += 3) {
    const { kind, variable, variablesEnd } = steps[cells[i]];
    if (kind === StepKind.Leave) depth--;
    else if (kind === StepKind.Enter) {
      for (let each = variable; each < variablesEnd; each++) addCapture(captures, each, depth, []);
      depth++;
    } else
      addCapture(captures, variable, depth, { start: cells[i + 1], end: cells[i + 2], isRun: kind === StepKind.Rest });
  }
  return captures;
}

function addCapture(captures: Capture[], variable: number, depth: number, capture: Capture): void {
  if (depth === 0) return void (captures[variable] = capture);
  let list = captures[variable] as Capture[];
  for (let level = 1; level < depth; level++) list = list[list.length - 1] as Capture[];
  list.push(capture);
}
