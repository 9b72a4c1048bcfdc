// Which words in the arguments of the standard macros are names.
import assert from 'node:assert/strict';
import { analyse, findingsOf } from '../support/fixture';

describe('the standard macros', () => {
  const CASES: [call: string, missing: string, edition?: number][] = [
    ['println!("{a} {{b}} {0:c$.d$} {e}", f, e = g)', 'a c d f g'],
    [String.raw`format!("\u{a}{b:?}"); format!(r"\u{c}")`, 'b c'],
    ['write!(a, "{b}"); assert_eq!(c, d, "{e}")', 'a b c d e'],
    ['panic!("{a}"); assert!(true, "{b}")', 'a b'],
    ['panic!("{a}"); assert!(true, "{b}"); panic!("{c} {}", 1)', 'c', 2018],
    ['matches!(a, Some(b) if b == c); b', 'a c b'],
    ['vec![a; b]; dbg!(c, d)', 'a b c d'],
    ['stringify!(a); cfg!(b); std::mem::offset_of!(C, d)', 'C'],
    ['thread_local!(static A: B = const { c }); A', 'B c'],
    ['std::arch::asm!("", in(reg) a, x = inout(reg) b => c, sym d, options(nostack))', 'a b c d'],
  ];
  for (const [call, missing, edition = 2021] of CASES) {
    it(`${call} in Rust ${edition}`, () => {
      const text = `fn run() { ${call}; }`;
      const findings = findingsOf(analyse(`//- src/lib.rs edition=${edition}\n${text}`));
      assert.equal(findings.map(({ column, width }) => text.slice(column - 1, column - 1 + width)).join(' '), missing);
    });
  }
});
