// The grammar of attributes and visibility.
import type { Parser } from './parser';
import { parseSimplePath } from './paths';
import { partnerOf, T } from './tokens';
import { trimmed, type Attribute, type VisibilitySyntax } from './tree';

export function parseOuterAttributes(p: Parser): readonly Attribute[] {
  let attributes: Attribute[] | undefined;
  for (;;) {
    if (p.eat(T.OuterDoc)) continue;
    if (!p.is(T.Pound) || p.peek(1) !== T.OpenBracket) return trimmed(attributes);
    attributes = takeAttribute(p, p.at + 1, attributes);
  }
}

export function parseInnerAttributes(p: Parser): readonly Attribute[] {
  let attributes: Attribute[] | undefined;
  for (;;) {
    if (p.eat(T.InnerDoc)) continue;
    if (!p.is(T.Pound) || p.peek(1) !== T.Not || p.peek(2) !== T.OpenBracket) return trimmed(attributes);
    attributes = takeAttribute(p, p.at + 2, attributes);
  }
}

/** One whose `]` is not typed yet is left out, or `#[cfg(t` would remove the item below it. */
function takeAttribute(p: Parser, open: number, list: Attribute[] = []): Attribute[] {
  const end = partnerOf(p.tokens, open);
  const { source } = p.tokens;
  p.at = end + 1;
  if (source.kind !== 'file' || source.starts[end] < source.ends[end]) list.push({ start: open + 1, end });
  return list;
}

/** Parses something that may carry attributes, so that a `cfg` among them can remove it. */
export function attributed(p: Parser, parse: (p: Parser) => void): void {
  withAttributes(p, parseOuterAttributes(p), parse);
}

export function withAttributes(p: Parser, attributes: readonly Attribute[], parse: (p: Parser) => void): void {
  if (attributes.length === 0) return parse(p);
  const outer = p.begin();
  parse(p);
  const nodes = p.finish(outer);
  p.emit({ kind: 'attributed', attributes, nodes, end: p.at });
}

export function parseVisibility(p: Parser): VisibilitySyntax {
  let visibility: VisibilitySyntax;
  if (p.is(T.OpenVis)) p.enter(() => (visibility = parseVisibility(p)));
  else if (p.eat(T.Pub)) {
    visibility = 'pub';
    if (isRestriction(p)) {
      p.enter(() => {
        p.eat(T.In);
        visibility = parseSimplePath(p);
        p.emit({ kind: 'visibility', path: visibility });
      });
    }
  }
  return visibility;
}

/** In `struct S(pub (u8, u8))` the parentheses are a type. */
function isRestriction(p: Parser): boolean {
  if (!p.is(T.OpenParen)) return false;
  const first = p.peek(1);
  return first === T.In || (p.peek(2) === T.CloseParen && [T.Crate, T.SelfValue, T.Super].includes(first));
}
