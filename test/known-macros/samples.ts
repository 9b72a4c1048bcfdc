// Sets the samples up as a package in the cache, and has cargo check and expand them.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { normalizePath } from '../../server/src/project/paths';

const SOURCE = path.join(__dirname, 'samples');
const CACHE_HOME = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache');

export const PACKAGE = normalizePath(path.join(CACHE_HOME, 'namesake', 'known-macros'));

/** Each is a module that uses the procedural macros of one crate. */
export const SAMPLES = fs
  .readdirSync(path.join(SOURCE, 'src'))
  .map((file) => path.basename(file, '.rs'))
  .filter((name) => name !== 'lib');

export function fileOf(module: string): string {
  return `${PACKAGE}/src/${module}.rs`;
}

/** A call of a standard macro leaves no name in an expansion, so these stand in for them and leave `"vec!"`. */
const TRACING_MACROS = 'assert assert_eq format matches panic todo unimplemented unreachable vec write writeln'
  .split(' ')
  .map((name) => `macro_rules! ${name} { ($($t:tt)*) => {{ "${name}!"; ::std::${name}!($($t)*) }} }\n`)
  .join('');

/** Returns the whole crate as rustc expands it for tests, and leaves the package as it is written. */
export function expandSamples(): string {
  fs.rmSync(`${PACKAGE}/src`, { recursive: true, force: true });
  fs.cpSync(SOURCE, PACKAGE, { recursive: true });
  const shared = fs.readFileSync(fileOf('lib'), 'utf8');
  const modules = SAMPLES.map((name) => `mod ${name};\n`).join('');
  fs.writeFileSync(fileOf('lib'), shared + TRACING_MACROS + modules);
  const expanded = rustc('-Zunpretty=expanded');
  fs.writeFileSync(fileOf('lib'), shared + modules);
  rustc('-Dunused_imports');
  return expanded;
}

function rustc(flag: string): string {
  const { status, stdout, stderr } = spawnSync('cargo', ['rustc', '--lib', '--profile=check', '--', '--test', flag], {
    cwd: PACKAGE,
    // Only this crate, so that the others are built, and expand, as on a stable toolchain.
    env: { ...process.env, RUSTC_BOOTSTRAP: 'samples' },
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  assert.equal(status, 0, stderr);
  return stdout;
}
