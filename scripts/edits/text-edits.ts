// The random changes to the text of one file.
import type { Random } from '../differential/random';

const NAMES = ['a', 'b', 'c', 'd', 'dep', 'self', 'super', 'crate', 'std', 'Some'];
const VISIBILITIES = ['', 'pub ', 'pub ', 'pub(crate) ', 'pub(super) ', 'pub(in crate::a) '];

/** In these templates each `%` becomes a name, and each `~` the start of a path. */
const ITEMS = [
  'use ~%;',
  'pub use ~% as %;',
  'use ~%::{self, %};',
  'use ~*;',
  'pub use ~%::*;',
  'extern crate dep as %;',
  '#[macro_use] extern crate dep;',
  'pub mod %;',
  '#[macro_use] mod %;',
  '#[path = "%.rs"] pub mod %;',
  'include!("%.rs");',
  'pub struct %;',
  'pub struct %(u8);',
  'pub enum % { %, %(u8) }',
  'pub trait % { type %; fn %(); }',
  'impl ~% for ~% { type % = ~%; fn %() {} }',
  '#[derive(Clone, %)] struct % {}',
  'pub fn %<T: ~%>(%: ~%) { let % = ~%; println!("{%}"); }',
  'fn %() { use ~%::*; %!(); ~%; }',
  'macro_rules! % { () => { pub struct %; }; }',
  '#[macro_export] macro_rules! % { ($($x:tt)*) => { $($x)* pub use $crate::%::*; }; }',
  'pub(crate) use %;',
  '~%!();',
  '%! { pub fn %() { ~%; } }',
  'thread_local! { pub static %: ~% = ~%; }',
  'fn %() { macro_rules! each { ($($x:path),*) => { $({ use $x as %; ~%; })* } } each!(~%, ~%, ~%); }',
];
// prettier-ignore
const ATTRIBUTES = [
  'macro_use', 'macro_export', 'cfg(test)', 'cfg(not(test))', 'cfg(any())', 'cfg(feature = "on")', 'cfg(maybe)',
  'cfg_attr(test, macro_use)', 'test', 'allow(unused)', 'deny(warnings)', 'no_implicit_prelude', 'no_std', '~%',
];
const FILLERS = ['', '// note', '/// Docs of %.', '//! About %.', '/* % */'];
const STRAYS = [...'{}()[]"\';:<#!$', '/*', '::', 'use ', 'fn ', 'pub ', 'r#"'];

type TextEdit = (random: Random, text: string) => string;

const EDITS = {
  insertItem: (random, text) => insertLine(random, text, fill(random, random.pick(ITEMS))),
  insertFiller: (random, text) => insertLine(random, text, fill(random, random.pick(FILLERS))),
  attribute: (random, text) => insertLine(random, text, `#[${fill(random, random.pick(ATTRIBUTES))}]`),
  innerAttribute: (random, text) => `#![${fill(random, random.pick(ATTRIBUTES))}]\n${text}`,
  deleteLines: (random, text) => cutLines(random, text).rest,
  moveLines: (random, text) => {
    const { cut, rest } = cutLines(random, text);
    return insertLine(random, rest, cut);
  },
  copyLines: (random, text) => insertLine(random, text, cutLines(random, text).cut),
  rename: (random, text) => replaceOne(random, text, /\b([a-d]|dep|self|super|crate)\b/g, random.pick(NAMES)),
  renameAll: (random, text) => text.replace(new RegExp(`\\b${fill(random, '%')}\\b`, 'g'), fill(random, '%')),
  glob: (random, text) =>
    replaceOne(random, text, /(?<=\buse .*::)(\w+|\*)(?=;)/g, fill(random, random.pick(['*', '%']))),
  visibility: (random, text) =>
    replaceOne(
      random,
      text,
      /(\bpub(\([^)]*\))? )?(?=\b(use|mod|fn|struct|enum|trait|type|const|static) )/g,
      random.pick(VISIBILITIES),
    ),
  cutText: (random, text) => {
    const at = random.below(text.length);
    return text.slice(0, at) + text.slice(at + random.between(1, 12));
  },
  stray: (random, text) => {
    const at = random.below(text.length + 1);
    return text.slice(0, at) + random.pick(STRAYS) + text.slice(at);
  },
  halfLine: (random, text) => {
    const item = fill(random, random.pick(ITEMS));
    return insertLine(random, text, item.slice(0, random.below(item.length)));
  },
} satisfies Record<string, TextEdit>;

// prettier-ignore
const WEIGHTS: Readonly<Record<keyof typeof EDITS, number>> = {
  insertItem: 8, insertFiller: 2, attribute: 4, innerAttribute: 1, deleteLines: 8, moveLines: 4, copyLines: 2,
  rename: 10, renameAll: 1, glob: 3, visibility: 4, cutText: 1, stray: 1, halfLine: 1,
};

export function editText(random: Random, text: string): string {
  return EDITS[random.weighted(WEIGHTS)](random, text);
}

/** The index after a line and, if it opens a group, after all that the group holds. */
export function groupEnd(lines: readonly string[], start: number): number {
  if (!/[{(]$/.test(lines[start])) return start + 1;
  const indent = lines[start].search(/\S/);
  const closes = (line: string, index: number): boolean =>
    index > start && line.search(/\S/) === indent && /^\s*[})]/.test(line);
  return Math.max(start, lines.findIndex(closes)) + 1;
}

function fill(random: Random, template: string): string {
  return template
    .replaceAll('~', () => random.pick(['', '', 'crate::', 'self::', 'super::', 'dep::', '%::']))
    .replaceAll('%', () => random.pick(NAMES.slice(0, 4)));
}

function insertLine(random: Random, text: string, added: string): string {
  const lines = text.split('\n');
  const at = random.below(lines.length);
  const indent = /^ */.exec(lines[at])?.[0] + (/^\s*[})]/.test(lines[at]) ? '    ' : '');
  return lines.toSpliced(at, 0, ...added.split('\n').map((line) => indent + line)).join('\n');
}

/** Takes out a line with its group, and gives it without its indentation. */
function cutLines(random: Random, text: string): { cut: string; rest: string } {
  const lines = text.split('\n');
  const starts = [...lines.keys()].filter((index) => /^\s*[^\s})]/.test(lines[index]));
  if (starts.length === 0) return { cut: '', rest: text };
  const start = random.pick(starts);
  const indent = new RegExp(`^ {0,${lines[start].search(/\S/)}}`, 'gm');
  const cut = lines.splice(start, groupEnd(lines, start) - start).join('\n');
  return { cut: cut.replace(indent, ''), rest: lines.join('\n') };
}

function replaceOne(random: Random, text: string, pattern: RegExp, replacement: string): string {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { index, 0: old } = random.pick(matches);
  return text.slice(0, index) + replacement + text.slice(index + old.length);
}
