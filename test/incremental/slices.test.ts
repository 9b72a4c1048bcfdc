// Work that is done in slices, and the short cuts for globs that reach far.
import assert from 'node:assert/strict';
import { SHAPES } from '../../scripts/bench/generated';
import { analyse } from '../support/fixture';

function generated(shape: string, size: number) {
  const { files } = SHAPES[shape].generate(size);
  const text = [...files].map(([name, each]) => `//- src/${name}\n${each}`).join('\n');
  const { analysis, path } = analyse(text);
  const set = (name: string, added: string) => {
    analysis.setText(path(`src/${name}`), files.get(name) + added);
    analysis.checkWorkspace();
  };
  const errors = (name: string) =>
    analysis.diagnostics(path(`src/${name}`)).filter((each) => each.severity === 'error');
  const codes = (name: string) => errors(name).map(({ code }) => code);
  analysis.checkWorkspace();
  return { analysis, set, errors, codes, files };
}

for (const [shape, small, large] of [
  ['crate', 35_000, 70_000],
  ['chain', 100, 300],
  ['cycle', 100, 300],
  ['prelude', 80, 160],
] as const) {
  describe(`the generated shape "${shape}"`, () => {
    it('has no error, and an edit costs the same at twice the size or more', () => {
      const [few, many] = [small, large].map((size) => {
        const { analysis, set, codes, files } = generated(shape, size);
        assert.deepEqual([...files.keys()].flatMap(codes), []);
        set('m0.rs', 'pub struct Added;\nfn probe() { absent(); }\n');
        assert.deepEqual(codes('m0.rs'), ['E0425']);
        const { recheckedItems, recomputedLookups } = analysis.statistics();
        return { recheckedItems, recomputedLookups };
      });
      assert.deepEqual(many, few);
    });

    it('mends a renamed import at the same cost in either size', () => {
      const [few, many] = [small, large].map((size) => {
        const { analysis, set, codes } = generated(shape, size);
        set('m0.rs', 'pub struct Other;\npub use self::Wanted as Renamed;\n');
        assert.deepEqual(codes('m0.rs'), ['E0432']);
        set('m0.rs', 'pub struct Wanted;\npub use self::Wanted as Renamed;\n');
        assert.deepEqual(codes('m0.rs'), []);
        const { recheckedItems, recomputedLookups } = analysis.statistics();
        return { recheckedItems, recomputedLookups };
      });
      assert.deepEqual(many, few);
    });
  });
}

describe('a name that is sought through a long chain of globs', () => {
  const USER = 'pub fn take(_: Late) {}\n';
  let chain;
  beforeEach(() => {
    chain = generated('chain', 120);
    chain.set('m119.rs', USER);
    assert.deepEqual(chain.codes('m119.rs'), ['E0425']);
  });

  it('is seen to come and go at the far end', () => {
    chain.set('m0.rs', 'pub struct Late;\n');
    assert.deepEqual(chain.codes('m119.rs'), []);
    chain.set('m0.rs', '');
    assert.deepEqual(chain.codes('m119.rs'), ['E0425']);
  });

  it('is seen to come by a new glob of another crate', () => {
    chain.set('m119.rs', 'pub fn take(_: HashMap<u8, u8>) {}\n');
    assert.deepEqual(chain.codes('m119.rs'), ['E0425']);
    chain.set('m0.rs', 'pub use std::collections::*;\n');
    assert.deepEqual(chain.codes('m119.rs'), []);
  });

  for (const [cause, text] of [
    ['generated code', 'include!(concat!(env!("OUT_DIR"), "/made.rs"));\n'],
    ['a failed import', 'pub use nowhere::Late;\n'],
    ['a half-typed item', 'pub struct Late {\n  x y\n'],
    ['a half-typed import', 'pub use Late\n'],
  ]) {
    it(`gets no error while ${cause} at the far end may supply it`, () => {
      chain.set('m0.rs', text);
      assert.deepEqual(chain.codes('m119.rs'), []);
      chain.set('m0.rs', '');
      assert.deepEqual(chain.codes('m119.rs'), ['E0425']);
    });
  }

  for (const [text, told] of [
    ['#[cfg(feature = "late")]\npub struct Late;\n', /only under/],
    ['struct Late;\n', /private/],
    ['pub struct Lame;\n', /`Lame` exists/],
  ] as const) {
    it(`is explained by ${JSON.stringify(text)} at the far end`, () => {
      chain.set('m0.rs', text);
      const [{ message, notes }] = chain.errors('m119.rs');
      assert.match([message, ...notes].join(), told);
    });
  }
});

describe('a private name at the far end of a long chain of globs', () => {
  const chain = (visibility: string) => {
    const links = Array.from({ length: 60 }, (_, index) => `pub mod m${index + 1} { pub use super::m${index}::*; }`);
    const inside = `pub mod m0 { ${visibility} struct Far; }\n${links.join('\n')}\nfn inside(_: m60::Far) {}`;
    const { analysis, path } = analyse(`mod outer {\n${inside}\n}\nuse outer::m60::*;\nfn outside(_: Far) {}\n`);
    analysis.checkWorkspace();
    const errors = analysis.diagnostics(path('src/lib.rs')).filter(({ severity }) => severity === 'error');
    return errors.map(({ code }) => code);
  };

  it('comes as far as it is visible', () => {
    assert.deepEqual(['', 'pub(super)', 'pub(crate)'].map(chain), [['E0425', 'E0425'], ['E0425'], []]);
  });
});

describe('a check that yields after every step', () => {
  const PROJECT = `
mod near;
use dep::*;
make!(Made);
fn go(_: Made, _: Far, _: Absent) {}
//- src/near.rs
fn go() { dep::inner::work(); dep::inner::rest(); }
//- dep/src/lib.rs
pub mod inner;
pub use base::*;
#[macro_export] macro_rules! make { ($name:ident) => { struct $name; } }
//- dep/src/inner.rs
pub fn work() {}
//- base/src/lib.rs
pub struct Far;
`;
  const found = ({ analysis, path }) =>
    ['src/lib.rs', 'src/near.rs'].flatMap((file) => analysis.diagnostics(path(file)).map(({ message }) => message));
  const whole = analyse(PROJECT);
  whole.analysis.checkWorkspace();

  it('finds the same, wherever a hover and an edit to a dependency come between', () => {
    assert.equal(found(whole).length, 2);
    let isDone = false;
    let steps = 0;
    for (; !isDone; steps++) {
      const sliced = analyse(PROJECT);
      const { analysis, path } = sliced;
      for (let i = 0; i < steps; i++) isDone = analysis.checkWorkspace(() => true);
      analysis.setText(path('dep/src/inner.rs'), '\npub fn work() {}\n');
      assert.ok(analysis.explain(path('src/near.rs'), 'fn go() { dep::inner::w'.length));
      while (!analysis.checkWorkspace(() => true));
      assert.deepEqual(found(sliced), found(whole));
    }
    assert.ok(steps > 10, 'the work came in few slices');
  });
});

describe('the check of a function in which a macro writes many blocks', () => {
  const BLOCKS = 12;
  const text = (items: string, last = 'local') => `${items}
macro_rules! each { ($($name:ident)*) => { $({ struct Inner; let _ = (Inner, $name); })* } }
fn go() { let local = 0; each!(First ${'local '.repeat(BLOCKS)} ${last}); }
`;
  const messages = ({ analysis, path }) => analysis.diagnostics(path('src/lib.rs')).map(({ message }) => message);
  /** Stops once `steps` slices have been spent on the function, which comes last. */
  const pausedAfter = (steps: number) => {
    const project = analyse(text('struct First;'));
    const { analysis, path } = project;
    analysis.checkWorkspace();
    analysis.setText(path('src/lib.rs'), text('struct First;', 'absent'));
    for (let i = 0; i < steps; i++)
      assert.equal(
        analysis.checkWorkspace(() => true),
        false,
      );
    assert.deepEqual(messages(project), [], 'the check has ended');
    return project;
  };

  it('yields at each block, and goes on where it was', () => {
    const project = pausedAfter(BLOCKS);
    assert.ok(project.analysis.explain(project.path('src/lib.rs'), text('struct First;').indexOf('local local')));
    while (!project.analysis.checkWorkspace(() => true));
    assert.deepEqual(messages(project), ['cannot find value `absent` in this scope']);
    assert.equal(project.analysis.statistics().recheckedItems, 1);
  });

  it('ends at once when its file is asked for', () => {
    const project = pausedAfter(BLOCKS / 2);
    project.analysis.checkFile(project.path('src/lib.rs'));
    assert.deepEqual(messages(project), ['cannot find value `absent` in this scope']);
  });

  it('begins again after an edit to what an earlier block has read', () => {
    const project = pausedAfter(BLOCKS / 2);
    project.analysis.setText(project.path('src/lib.rs'), text('fn absent() {}', 'absent'));
    project.analysis.checkWorkspace();
    assert.deepEqual(messages(project), ['cannot find value `First` in this scope']);
  });
});
