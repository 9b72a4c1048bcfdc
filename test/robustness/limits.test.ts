// Past each limit there is a finding that names it, and the rest is still checked. `npm run limits` times the same.
import assert from 'node:assert/strict';
import { checkExtreme, EXTREMES, REST } from '../../scripts/fuzz/extremes';
import { analyse, findingsOf } from '../support/fixture';

describe('limits', () => {
  for (const extreme of EXTREMES) {
    it(extreme.name, () => {
      const { status, stdout, stderr } = checkExtreme(extreme);
      assert.equal(status, 1, stderr);
      assert.match(stdout, REST);
      if (extreme.expected) assert.match(stdout, extreme.expected);
      else assert.match(stdout, /^Found 1 error\.$/m);
    });
  }

  const chain = (last) =>
    Array.from({ length: 700 }, (_, i) => `pub mod m${i} { pub use super::m${i + 1}::A; }\n`).join('') +
    `pub mod m700 { ${last} }\nfn f(_: m0::A, _: m0::B) {}`;
  const outer = 'macro_rules! outer { () => { inner! {} struct Made; inner! {} } }\nouter! {}\nfn f(_: Made, _: B) {}';
  const MENDED = [
    ['a long cycle of imports', chain('pub use super::m0::A;'), chain('pub struct A;')],
    [
      'a macro that another one calls',
      `macro_rules! inner { () => { inner! {} } }\n${outer}`,
      `macro_rules! inner { () => {} }\n${outer}`,
    ],
  ];
  for (const [name, broken, mended] of MENDED) {
    it(`lets go of the limit when ${name} is mended`, () => {
      const program = analyse(broken);
      const limits = () => findingsOf(program).filter(({ message }) => message.includes('limit')).length;
      assert.equal(limits(), 1);
      program.analysis.setText(program.path('src/lib.rs'), mended);
      assert.deepEqual(
        findingsOf(program).map(({ code }) => code),
        ['E0425'],
      );
      program.analysis.setText(program.path('src/lib.rs'), broken);
      assert.equal(limits(), 1);
    });
  }
});
