// `npm start`: opens the tour in VS Code with the extension loaded, or else prints the tour's findings.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const ROOT = path.resolve(__dirname, '..');
const TOUR = path.join(ROOT, 'examples', 'tour');

function main(): number {
  return hasEditor() ? openTour() : printTour();
}

function hasEditor(): boolean {
  return runEditor(['--version'], 'ignore') === 0;
}

function openTour(): number {
  return runEditor([`--extensionDevelopmentPath=${ROOT}`, TOUR, path.join(TOUR, 'src', 'main.rs')], 'inherit') ?? 1;
}

/** On Windows `code` is a batch file, which only a shell can start. */
function runEditor(args: readonly string[], stdio: 'ignore' | 'inherit'): number | null {
  const shell = process.platform === 'win32';
  return spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio }).status;
}

function printTour(): number {
  console.log('There is no `code` on PATH, so here is the tour from the command line. Its errors are on purpose.');
  // Node also exits with 1 when it cannot start the command, which `explain` then shows by failing too.
  const hasRun =
    namesake('check', 'examples/tour') === 1 && namesake('explain', 'examples/tour/src/glob_chain.rs:9:17') === 0;
  return hasRun ? 0 : 1;
}

function namesake(...args: string[]): number | null {
  console.log(`\n$ namesake ${args.join(' ')}\n`);
  const command = path.join(ROOT, 'dist', 'namesake.js');
  return spawnSync(process.execPath, [command, ...args], { cwd: ROOT, stdio: 'inherit' }).status;
}

process.exitCode = main();
