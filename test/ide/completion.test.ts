// What is offered in `use` lines and paths, mostly in code that does not parse yet.
import assert from 'node:assert/strict';
import { cursorIn } from './cursor';

const SHAPES = `mod shapes {
    pub struct Circle; struct Secret; pub enum Kind { Flat } pub fn r#type() {} pub mod inner { pub fn deep() {} }
    impl Circle { pub fn new() {} fn hidden() {} }
}
`;
const IN_SHAPES = ['Circle', 'Kind', 'inner', 'r#type'];

function itemsAt(source: string) {
  const { analysis, path, offset } = cursorIn(SHAPES + source);
  return analysis.navigation().completions(path, offset)?.items ?? [];
}

const offered = (source: string): string[] =>
  itemsAt(source)
    .map(({ text }) => text)
    .sort();

describe('completion', () => {
  const CASES: [name: string, source: string, expected: string[]][] = [
    ['lists what is accessible in a module', 'use shapes::$0', IN_SHAPES],
    ['does so before another item', 'use shapes::Ci$0\nfn f() {}', IN_SHAPES],
    ['takes the prefix of braces', 'use crate::{shapes::{Kind::{Flat}, $0}};', [...IN_SHAPES, 'self']],
    ['joins it to a path inside them', 'use shapes::{Circle, inner::$0', ['deep']],
    ['works in a body', 'fn f() { let x = shapes::$0 }', IN_SHAPES],
    ['works in a signature', 'fn f(_: shapes::$0) {}', IN_SHAPES],
    ['works in the arguments of a macro', 'fn f() { println!("{}", shapes::inner::$0); }', ['deep']],
    ["sees a block's imports", 'fn f() { use shapes::Kind as K; if true { K::$0 } }', ['Flat']],
    ['sees them from a path that parses', 'fn f() { use shapes::Kind as K; K::F$0; }', ['Flat']],
    ['lists the accessible items of impls', 'fn f() { shapes::Circle::$0 }', ['new']],
    ['lists them after `Self`', 'struct S; impl S { fn f() { Self::$0 } }', ['f']],
    ['leaves them out of an import', 'use shapes::Circle::$0', []],
    ['lists crates after a leading `::`', 'use ::$0', ['core', 'std']],
    [
      'starts an import with modules, crates and keywords',
      'use $0',
      ['Option', 'Result', 'core', 'crate', 'self', 'shapes', 'std', 'super'],
    ],
    ['is silent after a path that leads nowhere', 'use nowhere::$0', []],
    ['is silent after `as`', 'use shapes::Circle as $0', []],
    ['is silent in a comment', 'fn f() {} // shapes::$0', []],
    ['is silent in docs', '/// shapes::$0\nfn f() {}', []],
    ['is silent in a string', 'const S: &str = "shapes::$0";', []],
    ['is silent after a dot', 'fn f(a: u8) { a.p$0 }', []],
    ['is silent where a name is made up', 'fn f() { let (a, b$0) = (1, 2); }', []],
    ['is silent for the name of an item', 'fn sh$0', []],
  ];
  for (const [name, source, expected] of CASES) it(name, () => assert.deepEqual(offered(source), expected));

  it('lists the stable names of the standard library', () => {
    const names = offered('use std::$0');
    assert.ok(names.includes('collections') && !names.includes('intrinsics'));
  });

  it('begins a path with what is in scope, and names the glob', () => {
    const items = itemsAt(
      'use shapes::*; macro_rules! m { () => {}; } fn f(arg: u8) { { let gone = 1; } C$0; let later = 1; }',
    );
    const has = (text: string): boolean => items.some((item) => item.text === text);
    assert.deepEqual(['arg', 'm', 'Vec', 'u8', 'return', 'gone', 'later', 'Secret'].filter(has), [
      'arg',
      'm',
      'Vec',
      'u8',
      'return',
    ]);
    const circle = items.find(({ text }) => text === 'Circle');
    assert.deepEqual(circle, { text: 'Circle', kind: 'struct', path: 'app::shapes::Circle', glob: 'shapes::*' });
  });

  it('never throws, wherever the text is cut', () => {
    const text = `${SHAPES}use ::std::{self, io::{*}};\nfn f<T>(a: &mut T) { <T as X>::y::<u8>::z(a); }`;
    const { analysis, path } = cursorIn(`$0${text}`);
    for (let end = 0; end <= text.length; end++) {
      analysis.setText(path, text.slice(0, end));
      analysis.navigation().completions(path, end);
      analysis.navigation().outline(path);
    }
  });
});
