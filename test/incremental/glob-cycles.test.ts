// A name in a cycle of globs has one meaning and one route, wherever the cycle is entered.
import assert from 'node:assert/strict';
import { analyse } from '../support/fixture';

const LATE = 'macro_rules! late { ($($x:tt)*) => { $($x)* } }';

const CYCLES = {
  'a late glob makes public what a private one has brought': `
pub mod a { pub use crate::b::*; use crate::home::*; }
pub mod b { late!(pub use crate::home::*;); pub use crate::a::*; }
pub mod home { pub struct Part; }`,
  'two modules may each take the public route from the other': `
pub mod a { pub use crate::b::*; pub use crate::relay::*; }
pub mod b { pub use crate::a::*; pub(crate) use crate::home::*; late!(pub use crate::relay::*;); }
pub mod relay { pub use crate::home::*; }
pub mod home { late!(pub struct Part;); }`,
};

describe('the hovers in a cycle of globs', () => {
  for (const [name, modules] of Object.entries(CYCLES)) {
    it(`do not depend on which is asked first, where ${name}`, () => {
      const text = `${LATE}${modules}\nfn first(_: a::Part) {}\nfn second(_: b::Part) {}`;
      const hovers = (paths: string[]) => {
        const { analysis, path } = analyse(text);
        const file = path('src/lib.rs');
        return paths.map((each) => analysis.explain(file, analysis.text(file).indexOf(each) + 3));
      };
      const forwards = hovers(['a::Part', 'b::Part']);
      assert.ok(forwards.every(Boolean));
      assert.deepEqual(forwards, hovers(['b::Part', 'a::Part']).reverse());
    });
  }
});

describe('a route through a cycle of globs', () => {
  it('passes no import twice, where a macro makes the name more visible later', () => {
    const text = `
pub struct Far;
macro_rules! pass_on { () => { pub use super::*; } }
pub mod outer {
    pub mod inner { pass_on!(); }
    pub use self::inner::*;
    pub(crate) use super::*;
    pass_on!();
}
pub type Near = outer::inner::Far;`;
    const { analysis, path } = analyse(text);
    const file = path('src/lib.rs');
    const route = JSON.stringify(analysis.explain(file, analysis.text(file).lastIndexOf('Far')));
    assert.deepEqual(route.match(/pub use [\w:]+\*/g), ['pub use super::*', 'pub use super::*']);
  });
});
