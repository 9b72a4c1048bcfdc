// Replaces globs with names, and looks at what stands in their place.
import assert from 'node:assert/strict';
import { refactored } from './refactor';

/** What replaces `line`, which opens a module beside `a`. Undefined when the refactoring is not offered. */
function expanded(a: string, line: string, rest: string, more = ''): string | undefined {
  const source = `pub mod a;\npub mod user;\n${more}\n//- src/a.rs\n${a}\n//- src/user.rs\n${line.replace('*', '$0*')}\n// end\n${rest}`;
  return refactored(source, /\*`/)?.['user.rs'].split('// end')[0].trimEnd();
}

const GLOB = 'use crate::a::*;';
const ITEMS = 'pub fn one() {} pub fn two() {} pub struct Big; pub const MAX: u8 = 1; pub fn r#type() {}';
const TRAITS = 'pub trait Run { fn run(&self) {} } pub trait Idle { fn idle(&self) {} } impl Run for u8 {}';

describe('expanding a glob', () => {
  it('lists the used names in order, raw where they must be', () => {
    assert.equal(
      expanded(ITEMS, GLOB, 'fn f() { MAX; Big; r#type(); one(); }'),
      'use crate::a::{one, r#type, Big, MAX};',
    );
    assert.equal(expanded(ITEMS, GLOB, 'fn f() { one(); }'), 'use crate::a::one;');
  });

  it('spells a keyword raw in the visibility of a name', () => {
    const source = `pub mod r#type { pub mod outer { pub mod user { pub use super::a::$0*; }
      pub mod a { pub(in crate::r#type) fn go() {} } } fn f() { outer::user::go() } }`;
    assert.match(refactored(source, /\*`/)?.['lib.rs'] ?? '', /pub\(in crate::r#type\) use super::a::go;/);
  });

  it('removes a glob that nothing uses', () => {
    assert.equal(expanded(ITEMS, GLOB, ''), '');
    assert.equal(expanded(ITEMS, 'use crate::a::{one, *};', 'fn f() { one() }'), 'use crate::a::one;');
  });

  it('sorts into braces, and keeps their comments', () => {
    const body = 'fn f() { one(); two(); Big; }';
    assert.equal(expanded(ITEMS, 'use crate::a::{self, two, *};', body), 'use crate::a::{self, one, two, Big};');
    assert.equal(
      expanded(ITEMS, 'use crate::a::{two, /* rest */ *};', body),
      'use crate::a::{two, /* rest */ one, Big};',
    );
    assert.equal(
      expanded(ITEMS, 'use crate::{a::*, user};', body),
      'use crate::{\n    a::{one, two, Big},\n    user,\n};',
    );
  });

  it('wraps a long list, with the line ends of the file', () => {
    const names = [...'abcde'].map((letter) => letter.repeat(25));
    const lines = [
      'pub use crate::a::{',
      `    ${names.slice(0, 3).join(', ')},`,
      `    ${names.slice(3).join(', ')},`,
      '};',
    ];
    assert.equal(
      expanded(names.map((name) => `pub fn ${name}() {}`).join(''), `pub ${GLOB}\r`, ''),
      lines.join('\r\n'),
    );
  });

  it('keeps renames and macros', () => {
    const a = 'pub use std::fmt::Result as Outcome; macro_rules! m { () => {} } pub(crate) use m;';
    assert.equal(expanded(a, GLOB, 'fn f(_: Outcome) { m!(); }'), 'use crate::a::{m, Outcome};');
  });

  it('keeps the traits whose methods may be called, named or not', () => {
    assert.equal(expanded(TRAITS, GLOB, 'fn f() { 1u8.run() }'), 'use crate::a::Run;');
    const body = 'fn f(s: &mut String) { write!(s, ""); }';
    assert.equal(expanded('pub use std::fmt::Write as _;', GLOB, body), 'use std::fmt::Write as _;');
  });

  it('keeps a trait that the prelude has only with `std`', () => {
    const a = 'pub use std::string::ToString;';
    assert.equal(expanded(a, GLOB, 'fn f() { 1.to_string(); }'), 'use crate::a::ToString;');
  });

  it('keeps the whole API of a `pub use`, and each name no more visible than it is', () => {
    const a = 'pub fn one() {} pub fn two() {} pub(crate) fn inner() {} pub(crate) fn idle() {}';
    assert.equal(
      expanded(a, `pub ${GLOB}`, 'fn f() { inner() }'),
      'pub(crate) use crate::a::inner;\npub use crate::a::{one, two};',
    );
  });

  it('keeps what other modules take through it', () => {
    assert.equal(expanded(ITEMS, `pub(crate) ${GLOB}`, '', 'fn f() { user::two() }'), 'pub(crate) use crate::a::two;');
  });

  it('imports what only the tests use for the tests', () => {
    const rest = 'fn f() { one() } #[cfg(test)] mod tests { use super::*; #[test] fn t() { two() } }';
    assert.equal(expanded(ITEMS, GLOB, rest), 'use crate::a::one;\n#[cfg(test)]\nuse crate::a::two;');
  });

  it('keeps what inactive items, statements, macro calls and module files mention', () => {
    const line = '#[cfg(off)]\nuse crate::a::two;';
    assert.equal(expanded(ITEMS, GLOB, '#[cfg(off)] fn f() { two() }'), line);
    assert.equal(expanded(ITEMS, GLOB, 'fn f() { #[cfg(off)] two(); }'), line);
    assert.equal(expanded(ITEMS, GLOB, 'macro_rules! m { () => { two() } } #[cfg(off)] fn f() { m!() }'), line);
    assert.equal(expanded(ITEMS, GLOB, '#[cfg(off)] mod sub;\n//- src/user/sub.rs\nuse super::two;'), line);
    assert.equal(expanded(TRAITS, GLOB, '#[cfg(off)] fn f() { 1u8.run() }'), '#[cfg(off)]\nuse crate::a::Run;');
  });

  it('keeps what the input of a procedural macro mentions', () => {
    const rest = `fn f() { dep::opaque!(two); }
//- dep/Cargo.toml
[package]
name = "dep"
edition = "2021"
[lib]
proc-macro = true
//- dep/src/lib.rs
#[proc_macro] pub fn opaque(input: proc_macro::TokenStream) -> proc_macro::TokenStream { input }`;
    assert.equal(expanded(ITEMS, GLOB, rest), 'use crate::a::two;');
  });

  it('gives a name the `cfg` that it exists under', () => {
    const a = '#[cfg(off)] pub fn rare() {} #[cfg(off)] pub fn both() {} #[cfg(not(off))] pub fn both() {}';
    assert.equal(expanded(a, `pub ${GLOB}`, ''), 'pub use crate::a::both;\n#[cfg(off)]\npub use crate::a::rare;');
  });

  it('gives way to an item that a `cfg` may turn on', () => {
    const rest = '#[cfg(off)] fn one() {} fn f() { one() }';
    assert.equal(expanded(ITEMS, GLOB, rest), '#[cfg(not(off))]\nuse crate::a::one;');
  });

  it('leaves out what comes back through a cycle', () => {
    const a = 'pub use crate::user::*; pub fn one() {}';
    assert.equal(expanded(a, `pub ${GLOB}`, 'pub fn own() {} pub use std::hint::black_box;'), 'pub use crate::a::one;');
  });

  it('takes a name in one namespace where the other would clash', () => {
    const a = 'pub mod go { pub fn now() {} } pub fn go() {}';
    assert.equal(expanded(a, GLOB, 'fn go() { go::now() }'), 'use crate::a::go::{self};');
    assert.equal(expanded(a, GLOB, 'mod go {} fn f() { go() }'), undefined);
  });

  it('expands a glob in a block', () => {
    const line = 'fn f() { use crate::a::E::*; let _ = (C, A); }';
    assert.equal(expanded('pub enum E { A, B, C }', line, ''), line.replace('*', '{A, C}'));
  });

  it('allows the lint where a name that may be unused would fail the build', () => {
    const text = expanded(TRAITS, `#![deny(unused_imports)]\n${GLOB}`, 'fn f() { 1u8.run() }');
    assert.equal(text, '#![deny(unused_imports)]\n#[allow(unused_imports)]\nuse crate::a::Run;');
  });

  it('is not offered where the names cannot all be known', () => {
    assert.equal(expanded(`#[cfg(off)] pub use std::mem::*; ${ITEMS}`, GLOB, 'fn f() { one() }'), undefined);
    assert.equal(expanded('include!(concat!(env!("OUT_DIR"), "/a.rs"));', `pub ${GLOB}`, ''), undefined);
    assert.equal(expanded('', 'use crate::nowhere::*;', ''), undefined);
    const twins = '#[cfg(off)] pub mod sys {} #[cfg(not(off))] pub mod sys { pub fn one() {} }';
    assert.equal(expanded(twins, 'pub use crate::a::sys::*;', ''), undefined);
    assert.equal(expanded('', 'pub use dep::*;', '//- dep/src/lib.rs\n#[cfg(off)] pub fn rare() {}'), undefined);
  });

  it('does not choose between rivals', () => {
    assert.equal(expanded(ITEMS, GLOB, 'use b::*; mod b { pub fn one() {} } fn f() { one() }'), undefined);
  });
});
