// The attributes that apply once `cfg` and `cfg_attr` have been evaluated.
import { stringAt } from '../syntax/literals';
import { namesOf, NO_NAME, type NameId } from '../syntax/names';
import { MAX_NESTING, Parser } from '../syntax/parser';
import { parseSimplePath } from '../syntax/paths';
import { isIdentifier, nameAt, partnerOf, splitAtCommas, T, unwrapFragments, type Tokens } from '../syntax/tokens';
import { NONE, trimmed, type Attribute, type Path } from '../syntax/tree';
import { both, either, evaluateCfg, negate, Truth, type CfgOptions } from './cfg';

export interface Meta {
  readonly tokens: Tokens;
  /** `NO_NAME` for a path of several segments. */
  readonly name: NameId;
  readonly path: Path;
  readonly end: number;
  /** False under a `cfg_attr` whose predicate is unknown. */
  readonly isCertain: boolean;
}

export interface Configured {
  readonly isActive: Truth;
  /** Without the `cfg`s themselves. */
  readonly metas: readonly Meta[];
  /** The predicate that turned it off, or left it unknown. */
  readonly predicate?: Attribute;
}

const { cfg, cfg_attr, doc, hidden } = namesOf('cfg', 'cfg_attr', 'doc', 'hidden');
const PLAIN: Configured = { isActive: Truth.Yes, metas: NONE };

export function configure(tokens: Tokens, attributes: readonly Attribute[], options: CfgOptions): Configured {
  if (attributes.length === 0) return PLAIN;
  const metas: Meta[] = [];
  let isActive = Truth.Yes;
  let predicate: Attribute | undefined;

  const read = (from: number, to: number, applies: Truth, depth: number): void => {
    const meta = parseMeta(tokens, from, to, applies === Truth.Yes);
    if (!meta || isActive === Truth.No || depth > MAX_NESTING) return;
    if (meta.name !== cfg && meta.name !== cfg_attr) return void metas.push(meta);
    const [condition, ...rest] = argumentsOf(meta);
    if (!condition) return;
    const truth = evaluateCfg(tokens, condition[0], condition[1], options);
    if (meta.name === cfg) {
      const holds = either(truth, negate(applies));
      if (holds < isActive) predicate = { start: condition[0], end: condition[1] };
      isActive = both(isActive, holds);
    } else if (truth !== Truth.No) for (const [start, end] of rest) read(start, end, both(applies, truth), depth + 1);
  };
  for (const { start, end } of attributes) read(start, end, Truth.Yes, 0);
  return isActive === Truth.Yes && metas.length === 0 ? PLAIN : { isActive, metas: trimmed(metas), predicate };
}

export function parseMeta(tokens: Tokens, from: number, to: number, isCertain: boolean): Meta | undefined {
  let [start, end] = unwrapFragments(tokens, from, to);
  if (tokens.kinds[start] === T.Unsafe && tokens.kinds[start + 1] === T.OpenParen) {
    [start, end] = unwrapFragments(tokens, start + 2, partnerOf(tokens, start + 1));
  }
  const p = new Parser(tokens, start, end, true);
  const path = parseSimplePath(p);
  if (p.fault) return undefined;
  const name = path.segments.length === 1 && path.root < 0 ? nameAt(tokens, path.segments[0]) : NO_NAME;
  return { tokens, name, path, end, isCertain };
}

export function findMeta(metas: readonly Meta[], name: NameId): Meta | undefined {
  for (const meta of metas) if (meta.name === name) return meta;
  return undefined;
}

/** The `test` of `#[tokio::test]`. */
export function lastName({ tokens, path }: Meta): NameId {
  return nameAt(tokens, path.segments[path.segments.length - 1]);
}

/** The ranges between the commas of `name(a, b)`. */
export function argumentsOf({ tokens, path, end }: Meta): [start: number, end: number][] {
  if (path.end >= end || tokens.kinds[path.end] !== T.OpenParen) return [];
  return splitAtCommas(tokens, path.end + 1, partnerOf(tokens, path.end));
}

/** The arguments of `name(a, b::c, d = "e")`, each as an attribute of its own. */
export function nestedMetas(meta: Meta): Meta[] {
  return argumentsOf(meta)
    .map(([start, end]) => parseMeta(meta.tokens, start, end, meta.isCertain))
    .filter((each) => each !== undefined);
}

/** The arguments that are single words. */
export function wordsOf(meta: Meta): NameId[] {
  const { tokens } = meta;
  return argumentsOf(meta)
    .map(([start, end]) => unwrapFragments(tokens, start, end))
    .filter(([start, end]) => end === start + 1 && isIdentifier(tokens.kinds[start]))
    .map(([start]) => nameAt(tokens, start));
}

/** The text of `name = "text"`. */
export function valueOf({ tokens, path, end }: Meta): string | undefined {
  if (path.end >= end || tokens.kinds[path.end] !== T.Equals) return undefined;
  return stringAt(tokens, unwrapFragments(tokens, path.end + 1, end)[0]);
}

export function isDocHidden(metas: readonly Meta[]): boolean {
  return metas.some((meta) => meta.name === doc && wordsOf(meta).includes(hidden));
}
