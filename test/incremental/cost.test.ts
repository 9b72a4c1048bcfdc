// An edit costs what it affects, as counted by the items that are checked again.
import assert from 'node:assert/strict';
import type { Analysis } from '../../server/src/ide/analysis';
import type { Statistics } from '../../server/src/ide/types';
import { analyse } from '../support/fixture';

const PROJECT = `
mod shapes;
mod user;
macro_rules! make { ($name:ident) => { pub struct $name; } }
make!(Made);
//- src/shapes.rs
pub struct Circle;
pub struct Square;
pub fn area() -> u8 { 1 }
impl Circle {
    fn first() -> u8 { 2 }
    fn second() -> u8 { 3 }
}
//- src/user.rs
#![allow(unused_imports)]
use crate::shapes::*;
use dep::*;
fn square(_: Square) {}
fn measure() { area(); }
fn far(_: Far) {}
fn made(_: crate::Made) {}
fn bystander(_: Circle, _: Near) {}
//- dep/src/lib.rs
pub struct Far;
pub struct Near;
pub fn work() -> u8 { 4 }
`;

function edited(file: string, from: string, to: string): { analysis: Analysis; counts: Statistics } {
  const { analysis, path } = analyse(PROJECT);
  analysis.checkWorkspace();
  analysis.takeChangedFiles();
  const text = analysis.text(path(file)) ?? '';
  assert.ok(text.includes(from));
  analysis.setText(path(file), text.replace(from, to));
  analysis.checkWorkspace();
  return { analysis, counts: analysis.statistics() };
}

describe('the items that are checked again', () => {
  const CASES: [edit: string, file: string, from: string, to: string, items: number][] = [
    ['a comment', 'src/shapes.rs', 'pub struct Square', '// Note.\npub struct Square', 0],
    ['a doc comment', 'src/shapes.rs', 'pub struct Square', '/// Docs.\npub struct Square', 0],
    ['blank lines above a macro', 'src/lib.rs', 'macro_rules', '\n\nmacro_rules', 0],
    ['a comment in a body', 'src/shapes.rs', '{ 1 }', '{ /* one */ 1 }', 0],
    ["a function's body", 'src/shapes.rs', '{ 1 }', '{ 1 + 1 }', 1],
    ["a method's body", 'src/shapes.rs', '{ 2 }', '{ 2 + 2 }', 1],
    ["a function's signature", 'src/shapes.rs', 'area()', 'area(_: u8)', 1],
    ['a body in a dependency', 'dep/src/lib.rs', '{ 4 }', '{ 5 }', 0],
    ['a new item that nobody names', 'src/shapes.rs', 'impl', 'pub struct New;\nimpl', 1],
    ['a rename, with one use in another module', 'src/shapes.rs', 'Square', 'Box2', 2],
    ['a rename, with one use in another crate', 'dep/src/lib.rs', 'Far', 'Gone', 1],
    ['a new rival for a name with one use', 'dep/src/lib.rs', 'pub fn', 'pub struct Square;\npub fn', 1],
    ["a macro's argument, with the item that it makes and one use", 'src/lib.rs', '(Made)', '(Other)', 3],
  ];
  for (const [edit, file, from, to, items] of CASES)
    it(`are ${items} after ${edit}`, () => assert.equal(edited(file, from, to).counts.recheckedItems, items));

  it('need no lookup and no expansion when text only moves', () => {
    const { recomputedLookups, expandedMacros } = edited('src/lib.rs', 'mod shapes', '\nmod shapes').counts;
    assert.deepEqual([recomputedLookups, expandedMacros], [0, 0]);
  });

  it('announce only the edited file and those whose diagnostics changed', () => {
    const { analysis } = edited('src/shapes.rs', 'Square', 'Box2');
    assert.deepEqual(analysis.takeChangedFiles().sort(), ['/app/src/shapes.rs', '/app/src/user.rs']);
  });
});

describe('a crate where a path has two meanings', () => {
  function recheckedAfter(text: string, from: string, to: string) {
    const { analysis, crates, path } = analyse(`${text}\nmod rest;\n//- src/rest.rs\nfn go() { 1; }\nstruct Lone;`);
    analysis.setCrates(
      crates.map((crate) => ({ ...crate, cfg: { ...crate.cfg, mayBeSet: (key) => key === 'maybe' } })),
    );
    analysis.checkWorkspace();
    analysis.setText(path('src/rest.rs'), analysis.text(path('src/rest.rs')).replace(from, to));
    analysis.checkWorkspace();
    return analysis.statistics().recheckedItems;
  }

  it('is not read again for a change to a function', () => {
    const text = 'mod a { pub mod x {} }\nmod b { pub mod x {} }\nuse a::*;\nuse b::*;\nuse x::*;';
    assert.equal(recheckedAfter(text, '1;', '2;'), 1);
    assert.equal(recheckedAfter(text, 'go', 'went'), 1);
  });

  it('is not read again when an unknown `cfg` chooses between them', () => {
    const text = `
macro_rules! define { () => { macro_rules! make { () => {} } } }
#[cfg(maybe)] define!();
#[cfg(not(maybe))] define!();
make!();
#[cfg(maybe)] mod on { #[macro_export] macro_rules! exported { () => {} } }
#[cfg(not(maybe))] mod off { #[macro_export] macro_rules! exported { () => {} } }
crate::exported!();`;
    assert.equal(recheckedAfter(text, 'Lone', 'Other'), 1);
  });
});

describe('modules that glob their root, which globs them all', () => {
  it('need a few lookups each for a new name', () => {
    const parts = Array.from({ length: 30 }, (_, i) => `m${i}`);
    const root = parts.map((part) => `pub use ${part}::*;\npub mod ${part};\n`).join('');
    const own = (part: string) => `pub use crate::*;\npub struct In_${part} {}\n`;
    const { analysis, path } = analyse(root + parts.map((part) => `//- src/${part}.rs\n${own(part)}`).join(''));
    analysis.checkWorkspace();
    analysis.setText(path('src/m7.rs'), `${own('m7')}pub struct Late {}`);
    analysis.checkWorkspace();
    const { recomputedLookups } = analysis.statistics();
    assert.ok(recomputedLookups < 3 * parts.length, `${recomputedLookups} lookups`);
  });
});

describe('a module with many globs', () => {
  const parts = Array.from({ length: 30 }, (_, i) => `m${i}`);
  const root = `pub mod all { ${parts.map((part) => `pub use crate::${part}::*;`).join(' ')} }
    ${parts.map((part) => `pub mod ${part};`).join(' ')}
    pub fn take(_: all::Late) {}
    pub fn other(_: all::Early) {}`;
  const files = parts.map((part, i) => `//- src/${part}.rs\n${i === 0 ? 'pub struct Early;' : ''}\n`).join('');

  it('sees a name come, conflict and go, and rechecks only its user', () => {
    const { analysis, path } = analyse(`${root}\n${files}`);
    const errorsAfter = (file: string, text: string) => {
      analysis.setText(path(file), text);
      analysis.checkWorkspace();
      return analysis
        .diagnostics(path('src/lib.rs'))
        .flatMap(({ severity, code }) => (severity === 'error' ? code : []));
    };
    assert.deepEqual(errorsAfter('src/m7.rs', ''), ['E0425']);
    assert.deepEqual(errorsAfter('src/m7.rs', 'pub struct Late;'), []);
    assert.equal(analysis.statistics().recheckedItems, 2);
    assert.deepEqual(errorsAfter('src/m9.rs', 'pub struct Late;'), ['E0659']);
    assert.deepEqual(errorsAfter('src/m7.rs', ''), []);
  });
});
