// Installs the editor if need be, then runs a command in a network of its own that has only a loopback.
// Parts of code-server know outside addresses, and must have no way to them.
import { spawnSync } from 'node:child_process';
import { findProgram, installEditor } from './install';

function main(command: readonly string[]): number {
  if (process.platform !== 'linux') throw new Error('The tests in VS Code need Linux.');
  installEditor();
  const asRoot = process.getuid?.() === 0 ? [] : ['--map-root-user'];
  const script = '"$0" link set lo up && exec "$@"';
  const args = ['--net', ...asRoot, 'sh', '-c', script, findProgram('ip') ?? 'ip', ...command];
  const { status, error } = spawnSync('unshare', args, { stdio: 'inherit' });
  if (error) throw error;
  return status ?? 1;
}

try {
  process.exitCode = main(process.argv.slice(2));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
