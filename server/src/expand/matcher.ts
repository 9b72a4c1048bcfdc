// Matches a macro's input against one rule.
import { isClose, isOpen, afterTree, type Tokens } from '../syntax/tokens';
import type { Rule, Step } from './rules';

/** A range of the input, or one capture for each round of a repetition. A run is a repetition of token trees. */
export type Capture = { readonly start: number; readonly end: number; readonly isRun: boolean } | Capture[];

/** Backtracking is exponential only on a matcher that rustc would reject as ambiguous. */
const STEPS_PER_TOKEN = 200;
/** A capture costs many times what a copied token does. All that `$($rest:tt)*` takes at the end counts as one. */
export const MAX_CAPTURES = 500_000;

/**
 * rustc follows every reading of the input at once, and demands that one remain. Trying them in turn finds that same
 * one, wherever rustc accepts the call.
 */
export function matchRule(rule: Rule, tokens: Tokens, start: number, end: number): Capture[] | 'too-many' | undefined {
  const { steps } = rule;
  const { kinds, values } = tokens;
  /** Triples: a step that captured, entered or left, and its range. */
  const log: number[] = [];
  /** Triples: where to resume in the steps, the input and the log. */
  const choices: number[] = [];
  let index = 0;
  let at = start;
  for (let fuel = (end - start + steps.length + 1) * STEPS_PER_TOKEN; fuel > 0; fuel--) {
    if (index === steps.length && at === end) return capturesOf(rule, log);
    if (log.length > MAX_CAPTURES * 3) return 'too-many';
    const step: Step | undefined = steps[index];
    let next = -1;
    switch (step?.kind) {
      case 'token':
        if (at < end && kinds[at] === step.token) {
          if (values[at] === step.value || isOpen(step.token) || isClose(step.token)) next = at + 1;
        }
        break;
      case 'fragment':
        next = step.fragment.end(tokens, at, end);
        log.push(index, at, next);
        break;
      case 'rest':
        for (next = at; next < end && !isClose(kinds[next]);) next = afterTree(tokens, next);
        log.push(index, at, next);
        if (step.needsOne && next === at) next = -1;
        break;
      case 'enter':
        log.push(index, at, at);
        if (step.isOptional) choices.push(step.exit, at, log.length);
        next = at;
        break;
      case 'again':
        if (step.repeats) choices.push(step.exit, at, log.length);
        else index = step.exit - 1;
        next = at;
        break;
      case 'jump':
        index = step.target - 1;
        next = at;
        break;
      case 'leave':
        log.push(index, at, at);
        next = at;
    }
    if (next >= 0) {
      index++;
      at = next;
    } else if (choices.length === 0) return undefined;
    else {
      const top = choices.length - 3;
      index = choices[top];
      at = choices[top + 1];
      log.length = choices[top + 2];
      choices.length = top;
    }
  }
  return undefined;
}

function capturesOf({ steps, variableCount }: Rule, log: readonly number[]): Capture[] {
  const captures = new Array<Capture>(variableCount);
  let depth = 0;
  const add = (variable: number, capture: Capture): void => {
    if (depth === 0) return void (captures[variable] = capture);
    let list = captures[variable] as Capture[];
    for (let level = 1; level < depth; level++) list = list[list.length - 1] as Capture[];
    list.push(capture);
  };
  for (let i = 0; i < log.length; i += 3) {
    const step = steps[log[i]];
    if (step.kind === 'fragment' || step.kind === 'rest') {
      add(step.variable, { start: log[i + 1], end: log[i + 2], isRun: step.kind === 'rest' });
    } else if (step.kind === 'enter') {
      for (let variable = step.first; variable < step.last; variable++) add(variable, []);
      depth++;
    } else depth--;
  }
  return captures;
}
