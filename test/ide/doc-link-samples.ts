// Libraries with doc links. rustdoc and Namesake report those that `broken` lists, and no others.

export const DOC_LINK_SAMPLES: readonly (readonly [name: string, source: string, broken: readonly string[]])[] = [
  [
    'paths',
    '/// [`m::A`], [`m::B`], [crate::m], [std::fmt], [`Vec<T>`], [`Gone<T>`]\npub mod m { pub struct A; }',
    ['m::B', 'Gone<T>'],
  ],
  [
    'every form of link',
    '/// [a](One) [b][Two] [Three][] [c][label] [f#part]\n///\n/// [label]: Four\npub fn f() {}',
    ['One', 'Two', 'Three', 'Four'],
  ],
  [
    'web links and images',
    '/// [a](https://x.y) [b](x.html) [Site] ![logo](logo) [c](#part) [^note]\n///\n/// [site]: https://x.y\npub fn f() {}',
    [],
  ],
  [
    'code',
    '/// `v[a]` \\[b\\]\n/// ```\n/// v[c];\n/// ```\n///\n///     v[d];\n///\n/// - [x] done [1, 2] [Gone]\npub fn f() {}',
    ['Gone'],
  ],
  ['an index in prose', '/// Returns v[0].\npub fn f() {}', ['0']],
  [
    'disambiguators',
    '/// [struct@S] [enum@S] [f()] [fn@f] [f!] [vec!] [derive@Clone] [prim@u8]\npub struct S;\npub fn f() {}',
    ['enum@S', 'f!'],
  ],
  ['a name in two namespaces', '/// [both] [mod@both] [both()] [Clone]\npub mod both {}\npub fn both() {}', ['both']],
  [
    'primitives',
    'use std::str;\n/// [u8::MAX] [str::len] [slice] [`slice::len`] [true] [never] [fn]\npub fn f() {}',
    [],
  ],
  [
    'members',
    '#[derive(Clone)]\npub struct S { pub x: u8 }\nimpl S {\n/// [Self::x] [S::new] [Self::clone] [Self::old]\npub fn new() {} }',
    ['Self::old'],
  ],
  [
    'variants and trait items',
    '/// [E::A] [E::B] [T::go] [T::stop] [Option::map]\npub enum E { A }\npub trait T { fn go(); }',
    ['E::B', 'T::stop'],
  ],
  [
    'fields and variants with docs',
    'pub struct S {\n/// [One]\npub x: u8 }\npub enum E {\n/// [Two] [Self::A]\nA }',
    ['One', 'Two'],
  ],
  ['the scope of inner docs', 'pub struct Out;\npub mod m {\n//! [In] [Out] [super::Out]\npub struct In; }', ['Out']],
  ['the scope of outer docs', 'pub struct Out;\n/// [In] [Out]\npub mod m { pub struct In; }', ['In']],
  ['a private item of another module', '/// [m::Own]\npub mod m { struct Own; }', ['m::Own']],
  [
    'cfg(doc)',
    '#[cfg(doc)]\nuse std::fmt::Write;\n#[cfg(doc)]\nuse std::cell::*;\n/// [Write] [Cell]\npub fn f() {}',
    [],
  ],
  [
    'docs that are never shown',
    '/// [Gone]\n#[doc(hidden)]\npub fn f() {}\n/// [Gone]\n#[cfg(not(doc))]\npub fn g() {}',
    [],
  ],
  ['block comments and attributes', '/**\n * [One]\n */\n#[doc = "[Two]"]\npub fn f() {}', ['One', 'Two']],
  ['a label that a macro defines', '/// [label]\n///\n#[doc = concat!("[label]: ", "https://x.y")]\npub fn f() {}', []],
  [
    "a macro's arguments",
    'macro_rules! id { ($($i:item)*) => { $($i)* } }\nid! {\n/// [Gone] [S]\npub struct S; }',
    ['Gone'],
  ],
  ['an allowed lint', '/// [Gone]\n#[allow(rustdoc::broken_intra_doc_links)]\npub fn f() {}', []],
];
