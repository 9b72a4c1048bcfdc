// Links in doc comments: which are broken, and where the others lead.
import assert from 'node:assert/strict';
import { analyse } from '../support/fixture';
import { definitions, hover } from './cursor';
import { DOC_LINK_SAMPLES } from './doc-link-samples';
import { applied, diagnosticsOf, hints, packageOf } from './hinted';

const CODE = 'broken_intra_doc_links';

describe('broken_intra_doc_links', () => {
  for (const [name, source, broken] of DOC_LINK_SAMPLES) {
    it(name, () =>
      assert.deepEqual(
        hints(CODE, source).map((each) => each.replace(/^\S+ /, '')),
        broken,
      ),
    );
  }

  it('stays a hint where the lint is denied', () => {
    const found = diagnosticsOf(analyse('#![deny(rustdoc::all, warnings)]\n/// [Gone]\npub fn f() {}'), CODE);
    assert.deepEqual(
      found.map((each) => each.severity),
      ['hint'],
    );
  });

  it('lets prose be in the docs of a private item', () => {
    assert.deepEqual(hints(CODE, '/// v[i] and [`Gone`]\nfn f() {}'), ['lib.rs:1 Gone']);
  });

  it('is silent for what another set of features would supply', () => {
    const analysed = packageOf({
      'Cargo.toml': '[dependencies]\nsome-dep = { optional = true }\n[dev-dependencies]\ntested = "1"',
      'src/lib.rs': `//! [some_dep::X] [crate::made!] [Off] [tested]
        #[cfg(feature = "x")] pub struct Off;
        mod macros { #[cfg(feature = "x")] #[macro_export] macro_rules! made { () => {} } }`,
    });
    assert.deepEqual(hints(CODE, analysed), ['lib.rs:1 tested']);
  });

  it('is silent for a macro that a module exports when it is on', () => {
    const analysed = packageOf({
      'src/lib.rs': '//! [near!] [crate::far] [gone!]\n#[cfg(feature = "x")] mod off;',
      'src/off.rs': 'mod below;\n#[macro_export] macro_rules! near { () => {} }',
      'src/off/below.rs': '#[macro_export] macro_rules! far { () => {} }',
    });
    assert.deepEqual(hints(CODE, analysed), ['lib.rs:1 gone!']);
  });

  it('is silent for what the standard library has on another target', () => {
    const source = '//! [std::os::windows::io::RawSocket] [std::os::unix::io::RawFd] [std::os::windoze]';
    assert.deepEqual(hints(CODE, source), ['lib.rs:1 std::os::windoze']);
  });

  it("is silent where a dependency's macro writes the docs out again, as rustdoc is", () => {
    const rules = '{ ($(#[$m:meta])* $n:ident) => { $(#[$m])* pub struct $n; } }';
    const source = `macro_rules! own ${rules}\nown! {\n/// [One]\nA }\ndep::theirs! {\n/// [Two]\nB }`;
    const dep = `\n//- dep/src/lib.rs\n#[macro_export] macro_rules! theirs ${rules}`;
    assert.deepEqual(hints(CODE, source + dep), ['lib.rs:3 One']);
  });

  it('does not make an import used', () => {
    assert.equal(hints('unused_imports', 'use std::fmt::Write;\n/// [Write]\npub fn f() {}').length, 1);
  });

  it('offers each disambiguator', () => {
    const analysed = packageOf({ 'src/lib.rs': '/// [`x`]\npub mod x {}\npub fn x() {}' });
    const fixes = analysed.analysis.fixes(diagnosticsOf(analysed, CODE)[0]);
    const lines = fixes.map((fix) => applied(analysed, fix)['lib.rs'].split('\n')[0]);
    assert.deepEqual(lines, ['/// [`mod@x`]', '/// [`fn@x`]']);
  });

  it('follows an edit to the docs, and checks no item again', () => {
    const analysed = packageOf({ 'src/lib.rs': '/// [f]\npub fn f() {}' });
    assert.deepEqual(hints(CODE, analysed), []);
    analysed.analysis.setText(analysed.path('src/lib.rs'), '/// [g]\npub fn f() {}');
    assert.deepEqual(hints(CODE, analysed), ['lib.rs:1 g']);
    assert.equal(analysed.analysis.statistics().recheckedItems, 0);
  });

  it('follows an edit to the item or the member in another file', () => {
    const analysed = packageOf({
      'src/lib.rs': '/// [m::go] [S::new]\npub struct S;\npub mod m;',
      'src/m.rs': 'pub fn go() {}\nimpl crate::S { pub fn new() {} }',
    });
    assert.deepEqual(hints(CODE, analysed), []);
    analysed.analysis.setText(analysed.path('src/m.rs'), '');
    assert.deepEqual(hints(CODE, analysed), ['lib.rs:1 m::go', 'lib.rs:1 S::new']);
  });
});

describe('a doc link under the cursor', () => {
  it('leads to the item of each segment', () => {
    assert.deepEqual(definitions('/// [`m::$0A`]\npub mod m {\npub struct A; }'), ['lib.rs:3 A']);
    assert.deepEqual(definitions('/// [text](struct@$0m::A)\npub mod m {\npub struct A; }'), ['lib.rs:2 m']);
  });

  it('leads to a method, a variant and `Self`', () => {
    const type = 'pub enum E<T> { A(T) }\nimpl<T> E<T> {\n/// [LINK]\npub fn new() {} }';
    assert.deepEqual(definitions(type.replace('LINK', 'Self::$0new')), ['lib.rs:4 new']);
    assert.deepEqual(definitions(type.replace('LINK', 'Self::$0A')), ['lib.rs:1 A']);
    assert.deepEqual(definitions(type.replace('LINK', '$0Self')), ['lib.rs:1 E']);
    assert.match(hover(type.replace('LINK', 'E::$0new()'))[0], /app::E::new/);
  });

  it('shows its route', () => {
    assert.match(hover('mod m { pub struct A; }\npub use m::*;\n/// [$0A]\npub fn f() {}').join('\n'), /m::\*/);
  });

  it('is not there in prose', () => assert.deepEqual(hover('/// $0f [f]\npub fn f() {}'), []));
});
