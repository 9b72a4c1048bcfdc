// Installs a real VS Code for the tests: code-server with its own Node, in a cache, and a Chromium to show it.
import { execFileSync, type ExecFileSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const CODE_SERVER = '4.139.1';
const NODE = '24.21.0';

const CACHE = path.join(
  process.env.NAMESAKE_VSCODE ?? path.join(os.homedir(), '.cache', 'namesake', 'vscode'),
  CODE_SERVER,
);
const NODE_PACKAGE = `node-linux-${process.arch}`;
const NODE_FOLDER = path.join(CACHE, 'node_modules', NODE_PACKAGE);

export const EDITOR_NODE: string = path.join(NODE_FOLDER, 'bin', 'node');
export const EDITOR_ENTRY: string = path.join(CACHE, 'node_modules', 'code-server', 'out', 'node', 'entry.js');

/** Debian's package for each program. */
const PROGRAMS: Readonly<Record<string, string>> = { chromium: 'chromium', ip: 'iproute2', 'g++': 'g++', make: 'make' };

export function installEditor(): void {
  installPrograms();
  const stamp = path.join(CACHE, 'installed');
  if (fs.existsSync(stamp)) return;
  console.log(`Installing code-server ${CODE_SERVER} into ${CACHE}.`);
  fs.rmSync(CACHE, { recursive: true, force: true });
  fs.mkdirSync(CACHE, { recursive: true });
  fs.writeFileSync(path.join(CACHE, 'package.json'), '{}');
  npm(CACHE, ['install', '--ignore-scripts', '--save-exact', `code-server@${CODE_SERVER}`, `${NODE_PACKAGE}@${NODE}`]);
  // Only two of its native modules are needed, and they are built against the headers that come with that Node.
  const editor = path.join(CACHE, 'node_modules', 'code-server', 'lib', 'vscode');
  const env = {
    PATH: [path.dirname(EDITOR_NODE), process.env.PATH].join(':'),
    npm_config_nodedir: NODE_FOLDER,
    JOBS: '2',
  };
  npm(editor, ['install', '--omit=dev', '--ignore-scripts'], env);
  npm(editor, ['rebuild', '@vscode/spdlog', '@vscode/native-watchdog'], env);
  for (const name of ['copilot', 'microsoft-authentication'])
    fs.rmSync(path.join(editor, 'extensions', name), { recursive: true, force: true });
  fs.writeFileSync(stamp, '');
}

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(':'), '/usr/sbin', '/sbin'];
  return folders.map((folder) => path.join(folder, name)).find((file) => fs.existsSync(file));
}

function installPrograms(): void {
  const missing = Object.keys(PROGRAMS)
    .filter((name) => !findProgram(name))
    .map((name) => PROGRAMS[name]);
  if (missing.length === 0) return;
  if (process.getuid?.() !== 0 || !findProgram('apt-get'))
    throw new Error(`Install these first: ${missing.join(', ')}.`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  } satisfies ExecFileSyncOptions;
  console.log(`Installing ${missing.join(', ')}.`);
  execFileSync('apt-get', ['update'], options);
  execFileSync('apt-get', ['install', '--yes', '--no-install-recommends', ...missing], options);
}

function npm(cwd: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): void {
  // `npm run` names this project as the place to install into.
  const inherited = { ...process.env, npm_config_local_prefix: undefined };
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    env: { ...inherited, ...env },
    stdio: 'inherit',
  });
}
