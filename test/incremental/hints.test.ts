// After any edits, and files that come and go, the hints are those of a fresh analysis.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { packageOf } from '../ide/hinted';

const FILES = ['src/lib.rs', 'src/a.rs', 'src/b.rs', 'src/a/b.rs', 'src/a/mod.rs', 'src/b/a.rs'];
// prettier-ignore
const LINES = [
  'pub mod a;', 'pub mod b;', 'pub mod a {}', '#[cfg(any())] mod b;', '#[path = "b.rs"] mod c;', 'include!("b.rs");',
  '/// [S]\npub mod a;', '//! [f] [`crate::a::S`]', '#![cfg(any())]', '#![allow(unlinked_file)]', 'unknown!();',
  'pub struct S;', 'pub fn S() {}', 'pub use crate::a::*;', '#[cfg(doc)] use crate::b::*;', 'use crate::b::S;',
  '#[no_mangle] pub fn f() {}', '/// [S::new] [b::f] [m!]\npub fn g() {}', 'impl crate::S { fn new() {} }',
  'macro_rules! m { ($($i:item)*) => { $($i)* } }', 'm! { /** [f] */ pub mod b; }',
  '/// ```\npub mod a;', '//! [S]: crate::f', '/// [S]: crate::f\npub mod a;', '/// [`crate::S::new`]\npub struct T;',
];

describe('hints under random edits', () => {
  it('equal those of a fresh analysis, and each change is announced', function () {
    this.timeout(60000);
    const text = fc.array(fc.constantFrom(...LINES), { maxLength: 4 }).map((lines) => lines.join('\n'));
    const edit = fc.tuple(fc.constantFrom(FILES[0], ...FILES), fc.option(text));
    const property = fc.property(fc.array(edit, { minLength: 4, maxLength: 12 }), (edits) => {
      const { analysis, files, path } = packageOf({});
      const shown = new Map<string, unknown>();
      for (const [name, content] of edits) {
        if (content === null) files.delete(path(name));
        else files.set(path(name), content);
        analysis.reload(path(name));
        analysis.checkFile(path(name));
        analysis.checkWorkspace();
        for (const file of analysis.takeChangedFiles()) shown.set(file, analysis.diagnostics(file));
        const fresh = packageOf({});
        fresh.files.clear();
        for (const [file, each] of files) fresh.files.set(file, each);
        fresh.analysis.checkWorkspace();
        for (const file of FILES.map(path)) assert.deepEqual(shown.get(file) ?? [], fresh.analysis.diagnostics(file));
      }
    });
    fc.assert(property, { numRuns: 150, seed: 1 });
  });
});

describe('the hints of other files', () => {
  const FILES = {
    'src/lib.rs': '/// [`Label`]\npub mod a;\npub mod b;\npub mod c;\npub struct S;\nfn body() {}\n',
    'src/a.rs': 'fn body() {}\n',
    'src/b.rs': '//! [`Label`]\n/// [`crate::S::new`]\npub fn f() {}\n',
    'src/c.rs': 'impl crate::S { pub fn new() {} }\nfn body() {}\n',
  };
  const after = (name: string, old: string, text: string) => {
    const { analysis, path } = packageOf(FILES);
    analysis.checkWorkspace();
    analysis.setText(path(name), FILES[name].replace(old, text));
    analysis.checkWorkspace();
    const links = ['src/lib.rs', 'src/b.rs'].map((file) => analysis.diagnostics(path(file)).length);
    return { links, passes: analysis.statistics().recomputedHints };
  };

  for (const name of ['src/lib.rs', 'src/a.rs', 'src/c.rs']) {
    it(`are left alone by an edit to a body in ${name}`, () => {
      assert.deepEqual(after(name, 'body() {', 'body() { 1;'), { links: [1, 1], passes: 1 });
    });
  }

  it("follow a label in a module's inner docs", () => {
    assert.deepEqual(after('src/a.rs', 'fn', '//!\n//! [`Label`]: S\nfn').links, [0, 1]);
  });

  it('follow a label in its outer docs', () => {
    assert.deepEqual(after('src/lib.rs', 'pub mod b', '/// [`Label`]: S\n///\npub mod b').links, [1, 0]);
  });

  it('follow a member that goes', () => {
    assert.deepEqual(after('src/c.rs', 'new', 'old').links, [1, 2]);
  });
});
