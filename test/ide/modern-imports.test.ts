// Moves files and crates to 2018-style imports.
import assert from 'node:assert/strict';
import { refactored } from './refactor';

const DEP = `
//- dep/src/lib.rs
#[macro_export] macro_rules! info { () => {} }
#[macro_export] macro_rules! alert { () => {} }
#[macro_export(local_inner_macros)] macro_rules! outer { () => { info!() } }
mod info {}
pub fn go() {}`;

const inFile = (source: string): Record<string, string> | undefined => refactored(source + DEP, /this file/);
const inCrate = (source: string): Record<string, string> | undefined => refactored(source + DEP, /this crate/);

describe('2018-style imports', () => {
  it('drops a needless `extern crate`, and shortens the paths through it', () => {
    assert.deepEqual(inFile('extern crate $0dep;\n\nfn f() { crate::dep::go() }'), {
      'lib.rs': 'fn f() { dep::go() }',
    });
  });

  it('keeps one that renames, re-exports, only links, or is not given by Cargo', () => {
    assert.equal(inFile('extern crate $0dep as d;\nfn f() { d::go() }'), undefined);
    assert.equal(inFile('pub extern crate $0dep;\nfn f() { dep::go() }'), undefined);
    assert.equal(inFile('extern crate $0dep;'), undefined);
    assert.equal(inFile('extern crate $0alloc;\nuse alloc::vec::Vec;'), undefined);
    assert.equal(inFile('extern crate $0dep;\nfn f() { dep::go() }\n#[cfg(off)] use crate::dep::go;'), undefined);
  });

  it('turns `#[macro_use]` into imports in each module that calls a macro', () => {
    const source = `#[macro_use]\nextern crate $0dep;\n\nmod a;\nfn f() { info!(); alert!(); }
//- src/a.rs
//! Docs.

fn g() { info!() }
#[cfg(off)] fn h() { alert!() }`;
    assert.deepEqual(inCrate(source), {
      'lib.rs': 'use dep::{alert, info};\n\nmod a;\nfn f() { info!(); alert!(); }',
      'a.rs':
        '//! Docs.\n\n#[cfg(off)]\nuse dep::alert;\nuse dep::info;\n\nfn g() { info!() }\n#[cfg(off)] fn h() { alert!() }',
    });
  });

  it('imports a macro, but not the helpers that it finds by itself', () => {
    const body = 'mod info {}\nfn f() { info!() }\n#[cfg(off)] fn g() { outer!() }';
    const imports = 'use dep::info;\n#[cfg(off)]\nuse dep::outer;';
    assert.deepEqual(inFile(`#[macro_use] extern crate $0dep;\n${body}`), { 'lib.rs': `${imports}\n${body}` });
    assert.deepEqual(inFile('#[macro_use] extern crate $0dep;\n#[cfg(off)] fn g() { outer!() }'), {
      'lib.rs': '#[cfg(off)]\nuse dep::outer;\n#[cfg(off)] fn g() { outer!() }',
    });
  });

  it('moves one file, and leaves `#[macro_use]` for the others', () => {
    const source =
      '#[macro_use] extern crate dep;\nmod a;\nfn f() { info!() }\n//- src/a.rs\nuse $0std::fmt;\nfn g() { info!() }';
    assert.deepEqual(inFile(source), { 'a.rs': 'use dep::info;\nuse std::fmt;\nfn g() { info!() }' });
  });

  it('leaves `#[macro_use]` for a module that is turned off', () => {
    assert.equal(inFile('#[macro_use] extern crate $0dep;\n#[cfg(off)] mod a { fn g() { info!() } }'), undefined);
  });

  it('leaves `#[macro_use]` for a module in a body, though the macro is imported around it', () => {
    const source = '#[macro_use] extern crate $0dep;\nuse dep::alert;\nfn f() { mod a { fn g() { alert!() } } }';
    assert.equal(inFile(source), undefined);
  });

  it('puts one `crate::` before braces whose members all need it', () => {
    const root = '//- src/lib.rs edition=2015\nmod a;\npub struct A;\npub struct B;\n//- src/a.rs\n';
    assert.deepEqual(inFile(`${root}use {$0A, B};`), { 'a.rs': 'use crate::{A, B};' });
    assert.deepEqual(inFile(`${root}use {$0A, std::fmt};`), { 'a.rs': 'use {crate::A, std::fmt};' });
  });

  it('rewrites braces that follow a leading `::`', () => {
    const cases = [
      ['::{A, B}', 'crate::{A, B}'],
      ['::{A, b::{c, d}, *}', 'crate::{A, b::{c, d}, *}'],
      ['::{self as top, A}', 'crate::{self as top, A}'],
      ['{::{A, B}, std::fmt}', '{crate::{A, B}, std::fmt}'],
      ['::{A, b::{c, d}, std::{fmt, io}}', '{crate::A, crate::b::{c, d}, ::std::{fmt, io}}'],
      ['::{self as top, *, std::fmt}', '{crate as top, crate::*, ::std::fmt}'],
      ['::{std::fmt, std::io}', undefined],
    ];
    // In Rust 2018 these are what raising the edition left broken.
    for (const edition of [2015, 2018]) {
      const items = 'pub struct A; pub struct B; mod b { pub fn c() {} pub fn d() {} }';
      const root = `//- src/lib.rs edition=${edition}\nmod a;\n${items}\n//- src/a.rs\n`;
      for (const [before, after] of cases)
        assert.equal(inFile(`${root}$0use ${before};`)?.['a.rs'], after && `use ${after};`);
    }
  });

  it('rewrites such braces in a body and in a macro', () => {
    const root = '//- src/lib.rs edition=2015\nmod a;\npub struct A;\npub struct B;\n//- src/a.rs\n';
    const text = (own: string, inMacro: string): string =>
      `use ${own}::A;\nfn f() { use ${own}::{A, B}; }\nmacro_rules! m { () => { use ${inMacro}::{B}; } }\nm!();`;
    assert.deepEqual(inFile(`${root}$0${text('', '')}`), { 'a.rs': text('crate', '$crate') });
  });

  it('names the root in a glob of it', () => {
    const root = '//- src/lib.rs edition=2015\nmod a;\npub struct A;\n//- src/a.rs\n';
    for (const glob of ['*', '::*']) assert.deepEqual(inFile(`${root}use $0${glob};`), { 'a.rs': 'use crate::*;' });
  });

  it("begins a path in the crate's own macro with `$crate`", () => {
    const before = 'use $0b::go;\nmacro_rules! call { () => { ::b::go() } }\nfn f() { call!(); call!() }';
    const after = 'use crate::b::go;\nmacro_rules! call { () => { $crate::b::go() } }\nfn f() { call!(); call!() }';
    const root = '//- src/lib.rs edition=2015\nmod a;\nmod b { pub fn go() {} }\n//- src/a.rs\n';
    assert.deepEqual(inFile(root + before), { 'a.rs': after });
  });

  it('adds `crate::` in Rust 2015, where `extern crate` must stay', () => {
    const source = `//- src/lib.rs edition=2015
#[macro_use]
extern crate $0dep;
mod a;
mod b { pub fn go() {} }
//- src/a.rs
use b::go;
use std::fmt;
fn g() { ::b::go(); ::dep::go(); info!() }`;
    assert.deepEqual(inCrate(source), {
      'lib.rs': 'extern crate dep;\nmod a;\nmod b { pub fn go() {} }',
      'a.rs': 'use crate::b::go;\nuse dep::info;\nuse std::fmt;\nfn g() { crate::b::go(); ::dep::go(); info!() }',
    });
  });

  it('adds `crate::` to the paths that a raised edition broke', () => {
    const source = 'mod a;\nmod b { pub fn go() {} }\n//- src/a.rs\nuse $0b::go;\nfn g() { ::b::go() }';
    assert.deepEqual(inFile(source), { 'a.rs': 'use crate::b::go;\nfn g() { crate::b::go() }' });
  });

  it('is not offered on modern imports', () => {
    assert.equal(inFile('use $0dep::go;'), undefined);
  });
});
