// Where tokens begin and end, and how the lexer repairs what is half typed.
import assert from 'node:assert/strict';
import type { Edition } from '../../server/src/syntax/edition';
import { lex } from '../../server/src/syntax/lexer';
import { stringAt } from '../../server/src/syntax/literals';
import { textAt } from '../../server/src/syntax/origins';
import { afterTree, isJoint, isOpen, T, type Tokens } from '../../server/src/syntax/tokens';

const tokensOf = (text: string, edition: Edition = 2021): Tokens => lex('/lib.rs', text, edition);
const faultsOf = ({ source }: Tokens): string[] =>
  (source.kind === 'file' ? source.faults : []).map((each) => each.message);

/** Tokens are parted by `·`, and a closer that the lexer added is `∎`. */
function spelt(tokens: Tokens): string {
  const words = Array.from(
    { length: tokens.length },
    (_, at) => (textAt(tokens, at) || '∎') + (isJoint(tokens, at) ? '' : '·'),
  );
  return words.join('').slice(0, -1);
}

describe('the lexer', () => {
  const SPLITS: [text: string, tokens: string, edition?: Edition][] = [
    ['1. 1.0e-3f32 0xe+1 1_u8', '1.·1.0e-3f32·0xe·+·1·1_u8'],
    ['1..2 1.max 1._x t.0.1', '1·..·2·1·.·max·1·.·_x·t·.·0.1'],
    [String.raw`'a' 'a 'static '\'' '😀' b'\\'`, String.raw`'a'·'a·'static·'\''·'😀'·b'\\'`],
    [String.raw`'\u{1_0_F_F_F_F}'`, String.raw`'\u{1_0_F_F_F_F}'`],
    ["<'a,'b>", "<·'a·,·'b·>"],
    [String.raw`"a\"b" "a\\" "x"suffix`, String.raw`"a\"b"·"a\\"·"x"suffix`],
    [String.raw`r"\" r##"a"#b"## br#"""# r#fn`, String.raw`r"\"·r##"a"#b"##·br#"""#·r#fn`],
    [`c"a" 'r#fn`, `c"a"·'r#fn`],
    [`c"a" 'r#fn`, `c·"a"·'r·#·fn`, 2018],
    ['a /* /* " */ */ b /**/ c /***/ d //// e', 'a·b·c·d'],
    ['/// a\r\n//! b\n/** c */ /*! d */', '/// a·//! b·/** c */·/*! d */'],
    ['<<= >>= >= <= && || ..= ... :: -> => != |= > =', '<<=·>>=·>=·<=·&&·||·..=·...·::·->·=>·!=·|=·>·='],
    ['#!/usr/bin/env run "\na', 'a'],
    ['#! /* c */ // d\n[a]', '#·!·[·a·]'],
    [`#!${'/'.repeat(200)}\na`, 'a'],
    ['größe\u2028名前', 'größe·名前'],
  ];
  for (const [text, expected, edition] of SPLITS) {
    it(`splits ${JSON.stringify(text.slice(0, 40))} in Rust ${edition ?? 2021}`, () => {
      const tokens = tokensOf(text, edition);
      assert.deepEqual([spelt(tokens), faultsOf(tokens)], [expected, []]);
    });
  }

  it('gives one name to spellings that NFC or `r#` makes equal', () => {
    const { values } = tokensOf('caf\u00e9 cafe\u0301 r#caf\u00e9 cafe');
    assert.deepEqual(
      [...values.subarray(0, 4)].map((each) => each === values[0]),
      [true, true, true, false],
    );
  });

  it('tells keywords from raw names, and outer docs from inner ones', () => {
    const { kinds } = tokensOf('fn r#fn union /** a */ /*! b */');
    assert.deepEqual([...kinds], [T.Fn, T.RawIdent, T.Ident, T.OuterDoc, T.InnerDoc, T.End]);
  });

  it('skips a group in one step', () => {
    const tokens = tokensOf('{ ([]) } after');
    assert.ok(isOpen(tokens.kinds[0]));
    assert.equal(textAt(tokens, afterTree(tokens, 0)), 'after');
  });

  it('reads the values of strings', () => {
    const tokens = tokensOf(String.raw`"\x41\u{1F6_00}\n\"" r#"\n"# b"a" ` + '"a\\\n   b"');
    assert.deepEqual(
      [0, 1, 2, 3].map((at) => stringAt(tokens, at)),
      ['A😀\n"', '\\n', undefined, 'ab'],
    );
  });

  const REPAIRS: [text: string, tokens: string, fault: string][] = [
    ['a {\n    b(\n}\nc', 'a·{·b·(·∎·}·c', 'this `(` is never closed'],
    ['a {\n    b\nc {}', 'a·{·b·∎·c·{·}', 'this `{` is never closed'],
    ['a {\n    b {\n    c\n}', 'a·{·b·{·∎·c·}', 'this `{` is never closed'],
    ['a {\n    b\n    }\n}', 'a·{·b·}·}', 'this `}` closes nothing'],
    ['a "b\nc "d"', 'a·"b·c·"d"', 'this string is never closed'],
    ['a r#"b\nc', 'a·r#"b·c', 'this string is never closed'],
    ['a /* b\nc', 'a·/* b·c', 'this comment is never closed'],
    ['a € b', 'a·€·b', 'the character "€" has no meaning here'],
  ];
  for (const [text, expected, fault] of REPAIRS) {
    it(`repairs ${JSON.stringify(text)}`, () => {
      const tokens = tokensOf(text);
      assert.deepEqual([spelt(tokens), faultsOf(tokens)], [expected, [fault]]);
    });
  }
});
