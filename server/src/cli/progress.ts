// Shows on a terminal how far a long check has come, in one line that is gone when it ends.
import type { Analysis } from '../ide/analysis';

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'write'>;

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

export function checkWithProgress(
  analysis: Analysis,
  terminal: Terminal = process.stderr,
  now = (): number => performance.now(),
): void {
  if (!terminal.isTTY || process.env.TERM === 'dumb') return void analysis.checkWorkspace();
  const start = now();
  let due = start + QUIET_MILLISECONDS;
  let isShown = false;
  try {
    while (!analysis.checkWorkspace(() => now() >= due)) {
      const { done, total } = analysis.progress();
      const seconds = Math.floor((now() - start) / 1000);
      terminal.write(`${CLEAR_LINE}Checking crate ${Math.max(done, 1)} of ${total}, ${seconds} s`);
      isShown = true;
      due = now() + REDRAW_MILLISECONDS;
    }
  } finally {
    if (isShown) terminal.write(CLEAR_LINE);
  }
}
