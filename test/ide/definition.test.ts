// Where "go to definition" leads.
import assert from 'node:assert/strict';
import { definitions } from './cursor';
import { RUST_SRC } from './made-up-crates';

const CASES: [name: string, source: string, places: string[]][] = [
  [
    'goes through globs and renames',
    `use m::*;
type T = $0B;
mod m { pub use dep::A as B; }
//- dep/src/lib.rs
pub struct A;`,
    ['dep/src/lib.rs:1 A'],
  ],
  [
    'goes to the file of a module',
    `mod m;
use $0m::*;
//- src/m.rs
pub struct S;`,
    ['m.rs:1'],
  ],
  [
    'goes to the root of a crate',
    `use $0dep::A;
//- dep/src/lib.rs
pub struct A;`,
    ['dep/src/lib.rs:1'],
  ],
  [
    'goes from a `*` to its module',
    `mod m {}
use m::$0*;`,
    ['lib.rs:1 m'],
  ],
  [
    'goes to every rival',
    `mod a { pub fn go() {} }
mod b { pub fn go() {} }
use {a::*, b::*};
fn f() { $0go(); }`,
    ['lib.rs:1 go', 'lib.rs:2 go'],
  ],
  [
    'goes to each meaning of an import',
    `mod m {
    pub mod both {}
    pub fn both() {}
}
use m::$0both;`,
    ['lib.rs:2 both', 'lib.rs:3 both'],
  ],
  [
    'goes to the name that a macro was given',
    `macro_rules! m { ($n:ident) => { struct $n; } }
m!(Made);
type T = $0Made;`,
    ['lib.rs:2 Made'],
  ],
  [
    'goes to the `macro_rules` in textual scope',
    `macro_rules! m { () => {} }
macro_rules! m { () => {} }
$0m!();
macro_rules! m { () => {} }`,
    ['lib.rs:2 m'],
  ],
  [
    'goes from a format string to the variable',
    `fn f() {
    let name = 1;
    format!("é {$0name}");
}`,
    ['lib.rs:2 name'],
  ],
  [
    'goes from a field shorthand to the variable',
    `struct S { x: u8 }
fn f(x: u8) { S { $0x }; }`,
    ['lib.rs:2 x'],
  ],
  ['goes into rust-src', `fn f() { $0Some(1); }${RUST_SRC}`, ['rust-src/core/src/option.rs:6 Some']],
  ['goes nowhere in std without rust-src', `fn f() { $0Some(1); }`, []],
  ['goes nowhere from a missing name', `type T = $0Missing;`, []],
];

describe('go to definition', () => {
  for (const [name, source, places] of CASES) it(name, () => assert.deepEqual(definitions(source), places));
});
