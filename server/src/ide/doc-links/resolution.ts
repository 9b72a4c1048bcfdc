// What a doc link names. As in rustdoc, it is tried in each namespace that its disambiguator allows.
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Binding, type DefKind } from '../../resolve/model';
import { resolvePath, type PathQuery } from '../../resolve/names/paths';
import type { Entry } from '../../resolve/tree/entries';
import { lex } from '../../syntax/lexer';
import { Parser } from '../../syntax/parser';
import { parseSimplePath } from '../../syntax/paths';
import { afterTree, isPathSegment, T } from '../../syntax/tokens';
import type { DocLink } from './comments';

export interface LinkMeaning {
  /** Without disambiguator, generic arguments and fragment. */
  readonly path: string;
  /** The kinds of item that the disambiguator allows, if there is one. */
  readonly kinds: readonly DefKind[] | undefined;
  readonly hasDisambiguator: boolean;
  /** One for each namespace. Empty when the text is no path, as in `[0]`. */
  readonly uses: readonly PathUse[];
}

const [Type, Value, Macro] = NAMESPACES;

// prettier-ignore
const DISAMBIGUATORS: ReadonlyMap<string, readonly [Namespace, DefKind[]?]> = new Map(Object.entries({
  struct: [Type, ['struct']], enum: [Type, ['enum']], trait: [Type, ['trait']], union: [Type, ['union']],
  mod: [Type, ['mod']], module: [Type, ['mod']], tyalias: [Type, ['type']], typealias: [Type, ['type']], type: [Type],
  const: [Value, ['const']], constant: [Value, ['const']], static: [Value, ['static']], value: [Value],
  fn: [Value, ['fn']], function: [Value, ['fn']], method: [Value, ['fn']], field: [Value], variant: [Type],
  macro: [Macro], derive: [Macro, ['derive']],
} satisfies Record<string, [Namespace, DefKind[]?]>));

/** The primitive types that have a page in the docs and no name in the language. */
const DOC_PRIMITIVES = /^(slice|array|tuple|unit|pointer|reference|fn|never|true|false)(::|$)/;

/** Undefined for what is not a link to an item: a URL, prose, or a primitive type. */
export function meaningOf({ text, site, entry }: DocLink): LinkMeaning | undefined {
  const parts = /^(?:(\w+)@)?([^#/]+?)(\(\)|!(?:\(\)|\[\]|\{\})?)?(?:#[^#/]*)?$/.exec(text);
  if (!parts) return undefined;
  const [, prefix, written = '', suffix] = parts as (string | undefined)[];
  const path = withoutGenerics(written);
  const chosen = DISAMBIGUATORS.get(prefix ?? (suffix === '()' ? 'fn' : suffix ? 'macro' : ''));
  if ((prefix && !chosen) || !/^(::)?[\p{L}\p{N}_]+(::[\p{L}\p{N}_]+)*$/u.test(path)) return undefined;

  const { edition } = site.container.module.crate.spec;
  const tokens = lex('', path, edition);
  const p = new Parser(tokens, 0, tokens.length, true);
  const syntax = parseSimplePath(p);
  const meaning = { path, kinds: chosen?.[1], hasDisambiguator: chosen !== undefined };
  if (p.fault || !p.isDone) return /^\d+$/.test(path) ? { ...meaning, uses: [] } : undefined;
  const isSelf = tokens.kinds[syntax.segments[0]] === T.SelfType;
  const self = isSelf ? selfType(entry) : undefined;
  if (isSelf && !self) return undefined;
  const uses = (chosen ? [chosen[0]] : NAMESPACES).map((namespace): PathUse => {
    const query: PathQuery = { site, tokens, path: syntax, namespace, stage: 'late' };
    return { query, role: 'type', resolution: self ? { steps: [self] } : resolvePath(query) };
  });
  return DOC_PRIMITIVES.test(path) && uses.every(({ resolution }) => resolution.failure)
    ? undefined
    : { ...meaning, uses };
}

function withoutGenerics(path: string): string {
  const shorter = path.replace(/(?<=\w)(::)?<[\w\s,&':]*>/, '');
  return shorter === path ? path : withoutGenerics(shorter);
}

function selfType(documented: Entry | undefined): Binding | undefined {
  for (let entry = documented; entry && entry.item.kind !== 'mod'; entry = entry.container.owner) {
    if (entry.item.kind === 'impl') return implementedType(entry);
    const isType = ['struct', 'enum', 'union', 'trait'].includes(entry.item.kind);
    if (isType) return entry.bindings[Namespace.Type];
  }
  return undefined;
}

/** The type after `impl` or `for`, where that is a plain path. */
export function implementedType(entry: Entry): Binding | undefined {
  const { item } = entry;
  const { tokens } = item;
  if (item.kind !== 'impl') return undefined;
  let segments: number[] = [];
  let isPlain = true;
  const start = tokens.kinds.indexOf(T.Impl, item.head) + 1;
  for (let at = start, depth = 0; at < item.body && tokens.kinds[at] !== T.Where;) {
    const kind: T = tokens.kinds[at];
    if (kind === T.Less || kind === T.Greater) depth += kind === T.Less ? 1 : -1;
    else if (depth === 0 && kind === T.For) [segments, isPlain] = [[], true];
    else if (depth === 0 && isPathSegment(kind)) segments.push(at);
    else if (depth === 0 && kind !== T.PathSeparator) isPlain = false;
    at = kind === T.Less || kind === T.Greater ? at + 1 : afterTree(tokens, at);
  }
  const isParameter = item.generics.some(({ name }) => tokens.values[name] === tokens.values[segments[0]]);
  if (!isPlain || isParameter || segments.length === 0) return undefined;
  const path = { start: segments[0], end: segments[segments.length - 1] + 1, root: -1, segments };
  const { steps, failure } = resolvePath({ site: entry, tokens, path, namespace: Namespace.Type, stage: 'late' });
  return failure || steps.length < segments.length ? undefined : steps.at(-1);
}
