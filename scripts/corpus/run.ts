// Runs a program to its end or to a time limit, and keeps what it printed.
import { spawnSync } from 'node:child_process';

export interface RunOptions {
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly timeoutMs?: number;
}

export interface Ending {
  /** Null when a signal ended it. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly timedOut: boolean;
  readonly ms: number;
}

export function run([program, ...args]: readonly string[], { cwd, env, timeoutMs }: RunOptions): Ending {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1 << 29,
    timeout: timeoutMs,
    killSignal: 'SIGKILL',
  });
  const timedOut = error !== undefined && 'code' in error && error.code === 'ETIMEDOUT';
  if (error && !timedOut) throw new Error(`could not run ${program}: ${error.message}`);
  return { status, stdout, stderr, timedOut, ms: performance.now() - start };
}

/** For compilers, which would otherwise make the rest of the machine wait. */
export function runNicely(command: readonly string[], options: RunOptions): Ending {
  return run(process.platform === 'win32' ? command : ['nice', ...command], options);
}

/** The line of a tool's output that best says why it failed. */
export function reasonOf(stderr: string): string {
  const lines = stderr.split('\n').filter((line) => line.trim() !== '');
  return (lines.find((line) => /^\w*error\b/i.test(line)) ?? lines.at(-1) ?? 'no message').trim();
}
