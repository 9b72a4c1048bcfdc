// Orders that rest on neither the locale nor the history of edits.
import { nameText, type NameId } from '../syntax/names';
import type { Span } from './types';

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** A name's id tells only when it was first seen. */
export function bySpelling(a: NameId, b: NameId): number {
  return compareText(nameText(a), nameText(b));
}

export function byPosition(a: Span, b: Span): number {
  return compareText(a.path, b.path) || a.start - b.start;
}

/** In order of position. Of several that start at one place, the first stays. */
export function oncePerPlace<Each extends { readonly span: Span }>(all: readonly Each[]): Each[] {
  const sorted = all.toSorted((a, b) => byPosition(a.span, b.span));
  return sorted.filter(({ span }, index) => index === 0 || byPosition(sorted[index - 1].span, span) !== 0);
}

export function distinctSpans(spans: readonly Span[]): Span[] {
  return oncePerPlace(spans.map((span) => ({ span }))).map(({ span }) => span);
}
