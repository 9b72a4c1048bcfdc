// Whether `cfg` and `cfg_attr` keep an item, and which attributes they leave on it.
import assert from 'node:assert/strict';
import { type CfgOptions, Truth } from '../../server/src/expand/cfg';
import { configure, type Configured } from '../../server/src/expand/metas';
import { parseOutline } from '../../server/src/syntax/items';
import { lex } from '../../server/src/syntax/lexer';
import { nameText } from '../../server/src/syntax/names';

const OPTIONS: CfgOptions = { enabled: new Set(['on', 'feature="a"']), mayBeSet: (key) => key === 'maybe' };

function configured(attributes: string): Configured {
  const tokens = lex('/lib.rs', `${attributes} struct S;`, 2021);
  return configure(tokens, parseOutline(tokens).items[0].attributes, OPTIONS);
}

describe('cfg', () => {
  const PREDICATES: [name: string, truth: Truth, predicates: string[]][] = [
    [
      'holds',
      Truth.Yes,
      ['on', 'r#on', 'true', 'all()', 'not(off)', 'any(maybe, on,)', 'feature = r"a"', 'feature = "\\x61"'],
    ],
    ['fails', Truth.No, ['off', 'false', 'any()', 'feature', 'feature = "b"', 'all(maybe, off)', 'not(any(on))']],
    [
      'is unknown',
      Truth.Maybe,
      ['maybe', 'not(maybe)', 'all(on, maybe)', 'any(off, maybe)', 'version("1")', 'feature = a'],
    ],
  ];
  for (const [name, truth, predicates] of PREDICATES) {
    for (const predicate of predicates)
      it(`${predicate} ${name}`, () => assert.equal(configured(`#[cfg(${predicate})]`).isActive, truth));
  }

  const ATTRIBUTES: [attributes: string, truth: Truth, left: string][] = [
    ['#[cfg(on)] #[cfg(off)]', Truth.No, ''],
    ['#[a] #[cfg_attr(on, b, c = "d")] #[cfg_attr(off, e)]', Truth.Yes, 'a b c'],
    ['#[cfg_attr(on, cfg_attr(on, unsafe(a)))]', Truth.Yes, 'a'],
    ['#[cfg_attr(maybe, a)]', Truth.Yes, 'a?'],
    ['#[cfg_attr(on, cfg(off))]', Truth.No, ''],
    ['#[cfg_attr(off, cfg(off))]', Truth.Yes, ''],
    ['#[cfg_attr(maybe, cfg(off))]', Truth.Maybe, ''],
  ];
  for (const [attributes, truth, left] of ATTRIBUTES) {
    it(`applies ${attributes}`, () => {
      const { isActive, metas } = configured(attributes);
      const names = metas.map(({ name, isCertain }) => nameText(name) + (isCertain ? '' : '?'));
      assert.deepEqual([isActive, names.join(' ')], [truth, left]);
    });
  }
});
