// References, highlights, declarations, symbols, and what the editor paints.
import assert from 'node:assert/strict';
import type { OutlineSymbol } from '../../server/src/ide/navigation/types';
import { analyse } from '../support/fixture';
import { cursorIn, finish, hover, spanText } from './cursor';
import { RUST_SRC } from './made-up-crates';

const DEPENDENCY = (text: string): string => `
//- Cargo.toml
[package]
name = "app"
version = "0.1.0"
edition = "2021"
[dependencies]
dep = { path = "dep" }
//- dep/Cargo.toml
[package]
name = "dep"
version = "0.1.0"
edition = "2021"
//- dep/src/lib.rs
${text}`;

function ask(source: string) {
  const { analysis, path, offset } = cursorIn(source, { withTests: true });
  analysis.checkWorkspace();
  return { navigation: analysis.navigation(), analysis, path, offset, show: (span) => spanText(analysis, span) };
}

describe('references', () => {
  const references = (source: string): string[] => {
    const { navigation, path, offset, show } = ask(source);
    return finish(navigation.references(path, offset)).map((each) => show(each.span) + (each.isDefinition ? '!' : ''));
  };

  it('go through globs and renames, from either end', () => {
    const program = `mod round { pub struct Circle; }
mod flat { pub use crate::round::Circle as Disc; }
mod other { pub struct Disc; fn f(_: Disc) {} }
mod user;
//- src/user.rs
use crate::flat::*;
use Disc as Wheel;
fn f(_: Wheel) {}`;
    const all = [
      'lib.rs:1 Circle!',
      'lib.rs:2 Circle',
      'lib.rs:2 Disc',
      'user.rs:2 Disc',
      'user.rs:2 Wheel',
      'user.rs:3 Wheel',
    ];
    assert.deepEqual(references(program.replace('Circle', '$0Circle')), all);
    assert.deepEqual(references(program.replace('_: Wheel', '_: $0Wheel')), all);
  });

  it('follow a rename in a block, and `self as`', () => {
    const found = references('mod $0m { pub fn g() {} }\nuse m::{self as n};\nfn f() { use n as o;\no::g(); }');
    assert.deepEqual(found, ['lib.rs:1 m!', 'lib.rs:2 m', 'lib.rs:2 n', 'lib.rs:3 n', 'lib.rs:3 o', 'lib.rs:4 o']);
  });

  it('reach the rules of a macro, and a format string', () => {
    const found = references(`const $0N: u8 = 1;
macro_rules! inner { () => { N }; }
macro_rules! outer { () => { inner!() }; }
fn f() { outer!(); }
fn g() { println!("{N}"); }`);
    assert.deepEqual(found, ['lib.rs:1 N!', 'lib.rs:2 N', 'lib.rs:5 N']);
  });

  it('keep apart the items that one macro makes', () => {
    const found = references(`macro_rules! make { () => { pub struct S; }; }
mod a { make!(); }
mod b { make!(); }
type A = a::$0S;
type B = b::S;`);
    assert.deepEqual(found, ['lib.rs:1 S!', 'lib.rs:4 S']);
  });

  it('count an ambiguous use for each rival', () => {
    const program = 'mod a { pub fn go() {} }\nmod b { pub fn $0go() {} }\nuse a::*; use b::*;\nfn f() { go(); }';
    assert.deepEqual(references(program), ['lib.rs:2 go!', 'lib.rs:4 go']);
  });

  it('include the tests of a library', () => {
    assert.deepEqual(references('fn $0f() {}\n#[test] fn t() { f(); }'), ['lib.rs:1 f!', 'lib.rs:2 f']);
  });

  it('cross crates, under the names that they export', () => {
    const found = references(`fn f(_: dep::Disc) {}${DEPENDENCY('pub struct $0Circle;\npub use Circle as Disc;')}`);
    assert.ok(found.includes('lib.rs:1 Disc'), String(found));
  });

  it('know an item of the standard library by any path', () => {
    const found = references('use std::cell::$0Cell;\ntype A = core::cell::Cell<u8>;\ntype B = Cell<u8>;');
    assert.deepEqual(found, ['lib.rs:1 Cell', 'lib.rs:2 Cell', 'lib.rs:3 Cell']);
  });

  it('tell a local from the one that shadows it, and find a label', () => {
    assert.deepEqual(references('fn f($0a: u8) {\nlet a = a;\na; }'), ['lib.rs:1 a!', 'lib.rs:2 a']);
    assert.deepEqual(references("fn f() { 'a: loop {\nbreak $0'a; } }"), ["lib.rs:1 'a!", "lib.rs:2 'a"]);
  });

  it('are none for a method, or for nothing', () => {
    assert.deepEqual(references('fn f(a: u8) { a.$0pow(2); }'), []);
  });

  it('are highlighted in the one file', () => {
    const { navigation, path, offset, show } = ask(
      'mod a;\nuse a::S as T;\ntype U = $0T;\n//- src/a.rs\npub struct S;',
    );
    const found = finish(navigation.highlights(path, offset)).map(({ span }) => show(span));
    assert.deepEqual(found, ['lib.rs:2 S', 'lib.rs:2 T', 'lib.rs:3 T']);
  });
});

describe('a declaration', () => {
  const declarations = (source: string): string[] => {
    const { navigation, path, offset, show } = ask(source);
    return navigation.declarations(path, offset).map(show);
  };
  const MODULES = 'mod a { pub struct S; }\nmod b { pub use crate::a::S; }\nmod c { pub struct S; }\n';

  it('is the glob or the import that brought the name, one step at a time', () => {
    assert.deepEqual(declarations(`${MODULES}use b::*;\ntype T = $0S;`), ['lib.rs:4 b::*']);
    assert.deepEqual(declarations(`${MODULES}use b::$0S;`), ['lib.rs:2 crate::a::S']);
  });

  it('is each glob of an ambiguous name', () => {
    assert.deepEqual(declarations(`${MODULES}use b::*;\nuse c::*;\ntype T = $0S;`), ['lib.rs:4 b::*', 'lib.rs:5 c::*']);
  });

  it('is the definition where no import is involved', () => {
    assert.deepEqual(declarations('struct S;\ntype T = $0S;'), ['lib.rs:1 S']);
    assert.match(String(declarations(`type T = $0Option<u8>;${RUST_SRC}`)), /rust-src.* Option/);
  });
});

describe('the definition of an associated item', () => {
  const definitions = (source: string): string[] => {
    const { navigation, path, offset, show } = ask(source);
    return navigation.associatedDefinitions(path, offset).map(show);
  };
  const IMPLS = 'struct S;\ntrait T { fn new(); }\nimpl T for S { fn new() {} }\nimpl S { fn new() {} }\n';

  it('is the inherent one, after a type or `Self`', () => {
    assert.deepEqual(definitions(`${IMPLS}fn f() { S::$0new(); }`), ['lib.rs:4 new']);
    assert.deepEqual(definitions(`${IMPLS}impl S { fn f() { Self::$0new(); } }`), ['lib.rs:4 new']);
  });

  it('is a variant after `Self`', () => {
    assert.deepEqual(definitions('enum E { A }\nimpl E { fn f() { Self::$0A; } }'), ['lib.rs:1 A']);
  });

  it('is found in a dependency, whose impls then have hovers', () => {
    const { analysis, path, offset } = cursorIn(
      `fn f() { dep::S::$0new(); }${DEPENDENCY('pub struct S;\nimpl S { pub fn new() -> S { S } }')}`,
      { checksDependencies: false },
    );
    const [found] = analysis.navigation().associatedDefinitions(path, offset);
    assert.equal(spanText(analysis, found), 'dep/src/lib.rs:2 new');
    const inside = analysis.definitions(found.path, found.end + '() -> '.length);
    assert.deepEqual(
      inside.map((span) => spanText(analysis, span)),
      ['dep/src/lib.rs:1 S'],
    );
  });
});

describe('symbols', () => {
  const outline = (source: string): string[] => {
    const { navigation, path } = ask(source);
    const lines = (symbols: readonly OutlineSymbol[], indent: string): string[] =>
      symbols.flatMap(({ kind, name, children }) => [`${indent}${kind} ${name}`, ...lines(children, `${indent}  `)]);
    return lines(navigation.outline(path), '');
  };

  it('nest fields, variants and members', () => {
    const source = `$0use std::fmt; struct P<T> { pub x: Vec<T>, y: u8 } enum E { A { b: u8 } }
impl<T> Clone for P<T> where T: Copy { fn clone(&self) -> Self { loop {} } }
#[cfg(any())] mod off { const C: u8 = 0; } extern "C" { fn abs(); } fn broken(`;
    assert.deepEqual(outline(source).slice(0, 11), [
      'struct P',
      '  field x',
      '  field y',
      'enum E',
      '  variant A',
      '    field b',
      'impl impl<T> Clone for P<T>',
      '  method clone',
      'mod off',
      '  const C',
      'fn abs',
    ]);
  });

  it('include what a macro wraps, and what it makes of a name', () => {
    const source = `$0macro_rules! off { ($($i:item)*) => { $(#[cfg(any())] $i)* }; }
macro_rules! unit { ($n:ident) => { struct $n; struct Own; }; }
off! { fn wrapped() {} }
unit!(Made);`;
    assert.deepEqual(outline(source), ['macro off', 'macro unit', 'fn wrapped', 'struct Made']);
  });

  it('are there in a file that no crate has', () => {
    assert.deepEqual(outline('\n//- src/loose.rs\n$0fn f() {}'), ['fn f']);
  });

  it('are searched across the workspace, best first and each once', () => {
    const { analysis } = analyse(
      'mod a { pub struct SpeedRun; pub fn run() {} impl SpeedRun { fn runner() {} } }\nfn return_unit() {}',
    );
    const search = (query: string): string[] =>
      finish(analysis.navigation().symbols(query)).map(({ name, container }) => `${name} in ${container}`);
    assert.deepEqual(search('run'), [
      'run in app::a',
      'runner in impl SpeedRun',
      'SpeedRun in app::a',
      'return_unit in app',
    ]);
    assert.deepEqual(search('SpeedRun::run'), ['runner in impl SpeedRun']);
  });
});

describe('the names of a file', () => {
  it('have kinds, and are marked where a glob brought them', () => {
    const { navigation, path, show } = ask(
      '$0mod a { pub enum E { V } }\nuse a::*;\nfn f<T>(x: T) { E::V; a::E::V; Some(x); }',
    );
    const names = finish(navigation.names(path)).map(({ span, kind, isFromGlob, isFromStd, isDefinition }) =>
      [show(span).split(' ')[1], kind, isDefinition && 'new', isFromGlob && 'glob', isFromStd && 'std']
        .filter(Boolean)
        .join(' '),
    );
    assert.deepEqual(names, [
      'a mod new',
      'E enum new',
      'V variant new',
      'a mod',
      'f fn new',
      'T type-parameter new',
      'x variable new',
      'T type-parameter',
      'E enum glob',
      'V variant',
      'a mod',
      'E enum',
      'V variant',
      'Some variant std',
      'x variable',
    ]);
  });
});

describe('the summary of a glob', () => {
  const summariesOf = (analysis, path): string[] =>
    finish(analysis.navigation().globs({ path, start: 0, end: Infinity })).map(
      ({ used, brought, conflicts }) => `${used}/${brought} ${conflicts}`,
    );
  const summaries = (source: string): string[] => {
    const { analysis, path } = ask(`$0${source}`);
    return summariesOf(analysis, path);
  };
  const TWO = 'mod a { pub struct A; pub struct X; pub struct Y; } mod b { pub struct X; }\nuse a::*; use b::*;\n';

  it('counts what is used in any build, and what is in conflict', () => {
    assert.deepEqual(summaries(`${TWO}type T = A; #[cfg(test)] type U = Y;`), ['2/3 1', '0/1 1']);
  });

  it('counts a trait whose method is called, also in a block', () => {
    const source = 'fn f(mut r: &[u8]) { use std::io::prelude::*; r.read_to_end(&mut vec![]); }';
    assert.deepEqual(summaries(source), ['1/4 0']);
    assert.ok(hover(source.replace('*', '$0*')).includes('Used: `Read`'));
  });

  it('follows edits', () => {
    const { analysis, path } = ask(`$0${TWO}`);
    assert.deepEqual(summariesOf(analysis, path), ['0/3 1', '0/1 1']);
    analysis.setText(path, `${TWO.replace('b { pub struct X;', 'b { pub struct Z; pub struct W;')}type T = Z;`);
    assert.deepEqual(summariesOf(analysis, path), ['0/3 0', '1/2 0']);
  });

  it('is left out where the path does not resolve', () => assert.deepEqual(summaries('use nowhere::*;'), []));
});

describe('inactive code', () => {
  const inactive = (source: string) => {
    const { navigation, analysis, path } = ask(source);
    const { spans, wholeFile } = finish(navigation.inactiveCode(path));
    return wholeFile?.condition ?? spans.map(({ start, end }) => analysis.text(path).slice(start, end));
  };

  it('is each item, member, field, statement and arm that is off', () => {
    const off = [
      '/// Docs.\n#[cfg(any())] fn a() {}',
      '#[cfg(any())] b: u8',
      '#[cfg(any())] fn c() {}',
      '#[cfg(any())] let d = 1',
      '#[cfg(any())] 0 => {}',
    ];
    const source = `$0${off[0]} struct S { ${off[1]} } impl S { ${off[2]} fn e() { ${off[3]}; match 1 { ${off[4]} _ => {} } } }`;
    assert.deepEqual(
      inactive(source).map((text) => text.replace(/;$/, '')),
      off,
    );
  });

  it('is not what the tests have, what they lack, or what a build script may turn on', () => {
    const source =
      '$0#[cfg(test)] mod t { #[cfg(any())] fn a() {} } #[cfg(not(test))] fn b() {} #[cfg(maybe)] fn c() {}';
    assert.deepEqual(inactive(source), ['#[cfg(any())] fn a() {}']);
  });

  it('is found in the arguments of a macro, and never in its rules', () => {
    const source = `$0macro_rules! off { ($($i:item)*) => { $(#[cfg(any())] $i)* #[cfg(any())] fn own() {} }; }
macro_rules! either { ($i:item) => { #[cfg(any())] $i #[cfg(all())] $i }; }
off! { #[inline] fn a() {} struct B; }
either! { fn c() {} }`;
    assert.deepEqual(inactive(source), ['#[inline] fn a() {}', 'struct B;']);
  });

  it('is a whole file, by its own attribute or by a `mod` line above it', () => {
    assert.equal(inactive('mod a;\n//- src/a.rs\n#![cfg(feature = "x")]\n$0fn f() {}'), 'cfg(feature = "x")');
    assert.equal(inactive('#[cfg(any())] mod a;\n//- src/a/mod.rs\nmod b;\n//- src/a/b.rs\n$0'), 'cfg(any())');
    assert.deepEqual(inactive('#[cfg(any())] mod a;\n//- src/ab.rs\n$0'), []);
  });
});
