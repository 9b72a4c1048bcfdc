// The parser sees the names in each construct, and a fault costs only its own item or statement.
import assert from 'node:assert/strict';
import { analyse, findingsOf } from '../support/fixture';

/** Each error as the text under it. A syntax error is only said to be one. */
function errorsIn(text: string): string[] {
  const lines = text.split('\n');
  return findingsOf(analyse(`//- src/lib.rs edition=2024\n${text}`))
    .filter(({ level }) => level === 'error')
    .map(({ message, line, column, width }) =>
      message.startsWith('syntax error') ? 'syntax' : lines[line - 1].slice(column - 1, column - 1 + width),
    );
}

/** No program defines these, so that an error on one shows that the parser reached it. */
const missingIn = (text: string): string[] => text.match(/\b[Xx]\d\b/g) ?? [];

describe('the parser', () => {
  const STABLE = [
    'struct S<T: X1 = X2, const N: X3 = { x4 }>(pub X5, [T; x6]) where X7: X8;',
    'enum E { A(X1) = x2, B { field: X3 } }',
    'trait T: X1 { type A: X2; const C: X3 = x4; fn f(_: X5) -> X6; }',
    "impl<T: X1> X2 for X3 where T: for<'a> Fn(X4) -> X5 {}",
    "type A = (&'static X1, *mut X2, fn(name: X3) -> X4, dyn X5 + X6, <X7 as X8>::Out);",
    'fn f(_: impl Iterator<Item = X1, Item: X2>) {}',
    'fn f() { x1.field.method::<X2>(x3)[x4]? as X5 + -x6..x7; }',
    'fn f() { X1 { field: x2, x3, ..x4 }; |a: X5| -> X6 { x7(a) }; }',
    'fn f() { if let X1(a) = x2 && a { x3 } else if x4 {} for _ in x5 { break x6 } }',
    'fn f() { match x1 { X2 { field: X3(a), .. } if x4 => a, X5..=X6 => x7 } }',
    'fn f() { let Some(_): X1 = x2 else { x3 }; async move { x4.await }; const { x5 }; &raw const x6; }',
  ];
  const UNSTABLE = [
    'pub const trait T: [const] X1 {} impl<A: ~const X2> const T for A {}',
    'pub unsafe auto trait T {} impl !T for X1 {} trait Alias = X2 + Send;',
    'impl X1 for u8 { default fn f(_: X2) {} default type A = X3; }',
    'pub macro one($e:expr) { $e } macro many { () => {}, ($e:expr) => {} } fn f() { x1; }',
    'unsafe extern "C" { type Opaque; fn f(_: X1, ...); } type Hidden = impl X2;',
    'struct S { field: X1 = x2, unsafe other: X3 } const C<T>: X4 = x5 where T: X6;',
    'fn f() { let box a = x1; try { x2 }; do yeet x3; become x4(); super let b = x5; }',
    "fn f() { static || yield x1; gen move { x2 }; for<'a> |_: &'a X3| -> X4 {}; x5.match { _ => x6 }; }",
    'fn f() { builtin # offset_of(a, b); const || x1; &pin mut x2; x3.use; for await _ in x4 {} }',
  ];
  for (const text of [...STABLE, ...UNSTABLE])
    it(`reaches each name in ${text}`, () => assert.deepEqual(errorsIn(text), missingIn(text)));

  const BROKEN: [name: string, text: string, errors: string[]][] = [
    ['an item', 'type A = X1;\nstruct B<\ntype C = X2;', ['X1', 'syntax', 'X2']],
    ['an import', 'use std::\nfn f() { x1; }', ['syntax', 'x1']],
    ['a member', 'struct S;\nimpl S {\n    fn a() ->\n    pub fn b() { x1; }\n}', ['syntax', 'x1']],
    ['a variant', 'enum E { A(X1), B =, C(X2) }', ['X1', 'syntax', 'X2']],
    ['a statement', 'fn f() {\n    x1;\n    1 + ;\n    x2;\n}', ['x1', 'syntax', 'x2']],
    ['a statement without its `;`', 'fn f() {\n    f()\n    let _ = x1;\n}', ['syntax', 'x1']],
    ['a `let`, whose variable may still be used', 'fn f() {\n    let a = ;\n    a;\n    x1;\n}', ['syntax', 'x1']],
    ['a struct, which may still be used', 'struct B<\nfn f(_: B, _: X1) {}', ['syntax', 'X1']],
    ['an open brace', 'fn f() {\n    if true {\n}\nfn g() { f(); x1; }', ['syntax', 'x1']],
    ['an open string', 'fn f() {\n    "text;\n}\nfn g() { x1("a"); }', ['syntax', 'x1']],
    [
      'nesting past the limit',
      `const A: u8 = ${'('.repeat(5000)}1${')'.repeat(5000)};\ntype B = X1;`,
      ['syntax', 'X1'],
    ],
  ];
  for (const [name, text, errors] of BROKEN)
    it(`recovers from a fault in ${name}`, () => assert.deepEqual(errorsIn(text), errors));
});
