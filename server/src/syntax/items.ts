// Reads lists of items into outlines, and reads one item again in depth when it is checked.
import { parseInnerAttributes, parseOuterAttributes, parseVisibility } from './attributes';
import { parseDefinition, parseVariant, skipQualifiers } from './definitions';
import { isAtMacroArguments } from './expressions';
import { mayBeKeyword, N } from './names';
import { Parser } from './parser';
import { parseSimplePath, startsPath } from './paths';
import { recoverItem, recoverVariant } from './recovery';
import { isIdentifier, nameAt, T, type SyntaxFault, type Tokens } from './tokens';
import {
  NONE,
  trimmed,
  type Attribute,
  type Definition,
  type Item,
  type ItemPosition,
  type Node,
  type Outline,
} from './tree';
import { parseRename, parseUseLeaves } from './use-trees';

export function parseOutline(tokens: Tokens, position: ItemPosition = 'module'): Outline {
  return parseItems(new Parser(tokens, 0, tokens.length, true), position);
}

export interface Interior {
  readonly nodes: readonly Node[];
  /** One outside any block. A block keeps its own faults, as broken items. */
  readonly fault: SyntaxFault | undefined;
}

/** The signature and body of an item, without its members. */
export function parseInterior(item: Definition, position: ItemPosition): Interior {
  const p = new Parser(item.tokens, item.head, item.end, false);
  parseItem(p, position, item.start, NONE);
  return { nodes: p.nodes, fault: p.fault };
}

export function parseItems(p: Parser, position: ItemPosition): Outline {
  const attributes = parseInnerAttributes(p);
  const items: Item[] = [];
  while (!p.isDone) {
    // A macro call in braces may be followed by a spare `;`.
    if (p.eat(T.Semicolon)) continue;
    const start = p.at;
    const item = parseItem(p, position, start, parseOuterAttributes(p));
    if (position === 'enum' && !p.isDone) p.expect(T.Comma, '`,`');
    if (p.fault) items.push((position === 'enum' ? recoverVariant : recoverItem)(p, start, p.fault));
    else if (item) items.push(item);
  }
  return { attributes, items: trimmed(items) };
}

/** Parses an item without its interior, whatever the parser's mode. */
export function outlineItem(
  p: Parser,
  position: ItemPosition,
  start: number,
  attributes: readonly Attribute[],
): Item | undefined {
  const wasShallow = p.isShallow;
  p.isShallow = true;
  const item = parseItem(p, position, start, attributes);
  p.isShallow = wasShallow;
  return item;
}

/** Undefined after a fault. */
function parseItem(
  p: Parser,
  position: ItemPosition,
  start: number,
  attributes: readonly Attribute[],
): Item | undefined {
  if (p.is(T.OpenItem) || p.is(T.OpenStmt)) return parseCapturedItem(p, position, start, attributes);
  const { tokens, at: head } = p;
  const visibility = parseVisibility(p);
  let item: Item | undefined;
  if (position === 'enum') item = parseVariant(p, { start, head, attributes, visibility });
  else if (p.eat(T.Use)) {
    const leaves = parseUseLeaves(p);
    p.expect(T.Semicolon, '`;`');
    item = { kind: 'use', tokens, start, head, end: p.at, attributes, visibility, leaves };
  } else if (p.is(T.Extern) && p.peek(1) === T.Crate) {
    p.at += 2;
    const name = p.is(T.SelfValue) ? p.at++ : p.identifier();
    const rename = parseRename(p);
    p.expect(T.Semicolon, '`;`');
    item = { kind: 'extern-crate', tokens, start, head, end: p.at, attributes, visibility, name, rename };
  } else if (startsItem(p) || !startsPath(p.peek())) {
    item = parseDefinition(p, position, { start, head, attributes, visibility });
  } else {
    const path = parseSimplePath(p);
    if (!isAtMacroArguments(p)) {
      p.at = p.fault ? p.at : path.start;
      p.fail('an item');
      return undefined;
    }
    const body = ++p.at;
    p.skipGroup();
    if (p.kinds[body] !== T.OpenBrace && !p.isDone) p.expect(T.Semicolon, '`;`');
    item = { kind: 'macro-call', tokens, start, head, end: p.at, attributes, visibility, path, body };
  }
  return p.fault ? undefined : item;
}

function parseCapturedItem(
  p: Parser,
  position: ItemPosition,
  start: number,
  outer: readonly Attribute[],
): Item | undefined {
  let item: Item | undefined;
  p.enter(() => {
    const own = parseOuterAttributes(p);
    item = parseItem(p, position, start, own.length > 0 ? outer.concat(own) : outer);
  });
  return item;
}

/** Tells an item from an expression that begins alike, such as `const { }`, `unsafe { }` or a variable `union`. */
export function startsItem(p: Parser): boolean {
  const start = p.at;
  const first = p.peek();
  if (first === T.Pub || first === T.OpenVis) return true;
  if (first === T.Ident && !mayBeKeyword(nameAt(p.tokens, start))) return false;
  skipQualifiers(p);
  const [kind, next] = [p.peek(), p.peek(1)];
  const isNamed = p.isWord(N.union) ? isIdentifier(next) : isAtMacroRules(p);
  const isExternBlock = kind === T.OpenBrace && p.kinds.subarray(start, p.at).includes(T.Extern);
  p.at = start;
  if (kind === T.Const || kind === T.Static) return isIdentifier(next) || next === T.Underscore || next === T.Mut;
  if (kind === T.Use) return next !== T.Or;
  return isNamed || isExternBlock || ITEM_KEYWORDS.has(kind) || (first === T.Extern && kind === T.Crate);
}

const ITEM_KEYWORDS: ReadonlySet<T> = new Set([T.Fn, T.Struct, T.Enum, T.Trait, T.Impl, T.Mod, T.Type, T.Macro]);

export function isAtMacroRules(p: Parser): boolean {
  return p.isWord(N.macro_rules) && p.peek(1) === T.Not && isIdentifier(p.peek(2));
}
