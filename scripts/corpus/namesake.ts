// Runs the built command, and reads what it prints.
import { parseFindings, type Finding } from '../rustc/findings';
import type { Package } from './fetch';
import { reasonOf, run } from './run';
import type { Target } from './targets';

export interface Namesake {
  /** The path of `namesake.js`. */
  readonly binary: string;
  readonly timeoutMs: number;
}

/** A finding, with the target in which it was found. */
export interface Report extends Finding {
  readonly target: Target;
}

export interface Checked {
  readonly kind: 'checked';
  readonly reports: readonly Report[];
  readonly ms: number;
  readonly paths: number;
  readonly unknownPaths: number;
}

export type Outcome = Checked | { readonly kind: 'crash' | 'hang'; readonly reason: string };

export function check({ binary, timeoutMs }: Namesake, { folder, flags, env }: Package): Outcome {
  const command = [process.execPath, binary, 'check', '.', ...flags, '--message-format', 'json', '--stats'];
  const { status, stdout, stderr, timedOut, ms } = run(command, { cwd: folder, env, timeoutMs });
  if (timedOut) return { kind: 'hang', reason: `no answer in ${timeoutMs / 1000} s` };
  // Node also exits with 1 on an exception. The statistics come last, so they show that the check got to its end.
  const statistics = /(\d+) paths, (\d+) unknown/.exec(stderr);
  if (!statistics || (status !== 0 && status !== 1)) {
    return { kind: 'crash', reason: `exit ${status ?? 'by a signal'}: ${reasonOf(stderr)}` };
  }
  const reports = stdout.split('\n').flatMap((line) => reportsIn(line, folder));
  return { kind: 'checked', reports, ms, paths: Number(statistics[1]), unknownPaths: Number(statistics[2]) };
}

function reportsIn(line: string, folder: string): Report[] {
  return parseFindings(line, folder).map((finding) => ({
    ...finding,
    target: (JSON.parse(line) as { target: Target }).target,
  }));
}
