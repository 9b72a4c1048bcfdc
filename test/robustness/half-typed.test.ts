// Half-typed code costs its own item, and nothing around it or in another file.
import assert from 'node:assert/strict';
import { itemsOf, Typist } from '../../scripts/typing/type-item';
import { namesake } from '../cli/run';
import { writePackage } from '../cli/scratch';
import { analyse, findingsOf } from '../support/fixture';

const ROOT = `#[macro_use]
mod shapes;
use shapes::{after, before, flat::Deep, Made, Passed, TEXT};
pub fn go() { before(); after(); wrap! {} let _ = (Deep, Made, Passed, TEXT); gone(); }
`;

const BEFORE = `pub fn before() {
    let _ = "two
lines {";
}
macro_rules! wrap { ($($item:item)*) => { $($item)* } }
`;

/** Laid out in the ways that indentation and quotes could mislead. */
const AFTER = `wrap! {
pub use std::fmt::*;
pub struct Made;
}
pub mod flat {
pub struct Deep;
}
pub unsafe fn after<T>(a: T,
                b: T)
    where T: Copy {
    let _ = (a, b, '"', ")", r#"raw"#); // a "quote"
}
pub use flat::Deep as Passed;
/* a comment */
pub const TEXT: &str = "one ( \\
two
three";
`;

const errorsWith = (middle) =>
  findingsOf(analyse(`${ROOT}//- src/shapes.rs\n${BEFORE}${middle}\n${AFTER}`)).filter(
    ({ level }) => level === 'error',
  );

const conflict = (ours, theirs, base = '') => `<<<<<<< HEAD\n${ours}\n${base}=======\n${theirs}\n>>>>>>> topic`;

describe('half-typed code', () => {
  const CASES = {
    'an open brace': 'fn half() {\n    if true {',
    'a spare brace': 'fn half() {\n    }\n}',
    'an open call': 'fn half() {\n    before(\n}',
    'an open string': 'fn half() {\n    let _ = "text;\n}',
    'an open raw string': 'fn half() {\n    let _ = r#"text;\n}',
    'an open comment': '/* note',
    'an open `use`': 'use std::',
    'an open list of imports': 'use std::{io,',
    'an open attribute': '#[cfg(windows',
    'half a keyword': 'pub str',
    'a function without a body': 'fn half',
    'a conflict between items': conflict('fn half() {}', 'fn half() { other(); }'),
    'a conflict with its base': conflict('fn half() {}', 'fn half(_: u8) {}', '||||||| base\nfn half(_: i8) {}\n'),
    'a conflict in a heading': `${conflict('fn half() {', 'fn half(_: u8) {')}\n}`,
    'a conflict in a body': `fn half() {\n${conflict('    if true {', '    if false {')}\n    }\n}`,
  };
  for (const [name, text] of Object.entries(CASES)) {
    it(`confines ${name}`, () => {
      const errors = errorsWith(text);
      const [first, count] = [BEFORE, text].map((each) => each.split('\n').length);
      const own = errors.filter(({ file, line }) => file === 'src/shapes.rs' && line >= first && line <= first + count);
      assert(own.length > 0 && own.every(({ message }) => message.startsWith('syntax error')), JSON.stringify(errors));
      assert.deepEqual(
        errors.filter((each) => !own.includes(each)).map(({ message }) => message),
        ['cannot find function `gone` in this scope'],
      );
    });
  }

  it('names a merge conflict, and lets other files use the names of both sides', () => {
    const sides = conflict('pub fn ours() {}', 'pub fn theirs() {}');
    const found = findingsOf(analyse(`mod a;\npub use a::{ours, theirs, neither};\n//- src/a.rs\n${sides}\n`));
    assert.deepEqual(
      found.map(({ file, line }) => `${file}:${line}`),
      ['src/lib.rs:2', 'src/a.rs:1', 'src/a.rs:3'],
    );
    assert.match(found[0].message, /neither/);
    assert.match(found[1].message, /merge conflict/);
  });

  it('lets a statement that a macro writes among items excuse no name', () => {
    const found = findingsOf(analyse('macro_rules! m { () => { let _ = gone; } }\nfn go() { m!(); }\nm!();\n'));
    assert.ok(found.some(({ code }) => code === 'E0425'));
  });

  it('takes no marker in a string or a macro for a conflict', () => {
    const text = `const _: &str = "\n${conflict('a', 'b')}\n";\nmacro_rules! m { ($($t:tt)*) => {} }\nm! {\n>>>>>>> a\n}`;
    assert.deepEqual(findingsOf(analyse(text)), []);
  });

  it('lets each item of a file be typed and deleted with no error but on its own names', function () {
    this.timeout(120_000);
    const { analysis, path } = analyse(`${ROOT}//- src/shapes.rs\n${BEFORE}#[cfg(any())]\nfn off() {}\n${AFTER}`);
    const file = path('src/shapes.rs');
    const typist = new Typist(analysis);
    const strays = itemsOf(file, analysis.text(file)).flatMap((item) => typist.type(item).strays);
    assert.deepEqual(
      strays.map(({ typed, diagnostic }) => [typed, diagnostic.message]),
      [],
    );
  });

  for (const [name, text, place] of [
    ['an item', 'fn f() {\n', '1:8'],
    ['an item that a `cfg` turns off', '#[cfg(any())]\nfn f() { "a; }\n', '2:10'],
    ['a file that a `cfg` turns off', '#![cfg(any())]\nfn f() {\n', '2:8'],
    ['an inner attribute', '#![allow(\n', '1:9'],
  ]) {
    it(`fails the command with the place of a fault in ${name}`, () => {
      const folder = writePackage({ 'src/lib.rs': 'mod a;\n', 'src/a.rs': text });
      const { status, stdout } = namesake(folder, ['check', '--message-format', 'short']);
      assert.match(stdout, new RegExp(`a\\.rs:${place}: error: syntax error`));
      assert.equal(status, 1);
    });
  }
});
