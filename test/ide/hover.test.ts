// What a hover says, line by line.
import assert from 'node:assert/strict';
import { cursorIn, hover } from './cursor';
import { PROC_MACRO, RUST_SRC } from './made-up-crates';

const CASES: Record<string, [name: string, source: string, lines: string[]][]> = {
  'an item': [
    [
      'gives its kind, path, signature and docs',
      `mod m {
    /// Adds.
    ///
    /// Never fails.
    #[inline]
    pub fn add<T>(
        #[allow(unused)] a: T,
    ) -> T { a }
}
fn f() { m::$0add(1); }`,
      ['function `app::m::add`', 'pub fn add<T>(', '    a: T,', ') -> T', 'Adds.', 'Never fails.'],
    ],
    [
      'joins the outer and inner docs of a module',
      `/** Outer. */
mod $0m;
//- src/m.rs
//! Inner.`,
      ['module `app::m`', 'mod m', 'Outer.', 'Inner.'],
    ],
    [
      'reads docs that a macro passed on',
      `macro_rules! make { ($(#[$m:meta])* $n:ident) => { $(#[$m])* pub struct $n(u8); } }
make! {
    /// Made.
    Made
}
type T = $0Made;`,
      ['struct `app::Made`', 'pub struct Made(u8)', 'Made.'],
    ],
    [
      'shows the value of a short constant',
      `const N: u8 = 1 + 2;
const M: u8 = N$0;`,
      ['constant `app::N`', 'const N: u8 = 1 + 2'],
    ],
    [
      'names an item in a body after its function',
      `fn f() { struct Inner; $0Inner; }`,
      ['struct `app::f::Inner`', 'struct Inner'],
    ],
    [
      'shows each meaning of an import',
      `mod m { pub fn both() {} pub mod both {} }
use m::$0both;`,
      ['module `app::m::both`', 'pub mod both', 'function `app::m::both`', 'pub fn both()'],
    ],
    [
      'keeps a heading with the first paragraph',
      `mod m {
    /// # Title
    ///
    /// First.
    ///
    /// Second.
    pub struct S;
}
use m::S;
type T = $0S;`,
      [
        'struct `app::m::S`',
        'pub struct S',
        '# Title',
        'First.',
        'How `S` gets here:',
        '  1. `use m::S` in `app` · lib.rs:9',
        '  2. defined as struct `app::m::S` (lib.rs:7)',
      ],
    ],
    ['says nothing in a comment', `fn f() {} // $0f`, []],
  ],
  'a route': [
    [
      'lists each glob, re-export and rename',
      `use prelude::*;
mod prelude { pub use crate::shapes::{Circle as Disc}; }
mod shapes { pub use dep::*; }
type T = $0Disc;
//- dep/src/lib.rs
pub struct Circle;`,
      [
        'struct `dep::Circle`',
        'pub struct Circle',
        'How `Disc` gets here:',
        '  1. `use prelude::*` in `app` · lib.rs:1',
        '  2. `pub use crate::shapes::Circle as Disc` in `app::prelude` · lib.rs:2',
        '  3. `pub use dep::*` in `app::shapes` · lib.rs:3',
        '  4. defined as struct `dep::Circle` (dep/src/lib.rs:1)',
      ],
    ],
    [
      'explains the new name of a rename',
      `mod m { pub struct S; }
use m::S as $0Other;`,
      ['struct `app::m::S`', 'pub struct S'],
    ],
    [
      'follows `extern crate`',
      `extern crate dep as other;
fn f() { $0other::g(); }
//- dep/src/lib.rs
pub fn g() {}`,
      [
        'crate `dep`',
        'How `other` gets here:',
        '  1. `extern crate dep as other` in `app` · lib.rs:1',
        '  2. defined as crate `dep` (dep/src/lib.rs:1)',
      ],
    ],
    [
      'ends in a cycle of globs',
      `mod a { pub use crate::b::*; }
mod b { pub use crate::a::*; pub use crate::c::*; }
mod c { pub struct S; }
type T = a::$0S;`,
      [
        'struct `app::c::S`',
        'pub struct S',
        'How `S` gets here:',
        '  1. `pub use crate::b::*` in `app::a` · lib.rs:1',
        '  2. `pub use crate::c::*` in `app::b` · lib.rs:2',
        '  3. defined as struct `app::c::S` (lib.rs:3)',
      ],
    ],
    [
      'lists other routes to the same item',
      `mod a { pub struct S; }
mod b { pub use crate::a::S; }
use a::*;
use b::*;
type T = $0S;`,
      [
        'struct `app::a::S`',
        'pub struct S',
        'How `S` gets here:',
        '  1. `use a::*` in `app` · lib.rs:3',
        '  2. defined as struct `app::a::S` (lib.rs:1)',
        'Other routes to the same item:',
        '  - struct `app::a::S` (lib.rs:1), through `use b::*` (lib.rs:4), then `pub use crate::a::S` (lib.rs:2)',
      ],
    ],
    [
      'names the glob that an item shadows',
      `mod a { pub struct S; }
use a::*;
struct S;
type T = $0S;`,
      [
        'struct `app::S`',
        'struct S',
        'It shadows:',
        '  - struct `app::a::S` (lib.rs:1), through `use a::*` (lib.rs:2)',
      ],
    ],
    [
      'says so on the definition too',
      `mod a { pub struct S; }
use a::*;
struct $0S;`,
      [
        'struct `app::S`',
        'struct S',
        'It shadows:',
        '  - struct `app::a::S` (lib.rs:1), through `use a::*` (lib.rs:2)',
      ],
    ],
    [
      'names the outer item that a block shadows',
      `fn g() {}
fn f() {
    fn g() {}
    $0g();
}`,
      ['function `app::f::g`', 'fn g()', 'It shadows:', '  - function `app::g` (lib.rs:1)'],
    ],
    [
      'names the prelude item that is shadowed',
      `type Result = u8;
type T = $0Result;`,
      [
        'type alias `app::Result`',
        'type Result = u8',
        'It shadows:',
        '  - enum `std::result::Result`, from the prelude',
      ],
    ],
    [
      'lists every rival',
      `mod a { pub fn go() {} }
mod b { pub fn go() {} }
mod c { pub use crate::b::*; }
use a::*;
use c::*;
fn f() { $0go(); }`,
      [
        '`go` is ambiguous. It could be:',
        '  - function `app::a::go` (lib.rs:1), through `use a::*` (lib.rs:4)',
        '  - function `app::b::go` (lib.rs:2), through `use c::*` (lib.rs:5), then `pub use crate::b::*` (lib.rs:3)',
      ],
    ],
  ],
  'a `*`': [
    [
      'sorts what the glob brings',
      `mod a { pub struct Used; pub struct Idle; pub struct Hidden; pub struct Both; struct Private; }
mod b { pub struct Both; }
use a::$0*;
use b::*;
struct Hidden;
type T = Used;`,
      [
        '`a::*` brings 4 names from module `app::a`.',
        'Used: `Used`',
        'In conflict:',
        '  - `Both` with `b::*`',
        'Shadowed:',
        '  - `Hidden` by the struct at lib.rs:5',
        'Unused: `Idle`',
      ],
    ],
    [
      'does not call a re-export unused',
      `mod a { pub struct S; }
pub use a::$0*;`,
      ['`a::*` brings 1 name from module `app::a`.', 'Not used through it in this crate: `S`'],
    ],
    [
      'knows the uses of a glob in a block',
      `enum E { A, B }
fn f() { use E::$0*; A; }`,
      ['`E::*` brings 2 names from enum `app::E`.', 'Used: `A`', 'Unused: `B`'],
    ],
    [
      'admits a path that does not resolve',
      `use nowhere::$0*;`,
      ['`nowhere::*` brings no names that Namesake can see: its path does not resolve.'],
    ],
    [
      'admits names that it cannot see',
      `mod a { pm::make!(); }
use a::$0*;${PROC_MACRO}`,
      [
        '`a::*` brings no names from module `app::a`.',
        'More names may come from the procedural macro `make` (lib.rs:1), which Namesake does not run.',
      ],
    ],
  ],
  'an unknown name': [
    [
      'blames a procedural macro',
      `pm::make!();
type T = $0Made;${PROC_MACRO}`,
      [
        '`Made` is unknown, and so not checked. It may come from the procedural macro `make` (lib.rs:1), which Namesake does not run.',
      ],
    ],
    [
      'blames a procedural macro for its arguments',
      `fn f() { pm::make!($0word); }${PROC_MACRO}`,
      [
        'Names here are not resolved. They belong to the procedural macro `make` (lib.rs:1), which Namesake does not run.',
      ],
    ],
    [
      'blames generated code',
      `include!(concat!(env!("OUT_DIR"), "/made.rs"));
type T = $0Made;`,
      [
        '`Made` is unknown, and so not checked. It may come from an `include!` (lib.rs:1) of a file that no build has made yet.',
      ],
    ],
    [
      'blames a dependency that is not on disk',
      `use far::*;
type T = $0Made;
//- Cargo.toml
[package]
edition = "2021"
[dependencies]
far = "1"`,
      ['`Made` is unknown, and so not checked. It may come from the dependency `far`, whose source is not on disk.'],
    ],
    [
      'blames a macro whose rules do not match',
      `macro_rules! m { () => {} }
m!(Made);
type T = $0Made;`,
      [
        '`Made` is unknown, and so not checked. It may come from the macro `m` (lib.rs:2), which could not be expanded.',
      ],
    ],
    [
      'blames half-typed code',
      `struct Made<
fn g() {}
type T = $0Made;`,
      ['`Made` is unknown, and so not checked. It may come from code with a syntax error (lib.rs:1).'],
    ],
    [
      'blames a missing file',
      `mod gone;
type T = gone::$0Made;`,
      ['`Made` is unknown, and so not checked. It may come from a module whose file could not be read (lib.rs:1).'],
    ],
    [
      'blames a failed import',
      `use nowhere::Made;
type T = $0Made;`,
      ['`Made` is unknown, and so not checked. It may come from an import that does not resolve (lib.rs:1).'],
    ],
    [
      'doubts an item that a build script may turn off',
      `#[cfg(maybe)]
struct Made;
type T = $0Made;`,
      [
        'struct `app::Made`',
        'struct Made',
        'This is not certain. It depends on code under `cfg(maybe)` (lib.rs:2), which a build script may turn on or off.',
      ],
    ],
    [
      'says why code that a build script may turn off has no errors',
      `struct Made;
#[cfg(maybe)]
mod gated { fn f() { { struct Inner; let _: crate::$0Made; } } }`,
      [
        'struct `app::Made`',
        'struct Made',
        'Errors are not reported in code under `cfg(maybe)` (lib.rs:3), which a build script may turn on or off.',
      ],
    ],
    [
      'says why an item is not checked',
      `#[cfg(feature = "off")]
fn f() { $0g(); }`,
      ['This code is not checked, because `cfg(feature = "off")` is off.'],
    ],
  ],
  'a local': [
    [
      'finds the latest variable, and what it shadows',
      `fn x() {}
fn f(x: u8) {
    let x = x;
    $0x;
}`,
      ['local variable `x`, from lib.rs:3', 'It shadows:', '  - function `app::x` (lib.rs:1)'],
    ],
    [
      'finds a type parameter',
      `struct T;
fn f<T>(_: $0T) {}`,
      ['type parameter `T`, from lib.rs:2', 'It shadows:', '  - struct `app::T` (lib.rs:1)'],
    ],
    [
      'finds a label',
      `fn f() {
    'outer: loop {
        break $0'outer;
    }
}`,
      ["label `'outer`, from lib.rs:2"],
    ],
    [
      'finds `Self`',
      `struct S<T>(T);
impl<T> Clone for S<T> {
    fn clone(&self) -> $0Self { loop {} }
}`,
      ['`Self` of `impl<T> Clone for S<T>`, from lib.rs:2'],
    ],
    [
      'finds a name in a format string',
      `fn f(a: u8,
     width: usize) { println!("{a:$0width$}"); }`,
      ['local variable `width`, from lib.rs:2'],
    ],
    ['says nothing on the rest of a format string', `fn f(a: u8) { println!("te$0xt {a}"); }`, []],
    [
      "finds a name in a standard macro's arguments",
      `const N: u8 = 1;
fn f() { assert!(matches!(1, $0N)); }`,
      ['constant `app::N`', 'const N: u8 = 1'],
    ],
    [
      'keeps to hygiene in the arguments of a macro',
      `macro_rules! m { ($e:expr) => { let x = 1; $e } }
fn f(x: u8) { m!($0x); }`,
      ['local variable `x`, from lib.rs:2'],
    ],
  ],
  'the standard library': [
    [
      'works without rust-src',
      `type T = $0Option<u8>;`,
      ['enum `std::option::Option` · since Rust 1.0', 'From the prelude, `std::prelude::rust_2021`.'],
    ],
    [
      'follows an import without rust-src',
      `use std::collections::*;
type T = $0HashMap<u8, u8>;`,
      [
        'struct `std::collections::HashMap` · since Rust 1.0',
        'How `HashMap` gets here:',
        '  1. `use std::collections::*` in `app` · lib.rs:1',
        '  2. defined as struct `std::collections::HashMap`',
      ],
    ],
    [
      'adds the signature and docs from rust-src',
      `type T = $0Option<u8>;${RUST_SRC}`,
      [
        'enum `std::option::Option` · since Rust 1.0',
        'pub enum Option<T>',
        'Maybe a value.',
        'From the prelude, `std::prelude::rust_2021`.',
      ],
    ],
    [
      'gives all the docs where no route follows',
      `type T = std::option::$0Option<u8>;${RUST_SRC}`,
      ['enum `std::option::Option` · since Rust 1.0', 'pub enum Option<T>', 'Maybe a value.', 'At length.'],
    ],
    [
      'leaves the attributes out of a signature',
      `fn f() { $0Some(1); }${RUST_SRC}`,
      [
        'variant `std::option::Option::Some` · since Rust 1.0',
        'Some(T)',
        'A value.',
        'From the prelude, `std::prelude::rust_2021`.',
      ],
    ],
    ['knows a primitive type', `type T = $0u8;`, ['built-in type `u8`']],
    [
      'knows a derive',
      `#[derive($0Clone)]
struct S;`,
      ['derive macro `std::clone::Clone` · since Rust 1.38', 'From the prelude, `std::prelude::rust_2021`.'],
    ],
  ],
};

describe('hover', () => {
  for (const [subject, cases] of Object.entries(CASES)) {
    describe(`on ${subject}`, () => {
      for (const [name, source, lines] of cases) it(name, () => assert.deepEqual(hover(source), lines));
    });
  }

  it('covers only the name inside a format string', () => {
    const { analysis, path, offset } = cursorIn('fn f(name: u8) { println!("a {na$0me:?}"); }');
    assert.deepEqual(analysis.explain(path, offset)?.span, { path, start: offset - 2, end: offset + 2 });
  });
});
