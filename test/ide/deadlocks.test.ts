// The deadlocks for which rustc's list of errors is not ours: it names one call of a knot, and an import twice.
import assert from 'node:assert/strict';
import { parseFixture } from '../../scripts/rustc/fixture-format';
import { analyseProgram, findingsOf } from '../../scripts/rustc/in-memory';

function errors(source: string): string[] {
  const [{ program }] = parseFixture(`//= case\n${source}`);
  return findingsOf(analyseProgram(program))
    .filter(({ level }) => level === 'error')
    .map(({ line, code, message }) => `${line} ${code} ${message.split(/[,;]/)[0]}`);
}

describe('a deadlock', () => {
  it('is reported at each of two calls that wait for the module of the other', () => {
    const source = `mod tools { macro_rules! make { () => {} } pub(crate) use make; }
      mod north { pub(crate) use crate::*; crate::south::tools::make!(); }
      mod south { pub(crate) use crate::*; crate::north::tools::make!(); }`;
    const message = 'uncoded this macro cannot be found: `tools` comes by a glob';
    assert.deepEqual(errors(source), [`2 ${message}`, `3 ${message}`]);
  });

  it("is reported at a glob that waits for an import of its module's name", () => {
    const source = `mod shed { pub mod tools {} }
      fn build() {}
      use build as tools;
      use shed::*;
      use tools::*;`;
    assert.deepEqual(errors(source), [
      '5 E0432 unresolved import: rustc waits to see whether something else defines `tools`',
    ]);
  });

  it('is reported where two imports of a block each hide what the other names', () => {
    const source = `mod shed { pub struct tools; }
      use shed as tools;
      fn go() { use tools::tools as shed; use shed as tools; }`;
    assert.deepEqual(errors(source), [
      '3 E0432 unresolved import: rustc waits to see whether something else defines `tools`',
    ]);
  });

  it('is not reported where a macro that we cannot expand might end it', () => {
    const source = `mod tools { macro_rules! make { () => {} } pub(crate) use make; }
      fn build() {}
      use build as make;
      use tools::*;
      make!();`;
    assert.equal(errors(source).length, 1);
    assert.deepEqual(errors(`${source} include!(concat!(env!("OUT_DIR"), "/made.rs"));`), []);
  });
});
