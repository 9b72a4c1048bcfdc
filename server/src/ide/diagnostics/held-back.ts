// Once a glob import has failed, rustc reports no more on the names in signatures and bodies, anywhere in the crate.
import type { MisuseRule, Problem } from '../../resolve/check/problems';

/** Whether a problem holds others back, or is one of those that wait. */
export type Precedence = 'holds-back' | 'waits' | undefined;

export const HOLDING_BACK =
  "Until this glob resolves, names that are missing in the crate's other code are not reported.";

// prettier-ignore
const WAITING: ReadonlySet<MisuseRule> = new Set([
  'no-self-value', 'no-label', 'bound-twice', 'parameter-twice', 'not-always-bound', 'shadows-item', 'shadows-parameter',
  'not-a-trait-fn', 'not-a-trait-type', 'not-a-trait-const', 'no-trait-member', 'member-is-no-type',
  'member-is-no-value', 'trait-in-type',
]);

export function precedenceOf(problem: Problem, code: string | undefined): Precedence {
  if (problem.kind === 'misuse')
    return problem.rule === 'glob-of-itself' ? 'holds-back' : WAITING.has(problem.rule) ? 'waits' : undefined;
  if (problem.kind !== 'unresolved' && problem.kind !== 'wrong-kind') return undefined;
  const { source, query } = problem.use;
  return source?.kind === 'glob' && code === 'E0432' ? 'holds-back' : query.stage === 'late' ? 'waits' : undefined;
}
