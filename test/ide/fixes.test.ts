// Applies quick fixes, and looks at the text and at what is still wrong.
import assert from 'node:assert/strict';
import type { Fix } from '../../server/src/ide/types';
import { analyse, type Analysed } from '../support/fixture';

/** Both modules offer `go`, and so does the crate `dep`. */
const RIVALS = `
//- src/a.rs
pub fn go() {} pub fn first() {} pub fn last() {} pub fn r#type() {}
//- src/b.rs
pub fn go() {} pub fn r#type() {}
//- dep/src/lib.rs
pub fn go() {}`;

function offered(analysed: Analysed, file: string): Fix[] {
  const { analysis } = analysed;
  analysis.checkWorkspace();
  const found = analysis.diagnostics(file).filter(({ code }) => code === 'E0659' || code === 'shadowed_extern_crate');
  assert.ok(found.length > 0, 'there is nothing to fix');
  return analysis.fixes(found[0]);
}

/** The text is that of a module beside `a` and `b`. */
function open(text: string): [Analysed, string] {
  const analysed = analyse(`mod a; mod b; mod user;${RIVALS}\n//- src/user.rs\n${text}`);
  return [analysed, analysed.path('src/user.rs')];
}

function fixed(text: string, title: string): string {
  const [analysed, file] = open(text);
  const fixes = offered(analysed, file);
  const fix = fixes.find((each) => each.title === title);
  assert.ok(fix, `offered: ${fixes.map((each) => each.title).join('; ')}`);
  const result = fix.edits
    .toSorted((a, b) => b.span.start - a.span.start)
    .reduce((old, { span, text: added }) => old.slice(0, span.start) + added + old.slice(span.end), text);
  const { analysis } = analysed;
  analysis.setText(file, result);
  analysis.checkWorkspace();
  assert.deepEqual(
    analysis.diagnostics(file).filter(({ code }) => code !== 'unused_imports'),
    [],
  );
  return result;
}

const GLOBS = 'use crate::a::*;\nuse crate::b::*;\n';
const CALL = 'fn f() { go(); }\n';
const IMPORT_A = 'Import `crate::a::go`';
const IMPORT_B = 'Import `crate::b::go`';
const QUALIFY_A = 'Qualify as `crate::a::go`';
const LOCAL_DEP = 'mod dep { pub fn go() {} }\n';

/** In each text, `«…»` is what the fix adds and `‹…›` is what it takes away. */
const CASES: [name: string, title: string, text: string][] = [
  ['imports in sorted order', IMPORT_B, `use crate::a::*;\n«use crate::b::go;\n»use crate::b::*;\n${CALL}`],
  ['imports below the inner docs', IMPORT_A, `//! Docs.\n#![allow(dead_code)]\n«use crate::a::go;\n»${GLOBS}${CALL}`],
  [
    'keeps a comment with its line',
    IMPORT_B,
    `use crate::a::*;\n«use crate::b::go;\n»// Why b.\nuse crate::b::*;\n${CALL}`,
  ],
  ['chooses the group that is most alike', IMPORT_A, `use std::fmt;\n\n«use crate::a::go;\n»${GLOBS}${CALL}`],
  ['keeps CRLF', IMPORT_A, `«use crate::a::go;\n»${GLOBS}${CALL}`.replaceAll('\n', '\r\n')],
  ['goes into braces', IMPORT_A, `use crate::a::{first, «go, »last};\n${GLOBS}${CALL}`],
  ['keeps one name a line', IMPORT_A, `use crate::a::{\n    first,\n«    go,\n»    last,\n};\n${GLOBS}${CALL}`],
  ['goes into nested braces', IMPORT_A, `use crate::{a::first, «a::go, »a::*, b::*};\n${CALL}`],
  [
    'adds braces in a file that has some',
    IMPORT_A,
    `use crate::a::«{»first«, go}»;\n${GLOBS}use std::{fmt, io};\n${CALL}`,
  ],
  ['stays out of a re-export', IMPORT_A, `«use crate::a::go;\n»pub use crate::a::{first, last};\n${GLOBS}${CALL}`],
  [
    'imports in the block of the globs',
    IMPORT_A,
    'fn f() {\n\t«use crate::a::go;\n\t»use crate::a::*;\n\tuse crate::b::*;\n\tgo();\n}\n',
  ],
  [
    'imports on the line of an inline module',
    IMPORT_A,
    'mod m { «use crate::a::go; »use crate::a::*; use crate::b::*; fn f() { go(); } }',
  ],
  ["copies the glob's `cfg`", IMPORT_A, `«#[cfg(all())]\nuse crate::a::go;\n»#[cfg(all())]\n${GLOBS}${CALL}`],
  ['spells a keyword raw', 'Import `crate::a::r#type`', `«use crate::a::r#type;\n»${GLOBS}fn f() { r#type(); }`],
  ['imports from another crate', 'Import `dep::go`', `use crate::a::*;\n«use dep::go;\n»use dep::*;\n${CALL}`],
  ['imports for a format string', IMPORT_A, `«use crate::a::go;\n»${GLOBS}fn f() { println!("{go:p}"); }`],
  ['qualifies a call', QUALIFY_A, `${GLOBS}fn f() { «crate::a::»go(); }`],
  ['qualifies a field shorthand', QUALIFY_A, `${GLOBS}struct S { go: fn() }\nfn f() { S { «go: crate::a::»go }; }`],
  ["qualifies in a macro's arguments", QUALIFY_A, `${GLOBS}fn f() { assert_eq!(«crate::a::»go(), ()); }`],
  ['replaces the path before the name', QUALIFY_A, `${GLOBS}fn f() { ‹self›«crate::a»::go(); }`],
  ['chooses the crate over a module', 'Disambiguate with `::dep`', `${LOCAL_DEP}use «::»dep::go;`],
  ['chooses the module over a crate', 'Disambiguate with `self::dep`', `${LOCAL_DEP}use «self::»dep::go;`],
  [
    'chooses the crate over a glob',
    'Disambiguate with `::dep`',
    `mod m { pub ${LOCAL_DEP}}\nuse self::m::*;\nuse «::»dep::{go};`,
  ],
  [
    'chooses the glob over a crate',
    'Disambiguate with `self::dep`',
    `mod m { pub ${LOCAL_DEP}}\nuse self::m::*;\nuse «self::»dep::go;`,
  ],
];

describe('a quick fix', () => {
  for (const [name, title, text] of CASES) {
    it(name, () => {
      const [before, after] = [/«[^»]*»|[‹›]/g, /‹[^›]*›|[«»]/g].map((marks) => text.replace(marks, ''));
      assert.equal(fixed(before, title), after);
    });
  }

  const titles = (text: string): string[] => offered(...open(text)).map(({ title }) => title);

  it('is offered twice for each rival, and none is preferred', () => {
    const fixes = offered(...open(GLOBS + CALL));
    assert.deepEqual(
      fixes.map(({ title }) => title),
      [IMPORT_A, IMPORT_B, QUALIFY_A, 'Qualify as `crate::b::go`'],
    );
    assert.ok(fixes.every(({ isPreferred }) => !isPreferred));
  });

  it('never puts a path into a format string', () => {
    assert.deepEqual(titles(`${GLOBS}fn f() { println!("{go:p}"); }`), [IMPORT_A, IMPORT_B]);
  });

  it('is not offered where its path would not resolve', () => {
    const text = 'mod m { pub mod dep {} }\nuse self::m::*;\nuse dep::go;';
    assert.deepEqual(titles(text), ['Disambiguate with `::dep`', 'Import `::dep`']);
  });
});
