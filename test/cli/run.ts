// Runs the built command, and reads its JSON output.
import { spawnSync } from 'node:child_process';
import { BARE_ENV, COMMAND } from './scratch';

export function namesake(cwd, args, env = {}) {
  const options = { cwd, env: { ...BARE_ENV, ...env }, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  return spawnSync(process.execPath, [COMMAND, ...args], options);
}

export function jsonLines(stdout) {
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Each as `CODE file:line:column`, from our output or from cargo's. */
export function errorsIn(stdout) {
  const errors = jsonLines(stdout)
    .filter(({ reason, message }) => reason === 'compiler-message' && message.level === 'error')
    .flatMap(({ message }) => message.spans.filter((span) => span.is_primary).map((span) => [message.code?.code, span]))
    .map(([code, span]) => `${code} ${span.file_name.replaceAll('\\', '/')}:${span.line_start}:${span.column_start}`);
  return errors.sort();
}

export function checkErrors(cwd, ...args) {
  return errorsIn(namesake(cwd, ['check', '--message-format', 'json', ...args]).stdout);
}
