// Where the order of work decides an answer, an edit must end where a fresh analysis does.
import assert from 'node:assert/strict';
import { analyse } from '../support/fixture';

/** `«…»` is what the edit adds. */
const CASES = {
  'a clash on the way to a glob that brings its own first segment': `
mod user;
«pub struct part {}»
pub mod part { pub(crate) struct part; }
//- src/user.rs
pub use super::*;
use part::*;`,
  'the loss of a target that an ambiguous glob had kept': `
pub enum dep {}
pub mod user {
    enum user {}
    use dep::inner::*;
    pub(super) type Unit = ();
    pub use crate::*;
}
//- dep/src/lib.rs
«#[doc(hidden)]» pub mod inner { pub struct Unit; }`,
  'an import that closes a cycle of imports': `
mod b {
    pub mod a {
        pub use b::b as a;
        «pub use a as b;»
        use crate::b;
    }
    pub trait b {}
}`,
  'a second glob that conflicts with a public one': `
pub enum Kind { Part }
struct Part;
pub mod user {
    pub use crate::Kind::*;
    «pub(crate) use super::*;»
}
pub fn go() { let _ = user::Part; }`,
  'the loss of a macro that its own output defines again': `
#[«cfg(any())] #[»macro_export] macro_rules! make { () => { #[path = "user.rs"] mod made; } }
crate::make!();
//- src/user.rs
#[macro_export] macro_rules! make { () => { #[path = "user.rs"] mod made; } }`,
  'the first item of a file that turns itself off': `
#![cfg(any())]
«use nowhere::Part;»`,
  'a name inside a module that is never closed': `
pub use dep::*;
fn go(_: Late) {}
//- dep/src/lib.rs
pub mod open {
    «pub struct Late;»`,
  'a change where an ambiguous glob led before its rival came': `
struct dep {}
pub mod user {
    use dep::Kind::*;
    use super::*;
    fn go() { let _ = Part; }
}
//- dep/src/lib.rs
«pub enum Kind { Part }»`,
  'the same change for a glob in a body': `
mod rivals { pub struct dep {} }
fn go() {
    use dep::Kind::*;
    use rivals::*;
    let _ = Part;
}
//- dep/src/lib.rs
«pub enum Kind { Part }»`,
};

/** The edit comes after each of the first steps of the work, and after all of it. */
function assertSame(before: string, after: string) {
  for (const steps of [...Array(20).keys(), Infinity]) assertSameAfter(steps, before, after);
}

function assertSameAfter(steps: number, before: string, after: string) {
  const [edited, fresh] = [before, after].map(analyse);
  let taken = 0;
  edited.analysis.checkWorkspace(() => taken++ >= steps);
  const files = ['src/lib.rs', ...(after.match(/(?<=^\/\/- )\S+/gm) ?? [])].map(fresh.path);
  for (const file of files) edited.analysis.setText(file, fresh.analysis.text(file));
  const [ours, theirs] = [edited, fresh].map(({ analysis }) => {
    analysis.checkWorkspace();
    return files.map((file) => analysis.diagnostics(file));
  });
  assert.deepEqual(ours, theirs, `the edit came after ${steps} steps`);
}

describe('an edit, against a fresh analysis', () => {
  for (const [name, text] of Object.entries(CASES)) {
    it(`gives the same after ${name}`, () => assertSame(text.replace(/«.*»/, ''), text.replace(/[«»]/g, '')));
  }
});

describe('a rewritten line, against a fresh analysis', () => {
  const REWRITES = {
    'two imports of one name that change places': [
      'pub mod a {}\npub(crate) mod c {\n    pub(super) use self::c::{self, a as c};\n    pub use c;\n    pub(super) use crate::*;\n}',
      '{self, a as c}',
      '{a as c, self}',
    ],
    'the last exported macro of a body, half typed': [
      'fn go() { pub use dep::*; }\n//- dep/src/lib.rs\nfn make() { #[macro_export] macro_rules! made { () => {} } }',
      'macro_rules',
      'les',
    ],
    'the loss of a macro whose output hides the path of its own call': [
      'pub(crate) enum c {}\npub mod dep { use crate::c; dep::make!(); }\n//- dep/src/lib.rs\n#[macro_export] macro_rules! make { () => { pub use crate::*; } }',
      '#[macro_export]',
      '',
    ],
  };
  for (const [name, [text, old, typed]] of Object.entries(REWRITES)) {
    it(`gives the same after ${name}`, () => assertSame(text, text.replace(old, typed)));
  }

  it('gives the same after a new glob brings its own first segment more visibly', () => {
    const text = (first: string, last: string) => `pub(crate) mod b;
#[macro_use] mod d;
//- src/b/d/mod.rs
fn go() { let _ = super::c::c; }
//- src/b.rs
pub(crate) mod d;
//- src/d/mod.rs
${first}use crate::b::*;
pub use crate::*;
pub(crate) use super::*;
    if let b = (return) {
${last}`;
    assertSame(text('', '        pub use d::b::*;\n'), text('pub use d::b::*;\n', ''));
  });

  it('gives the same after the end of a runaway whose output had changed its own call', () => {
    const before = `macro_rules! outer { ($x:ident) => {
    pub use dep::*;
    self::a!($x);
outer!(d);
pub(crate) mod a {
    fn f4() {
        #[macro_export] macro_rules! a { ($x:ident) => {
            pub mod c {
                macro_rules! oute:ident) => {
                } }
                outer!(d);
        } }
    }
}
//- dep/src/lib.rs
pub(crate) use a::{*};`;
    const after = `macro_rules! outer { ($x:ident) => {
    pub use dep::*;
    self::a!($x);
outer!(d);
pub(crate) mod a {
    pub mod c {
        macro_rules! outer { ($x:ident) => {
            const _: fn() = || {
                let _: crate::b::a;
            };
        } }
        outer!(d);
    }
    fn f4() {
        #[macro_export] macro_rules! a { ($x:ident) => {
        } }
    }
}
//- dep/src/lib.rs
pub(crate) use a::{*};`;
    assertSame(before, after);
  });
});

describe('a crate that is read at once, against one that is read in slices', () => {
  it('gives the same where a dependency is entered between two globs in conflict', () => {
    const text = `
pub mod c { pub(crate) mod c { pub(super) use ::dep::*; pub use c::*; pub use crate::*; } }
//- dep/src/lib.rs
pub(crate) mod c {}`;
    const [atOnce, inSlices] = [true, false].map((isAsked) => {
      const { analysis, path } = analyse(text);
      if (isAsked) analysis.checkFile(path('src/lib.rs'));
      analysis.checkWorkspace();
      return analysis.diagnostics(path('src/lib.rs'));
    });
    assert.deepEqual(atOnce, inSlices);
  });
});

describe('the cause that a hover gives for an unknown name', () => {
  it('is the first in the text, whichever was typed first', () => {
    const text = `
fn outer() {
    #[macro_export] macro_rules! d { ($x:ident) => {
«        macr]o_rules! a { ($y:ident) => {} }»
fn inner() {
    if let a::d::d = (return) {}`;
    const [edited, fresh] = [text.replace(/«.*»/, ''), text.replace(/[«»]/g, '')].map(analyse);
    const file = fresh.path('src/lib.rs');
    edited.analysis.checkWorkspace();
    edited.analysis.setText(file, fresh.analysis.text(file));
    const [ours, theirs] = [edited, fresh].map(({ analysis }) =>
      analysis.explain(file, analysis.text(file).indexOf('a::d')),
    );
    assert.ok(ours);
    assert.deepEqual(ours, theirs);
  });
});
