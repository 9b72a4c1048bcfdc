// Which edits are offered as faults.
import assert from 'node:assert/strict';
import { applyEdit, candidateEdits, FAULT_KINDS, type Edit, type FaultKind } from '../../scripts/corpus/faults';
import { surveyFile } from '../../scripts/corpus/survey';
import type { Edition } from '../../server/src/syntax/edition';

function edits(kind: FaultKind, text: string, edition: Edition = 2021): Edit[] {
  return candidateEdits(kind, surveyFile(text, edition), (word) => word !== 'Lonely');
}

const results = (kind: FaultKind, text: string): string[] => edits(kind, text).map((edit) => applyEdit(text, edit));
const names = (kind: FaultKind, text: string, edition?: Edition): string[] =>
  edits(kind, text, edition).map(({ name }) => name);

describe('corpus faults', () => {
  it('deletes one import of a group, with its comma', () => {
    assert.deepEqual(results('deleted-import', 'use a::{b, c::*, d as e};'), [
      'use a::{ c::*, d as e};',
      'use a::{b,  d as e};',
      'use a::{b, c::*, };',
    ]);
  });

  it('deletes a lone import with its attributes and docs, which would fall to the next item', () => {
    assert.deepEqual(results('deleted-import', '/// Doc.\n#[cfg(unix)]\nuse a::b;\nfn f() {}'), ['\n\n\nfn f() {}']);
  });

  it('finds imports in blocks and inline modules', () => {
    assert.deepEqual(names('deleted-import', 'impl S { fn f() { use a::b; } } mod m { use c::d; }'), ['a::b', 'c::d']);
  });

  it('misspells segments in imports, signatures, bodies and macros, but no keyword, method or metavariable', () => {
    const text = 'use crate::a::{b, c}; fn f(x: T) { x.g::<u8>(); m!(h::i); } macro_rules! m { () => { $t::j } }';
    assert.deepEqual(names('misspelt-path', text), ['a', 'b', 'c', 'T', 'x', 'u8', 'h', 'i', 'j']);
  });

  it('misspells by doubling a whole character', () => {
    assert.deepEqual(results('misspelt-path', '/* 🦀 */ use é𠮷;'), ['/* 🦀 */ use é𠮷𠮷;']);
  });

  it('takes away the whole visibility of an item that others may use', () => {
    const text = 'pub(in crate::a) fn f() {} pub struct Lonely; struct Private;';
    assert.deepEqual(results('private-item', text), [' fn f() {} pub struct Lonely; struct Private;']);
    assert.deepEqual(names('private-item', 'mod m { pub struct Lonely; pub use a::b; }'), ['Lonely', 'b']);
  });

  it('sets a rival against each name that may come from a glob', () => {
    const text =
      'use super::*; use crate::Named; struct Own; fn f<G>(x: G, _: Own, _: Named) -> Option<Far> { far(x) }';
    assert.deepEqual(names('conflicting-glob', text), ['Far', 'far']);
    assert.match(results('conflicting-glob', text)[0], /Named; mod seeded_rival \{ pub struct Far .*::\*; struct Own/);
  });

  it('sets a rival against a dependency that an import starts from, since 2018', () => {
    const text = 'use log::info; use std::fmt; fn f(_: Far) {}';
    assert.deepEqual(names('conflicting-glob', text), ['log']);
    assert.deepEqual(names('conflicting-glob', text, 2015), []);
  });

  for (const kind of FAULT_KINDS) {
    const text = 'use a::{\r\n  b::\r\n  c,\r\n  d::*,\r\n};\r\npub(\r\ncrate) fn f(_: Far) {}\r\n';

    it(`keeps every line in its place: ${kind}`, () => {
      const counts = results(kind, text).map((result) => result.split('\r\n').length);
      assert.deepEqual(new Set(counts), new Set([8]));
    });

    it(`leaves tests alone: ${kind}`, () => {
      assert.deepEqual(edits(kind, `#[cfg(test)] mod tests { ${text} }`), []);
    });
  }
});
