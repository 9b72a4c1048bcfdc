// Unusual programs that rustc accepts. Each is a whole library.
import type { Edition } from '../../server/src/syntax/edition';

export type Sample = readonly [name: string, text: string, edition?: Edition];

const body = (text: string): string => `fn f(x: u8, b: bool, o: Option<u8>) { ${text} }`;
/** Syntax that only has to parse. */
const off = (text: string): string => `#[cfg(any())] ${text}`;

// prettier-ignore
export const VALID_ITEMS: readonly Sample[] = [
  ['use trees', 'use {::std::{self as s, fmt::{}, io::{self, *},}, {core::mem as _}}; use ::{}; use {};'],
  ['use trees of Rust 2015', 'use ::std::fmt; mod m { use *; use ::*; use ::{std as s}; }', 2015],
  ['extern crates', 'extern crate self as me; pub extern crate core as _; extern crate r#alloc;'],
  ['function qualifiers', 'pub const unsafe extern "C" fn a() {} async unsafe fn b() {} extern r"C" fn c() {} extern fn d() {}'],
  ['receivers', "struct S; impl S { fn a(mut self) {} fn b<'a>(&'a mut self,) {} fn c(self: Box<Self>) {} fn d(#[allow(unused)] &self) {} }"],
  ['parameters as patterns', 'struct P { x: u8 } fn f(&(a, _): &(u8, u8), P { x }: P, [ref c, ..]: [u8; 2], d @ _: u8, (0 | _): u8) {}'],
  ['unnamed parameters', "trait T { fn a(u8, &str, Vec<u8>, ::std::fmt::Error, fn(x: u8), &'static mut u8); }", 2015],
  ['extern blocks', 'unsafe extern "C" { #![allow(unused)] pub safe fn a(_: u8, ...); pub unsafe static mut B: u8; safe static C: u8; fn d(x: u8, rest: ...); }', 2024],
  ['weak keywords as items', 'fn union() {} struct auto; struct default; mod safe {} union raw { union: u8 } fn macro_rules() {} type builtin = auto;'],
  ['later keywords as names', 'fn async(await: u8, dyn: u8, try: u8, gen: u8) { async(await, dyn, try, gen); } struct dyn {} type A = dyn; type B = Vec<dyn>;', 2015],
  ['structs', 'struct A<T>(pub (u8, T), pub(crate) u8, pub (crate::B), pub(in crate) ()) where T: Copy,; pub struct B where; struct C<> where {}'],
  ['enums', '#[repr(u8)] enum E { A = 1 << 2, B(u8,) = 7, #[cfg(any())] C { x: u8 } = 9, D {}, F() } enum V {}'],
  ['generics', "struct S<'a: 'static +, 'b:, #[cfg(any())] X, T: ?Sized + 'a + = u8, const N: i8 = -1, const M: u8 = { 1 + 2 },>(&'a &'b T);"],
  ['generics that end in an operator', 'type A<T>= Vec<Vec<T>>; const B: Option<Option<u8>>= None; struct C<T: Into<u8>=u8>(T);'],
  ['where clauses', "fn f<'a, T>() where 'a: 'a, for<'b> &'b T: Sized, T:, [T; 1]: (Sized), T: for<'c> Fn(&'c u8) -> u8 + Send, (): {}"],
  ['associated items', "trait T: where Self: Sized { type A<'a>: where Self: 'a; const C: u8 = 1; } impl T for u8 { type A<'a> = u8 where Self: 'a; }"],
  ['impl headers', "trait T {} impl<> T for [u8; 1] {} impl T for fn() -> u8 {} impl<'a> dyn T + 'a {} impl T for Vec<<u8 as std::ops::Not>::Output> {} impl (dyn T + Send) {} impl T for for<'a> fn(&'a u8) {}"],
  ['an impl of a global path', 'struct S; impl ::std::marker::Unpin for S {} unsafe impl<> Send for S where {}'],
  ['function pointers', "type A = for<'a> unsafe extern \"C\" fn(#[cfg(any())] a: &'a u8, _: u8, ...) -> !; type B = fn(fn() -> fn()) -> *const *mut &'static u8;"],
  ['trait objects', "type A = Box<dyn for<'a> Fn(&'a u8) -> u8 + Send + 'static +>; type B = Box<dyn (Send) + (Sync)>; type C = Box<dyn 'static + Send>; type D = Box<dyn ::std::any::Any>;"],
  ['bare trait objects', "type A = Box<Send + Sync>; type B = Box<'static + Send>; type C = Box<for<'a> Fn(&'a u8)>; type D = Box<(Send) + Sync>; type E = Box<dyn (::std::any::Any)>;", 2015],
  ['precise captures', "fn f<'a, T>(x: &'a T) -> impl Sized + use<'a, T> { x } fn g() -> impl use<> + Sized {}"],
  ['associated bounds', "fn f(_: impl Iterator<Item: Copy + Into<u8>>, _: impl AsyncFn(u8) -> u8) {} trait L { type I<'a>; } fn g<T: for<'a> L<I<'a> = &'a u8>>() {}"],
  ['qualified types', 'type A = Vec<<Vec<u8> as IntoIterator>::Item>; type B = <<u8 as std::ops::Not>::Output as std::ops::Not>::Output; type C = Vec::<u8>; type D = Box<dyn Fn::(u8)>;'],
  ['const arguments', "struct S<const A: i8, const B: char, const C: bool>; const K: i8 = 1; type A = S<-1, 'x', true>; type B = S<K, { 'y' }, { 1 > 2 }>;"],
  ['attributes', '#![doc = concat!("a", "b")] #[unsafe(no_mangle)] #[cfg_attr(all(),)] #[rustfmt::skip] /** a */ # [inline] fn f() { #![allow(unused)] //! b\n }'],
  ['macro definitions', 'macro_rules! a (() => ()); macro_rules! b [() => [];]; macro_rules! r#if { () => {} } macro_rules! macro_rules { () => {} } a!(); b![]; r#if! {} macro_rules! {}'],
  ['macros named like weak keywords', 'macro_rules! union { () => {} } macro_rules! default { () => {} } union!(); struct S; impl S { default!(); union! {} }'],
  ['raw names', "fn r#fn<'r#fn>(r#in: &'r#fn u8) { 'r#loop: loop { break 'r#loop; } }"],
  ['forms that only a later pass rejects', off('mod m { fn a(); const B: u8; static C: u8; type D: Copy; unsafe mod e {} impl S { fn f(self); type G; } enum H { pub I } fn j(self) {} }')],
];

// prettier-ignore
export const VALID_BODIES: readonly Sample[] = [
  ['numbers', body('let _ = (1., 1.0e-3_f32, 1E+3, 0xffu8, 0b1_u8, 0o7, 1_f64, 1..2, 1.0..2., 1.max(2), 0x1e+1, 1e1_f32);')],
  ['tuple fields', body('let t = ((1u8, (2u8,)),); t.0.1.0; t.0.1 .0; t. 0. 0; t.0.0.count_ones(); t.0. clone(); for _ in t.0.0..t.0.1.0 {}')],
  ['a cast after a tuple field', body('let t = (1u8,); let _ = t.0 as u16; for _ in [t.0] {}')],
  ['characters', body(String.raw`let _ = ('\'', '"', '\\', '\u{1_0_F_F_F_F}', b'\x7f', b'\'', '😀', ' ', ['a','b'], ['\n','\t']);`)],
  ['strings', body(String.raw`let _ = (r##"a"#b"##, br"\", c"a", cr#"""#, b"\"", "/*", "a` + '\n' + 'b");')],
  ['comments', body('/**/ /***/ /* /* " */ */ //// x\n let _ = 4 /* */ / 2; /*/ */')],
  ['ranges', body('let _ = (.., ..1, ..=1, 1.., .. .., ..-1, &..); for _ in 0.. {}')],
  ['unary chains', body('let _ = (!-**&&mut 1 as i8, x & &1, b && *&b, x - -1i8 as u8, &raw const x, &&raw const x);')],
  ['`raw` as a variable', body('let raw = 1; let pin = &raw; let _ = (&raw, &pin, &raw as *const i32);')],
  ['weak keywords as variables', body('let (union, auto, default, safe, macro_rules) = (1u8, 1, 1, 1, 1); union; union as u8; auto; default; safe; macro_rules != 1;')],
  ['casts', body('let _ = x as usize + 1; let _ = (x as u8) < 1; let _ = x as u8 <= 1; let _ = x as u8 >> 1; let _ = x as u8 & 1; let _ = &x as *const _ as usize * 2; let _ = x as u8..2;')],
  ['compound assignment', body('let mut y = x; y <<= 1; y >>= 1; y |= 1; y &= 1; y ^= 1; y %= 1; y=-1i8 as u8; let _ = y>=1; let _ = y<<1>>1<=1;')],
  ['a qualified path after `<`', body('let _ = x < <u8>::MAX; let _ = x << <u8>::MIN; let _ = x<<<u8>::MIN; let _ = <[u8]>::len(&[]); let _ = Vec::<<u8 as std::ops::Not>::Output>::new();')],
  ['destructuring assignment', body('let (mut y, mut z); (y, _) = (1, 2); [z, ..] = [1, 2]; _ = y + z; std::ops::Range { start: y, .. } = 1..2;')],
  ['closures', body('let _ = (|| (), move || -> u8 { 1 }, |_: u8,| (), |(Some(_) | None): Option<u8>| (), |#[allow(unused)] &y: &u8| y, || || (), async move || (), |_: u8|{}, |_: u8||_: u8| ());')],
  ['a closure as a statement', body('|| (); move || (); async {}; async move {}; async || ();')],
  ['blocks as statements', body('{ 1 }; { x }.count_ones(); match x { _ => x }.count_ones(); unsafe { } *&x; if b {} -1; {} [1]; const { } loop { break } (1);')],
  ['blocks in conditions', body('if { b } {} if match x { _ => b } {} while unsafe { b } {} if if b { b } else { b } {} match { x } { _ => {} } for _ in { 0..1 } {}')],
  ['jumps in conditions', body("loop { if break {} if continue {} } 'a: loop { if break 'a {} } if (return) {} match return () { () => {} }")],
  ['labels', body("let _ = 'a: { break 'a 1 }; 'b: for _ in 0..1 { continue 'b } 'c: while b {} loop { break ('d: loop { break 'd }) }")],
  ['let else', body('let Some(_) = o else { return }; let (Some(0) | None) = (if b { o } else { o }) else { loop {} };')],
  ['let chains', body('if let Some(y) = o && y > 1 && let 0..=9 = y {} while b && let None = o {}'), 2024],
  ['match arms', body('match x { #![allow(unused)] | 0 | 1 => {} #[cfg(any())] 2 => (), 3 if b => if b {} else {} 4 => unsafe {}, 5 => { x }.clone_from(&1), y if { y > 1 } => match y { _ => {} } _ => return }')],
  ['an arm whose block meets an operator', body('let _ = match x { 0 => { 1 } _ => 2 } + 1; match (x, x) { (0, _) => {} (1, _) => {} _ => {} } match &x { &0 => {} &_ => {} }')],
  ['range patterns', body('match x as i8 { ..-9 | -9..=-1 | i8::MIN..0 | <i8>::MAX.. | ..=<i8>::MIN | 1..i8::MAX | (0..) => {} }')],
  ['old range patterns', body("match x { 0...9 | b'a'...b'z' | ::std::u8::MIN...::std::u8::MAX => {} } match &x { &(0...9) | &_ => {} }"), 2018],
  ['binding patterns', body('let ref mut y @ _ = 1; let [first, rest @ ..] = [1, 2]; let &&mut mut z = &&mut 1; let (..) = (1, 2); let ((_,),) = ((1,),);')],
  ['struct patterns', body('struct T(u8); struct S { a: u8, b: u8 } let T { 0: y } = T { 0: 1 }; let S { ref a, #[cfg(all())] mut b, .. } = S { #[cfg(all())] a: 1, b: 2 }; let Option::<u8>::None {} = o else { return };')],
  ['struct expressions', body('#[derive(PartialEq)] struct S { x: u8 } S { x }; S { ..S { x } }.x; if (S { x }) == (S { x }) {} if [S { x }].len() == 1 {}')],
  ['attributes on statements', body('#[allow(unused)] let y = [#[cfg(any())] 1, 2]; #[cfg(any())] {} #[cfg(any())] f(); #[allow(unused)] if b {} (#[cfg(any())] 1, 2);')],
  ['macros as statements', body('vec![1].len(); vec! { 1 }.len(); ::std::println! {} line!() as u8; line!() + 1; ;;')],
  ['items in blocks', body('const fn a() {} const _: () = (); static mut B: u8 = 0; unsafe fn c() {} async fn d() {} extern "C" {} unsafe extern {} union U { a: u8 } unsafe trait T {} unsafe impl T for u8 {} pub(crate) use std::fmt; extern crate core;')],
  ['await', 'async fn f() -> Option<()> { async { Some(()) }.await?; (async || ())().await; None }'],
  ['later keywords in bodies', 'struct async { x: u8 } fn f(x: u8, try: bool, gen: u8) -> Result<(), ()> { async { x }; if try {} match gen { _ => {} } let dyn = gen | 1; try!(Ok::<(), ()>(())); Ok(()) }', 2015],
  ['guards that bind', body('match o { Some(y) if let 1 = y && b => {} _ => {} }'), 2024],
];

const call = (matcher: string, template: string, input: string): string =>
  `macro_rules! m { (${matcher}) => { ${template} }; } struct S<T = u8> { x: T } ${body(`m!(${input});`)}`;

// prettier-ignore
export const VALID_FRAGMENTS: readonly Sample[] = [
  ['a type as a path', call('$t:ty', 'let _ = <$t>::default(); let _: $t = 1; let _ = 1 as $t; let _ = (1 as $t < 2, 1 as $t << 2);', 'u8')],
  ['a path as a struct and a pattern', call('$p:path', 'let y: $p = S { x: 1 }; let $p { x: _ } = y;', 'S<u8>')],
  ['a path as a bound', call('$p:path', "fn g<T: $p + ?Sized>(_: &dyn $p, _: impl $p) {} struct L; impl $p for L {}", 'std::marker::Unpin')],
  ['a type as a trait', call('$t:ty', 'struct L; impl $t for L {}', 'Unpin')],
  ['a path in imports and attributes', call('$p:path, $a:path', 'use $p; use $p as q; #[$a] fn g() {}', 'std::fmt, inline')],
  ['a block everywhere', call('$b:block', "fn g() $b if true $b else $b for _ in 0..1 $b unsafe { $b } match 1 { 0 => $b _ => $b } $b $b", '{}')],
  ['an expression as a pattern', call('$e:expr', 'match 1 { $e => {} $e..=9 | ..$e => {} _ => {} } let _: [u8; $e]; let _: std::array::IntoIter<u8, $e>;', '1')],
  ['a literal as an ABI and a negated pattern', call('$a:literal, $n:literal', 'extern $a fn g() {} extern $a {} let _: extern $a fn(); match 1 { -$n | $n => {} _ => {} }', '"C", 1')],
  ['a token as a field', call('$i:tt', 'let _ = (1,).$i; struct T(u8); let T { $i: _ } = T { $i: 1 };', '0')],
  ['a pattern as a parameter', call('$p:pat', 'fn g($p: u8) {} let _ = |$p: u8| (); for $p in 0..1 {} let y @ $p = 1; let &$p = &1; trait T { fn h($p: u8) {} }', '_')],
  ['statements', call('$($s:stmt);*', '$($s;)* $($s)*', 'let y = 1; drop(1); if true {}; let z: u8')],
  ['items as statements and members', call('$($i:item)*', '$($i)* struct L; impl L { $(#[inline] $i)* } trait T { $($i)* }', 'fn g() {} #[cfg(all())] fn h() {}')],
  ['an item that is a statement', call('$s:stmt', '$s', 'struct L;')],
  ['visibilities', call('$a:vis, $b:vis x', '$a struct L($a u8, $b (u8, u8)); $b use std::fmt; $a const C: u8 = 1; enum E { $a A } impl L { $b fn g() {} }', ', pub(crate) x')],
  ['a lifetime as a label', call('$l:lifetime', "$l: loop { break $l; } fn g<$l>(_: &$l u8) {}", "'a")],
  ['metas', call('$(#[$m:meta])*', '$(#[$m])* fn g() {}', '#[doc = concat!("a")] #[unsafe(no_mangle)] #[rustfmt::skip] /// d\n')],
  ['a type that ends inside `>>`', call('Vec<$t:ty>', 'let _: $t;', 'Vec<Vec<u8>>')],
  ['a type that ends inside `>=`', call('<$t:ty> = 1', 'let _: $t;', '<Vec<u8>> = 1')],
  ['operators as token trees', call('$($o:tt)*', 'let mut y = 1; $(y $o 1;)*', '<<= >>= >= << == +=')],
  ['a closure without parameters', call('$o:tt', 'let _ = $o 1; let _ = true $o false;', '||')],
  ['an expression before a block', call('$c:expr', 'if $c {} while $c {} match $c { _ => {} }', 'S { x: 1 }.x == 2')],
  ['a block-like expression as a statement', call('$e:expr', '$e; $e; match 1 { _ => $e }', 'if true {}')],
  ['`self` as an identifier', call('$s:ident', 'impl S { fn g(&$s) { $s.x; } }', 'self')],
  ['a trailing `;` in an expression macro', 'macro_rules! m { () => { 1; }; } #[allow(semicolon_in_expressions_from_macros)] fn f() -> u8 { let _ = m!(); 1 }'],
  ['a macro that defines a macro', call('$d:tt', 'macro_rules! n { ($d($d x:expr),*) => { $d($d x;)* }; } n!(1, 2);', '$')],
  ['a separator that is an operator', call('$($a:ident)&&+ ; $($b:ident)=>* ; $($c:ident)+=*', '$(let $a = true;)+ let _ = $($a)||+;', 'p && q; r => s; t += u')],
  ['literals with suffixes and reserved words', call('$($t:tt)*', '', '"a"suffix 1px \'a\'b b\'a\'c abstract ~ $ # @ ? \'_ 1.foo <- ...')],
  ['a type as a const argument and in a qualified path', call('$t:ty, $r:path', 'let _: <$t as $r>::Output; let _: Vec<$t>= vec![];', 'u8, std::ops::Not')],
  ['a type with bounds', call('$t:ty', 'let _: &$t; let _: Box<$t>;', "dyn Send + 'static")],
  ['a parameter list from tokens', call('$($n:ident: $t:ty),*', 'extern "C" { fn g($($n: $t),*); } type F = fn($($t),*);', 'p: u8, q: *const u8')],
];
