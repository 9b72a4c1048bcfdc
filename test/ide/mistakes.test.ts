// The first fix for each mistake that people make with paths, privacy and imports.
import assert from 'node:assert/strict';
import { analyse } from '../support/fixture';

const DEP = `
//- dep/src/lib.rs
mod inner { pub struct Gauge; pub struct Dial; }
pub use inner::Gauge;
#[doc(hidden)] pub mod private { pub struct Secret; }
pub mod tools { pub struct Wrench; #[macro_export] macro_rules! clang { () => {} } }`;

/** Two modules define `N`, and the later one is meant. */
function choice(wrong: string, right: string, user: string): string {
  return `mod a { pub ${wrong} }\nmod b { pub ${right} }\nmod c {\n«    use crate::b::N;\n\n»    ${user}\n}\n`;
}

/** In each text, `«…»` is what the first fix adds and `‹…›` is what it takes away. */
const CASES: Record<string, [name: string, text: string][]> = {
  'a missing name': [
    ['imports from std', '«use std::collections::HashMap;\n\n»pub fn f(_: HashMap<u8, u8>) {}\n'],
    ['takes the public path of a dependency', '«use dep::Gauge;\n\n»pub fn f(_: Gauge) {}\n'],
    [
      'picks the trait for an impl',
      'mod a { pub struct Tick; }\nmod b { pub trait Tick {} }\nmod c {\n«    use crate::b::Tick;\n\n»    impl Tick for u8 {}\n}\n',
    ],
    [
      'mends a primitive type beside the module of its name',
      'use std::str;\npub fn f(_: &‹strr›«str», _: str::Chars) {}\n',
    ],
    [
      "mends a path from `$crate` in a macro's rules",
      'mod a { pub struct Tick; }\nmacro_rules! m { () => { fn f(_: $crate::a::‹Tickk›«Tick») {} } }\nm!();\n',
    ],
    [
      "widens the import of a submodule's items that a glob would pass on",
      'mod a {\n    mod b { pub struct Tick; pub struct Tock; }\n    «pub(crate) »use b::{Tick, Tock};\n    fn f(_: Tock) {}\n}\nuse a::*;\nfn f(_: Tick) {}\n',
    ],
    [
      "imports a crate whose name a glob's type has taken from a trait's path",
      'mod a { pub enum std {} pub struct N; }\n«use ::std;\n»use a::*;\npub fn f(_: impl std::fmt::Debug, _: N) {}\n',
    ],
    [
      "begins the import with `::` where a glob brings the crate's name",
      'mod a { pub mod dep { pub use ::dep::tools; } }\n«use ::dep::tools::Wrench;\n»use a::*;\npub fn f(_: Wrench, _: dep::tools::Wrench) {}\n',
    ],
    ['picks the module that has the rest of the path', '«use std::fmt;\n\n»pub fn f(_: fmt::Formatter) {}\n'],
    [
      'follows what the crate imports elsewhere',
      'mod a { use std::io::Error; pub fn f(_: Error) {} }\nmod b {\n«    use std::io::Error;\n\n»    pub fn f(_: Error) {}\n}\n',
    ],
    [
      'repeats a rename of the crate',
      'mod a { use std::io::Error as Io; pub fn f(_: Io) {} }\nmod b {\n«    use std::io::Error as Io;\n\n»    pub fn f(_: Io) {}\n}\n',
    ],
    [
      'takes from `super` in an inline module',
      'const MAX: u8 = 1;\nmod a {\n«    use super::MAX;\n\n»    fn f() -> u8 { MAX }\n}\n',
    ],
    ['keeps the cfg of the only user', '«#[cfg(all())]\nuse std::rc::Rc;\n\n»#[cfg(all())]\npub fn f(_: Rc<u8>) {}\n'],
    [
      'spells a keyword raw',
      'mod r#type { pub struct Kind; }\nmod a {\n«    use crate::r#type::Kind;\n\n»    fn f(_: Kind) {}\n}\n',
    ],
    [
      'offers the glob that has every missing name',
      '«use std::cell::*;\n\n»pub fn f(_: Cell<u8>, _: RefCell<u8>, _: RefMut<u8>) {}\n',
    ],
    [
      'mends the letter case and imports',
      '«use std::collections::HashMap;\n\n»pub fn f(_: ‹Hashmap›«HashMap»<u8, u8>) {}\n',
    ],
    [
      'imports into the block that holds the module',
      'pub fn f() {\n«    use a::S;\n»    mod a { pub struct S; }\n    let _ = S;\n}\n',
    ],
    ['links `alloc` for it', '#![no_std]\n«extern crate alloc;\n\nuse alloc::vec::Vec;\n\n»pub fn f(_: Vec<u8>) {}\n'],
    [
      'indents a line in an empty module as the file does',
      'mod a {\n«  pub(crate) use crate::b::N;\n»}\nmod b {\n  pub struct N;\n}\nfn f(_: a::N, _: a::N) {}\n',
    ],
    ['mends a local', 'pub fn f(counter: u8) -> u8 { ‹conuter›«counter» }\n'],
    ['mends a name in a format string', 'pub fn f(counter: u8) { println!("{‹countr›«counter»}"); }\n'],
    ['mends the middle of a path', 'pub use std::‹colections›«collections»::{BTreeMap, BTreeSet};\n'],
    ['mends a macro', 'pub fn f() { ‹pritnln›«println»!(); }\n'],
  ],
  'a name that several items have': [
    [
      'picks the trait with the methods of the impl',
      `«use std::io::Write;\n\n»pub struct S;\nimpl Write for S { fn flush() {} }\n`,
    ],
    [
      'picks the type with the function',
      choice('struct N;', 'struct N; impl N { pub fn open() {} }', 'fn f() { N::open() }'),
    ],
    [
      'picks the struct with the fields',
      choice('struct N { pub x: u8 }', 'struct N { pub y: u8 }', 'fn f() { N { y: 1 }; }'),
    ],
    [
      'picks the function with as many parameters',
      choice('fn N(_: u8) {}', 'fn N<A, B>(_: Result<A, B>, _: u8) {}', 'fn f() { N(Ok(1), 2) }'),
    ],
    ['picks the struct that can be called', choice('struct N;', 'struct N(pub u8);', 'fn f() { N(1); }')],
    ['picks the type with room for the arguments', choice('struct N;', 'struct N<T>(T);', 'fn f(_: N<Vec<u8>>) {}')],
    [
      'picks the type that needs no arguments',
      choice('struct N<T>(T);', "struct N<'a, T = u8>(&'a T);", "fn f(_: N<'static>) {}"),
    ],
    [
      'passes over the one that is written with its path',
      choice('struct N;', 'struct N;', 'fn f(_: N, _: crate::a::N) {}'),
    ],
    [
      'picks the module that is imported from already',
      'use std::io::{«Error, »Read};\npub fn f(_: Error, _: &dyn Read) {}\n',
    ],
    [
      'picks the rival of the right kind',
      'mod a { pub struct N {} }\nmod b { pub trait N {} }\n#[allow(unused_imports)]\nuse a::*;\n«use b::N;\n»#[allow(unused_imports)]\nuse b::*;\npub fn f(_: impl N) {}\n',
    ],
    [
      'shadows what a glob brings as the wrong kind',
      'mod a { pub struct Display {} }\n#[allow(unused_imports)]\nuse a::*;\n«use std::fmt::Display;\n»pub fn f(_: impl Display) {}\n',
    ],
  ],
  'a name that several places lack': [
    [
      're-exports it where they expect it',
      'mod a {\n«    pub(crate) use self::b::N;\n\n»    mod b { pub struct N; }\n}\nfn f(_: a::N, _: a::N) {}\n',
    ],
    [
      're-exports as the module does',
      'pub mod a {\n    pub use self::b::M;\n«    pub use self::b::N;\n»    mod b { pub struct M; pub struct N; }\n}\nfn f(_: a::N) {}\n',
    ],
    [
      'keeps the cfg of the item',
      'mod a {\n«    #[cfg(all())]\n    pub(crate) use self::b::N;\n\n»    #[cfg(all())]\n    mod b { pub struct N; }\n}\nfn f(_: a::N) {}\n',
    ],
    [
      're-exports a glob for several names',
      'mod a {\n«    pub(crate) use self::b::*;\n\n»    mod b { pub struct M; pub struct N; }\n}\nfn f(_: a::M, _: a::N) {}\n',
    ],
    [
      'imports it into the parent that they glob',
      '«use std::rc::Rc;\n\n»mod a { use super::*; fn f(_: Rc<u8>) {} }\nmod b { use super::*; fn f(_: Rc<u8>) {} }\n',
    ],
    [
      'mends the misspelt import that should bring it',
      'pub use a::Socket;\nmod a { pub use crate::b::‹Sockett›«Socket»; }\nmod b { pub struct Socket; }\n',
    ],
  ],
  'a wrong path': [
    ['adds `crate::`', 'mod a { pub fn go() {} }\npub mod b { pub use «crate::»a::go; }\n'],
    ['adds `super::`', 'mod a { mod b { pub fn go() {} } mod c { use «super::»b::go; fn f() { go() } } }\n'],
    [
      'imports a crate that a glob hides from several paths',
      '«use ::dep;\n»#[allow(unused_imports)]\nuse a::*;\npub use dep::Gauge;\npub use dep::tools::Wrench;\nmod a { pub mod dep {} }\n',
    ],
    [
      'begins an import of `self` with `::`',
      '#[allow(unused_imports)]\nuse a::*;\npub use «::»dep::{self, Gauge};\nmod a { pub struct dep {} }\n',
    ],
    [
      'begins every path with `::` where a macro writes the module',
      'macro_rules! all { ($($i:item)*) => { $($i)* } }\nall! { pub mod m { mod a { pub mod dep {} } #[allow(unused_imports)] use a::*; pub use «::»dep::Gauge; pub fn f(_: «::»dep::Gauge) {} } }',
    ],
    [
      'takes `self::` for what is not in the parent',
      'pub mod a { pub use ‹super›«self»::b::go; mod b { pub fn go() {} } }\n',
    ],
    ['drops `crate::` before another crate', 'pub use ‹crate::›dep::Gauge;\n'],
    ['stops at the crate root', 'mod a { fn f() { ‹super::super›«crate»::go() } }\nfn go() {}\n'],
    ['takes `crate::` for `super::` at the root', 'pub use ‹super›«crate»::a::go;\nmod a { pub fn go() {} }\n'],
    ['drops `self` outside braces', 'pub use std::fmt‹::self›;\n'],
    [
      'gives a macro a path',
      'mod a {\n    #[cfg(all())]\n    macro_rules! one { () => { 1 } }\n«    #[cfg(all())]\n    pub(crate) use one;\n»}\nuse a::one;\nfn f() -> u8 { one!() }\n',
    ],
    [
      'exports a macro that is expected at the root',
      'mod a {\n«    #[macro_export]\n»    macro_rules! one { () => { 1 } }\n}\nfn f() -> u8 { crate::one!() }\n',
    ],
    ['adds a skipped module', 'pub use dep::«tools::»Wrench;\n'],
    ['adds one inside braces', 'pub use dep::{«tools::»Wrench, Gauge};\n'],
    ['takes an exported macro from the root', 'pub use dep::‹tools::›clang;\n'],
    [
      'splits off an import with another prefix',
      'pub use dep::tools::‹{clang, Wrench}›«Wrench»;«\npub use dep::clang;»\n',
    ],
    ['drops `self::` in a block', 'fn f() { mod a { pub struct S; } use ‹self::›a::S; let _ = S; }\n'],
    ['links `alloc`', '#![no_std]\n«extern crate alloc;\n\n»pub use alloc::vec::Vec;\n'],
    ['takes `core` without std', '#![no_std]\npub use ‹std›«core»::cell::Cell;\n'],
    [
      'moves a macro up',
      '«macro_rules! one { () => { 1 } }\n»pub fn f() -> u8 { one!() }\n‹macro_rules! one { () => { 1 } }\n›',
    ],
    [
      'opens a module for its macros',
      '«#[macro_use]\n»mod a { macro_rules! one { () => { 1 } } }\npub fn f() -> u8 { one!() }\n',
    ],
    [
      'does both',
      '«#[macro_use]\nmod a { macro_rules! one { () => { 1 } } }\n»pub fn f() -> u8 { one!() }\n‹mod a { macro_rules! one { () => { 1 } } }\n›',
    ],
  ],
  privacy: [
    ['takes the re-export', 'pub use dep::‹inner::›Gauge;\n'],
    ['widens to the parent', 'mod a { mod b { «pub(super) »fn go() {} } fn f() { b::go() } }\n'],
    [
      'widens to an ancestor',
      'mod a { mod b { pub mod c { «pub(in crate::a) »fn go() {} } } fn f() { b::c::go() } }\n',
    ],
    [
      'widens for every user at once',
      'mod a { pub mod b { «pub(crate) »fn go() {} } fn f() { b::go() } }\nfn g() { a::b::go() }\n',
    ],
    ['widens what a glob cannot bring', 'mod a { «pub(crate) »fn go() {} }\nuse a::*;\nfn f() { go() }\n'],
    [
      'widens as far as a signature carries the type',
      'mod a { mod b { «pub(crate) »struct S; } pub fn f() -> b::S { loop {} } }\n',
    ],
    [
      'widens for the associated type of a public impl',
      'pub mod a { «pub »struct S; pub struct I; impl Iterator for I { type Item = S; } }\nfn f(_: a::S) {}\n',
    ],
    [
      'does not widen for a private field',
      'pub mod a { «pub(crate) »struct S; pub struct O { pub n: u8, s: S } }\nfn f(_: a::S) {}\n',
    ],
    [
      'widens for a public field',
      'pub mod a { «pub »struct S; pub struct O { n: u8, pub s: Result<u8, S> } }\nfn f(_: a::S) {}\n',
    ],
    [
      'widens the fields that hide a constructor',
      'mod a { pub struct S(«pub(crate) »Result<u8, u8>, pub u8, #[allow(unused)] ‹pub(self)›«pub(crate)» u8); }\nfn f() { a::S(Ok(1), 2, 3); }\n',
    ],
    ['widens a struct with its field', 'mod a { «pub(crate) »struct S(«pub(crate) »u8); }\nfn f() { a::S(1); }\n'],
    [
      'widens a module that a glob hides only as far as the path through it needs',
      'mod a { «pub(crate) »mod b { pub struct S; } }\nuse a::*;\npub use self::b::S;\n',
    ],
    [
      'widens what a glob hides for a re-export elsewhere too',
      'mod a { «pub »struct S; }\nuse a::*;\nfn f(_: S) {}\npub mod b { pub use crate::a::*; pub use self::S as T; }\n',
    ],
    ['widens for a re-export', 'mod a { ‹pub(crate)›«pub» fn go() {} }\npub use a::go;\n'],
  ],
  clashes: [
    ['removes a duplicate', 'pub use std::rc::Rc;\n‹pub use std::rc::Rc;\n›'],
    ['keeps the more visible duplicate', '‹use std::rc::Rc;\n›pub use std::rc::Rc;\n'],
    [
      'renames a rival from a block',
      '#[allow(unused_imports)]\npub fn f() {\n    struct Bolt;\n    struct Nut;\n    use Nut as ‹Bolt›«OtherBolt»;\n}\n',
    ],
    ['renames a rival', 'pub use std::fmt::Result;\npub use std::io::Result« as IoResult»;\n'],
  ],
  'unused imports': [
    ['removes an unused macro_use', '‹#[macro_use]\n›extern crate dep;\n'],
    ['removes a line with its attributes', '‹#[cfg(all())]\nuse std::rc::Rc;\n\n›pub fn f() {}\n'],
    ['removes braces with the last but one', 'use std::rc::‹{Rc, Weak}›«Weak»;\npub fn f(_: Weak<u8>) {}\n'],
    ['removes the last member', 'use std::cell::{Cell, Ref‹, RefMut›};\npub fn f(_: Cell<u8>, _: Ref<u8>) {}\n'],
    [
      'removes a line of a list',
      'use std::{\n    cell::Cell,\n‹    fs::File,\n›    rc::Rc,\n};\npub fn f(_: Cell<u8>, _: Rc<u8>) {}\n',
    ],
    ['keeps CRLF', 'use std::cell::Cell;\r\n‹use std::rc::Rc;\r\n›pub fn f(_: Cell<u8>) {}\r\n'],
  ],
};

function open(text: string) {
  const analysed = analyse(`//- src/lib.rs\n${DEP}`);
  const { analysis } = analysed;
  const file = analysed.path('src/lib.rs');
  const diagnose = (version: string) => {
    analysis.setText(file, version);
    analysis.checkWorkspace();
    return analysis.diagnostics(file);
  };
  const found = diagnose(text);
  const first = found.find(({ severity }) => severity === 'error') ?? found[0];
  assert.ok(first, 'there is nothing to fix');
  return { diagnostic: first, fixes: analysis.fixes(first), diagnose };
}

function applied(text: string, fix) {
  return fix.edits
    .toSorted((a, b) => b.span.start - a.span.start)
    .reduce((old, { span, text: added }) => old.slice(0, span.start) + added + old.slice(span.end), text);
}

for (const [topic, cases] of Object.entries(CASES)) {
  describe(`the first fix for ${topic}`, () => {
    for (const [name, marked] of cases) {
      it(name, () => {
        const before = marked.replace(/«[^»]*»|[‹›]/g, '');
        const { fixes, diagnose } = open(before);
        assert.ok(fixes.length > 0, 'no fix is offered');
        const after = applied(before, fixes[0]);
        assert.equal(after, marked.replace(/‹[^›]*›|[«»]/g, ''));
        assert.deepEqual(diagnose(after), []);
      });
    }
  });
}

describe('fixes', () => {
  const titles = (text: string) => open(text).fixes.map(({ title }) => title);
  const preferred = (text: string) => open(text).fixes.flatMap(({ title, isPreferred }) => (isPreferred ? title : []));

  it('never go through a private or hidden module, or to an unstable item', () => {
    for (const name of ['Dial', 'Secret', 'SyncUnsafeCell']) assert.deepEqual(titles(`pub fn f(_: ${name}) {}`), []);
  });

  it('never widen an item of a dependency', () => {
    assert.deepEqual(titles('pub use dep::inner::Dial;'), []);
  });

  it('add no import that would be ambiguous because a macro writes its module', () => {
    const text =
      'macro_rules! all { ($($i:item)*) => { $($i)* } }\nall! { mod m { mod a { pub mod dep {} } use a::*; use dep::Gauge; } }';
    assert.deepEqual(titles(text), ['Disambiguate with `::dep`']);
  });

  it('never lead into an enum that lacks the name', () => {
    assert.deepEqual(titles('mod m { pub enum Key { A } }\npub fn f() -> u8 { m::LIMIT }'), []);
  });

  it('follow the glob that other files have', () => {
    const user = 'use crate::prelude::*;\nfn f(_: Id) {}';
    const files = `//- src/a.rs\n${user}\n//- src/b.rs\n${user}\n//- src/c.rs\nfn f(_: Id) {}`;
    const { analysis, path } = analyse(`mod a; mod b; mod c; mod prelude { pub struct Id; }\n${files}`);
    analysis.checkWorkspace();
    const [first] = analysis.fixes(analysis.diagnostics(path('src/c.rs'))[0]);
    assert.equal(first.title, 'Import `crate::prelude::*`, as other modules do');
  });

  it('pass over a habitual glob whose item does not suit', () => {
    const user = 'use crate::prelude::*;\nfn f(_: &dyn Write) {}';
    const files = `//- src/a.rs\n${user}\n//- src/b.rs\n${user}\n//- src/c.rs\nstruct S;\nimpl Write for S { fn write_str() {} }`;
    const { analysis, path } = analyse(`mod a; mod b; mod c; mod prelude { pub use std::io::Write; }\n${files}`);
    analysis.checkWorkspace();
    const [first] = analysis.fixes(analysis.diagnostics(path('src/c.rs'))[0]);
    assert.equal(first.title, 'Import `std::fmt::Write`');
  });

  it('give a macro no path that is too narrow for its re-export', () => {
    assert.deepEqual(titles('mod a { macro_rules! one { () => {} } }\npub use a::one;'), []);
  });

  it('link a dependency in Rust 2015', () => {
    const { analysis, path, crates } = analyse(`//- src/lib.rs\nextern crate core;\npub use dep::Gauge;\n${DEP}`);
    analysis.setCrates(crates.map((crate) => ({ ...crate, edition: 2015 })));
    analysis.checkWorkspace();
    const file = path('src/lib.rs');
    const [first] = analysis.fixes(analysis.diagnostics(file)[0]);
    assert.match(applied(analysis.text(file), first), /^extern crate core;\nextern crate dep;\npub use/);
  });

  it('stay preferred for a wrong path that is written twice', () => {
    const text = 'mod a { pub struct S; }\nfn f(_: crate::S) {}\nfn g(_: crate::S) {}';
    assert.deepEqual(preferred(text), ['Change to `crate::a::S`']);
  });

  it('are preferred only without a competitor', () => {
    assert.deepEqual(preferred('pub fn f(_: BTreeMap<u8, u8>) {}'), ['Import `std::collections::BTreeMap`']);
    assert.deepEqual(preferred('pub fn f(_: Ordering) {}'), []);
  });

  it('do not prefer to remove an import that inactive code mentions', () => {
    assert.deepEqual(preferred('use std::rc::Rc;'), ['Remove the import of `std::rc::Rc`']);
    assert.deepEqual(preferred('use std::rc::Rc;\n#[cfg(any())] fn f(_: Rc<u8>) {}'), []);
  });

  it('remove all unused imports at once', () => {
    const text = 'use std::cell::{Cell, Ref};\nuse std::rc::Rc;\n\npub fn f(_: Ref<u8>) {}\n';
    const all = open(text).fixes.find(({ title }) => title.includes('all'));
    assert.equal(applied(text, all), 'use std::cell::Ref;\n\npub fn f(_: Ref<u8>) {}\n');
  });

  it('come with a note that names the cause', () => {
    const text =
      'mod base { pub mod net { pub struct Port; } }\npub use base::*;\npub mod net {}\nfn f(_: net::Port) {}';
    assert.match(open(text).diagnostic.notes.join(), /Modules do not merge/);
  });
});
