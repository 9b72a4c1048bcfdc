// What the fuzzer feeds the core: random tokens, random macros, knots of imports, and real files cut, spliced and mutated.
import fc from 'fast-check';
import type { Edition } from '../../server/src/syntax/edition';
import { draftCrate } from '../differential/generate';
import { programOf } from '../differential/outline';
import { Random } from '../differential/random';

export interface Input {
  readonly text: string;
  readonly edition: Edition;
  /** Where the cursor stands, as a count of characters that wraps around. */
  readonly cursor: number;
}

export const KINDS = ['tokens', 'macros', 'knots', 'files'] as const;
export type Kind = (typeof KINDS)[number];

const words = (text: string): string[] => text.trim().split(/\s+/);

const TOKENS: readonly string[] = [
  ...words(`a b a b m S a b m S self Self super crate std _ r#fn é 名 as async const dyn else enum extern fn for if impl in
    let loop macro match mod move mut pub ref return static struct trait type union unsafe use where while
    ( ) [ ] { } ( ) { } () {} < > << >>= & && | || + - * / = == => -> ! ? @ . .. ..= , ; ; : :: :: # $ $crate
    0 1.0e 0x 'a 'a' b'a' ' " "a" "{a}" r#" r#"a"# c"a" /* */ /** /*! \\ € 😀 #! #[ #[cfg( #[cfg(test)] #[macro_use]
    #[macro_export] #[path="a.rs"] #[derive( pub(crate) pub(in macro_rules! m! println! include!("a.rs") vec! ::* ::{`),
  ...['\n', '\n', '\n    ', '\r\n', '\t', '\0', '\ud800', '\ufeff', '// ', '/// [a]\n', '//! ', 'use a::', 'mod a;'],
  ...['\n<<<<<<< a\n', '\n=======\n', '\n>>>>>>> b\n', 'fn a() {', 'mod a {', 'impl S {', 'extern crate '],
];

const FRAGMENTS = words('tt ident lifetime literal expr ty pat path block item stmt meta vis');
const MATCHED = [...FRAGMENTS.flatMap((kind) => [`$a:${kind}`, `$b:${kind}`]), ...words('a , ; => # $')];
const WRITTEN = [
  ...words('$a $a $b $b $c $crate $$ a S , ; :: + * ! m! m!{$a} m!($b); ${concat(a,$a)} #[$a] #[macro_export]'),
  ...['struct $a;', 'fn $a() {}', 'mod $a', 'use $a;', 'let $a = $b;', 'fn f()', 'macro_rules! $a', '$a struct S;'],
];
const PASSED = [...words(`a a S 1 - 'a "a" , ; => :: < > pub a::b #[a]`), 'struct S;', 'let a = 1', '/// a\n'];
const CALL_SITES = ['@', 'fn f() { @; }', 'fn f() { let @ = @; }', 'type T = @;', 'struct S; impl S { @ }'];

/** Small inputs find the same faults as large ones, and many more of them fit in a run. */
const MAX_WINDOW = 300;

export function inputsOf(kind: Kind, samples: readonly string[]): fc.Arbitrary<Input> {
  const texts = { tokens: randomTokens, macros: randomMacro, knots: randomKnot, files: mutatedFile };
  return fc.record({
    text: texts[kind](samples),
    edition: fc.constantFrom<Edition>(2021, 2015, 2018, 2024),
    cursor: fc.nat(1000),
  });
}

function randomTokens(): fc.Arbitrary<string> {
  const tokens = fc.array(fc.constantFrom(...TOKENS), { maxLength: 30, size: 'max' });
  return fc.tuple(tokens, fc.constantFrom(' ', ' ', '')).map(([list, gap]) => list.join(gap));
}

function randomMacro(): fc.Arbitrary<string> {
  const repetitions = ['$(@)*', '$(@),+', '$(@)?'];
  const rule = fc.tuple(trees(MATCHED, repetitions), trees(WRITTEN, repetitions));
  const rules = fc.array(rule, { minLength: 1, maxLength: 2 });
  return fc.tuple(rules, trees(PASSED, []), fc.constantFrom(...CALL_SITES)).map(([list, input, site]) => {
    const definition = list.map(([matcher, template]) => `(${matcher}) => { ${template} };`).join('\n');
    return `macro_rules! m { ${definition} }\n${site.split('@').join(`m! { ${input} }`)}`;
  });
}

/** Balanced token trees. In a group's pattern, `@` stands for its contents. */
function trees(leaves: readonly string[], otherGroups: readonly string[], depth = 2): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves);
  const group = (): fc.Arbitrary<string> =>
    fc
      .tuple(fc.constantFrom('(@)', '{@}', ...otherGroups), trees(leaves, otherGroups, depth - 1))
      .map(([pattern, inner]) => pattern.split('@').join(inner));
  const tree = depth === 0 ? leaf : fc.oneof({ arbitrary: leaf, weight: 3 }, { arbitrary: group(), weight: 1 });
  return fc.array(tree, { maxLength: 3 }).map((list) => list.join(' '));
}

/** Sound syntax whose imports, globs and macros all use the same two names, and so wait for each other. */
function randomKnot(): fc.Arbitrary<string> {
  return fc.noBias(fc.nat()).map((seed) => {
    const [{ text }] = programOf({ app: draftCrate(new Random(String(seed))) });
    return text.replace(/\bc\b/g, 'a').replace(/\bd\b/g, 'b');
  });
}

function mutatedFile(samples: readonly string[]): fc.Arbitrary<string> {
  const anywhere = fc.noBias(fc.nat());
  const windowOf = (maxLength: number): fc.Arbitrary<string> =>
    fc.tuple(anywhere, anywhere, fc.noBias(fc.nat(maxLength))).map(([file, place, length]) => {
      const text = samples[file % samples.length];
      // From the start of an item, or most windows would be one broken item.
      const start = text.length <= maxLength ? 0 : text.lastIndexOf('\n\n', place % text.length) + 1;
      return text.slice(start, start + maxLength - (length >> 1));
    });
  const inserted = fc.oneof(fc.constant(''), fc.constantFrom(...TOKENS), windowOf(60));
  const mutations = fc.array(fc.tuple(anywhere, fc.nat(12), inserted), { maxLength: 3 });
  return fc.tuple(windowOf(MAX_WINDOW), mutations).map(([original, list]) =>
    list.reduce((text, [place, removed, insertion]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + insertion + text.slice(at + removed);
    }, original),
  );
}
