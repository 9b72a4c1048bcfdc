// Regenerates server/data/std-index.txt. Usage: npm run std-index -- LIBRARY_FOLDER RELEASE
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { disk } from '../../server/src/project/disk';
import { normalizePath } from '../../server/src/project/paths';
import { writeStdIndex } from '../../server/src/resolve/std/index-writer';

/** Between them they cover each system and each architecture that has names of its own and is in common use. */
const TARGETS = `
  x86_64-unknown-linux-gnu i686-unknown-linux-gnu aarch64-unknown-linux-gnu armv7-unknown-linux-gnueabihf
  riscv64gc-unknown-linux-gnu powerpc64le-unknown-linux-gnu s390x-unknown-linux-gnu loongarch64-unknown-linux-gnu
  x86_64-pc-windows-msvc i686-pc-windows-msvc aarch64-pc-windows-msvc x86_64-apple-darwin aarch64-apple-darwin
  aarch64-apple-ios aarch64-linux-android x86_64-unknown-freebsd x86_64-unknown-netbsd x86_64-unknown-openbsd
  x86_64-unknown-illumos wasm32-unknown-unknown wasm32-wasip1 wasm32-unknown-emscripten`
  .trim()
  .split(/\s+/);

const [folder, release] = process.argv.slice(2);
if (!folder || !/^\d+\.\d+\.\d+$/.test(release ?? '') || !fs.existsSync(path.join(folder, 'std/src/lib.rs'))) {
  console.error(
    "usage: npm run std-index -- LIBRARY_FOLDER RELEASE\nThe folder is rust-src's `library`, of that release.",
  );
  process.exit(2);
}
const options = TARGETS.map((target) => {
  const printed = execFileSync('rustc', ['--print', 'cfg', '--target', target], {
    encoding: 'utf8',
    // The library's own `cfg`s test unstable options, which rustc prints only to nightly users.
    env: { ...process.env, RUSTC_BOOTSTRAP: '1' },
  });
  return new Set(printed.trim().split(/\r?\n/));
});
const index = writeStdIndex(disk, normalizePath(folder), release, options);
fs.writeFileSync(path.join(__dirname, '../../server/data/std-index.txt'), index);
console.log(`wrote ${index.split('\n').length} lines`);
