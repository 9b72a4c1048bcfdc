// What the tests of both fronts start from: the built command, and packages written to a scratch folder.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '../..');
export const COMMAND = path.join(ROOT, 'dist/namesake.js');

/** Nothing is on PATH, so the tests pass with only Node, and do the same where cargo is installed. */
export const BARE_ENV = { PATH: '', SystemRoot: process.env.SystemRoot };

export const MANIFEST = '[package]\nname = "app"\nversion = "0.1.0"\nedition = "2021"\n';

/** `start` is ambiguous at line 6, column 5. */
export const GLOB_CONFLICT = `mod north { pub fn start() {} }
mod south { pub fn start() {} }
use north::*;
use south::*;
fn main() {
    start();
}
`;

/** `Disc` is used at line 3, column 20 of main.rs. */
export const GLOB_CHAIN = {
  'src/main.rs': 'mod prelude; mod shapes; mod round;\nuse prelude::*;\nfn main() { let _: Disc; }\n',
  'src/prelude.rs': 'pub use crate::shapes::*;\n',
  'src/shapes.rs': 'pub use crate::round::Circle as Disc;\n',
  'src/round.rs': '/// A round shape.\npub struct Circle;\n',
};

/** Compiles, with a hint on line 2 of main.rs. */
export const HIDDEN_CRATE = {
  'Cargo.toml': `${MANIFEST}[dependencies]\ntrace = { path = "trace" }\n`,
  'src/main.rs': 'mod trace { pub fn flush() {} }\nuse trace::flush;\nfn main() { flush(); }\n',
  'trace/Cargo.toml': MANIFEST.replace('app', 'trace'),
  'trace/src/lib.rs': 'pub fn flush() {}\n',
};

/** Compiles only with the feature `extra`. */
export const NEEDS_FEATURE = {
  'Cargo.toml': `${MANIFEST}[features]\nextra = []\nother = []\n`,
  'src/main.rs': '#[cfg(feature = "extra")]\nfn extra() {}\nfn main() { extra(); }\n',
};

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-fronts-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

export function writePackage(files) {
  return writeFolder({ 'Cargo.toml': MANIFEST, ...files });
}

export function writeFolder(files, folder = fs.mkdtempSync(path.join(scratch, 'case-'))) {
  for (const [name, text] of Object.entries<string>(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** A folder for PATH, whose `cargo` and `rustc` only note that they were started. */
export function mockTools() {
  const script = '#!/bin/sh\n: > "${0%/*}/ran"\nexit 1\n';
  const folder = writeFolder({ cargo: script, rustc: script });
  for (const tool of ['cargo', 'rustc']) fs.chmodSync(path.join(folder, tool), 0o755);
  return { folder, haveRun: () => fs.existsSync(path.join(folder, 'ran')) };
}
