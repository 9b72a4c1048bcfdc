// Compares an item with its earlier self. Positions play no part, so moving text changes nothing.
import { isWord, sameTokens, type Tokens } from '../../syntax/tokens';
import type { Attribute, Definition, Item, UseLeaf } from '../../syntax/tree';

interface Range {
  readonly start: number;
  readonly end: number;
}

export function hasSameText(a: Item, b: Item): boolean {
  return a.kind === b.kind && sameRange(a, b, (item) => item.end) && hasSameAttributes(a, b);
}

/** Whether the rest of the crate could not tell the two apart, their members and imports aside. */
export function declaresSame(a: Item, b: Item): boolean {
  if (a.kind !== b.kind || !hasSameAttributes(a, b) || !hasSameVisibility(a, b)) return false;
  if (a.kind === 'use') return true;
  if (a.kind === 'macro-call' && b.kind === 'macro-call') return sameText(a.tokens, a.path, b.tokens, b.path);
  if (!('members' in a && 'members' in b)) return hasSameText(a, b);
  if (a.shape !== b.shape) return false;
  return isOnlyNamed(a) ? a.tokens.values[a.name] === b.tokens.values[b.name] : sameRange(a, b, headingEnd);
}

function isOnlyNamed({ kind, shape }: Definition): boolean {
  return kind === 'struct' ? shape !== 'tuple' : ['fn', 'const', 'static', 'type', 'union', 'variant'].includes(kind);
}

function headingEnd({ kind, body, end }: Definition): number {
  return body < 0 || kind === 'macro-rules' || kind === 'macro' ? end : body;
}

function hasSameVisibility(a: Item, b: Item): boolean {
  if (typeof a.visibility !== 'object' || typeof b.visibility !== 'object') return a.visibility === b.visibility;
  return sameText(a.tokens, a.visibility, b.tokens, b.visibility);
}

interface Attributed {
  readonly tokens: Tokens;
  readonly attributes: readonly Attribute[];
}

export function hasSameAttributes(a: Attributed, b: Attributed): boolean {
  if (a.attributes.length !== b.attributes.length) return false;
  return a.attributes.every((attribute, i) => sameText(a.tokens, attribute, b.tokens, b.attributes[i]));
}

function sameRange<Each extends Item>(a: Each, b: Each, endOf: (item: Each) => number): boolean {
  return sameText(a.tokens, { start: a.head, end: endOf(a) }, b.tokens, { start: b.head, end: endOf(b) });
}

function sameText(aTokens: Tokens, a: Range, bTokens: Tokens, b: Range): boolean {
  const length = a.end - a.start;
  if (length !== b.end - b.start || !sameTokens(aTokens, a.start, bTokens, b.start, length)) return false;
  if (aTokens.source.kind === 'file' || bTokens.source.kind === 'file') return true;
  // The same word has another hygiene when it comes from the macro instead of from its caller.
  const [aOrigins, bOrigins] = [aTokens.source.origins, bTokens.source.origins];
  for (let i = 0; i < length; i++) {
    const isMoved = aOrigins[a.start + i] < 0 !== bOrigins[b.start + i] < 0;
    if (isMoved && isWord(aTokens.kinds[a.start + i])) return false;
  }
  return true;
}

/** Equal for two leaves that import the same thing under the same name. */
export function leafKey(tokens: Tokens, { kind, path, rename, group }: UseLeaf): string {
  const names = path.segments.map((at) => tokens.values[at]);
  return [kind, path.root >= 0, group >= 0, rename < 0 ? '' : tokens.values[rename], ...names].join();
}

export function isRepaired({ tokens: { source }, start, end }: Item): boolean {
  if (source.kind !== 'file') return false;
  const { faults } = source;
  let [low, high] = [0, faults.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (faults[middle].at < start) low = middle + 1;
    else high = middle;
  }
  return low < faults.length && faults[low].at < end;
}
