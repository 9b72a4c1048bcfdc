// How definitions, paths and imports are spoken of.
import type { Local } from '../resolve/check/ribs';
import type { Binding, Def, DefKind, Module, Visibility } from '../resolve/model';
import type { Import } from '../resolve/tree/entries';
import type { Edition } from '../syntax/edition';
import { KEYWORD_COUNT, N, nameSet, nameText, NO_NAME, type NameId } from '../syntax/names';
import { textAt } from '../syntax/origins';
import type { Tokens } from '../syntax/tokens';
import type { Path } from '../syntax/tree';
import { textOf } from './spans';

// prettier-ignore
const KINDS: Readonly<Record<DefKind | Local['kind'], string>> = {
  mod: 'module', struct: 'struct', union: 'union', enum: 'enum', variant: 'variant', trait: 'trait',
  'trait-alias': 'trait alias', type: 'type alias', fn: 'function', const: 'constant', static: 'static', macro: 'macro',
  attribute: 'attribute macro', derive: 'derive macro', primitive: 'built-in type', tool: 'tool',
  'builtin-attribute': 'built-in attribute', variable: 'local variable', 'type-parameter': 'type parameter',
  'const-parameter': 'const parameter', 'self-type': '`Self` type', label: 'label',
};

export function kindOf(named: Def | Local): string {
  return named.kind === 'mod' && !named.parent ? 'crate' : KINDS[named.kind];
}

export function withArticle(noun: string): string {
  return `${/^[aeio]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function code(text: string | NameId): string {
  return `\`${typeof text === 'string' ? text : nameText(text)}\``;
}

/** "1 name", "2 names". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a", "a and b", "a, b and c". */
export function listed(parts: readonly string[], conjunction = 'and'): string {
  return parts.length < 2
    ? parts.join('')
    : `${parts.slice(0, -1).join(', ')} ${conjunction} ${parts[parts.length - 1]}`;
}

/** From its crate's name down, such as `app::shapes::Circle`. An item in a body is named after its function. */
export function fullPath(def: Def): string {
  const exported = def.kind === 'macro' ? def.entry?.bindings[2]?.module : undefined;
  const parent = exported ?? def.parent;
  if (def.name === NO_NAME) return parent ? fullPath(parent.self.def) : '';
  if (!parent) return nameText(def.name);
  const body = def.entry?.container.body?.def;
  const path = `${fullPath(body ?? parent.self.def)}::${nameText(def.name)}`;
  // Users know `alloc` and `core` through `std`.
  return def.std ? path.replace(/^(core|alloc)::/, 'std::') : path;
}

/** As "struct `app::shapes::Circle`", for a sentence. */
export function itemName(def: Def): string {
  return `${kindOf(def)} ${code(fullPath(def))}`;
}

export function moduleName(module: Module): string {
  return module.kind === 'block' ? 'this block' : itemName(module.self.def);
}

/** Completes "it is private". */
export function reachOf(visibility: Visibility): string {
  return visibility ? ` to ${moduleName(visibility)}` : '';
}

export function segmentsText(tokens: Tokens, path: Path, count = path.segments.length): string {
  return (
    (path.root >= 0 ? '::' : '') +
    path.segments
      .slice(0, count)
      .map((at) => textAt(tokens, at))
      .join('::')
  );
}

/** What an import imports, with the prefix of its braces: `shapes::*`, `round::Circle as Disc`. */
export function importPath(source: Import): string {
  const { item, tokens } = source.entry;
  if (item.kind !== 'use')
    return textOf({ tokens, start: item.head, end: item.end - 1 }).replace(/^.*?extern\s+crate\s+/s, '');
  const { kind, path, rename } = source.leaf;
  const text = segmentsText(tokens, path).replace(/::self$/, '');
  const ending = kind === 'name' ? '' : `${path.segments.length > 0 ? '::' : ''}${kind === 'glob' ? '*' : '{}'}`;
  return text + ending + (rename >= 0 ? ` as ${textAt(tokens, rename)}` : '');
}

/** The import as a line of its own: `pub use shapes::*`. */
export function importLine(source: Import): string {
  return importOpening(source) + importPath(source);
}

/** All of its line before the path: `pub use `. */
export function importOpening(source: Import): string {
  return `${importVisibility(source)}${source.entry.item.kind === 'use' ? 'use' : 'extern crate'} `;
}

/** Empty, or such as `pub(crate) `. */
export function importVisibility({ entry: { item, tokens } }: Import): string {
  const { visibility } = item;
  if (typeof visibility !== 'object') return visibility ? 'pub ' : '';
  const restriction = segmentsText(tokens, visibility);
  return `pub(${/^(crate|self|super)$/.test(restriction) ? '' : 'in '}${restriction}) `;
}

/** Where a binding comes from, as the subject of a sentence. */
export function originOf(binding: Binding): string {
  const { via, def, module } = binding;
  if (via) return code(via.kind === 'glob' ? importPath(via) : importLine(via));
  if (!module)
    return def.kind === 'mod' ? `the crate ${code(binding.name)}` : `the ${kindOf(def)} ${code(binding.name)}`;
  return binding.std ? 'the prelude' : `the ${itemName(def)}`;
}

/** Those that a user may be offered. */
export const STABLE_PRIMITIVES = nameSet('bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize');

const LATER_KEYWORDS = new Map<NameId, Edition>([
  [N.async, 2018],
  [N.await, 2018],
  [N.dyn, 2018],
  [N.try, 2018],
  [N.gen, 2024],
]);
const RESERVED = /^(abstract|override|priv|typeof|unsized|virtual)$/;

/** The name as code must spell it, with `r#` where it is a keyword. */
export function identifier(name: NameId, edition: Edition): string {
  const text = nameText(name);
  const isKeyword = name < KEYWORD_COUNT || edition >= (LATER_KEYWORDS.get(name) ?? Infinity) || RESERVED.test(text);
  return isKeyword && name > N.crate && name !== N._ ? `r#${text}` : text;
}
