// The hover on a name that is not found.
import assert from 'node:assert/strict';
import { hover } from './cursor';

function reasons(source: string): string {
  const lines = hover(source);
  return lines.slice(lines.indexOf('These do not count:') + 1).join('\n');
}

describe('hover on a missing name', () => {
  it('lists the scopes from the innermost out', () => {
    assert.deepEqual(hover('mod a {} use a::*; fn f() { struct S; $0nowhere_at_all(); }'), [
      '`nowhere_at_all` is not found as a value.',
      'Searched:',
      '  1. local variables and const parameters',
      '  2. the items and imports of the enclosing block',
      '  3. the items and imports of crate `app`',
      '  4. its glob `a::*`',
      '  5. the prelude, `std::prelude::rust_2021`',
    ]);
  });

  it('searches one module for a later segment', () => {
    assert.deepEqual(hover('mod a {} use a::$0nowhere_at_all;').slice(1), [
      'Searched:',
      '  1. the items and imports of module `app::a`',
    ]);
  });

  for (const [what, source, reason] of [
    ['private', 'mod a { fn tick() {} } use a::*; fn f() { $0tick() }', /is private in module `app::a`, so no glob/],
    ['private elsewhere', 'mod a { fn tick() {} } fn f() { $0tick() }', /`app::a::tick` \(lib.rs:1\): it is private/],
    ['in another namespace', 'mod tick {} fn f() { $0tick() }', /it is a type or module, and a value is needed/],
    ['behind a cfg', '#[cfg(off)] fn tick() {} fn f() { $0tick() }', /`cfg\(off\)` is off/],
    [
      'in the parent only',
      'use std::fmt::Debug as Show; mod a { fn f(_: &dyn $0Show) {} }',
      /in scope in crate `app` only/,
    ],
    ['defined further down', 'fn f() { $0tick!() } macro_rules! tick { () => {} }', /only below its definition/],
    ['not imported', 'fn f(_: $0HashMap<u8, u8>) {}', /not imported; its path is `std::collections::HashMap`/],
    ['spelt differently', 'fn ticket() {} fn f() { $0tikcet() }', /`ticket` is spelt differently/],
  ] as const) {
    it(`says that a candidate is ${what}`, () => assert.match(reasons(source), reason));
  }
});
