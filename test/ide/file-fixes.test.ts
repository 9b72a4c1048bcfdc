// The fixes that create and declare module files, and that add a dependency.
import assert from 'node:assert/strict';
import { analyse } from '../support/fixture';
import { applied, diagnosticsOf, packageOf } from './hinted';

type Texts = Record<string, string>;

/** What each fix of the first diagnostic with this code writes. */
function fixed(code: string, texts: Texts, title = /./): Texts[] {
  const analysed = packageOf(texts);
  const fixes = analysed.analysis.fixes(diagnosticsOf(analysed, code)[0]);
  return fixes.filter((fix) => title.test(fix.title)).map((fix) => applied(analysed, fix));
}

function notes(code: string, texts: Texts): string {
  return diagnosticsOf(packageOf(texts), code)[0].notes.join('\n');
}

describe('a module without a file', () => {
  it('gets one in either place', () => {
    assert.deepEqual(fixed('E0583', { 'src/lib.rs': 'mod a;' }), [{ 'a.rs': '' }, { 'a/mod.rs': '' }]);
  });

  it('gets one that declares what its folder holds', () => {
    const texts = { 'src/lib.rs': 'mod a;\r\n', 'src/a/type.rs': '', 'src/a/b/mod.rs': '', 'src/a/no-name.rs': '' };
    assert.deepEqual(fixed('E0583', texts)[0], { 'a.rs': 'pub mod b;\r\npub mod r#type;\r\n' });
    assert.match(notes('E0583', texts), /folder `src\/a\/` exists/);
  });

  it('becomes an import of the module that is declared elsewhere', () => {
    const texts = { 'src/lib.rs': 'mod a;\nmod b;', 'src/a.rs': '', 'src/b.rs': 'pub(crate) mod a;\n' };
    assert.deepEqual(fixed('E0583', texts)[0], { 'b.rs': 'pub(crate) use crate::a;\n' });
    assert.deepEqual(fixed('E0583', { ...texts, 'src/b.rs': 'pub mod a;' })[0], { 'b.rs': 'use crate::a;' });
    assert.match(notes('E0583', texts), /write `use`/);
  });

  it('is declared in the parent when its file lies there', () => {
    const texts = { 'src/lib.rs': 'mod b;\n', 'src/a.rs': '', 'src/b.rs': 'mod a;\n' };
    assert.deepEqual(fixed('E0583', texts)[0], { 'lib.rs': 'mod a;\nmod b;\n', 'b.rs': 'use crate::a;\n' });
    assert.match(notes('E0583', texts), /`src\/a.rs` exists/);
  });

  it('is removed when it names a crate', () => {
    const analysed = analyse('mod dep;\nfn f() {}\n//- dep/src/lib.rs\n');
    const [fix] = analysed.analysis.fixes(diagnosticsOf(analysed, 'E0583')[0]);
    assert.equal(applied(analysed, fix)['lib.rs'].trimEnd(), 'fn f() {}');
  });

  it('does not become an import of a module that it cannot see', () => {
    assert.deepEqual(fixed('E0583', { 'src/lib.rs': 'mod a;\nmod b { mod a {} }' }, /Replace/), []);
  });
});

describe('a file that is loaded twice', () => {
  it('is imported instead, without its `#[path]`', () => {
    const texts = { 'src/lib.rs': 'pub mod a;\n#[path = "a.rs"]\npub mod b;\n', 'src/a.rs': '' };
    assert.deepEqual(fixed('duplicate_mod', texts), [{ 'lib.rs': 'pub mod a;\npub use crate::a as b;\n' }]);
  });
});

describe('a file that nothing declares', () => {
  const declared = (root: string, others: Texts = {}): string =>
    fixed('unlinked_file', { 'src/lib.rs': root, 'src/m.rs': '', ...others })[0]['lib.rs'];
  const AZ = { 'src/a.rs': '', 'src/z.rs': '' };

  it('is declared in order, like its neighbours', () => {
    assert.equal(declared('mod a;\nmod z;\n', AZ), 'mod a;\nmod m;\nmod z;\n');
    assert.equal(declared('pub mod a;\r\npub mod z;\r\n', AZ), 'pub mod a;\r\npub mod m;\r\npub mod z;\r\n');
  });

  it('is declared below inner docs and below `#[macro_use]`', () => {
    assert.equal(declared('//! Docs.\n\nfn f() {}\n'), '//! Docs.\n\nmod m;\n\nfn f() {}\n');
    assert.equal(declared('mod a;\n#[macro_use]\nmod z;\n', AZ), 'mod a;\n#[macro_use]\nmod z;\n\nmod m;\n');
  });

  it('is declared with its parents, which are created or extended', () => {
    assert.deepEqual(fixed('unlinked_file', { 'src/a/b/c.rs': '', 'src/a.rs': 'fn f() {}\n' }), [
      { 'lib.rs': 'mod a;\n', 'a.rs': 'pub mod b;\n\nfn f() {}\n', 'a/b.rs': 'pub mod c;\n' },
    ]);
  });

  it('is loaded once empty braces are gone', () => {
    assert.equal(declared('pub mod m {}\n'), 'pub mod m;\n');
  });

  it('is declared from the path that was meant for it', () => {
    const texts = { 'src/lib.rs': 'mod a;\nuse a::b::f;\n', 'src/a.rs': '', 'src/a/b.rs': 'pub fn f() {}' };
    assert.deepEqual(fixed('E0432', texts, /Declare/), [{ 'a.rs': 'pub mod b;\n' }]);
    assert.match(notes('E0432', texts), /`src\/a\/b.rs` exists, but module `app::a` has no `mod b;`/);
  });

  it('is declared at the root for a path in a submodule', () => {
    const texts = { 'src/lib.rs': 'mod a;\n', 'src/a.rs': 'fn g() { b::f() }', 'src/b.rs': 'pub fn f() {}' };
    assert.deepEqual(fixed('E0433', texts, /Declare/), [
      { 'lib.rs': 'mod a;\nmod b;\n', 'a.rs': 'fn g() { crate::b::f() }' },
    ]);
  });

  it('is named when an inline module hides what a path wants', () => {
    assert.match(notes('E0432', { 'src/lib.rs': 'mod a {}\nuse a::f;', 'src/a.rs': 'pub fn f() {}' }), /never read/);
  });
});

describe('a package that Cargo.toml lacks', () => {
  const HEAD = '[package]\nname = "app"\n';
  const LINE = 'my-words = { path = "../words" }';
  const manifests = (manifest: string, others: Texts = {}): string[] => {
    const words = { '../words/Cargo.toml': '[package]\nname = "my-words"\n', '../words/src/lib.rs': '' };
    const texts = { 'Cargo.toml': manifest, 'src/lib.rs': 'use my_words::pick;', ...words, ...others };
    return fixed('E0432', texts, /^Add .*dependencies/).map((each) => each['Cargo.toml']);
  };

  it('gets a new table', () => assert.deepEqual(manifests(HEAD), [`${HEAD}\n[dependencies]\n${LINE}\n`]));

  it('goes in its sorted place, past values of several lines', () => {
    const [above, below] = [
      '[dependencies] # ours\r\na = { features = [\r\n  "x",\r\n] }\r\n',
      '# Last.\r\nz = "1"\r\n',
    ];
    assert.deepEqual(manifests(above + below), [`${above}${LINE}\r\n${below}`]);
  });

  it('is a dev-dependency when only tests use it', () => {
    const tests = { 'src/lib.rs': '#[cfg(test)]\nmod tests { use w::pick; }' };
    const analysed = packageOf({
      ...tests,
      'Cargo.toml': HEAD,
      'w/Cargo.toml': '[package]\nname = "w"',
      'w/src/lib.rs': '',
    });
    analysed.analysis.setCrates(
      analysed.crates.map((crate) => ({ ...crate, cfg: { ...crate.cfg, enabled: new Set(['test']) } })),
    );
    const titles = analysed.analysis.fixes(diagnosticsOf(analysed, 'E0432')[0]).map((fix) => fix.title);
    assert.ok(titles.includes('Add `w = { path = "w" }` to `[dev-dependencies]`'), titles.join());
  });

  it("inherits the workspace's entry", () => {
    const workspace = `${HEAD}[workspace.dependencies]\n${LINE}\n[dependencies]\n`;
    assert.deepEqual(manifests(workspace), [`${workspace}my-words.workspace = true\n`]);
  });

  it('is added for an `extern crate`, and with one in Rust 2015', () => {
    const written = (code: string, source: string) => {
      const words = { 'w/Cargo.toml': '[package]\nname = "w"', 'w/src/lib.rs': '' };
      const analysed = packageOf({ 'Cargo.toml': HEAD, 'src/lib.rs': source, ...words });
      analysed.analysis.setCrates(analysed.crates.map((crate) => ({ ...crate, edition: 2015 })));
      return applied(analysed, analysed.analysis.fixes(diagnosticsOf(analysed, code)[0])[0]);
    };
    const manifest = { 'Cargo.toml': `${HEAD}\n[dependencies]\nw = { path = "w" }\n` };
    assert.deepEqual(written('E0463', 'extern crate w;\n'), manifest);
    assert.deepEqual(written('E0432', 'use w::pick;\n'), {
      ...manifest,
      'lib.rs': 'extern crate w;\n\nuse w::pick;\n',
    });
  });

  it('is not added twice, nor in a cycle', () => {
    assert.deepEqual(manifests(`${HEAD}[dependencies.my-words]\noptional = true\n`), []);
    const cyclic = { '../words/Cargo.toml': '[package]\nname = "my-words"\n[dependencies]\napp = "1"' };
    assert.deepEqual(manifests(HEAD, cyclic), []);
  });
});
