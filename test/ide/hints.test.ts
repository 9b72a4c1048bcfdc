// The hints about files, shadowing and symbols.
import assert from 'node:assert/strict';
import { HINT_CODES } from '../../server/src/ide/hints/codes';
import { analyse } from '../support/fixture';
import { diagnosticsOf, hints, packageOf } from './hinted';

describe('unlinked_file', () => {
  const unlinked = (root: string, ...files: string[]): string[] =>
    hints('unlinked_file', packageOf({ 'src/lib.rs': root, ...Object.fromEntries(files.map((file) => [file, ''])) }));

  it('marks each file that no `mod` reaches', () => {
    assert.deepEqual(unlinked('mod a;', 'src/a.rs', 'src/b.rs', 'src/c/a.rs'), ['b.rs:1', 'c/a.rs:1']);
  });

  it('names the inline module that is to blame', () => {
    const analysed = packageOf({ 'src/lib.rs': 'mod a { fn f() {} }', 'src/a/mod.rs': '' });
    assert.match(diagnosticsOf(analysed, 'unlinked_file')[0].message, /`app::a` is written inline/);
  });

  const EXCUSES: [why: string, root: string, ...files: string[]][] = [
    ['an inactive cfg', '#[cfg(any())] mod a;', 'src/a.rs'],
    ['an inactive inline module', '#[cfg(any())] mod a { mod b; }', 'src/a/b.rs'],
    ['an inactive path', '#[cfg_attr(any(), path = "sys/b.rs")] mod a;', 'src/sys/b.rs'],
    ['a path that other builds lack', '#[cfg_attr(all(), path = "b.rs")] mod a;', 'src/a.rs', 'src/b.rs'],
    ['a folder that other builds use', '#[cfg_attr(any(), path = "c")] mod a { mod b; }', 'src/a/b.rs', 'src/c/b.rs'],
    ['an include', 'include!("a.rs");', 'src/a.rs'],
    ['an include in a body', 'fn f() -> u8 { include!("data/a.rs") }', 'src/data/a.rs'],
    ['an inactive macro call', 'macro_rules! m { ($n:ident) => { mod $n; } }\n#[cfg(any())] m!(a);', 'src/a.rs'],
    ['a macro that is not expanded', 'unknown::modules!();', 'src/a.rs'],
    ['a module in a body', 'fn f() { #[path = "a.rs"] mod a; }', 'src/a.rs'],
    ['a doc test', '/// include!("setup.rs");\nfn f() {}', 'src/setup.rs'],
    ['test data', '', 'tests/ui/a.rs'],
    ['test data among the sources', '', 'src/fixtures/a.rs'],
    ['a binary that is off', '', 'src/bin/tool/a.rs'],
    ['an allowed hint', '#![allow(unlinked_file)]', 'src/a.rs'],
  ];
  for (const [why, root, ...files] of EXCUSES)
    it(`is silent for ${why}`, () => assert.deepEqual(unlinked(root, ...files), []));

  it('is silent for what a dormant file, a target that is off or another package declares', () => {
    const analysed = packageOf({
      'Cargo.toml': '[[bin]]\npath = "src/tool.rs"\nrequired-features = ["tool"]',
      'src/lib.rs': '#[cfg(any())] mod a;\nmod off;',
      'src/a.rs': 'mod b;',
      'src/a/b.rs': '',
      'src/off.rs': '#![cfg(any())]\nmod d;',
      'src/off/d.rs': '',
      'src/tool.rs': 'mod c;',
      'src/c.rs': '',
      'src/other/Cargo.toml': '',
      'src/other/src/lib.rs': '',
    });
    assert.deepEqual(hints('unlinked_file', analysed), []);
  });

  it('waits until every crate is read', () => {
    const { analysis, path } = packageOf({ 'src/a.rs': '' });
    analysis.checkFile(path('src/a.rs'));
    assert.deepEqual(analysis.diagnostics(path('src/a.rs')), []);
  });

  it('follows files that come and go, and their declarations', () => {
    const analysed = packageOf({});
    const { analysis, files, path } = analysed;
    const file = path('src/new/mod.rs');
    const announces = (count: number): void => {
      analysis.checkWorkspace();
      assert.ok(analysis.takeChangedFiles().includes(file));
      assert.equal(analysis.diagnostics(file).length, count);
    };
    analysis.checkWorkspace();
    files.set(file, '');
    analysis.reload(file);
    announces(1);
    analysis.setText(path('src/lib.rs'), 'mod new;');
    announces(0);
    analysis.setText(path('src/lib.rs'), '');
    announces(1);
    files.delete(file);
    analysis.reload(path('src/new'));
    announces(0);
  });
});

describe('duplicate_mod', () => {
  const twice = (root: string): string[] =>
    hints('duplicate_mod', packageOf({ 'src/lib.rs': root, 'src/a/mod.rs': 'mod b;', 'src/a/b.rs': '' }));

  it('marks the later module, and not its submodules', () => {
    assert.deepEqual(twice('mod a;\n#[path = "a/mod.rs"] mod c;'), ['lib.rs:2 mod c;']);
  });

  it('marks a `mod` line once, however often its own file is loaded', () => {
    const files = {
      'src/lib.rs': 'mod a;\n#[path = "a/mod.rs"] mod c;',
      'src/a/mod.rs': 'mod b;\n#[path = "b.rs"] mod d;',
      'src/a/b.rs': '',
    };
    assert.deepEqual(hints('duplicate_mod', packageOf(files)).sort(), ['a/mod.rs:2 mod d;', 'lib.rs:2 mod c;']);
  });

  it('is silent for an inactive module, an allowed one and a clash', () => {
    assert.deepEqual(twice('mod a;\n#[cfg(any())] #[path = "a/mod.rs"] mod c;'), []);
    assert.deepEqual(twice('mod a;\n#[allow(clippy::duplicate_mod)] #[path = "a/mod.rs"] mod c;'), []);
    assert.deepEqual(twice('mod a;\nmod a;'), []);
  });
});

describe('half_shadowed_item', () => {
  const halves = (line: string): string[] =>
    hints('half_shadowed_item', `mod m { pub struct A; pub struct R {} pub fn f() {} }\nuse m::*;\n${line}`);

  it('marks a value, a type or an import that hides half of a struct', () => {
    assert.deepEqual(halves('fn A() {}'), ['lib.rs:3 A']);
    assert.deepEqual(halves('struct A {}'), ['lib.rs:3 A']);
    assert.deepEqual(halves('use m::f as A;'), ['lib.rs:3 m::f as A']);
  });

  it('is silent when all or nothing is hidden', () => {
    for (const line of ['struct A(u8);', 'fn A() {} enum A {}', 'fn R() {}', 'use m::A;', 'mod f {}'])
      assert.deepEqual(halves(line), [], line);
  });
});

describe('duplicate_symbol', () => {
  const symbols = (line: string): string[] => hints('duplicate_symbol', `mod m { #[no_mangle] fn run() {} }\n${line}`);

  it('marks functions, statics, methods and export names', () => {
    assert.deepEqual(symbols('#[unsafe(no_mangle)] static run: u8 = 0;'), ['lib.rs:2 run']);
    assert.deepEqual(symbols('#[export_name = "run"] fn other() {}'), ['lib.rs:2 other']);
    assert.deepEqual(symbols('struct S; impl S { #[no_mangle] fn run() {} }'), ['lib.rs:2 run']);
  });

  it('is silent for what makes no such symbol', () => {
    const lines = [
      'fn run() {}',
      '#[cfg(any())] #[no_mangle] fn run() {}',
      '#[no_mangle] #[export_name = "other"] fn run() {}',
      '#[no_mangle] fn run<T>() {}',
      'extern "C" { #[no_mangle] fn run(); }',
    ];
    for (const line of lines) assert.deepEqual(symbols(line), [], line);
  });

  it('keeps its place in an open file before the workspace is checked again', () => {
    const source = 'mod m { #[no_mangle] fn run() {} }\n#[no_mangle] fn run() {}';
    const { analysis, path } = packageOf({ 'src/lib.rs': source });
    analysis.checkWorkspace();
    analysis.setText(path('src/lib.rs'), `\n${source}`);
    analysis.checkFile(path('src/lib.rs'));
    assert.equal(analysis.diagnostics(path('src/lib.rs'))[0].span.start, source.lastIndexOf('run') + 1);
  });
});

describe('turning hints off', () => {
  const SOURCE = `
use dep::f;
mod dep { pub fn f() {} pub struct A; #[no_mangle] fn g() {} }
use self::dep::*;
/// [Gone]
pub fn A() {}
#[no_mangle] fn g() {}
mod a;
#[path = "a.rs"] mod b;
//- src/a.rs
//- src/stray.rs
//- dep/src/lib.rs
`;
  for (const code of HINT_CODES) {
    it(`works for ${code}, and can be undone`, () => {
      const analysed = analyse(SOURCE);
      const counts = (): number[] => HINT_CODES.map((each) => hints(each, analysed).length);
      analysed.analysis.disableHints([code]);
      assert.deepEqual(
        counts(),
        HINT_CODES.map((each) => Number(each !== code)),
      );
      analysed.analysis.disableHints([]);
      assert.deepEqual(
        counts(),
        HINT_CODES.map(() => 1),
      );
    });
  }
});
