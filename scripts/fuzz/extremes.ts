// A package for each way to pass a limit. Never hand one to rustc, which takes many gigabytes for some.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { MAX_FILE_BYTES } from '../../server/src/project/disk';
import { COMMAND } from '../command';
import { type Ending, run } from '../corpus/run';

export interface Extreme {
  readonly name: string;
  /** `src/extreme.rs` */
  readonly text: string;
  /** Adds more to the folder `src`. */
  readonly prepare?: (folder: string) => void;
  /** The finding that names the limit. Without one, the code is within the limits and has no finding. */
  readonly expected?: RegExp;
}

const DEEP = 50_000;
const NESTING = /nested more than 400 levels/;
const RECURSION = /more than 128 levels deep/;
const SIZE = /more than 16,000,000 tokens/;

const nested = (open: string, core: string, close = ''): string => open.repeat(DEEP) + core + close.repeat(DEEP);
const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const chain = (last: string): string =>
  `${lines(1000, (i) => `pub mod m${i} { pub use super::m${i + 1}::A; }`)}pub mod m1000 { ${last} }`;
const files =
  (count: number, text: (next: string) => string) =>
  (folder: string): void => {
    for (let i = 0; i <= count; i++)
      fs.writeFileSync(path.join(folder, `f${i}.rs`), i < count ? text(`f${i + 1}.rs`) : '');
  };

// prettier-ignore
export const EXTREMES: readonly Extreme[] = [
  { name: 'a huge file', text: '#[path = "f.rs"] mod f;', expected: /`src\/f\.rs`.*limit of 64 MiB/,
    prepare: (folder) => {
      fs.writeFileSync(path.join(folder, 'f.rs'), '');
      fs.truncateSync(path.join(folder, 'f.rs'), MAX_FILE_BYTES + 1);
    } },
  { name: 'nested parentheses', text: `fn f() { ${nested('(', '1', ')')}; }`, expected: NESTING },
  { name: 'nested modules', text: nested('mod a {', '', '}'), expected: NESTING },
  { name: 'nested functions', text: nested('fn a() {', '', '}'), expected: NESTING },
  { name: 'nested types', text: `type A = ${nested('Vec<', 'u8', '>')};`, expected: NESTING },
  { name: 'nested closures', text: `fn f() { ${nested('|a|', '1')}; }`, expected: NESTING },
  { name: 'nested patterns', text: `fn f() { let ${nested('&', 'a')} = 1; }`, expected: NESTING },
  { name: 'nested imports', text: `use ${nested('a::{', 'b', '}')};`, expected: NESTING },
  { name: 'a nested cfg', text: `#[cfg(${nested('not(', 'a', ')')})] fn f() {}`, expected: NESTING },
  { name: 'nested macro arguments', text: `fn f() { ${nested('vec![', '', ']')}; }`, expected: NESTING },
  { name: 'a nested macro rule', text: `macro_rules! m { (${nested('$(', 'a', ')*')}) => {} }`, expected: NESTING },
  { name: 'brackets that never close', text: nested('(', '', ']'), expected: /never closed/ },
  { name: 'comments that never close', text: nested('/*\n', ''), expected: /never closed/ },
  { name: 'a long `else if` chain', text: `fn f() { ${nested('if true {} else ', '{}')} }` },
  { name: 'a long sum', text: `fn f() { ${nested('1 + ', '1')}; }` },
  { name: 'a macro that calls itself', text: 'macro_rules! m { () => { m! {} } } m! {}', expected: RECURSION },
  { name: 'a macro that doubles its calls', text: 'macro_rules! m { () => { m! {} m! {} } } m! {}', expected: RECURSION },
  { name: 'the same in an expression', expected: RECURSION,
    text: 'macro_rules! m { () => { (m!(), m!()) } } fn f() { let _ = m!(); }' },
  { name: 'the same in statements', text: 'macro_rules! m { () => { m!(); m!(); } } fn f() { m!(); }', expected: RECURSION },
  { name: 'a macro that doubles its input', expected: SIZE,
    text: 'macro_rules! m { ($($t:tt)*) => { m! { $($t)* $($t)* } } } m! { a }' },
  { name: 'a macro that doubles its captures', expected: /more than 500,000 fragments/,
    text: 'macro_rules! m { ($($t:ident)*) => { m! { $($t $t)* } } } m! { a }' },
  { name: '40 macros that each call the last twice', expected: SIZE,
    text: `macro_rules! m0 { () => {} }\n${lines(40, (i) => `macro_rules! m${i + 1} { () => { m${i}! {} m${i}! {} } }`)}m40! {}` },
  { name: 'a `recursion_limit` of 100 million', text: 'macro_rules! m { () => { m! {} } } m! {}', expected: /more than 1,500 levels/,
    prepare: (folder) => {
      const root = path.join(folder, 'lib.rs');
      fs.writeFileSync(root, `#![recursion_limit = "100000000"] ${fs.readFileSync(root, 'utf8')}`);
    } },
  { name: 'deep blocks in a deep macro', expected: /limit of the stack/,
    text: `macro_rules! m { () => { ${'{ struct S; '.repeat(150)}m!()${'}'.repeat(150)} } } fn f() { let _ = m!(); }` },
  { name: 'a module that is its own child', text: '#[path = "extreme.rs"] mod again;', expected: /contains itself/ },
  { name: 'a file that includes itself', text: 'include!("extreme.rs");', expected: /includes itself/ },
  { name: 'a loop of symbolic links that forks', text: '#[path = "a/mod.rs"] mod a;', expected: /contains itself/,
    prepare: (folder) => {
      fs.writeFileSync(path.join(folder, 'mod.rs'), 'mod a; mod b;');
      for (const link of ['a', 'b']) fs.symlinkSync(folder, path.join(folder, link), 'junction');
    } },
  { name: 'a chain of 200 files', text: '#[path = "f0.rs"] mod a;', expected: /more than 100 levels/,
    prepare: files(200, (next) => `#[path = "${next}"] mod a;`) },
  { name: '30 files that each load the next twice', text: '#[path = "f0.rs"] mod a;', expected: /more than 200 times/,
    prepare: files(30, (next) => `#[path = "${next}"] mod a; #[path = "${next}"] mod b;`) },
  { name: '30 files that each include the next twice', text: 'include!("f0.rs");', expected: /more than 200 times/,
    prepare: files(30, (next) => `include!("${next}"); include!("${next}");`) },
  { name: 'a chain of 1,000 imports', text: chain('pub struct A;') },
  { name: 'the same with nothing at its end', text: chain(''), expected: /:1000:.*E0432/ },
  { name: 'a cycle of 1,000 imports', text: chain('pub use super::m0::A;'), expected: /cycle of more than 300 imports/ },
];

/** Its finding shows that the rest of the crate was checked. */
export const REST = /rest\.rs:1:10: error\[E0425\]/;

/** Runs the built command on the package, with a heap of 512 MB. */
export function checkExtreme({ text, prepare }: Extreme, timeoutMs?: number): Ending {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-extreme-'));
  try {
    fs.mkdirSync(path.join(cwd, 'src'));
    fs.writeFileSync(path.join(cwd, 'Cargo.toml'), '[package]\nname = "app"\nedition = "2021"\n');
    fs.writeFileSync(path.join(cwd, 'src/lib.rs'), 'pub mod extreme;\nmod rest;\n');
    fs.writeFileSync(path.join(cwd, 'src/rest.rs'), 'fn f() { gone(); }\n');
    fs.writeFileSync(path.join(cwd, 'src/extreme.rs'), text);
    prepare?.(path.join(cwd, 'src'));
    const check = ['check', '--no-tools', '--message-format', 'short'];
    return run([process.execPath, '--max-old-space-size=512', COMMAND, ...check], { cwd, timeoutMs });
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}
