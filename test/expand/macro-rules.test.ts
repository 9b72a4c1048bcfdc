// What one call of a `macro_rules` macro matches, and what it writes.
import assert from 'node:assert/strict';
import { expandRules, freshBudget } from '../../server/src/expand/macro-rules';
import { compileRules } from '../../server/src/expand/rules';
import type { Edition } from '../../server/src/syntax/edition';
import { parseOutline } from '../../server/src/syntax/items';
import { lex } from '../../server/src/syntax/lexer';
import { textAt } from '../../server/src/syntax/origins';
import { isFragment, isJoint, T } from '../../server/src/syntax/tokens';

/** The output's tokens, with each captured fragment between `«` and `»`. */
function expand(rulesText: string, input: string, edition: Edition = 2021, budget = freshBudget()): string {
  const tokens = lex('/lib.rs', `macro_rules! m { ${rulesText} } m!(${input});`, edition);
  const [definition, call] = parseOutline(tokens).items;
  assert.ok(definition.kind === 'macro-rules' && call.kind === 'macro-call');
  const rules = compileRules(definition);
  if (!rules) return 'malformed';
  const result = expandRules(rules, { tokens, start: definition.head }, call, call.body, budget);
  if (result.kind !== 'tokens') return result.kind;
  const words = [...result.tokens.kinds.subarray(0, -1)].map((kind, at) => {
    const word = isFragment(kind) ? '«' : kind === T.CloseFragment ? '»' : textAt(result.tokens, at);
    return isJoint(result.tokens, at) ? word : `${word} `;
  });
  return words.join('').trim();
}

describe('a macro fragment', () => {
  const CASES: [kind: string, input: string, taken: string, edition?: Edition][] = [
    ['ident', 'fn x', 'fn'],
    ['ident', '_', 'no-match'],
    ['lifetime', "'a x", "'a"],
    ['tt', '>>= x', '>>='],
    ['tt', '(a b) c', '( a b )'],
    ['literal', '-1 + 2', '« - 1 »'],
    ['literal', 'x', 'no-match'],
    ['expr', 'a < b, c', '« a < b »'],
    ['expr', '|a, b| f::<A, B>(), c', '« | a , b | f :: < A , B > ( ) »'],
    ['expr', 'let x = 1', 'no-match'],
    ['expr', 'const {}', 'no-match'],
    ['expr', 'const {}', '« const { } »', 2024],
    ['expr_2021', '_', 'no-match', 2024],
    ['ty', 'Map<A, B>, c', '« Map < A , B > »'],
    ['ty', 'Vec<u8>> c', '« Vec < u8 > »'],
    ['path', 'a::B<C> = d', '« a :: B < C > »'],
    ['pat', 'A | B if c', '« A | B »'],
    ['pat', 'A | B', '« A »', 2018],
    ['pat_param', 'A | B', '« A »'],
    ['stmt', 'let x = 1; y', '« let x = 1 »'],
    ['block', '{ a } b', '« { a } »'],
    ['item', '#[a] struct S; fn f() {}', '« # [ a ] struct S ; »'],
    ['meta', 'a::b = 1, c', '« a :: b = 1 »'],
    ['vis', 'pub(crate) fn', '« pub ( crate ) »'],
    ['vis', 'fn', '« »'],
  ];
  for (const [kind, input, taken, edition] of CASES) {
    it(`${kind} takes ${taken} from ${input}`, () =>
      assert.equal(expand(`($x:${kind} $($rest:tt)*) => { $x }`, input, edition), taken));
  }
});

describe('macro_rules', () => {
  const CASES: [name: string, rules: string, input: string, output: string][] = [
    ['takes the first rule that fits', '(a) => { 1 }; ($x:tt) => { 2 }; (b) => { 3 }', 'b', '2'],
    ['tells brackets apart', '([]) => { 1 }; ({}) => { 2 }', '{}', '2'],
    ['tells literals apart', '("a") => { 1 }; ("b") => { 2 }', '"b"', '2'],
    ['tells `&&` from `& &`', '(&&) => { 1 }; (& &) => { 2 }', '& &', '2'],
    ['changes a separator', '($($x:ident),* $(,)?) => { $($x)&&* }', 'a, b,', 'a && b'],
    ['repeats no times', '($($x:ident)*) => { [$($x),*] }', '', '[ ]'],
    ['needs one round of `+`', '($($x:tt)+) => {}', '', 'no-match'],
    ['allows one round of `?`', '($(a)?) => {}', 'a a', 'no-match'],
    ['nests repetitions', '($($k:ident: $($v:tt),*);*) => { $($($k $v)*)|* }', 'a: 1, 2; b:; c: 3', 'a 1 a 2 | | c 3'],
    ['repeats in step', '($($a:ident)*; $($b:tt)*) => { $($a $b)* }', 'a b; 1 2', 'a 1 b 2'],
    ['rejects rounds that differ', '($($a:ident)*; $($b:tt)*) => { $($a $b)* }', 'a b; 1', 'no-match'],
    ['leaves a repetition for what follows', '($(a b)* a c) => { 1 }', 'a b a c', '1'],
    ['writes `$crate`', '() => { $crate::f }', '', '$crate :: f'],
    ['leaves an unknown variable for an inner macro', '($x:tt) => { $x $y }', 'a', 'a $ y'],
    ['sees a doc comment as an attribute', '(#[doc = $text:literal] $x:ident) => { $x }', '/// Text.\na', 'a'],
    ['rejects an unknown fragment kind', '($x:thing) => {}', 'a', 'malformed'],
    ['rejects a rule without `=>`', '() {}', '', 'malformed'],
    ['rejects a repetition without its operator', '($(a)) => {}', 'a', 'malformed'],
    ['gives up on an ambiguous matcher', '($($(a)+)+ b) => {}', 'a '.repeat(200), 'no-match'],
  ];
  for (const [name, rules, input, output] of CASES) it(name, () => assert.equal(expand(rules, input), output));

  it('matches a long input without running out of stack', () => {
    assert.equal(expand('($($x:ident),*) => { $($x)* }', 'a,'.repeat(50_000) + 'a').length, 100_001);
  });

  it('stops at its budget', () => {
    assert.equal(expand('($($x:tt)*) => { $($x $x)* }', 'a '.repeat(500), 2021, { tokens: 1000 }), 'limit');
  });
});
