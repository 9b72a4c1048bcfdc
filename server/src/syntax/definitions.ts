// The grammar of the items that define something: functions, types, traits, impls, modules and macros.
import { attributed, parseOuterAttributes, parseVisibility, withAttributes } from './attributes';
import { parseExpression } from './expressions';
import { isAtMacroRules, parseItems } from './items';
import { N, type NameId } from './names';
import type { Parser } from './parser';
import { emitPath, parsePath } from './paths';
import { parseSinglePattern, takePattern } from './patterns';
import { parseBlockExpression } from './statements';
import { afterTree, isIdentifier, isOpen, isWord, nameAt, T } from './tokens';
import { NONE, type Definition, type DefinitionKind, type Field, type ItemPosition } from './tree';
import { parseAbi, parseBounds, parseGenerics, parseType, parseWhereClause } from './types';

type Heading = Pick<Definition, 'start' | 'head' | 'attributes' | 'visibility'>;
type Draft = { -readonly [Key in keyof Definition]: Definition[Key] };

export function parseDefinition(p: Parser, position: ItemPosition, heading: Heading): Definition {
  skipQualifiers(p);
  const item = draft(p, 'fn', heading);
  if (p.eat(T.Fn)) parseFunction(p, item, position);
  else if (p.is(T.Type) && p.peek(1) !== T.Const) parseTypeAlias(p, item);
  else if (p.is(T.Const) || p.is(T.Static) || p.eat(T.Type)) parseConstant(p, item);
  else if (p.eat(T.Impl)) parseImpl(p, item);
  else if (p.eat(T.Struct)) parseStruct(p, named(p, item, 'struct'));
  else if (p.eatWord(N.union)) parseStruct(p, named(p, item, 'union'));
  else if (p.eat(T.Trait)) parseTrait(p, named(p, item, 'trait'));
  else if (p.eat(T.Enum)) {
    named(p, item, 'enum');
    parseWhereClause(p);
    parseMembers(p, item, 'enum');
  } else if (p.eat(T.Mod)) {
    named(p, item, 'mod');
    if (!p.eat(T.Semicolon)) parseMembers(p, item, 'module');
  } else if (p.is(T.OpenBrace) && p.at > heading.head) {
    item.kind = 'extern-block';
    parseMembers(p, item, 'extern-block');
  } else if (p.is(T.Macro) || isAtMacroRules(p)) parseMacro(p, item);
  else p.fail('an item');
  item.end = p.at;
  return item;
}

export function parseVariant(p: Parser, heading: Heading): Definition {
  const item = draft(p, 'variant', heading);
  item.name = p.identifier();
  parseFields(p, item);
  if (p.eat(T.Equals)) parseExpression(p);
  item.end = p.at;
  return item;
}

function draft(p: Parser, kind: DefinitionKind, { start, head, attributes, visibility }: Heading): Draft {
  // prettier-ignore
  return {
    kind, tokens: p.tokens, start, head, end: start, attributes, visibility,
    name: -1, body: -1, generics: NONE, members: NONE, shape: undefined, fields: NONE, trait: undefined,
  };
}

function named(p: Parser, item: Draft, kind: DefinitionKind): Draft {
  item.kind = kind;
  item.name = p.identifier();
  item.generics = parseGenerics(p);
  return item;
}

// prettier-ignore
const AFTER_QUALIFIER: ReadonlySet<T> = new Set([
  T.Fn, T.Unsafe, T.Extern, T.Impl, T.Trait, T.Const, T.Static, T.Type, T.Mod, T.Final,
]);

const QUALIFYING_WORDS: ReadonlySet<NameId> = new Set([N.async, N.default, N.safe, N.auto, N.gen]);

/** Words such as `const`, `async`, `unsafe` and `extern "C"`, none of which bears on names. */
export function skipQualifiers(p: Parser): void {
  for (;;) {
    if (p.is(T.Extern)) parseAbi(p);
    else if (isQualifier(p, 0)) p.at++;
    else if (p.is(T.Impl) && p.peek(1) === T.OpenParen && isRestrictedTrait(p)) p.at = afterTree(p.tokens, p.at + 1);
    else return;
  }
}

function isQualifier(p: Parser, ahead: number): boolean {
  const kind = p.peek(ahead);
  const isCandidate =
    kind === T.Ident
      ? QUALIFYING_WORDS.has(nameAt(p.tokens, p.at + ahead))
      : kind === T.Const || kind === T.Unsafe || kind === T.Final;
  return isCandidate && (AFTER_QUALIFIER.has(p.peek(ahead + 1)) || (ahead < 4 && isQualifier(p, ahead + 1)));
}

/** `impl(crate) trait Sealed` */
function isRestrictedTrait(p: Parser): boolean {
  const ahead = afterTree(p.tokens, p.at + 1) - p.at;
  return p.peek(ahead) === T.Trait || isQualifier(p, ahead);
}

function parseFunction(p: Parser, item: Draft, position: ItemPosition): void {
  named(p, item, 'fn');
  if (!p.is(T.OpenParen)) return p.fail('`(`');
  const parameters = takePattern(p, 'parameters', () =>
    p.group(() => p.commaSeparated(() => attributed(p, () => parseParameter(p, position)))),
  );
  if (p.eat(T.Arrow)) parseType(p);
  parseWhereClause(p);
  p.emit(parameters);
  if (p.eat(T.Semicolon)) return;
  item.body = p.at;
  parseBlockExpression(p);
}

function parseParameter(p: Parser, position: ItemPosition): void {
  let ahead = 0;
  while ([T.And, T.Lifetime, T.Mut].includes(p.peek(ahead))) ahead++;
  if (p.peek(ahead) === T.SelfValue && p.peek(ahead + 1) !== T.PathSeparator) {
    p.at += ahead;
    p.emit({ kind: 'binding', at: p.at++, isPlain: false });
    if (p.eat(T.Colon)) parseType(p);
    return;
  }
  // A trait's method may leave its parameters unnamed in Rust 2015.
  if (!p.is(T.DotDotDot) && (position !== 'trait' || hasPattern(p))) {
    parseSinglePattern(p);
    p.expect(T.Colon, '`:`');
  }
  parseType(p);
}

function hasPattern(p: Parser): boolean {
  for (let at = p.at; at < p.end; at = afterTree(p.tokens, at)) {
    if (p.kinds[at] === T.Colon) return true;
    if (p.kinds[at] === T.Comma || (p.kinds[at] === T.Less && p.kinds[at - 1] !== T.PathSeparator)) break;
  }
  return false;
}

function parseConstant(p: Parser, item: Draft): void {
  item.kind = p.is(T.Const) ? 'const' : 'static';
  p.at++;
  p.eat(T.Mut);
  item.name = p.is(T.Underscore) ? p.at++ : p.identifier();
  item.generics = parseGenerics(p);
  p.expect(T.Colon, '`:`');
  parseType(p);
  if (p.is(T.Equals)) {
    item.body = p.at++;
    parseExpression(p);
  }
  parseWhereClause(p);
  p.expect(T.Semicolon, '`;`');
}

function parseTypeAlias(p: Parser, item: Draft): void {
  p.at++;
  named(p, item, 'type');
  if (p.eat(T.Colon)) parseBounds(p);
  parseWhereClause(p);
  if (p.eat(T.Equals)) parseType(p);
  parseWhereClause(p);
  p.expect(T.Semicolon, '`;`');
}

function parseStruct(p: Parser, item: Draft): void {
  parseWhereClause(p);
  parseFields(p, item);
  if (item.shape === 'record') return;
  parseWhereClause(p);
  p.expect(T.Semicolon, '`;`');
}

function parseFields(p: Parser, item: Draft): void {
  if (p.is(T.OpenBrace)) {
    item.shape = 'record';
    item.body = p.at;
    p.group(() => p.commaSeparated(() => attributed(p, parseNamedField)));
  } else if (p.is(T.OpenParen)) {
    item.shape = 'tuple';
    const fields: Field[] = (item.fields = []);
    p.enter(() => p.commaSeparated(() => fields.push(parseTupleField(p))));
  } else item.shape = 'unit';
}

function parseNamedField(p: Parser): void {
  parseVisibility(p);
  p.eat(T.Unsafe);
  if (!p.eat(T.Underscore)) p.identifier();
  p.expect(T.Colon, '`:`');
  parseType(p);
  if (p.eat(T.Equals)) parseExpression(p);
}

function parseTupleField(p: Parser): Field {
  const attributes = parseOuterAttributes(p);
  let visibility;
  withAttributes(p, attributes, () => {
    visibility = parseVisibility(p);
    parseType(p);
  });
  return { attributes, visibility };
}

function parseTrait(p: Parser, item: Draft): void {
  if (p.eat(T.Colon)) parseBounds(p);
  if (p.eat(T.Equals)) {
    item.kind = 'trait-alias';
    parseBounds(p);
    parseWhereClause(p);
    return p.expect(T.Semicolon, '`;`');
  }
  parseWhereClause(p);
  parseMembers(p, item, 'trait');
}

function parseImpl(p: Parser, item: Draft): void {
  item.kind = 'impl';
  if (isAtImplGenerics(p)) item.generics = parseGenerics(p);
  p.eat(T.Const);
  if (p.is(T.Not) && p.peek(1) !== T.OpenBrace) p.at++;
  const start = p.at;
  const count = p.nodes.length;
  parseType(p);
  if (p.is(T.For)) {
    // What looked like the type was the trait.
    p.at = start;
    p.nodes.length = count;
    item.trait = parsePath(p, 'type');
    emitPath(p, 'trait', item.trait);
    p.expect(T.For, '`for`');
    if (!p.eat(T.DotDot)) parseType(p);
  }
  parseWhereClause(p);
  parseMembers(p, item, 'impl');
}

/** `impl<T> S<T>`, but not `impl <S as Trait>::Type`. */
function isAtImplGenerics(p: Parser): boolean {
  const first = p.peek(1);
  if ([T.Greater, T.Pound, T.OuterDoc, T.Lifetime, T.Const].includes(first)) return true;
  return isIdentifier(first) && [T.Greater, T.Comma, T.Colon, T.Equals].includes(p.peek(2));
}

function parseMembers(p: Parser, item: Draft, position: ItemPosition): void {
  if (!p.is(T.OpenBrace)) return p.fail('`{`');
  item.body = p.at;
  if (!p.isShallow) return p.skipGroup();
  p.enter(() => {
    const { attributes, items } = parseItems(p, position);
    if (attributes.length > 0) item.attributes = [...item.attributes, ...attributes];
    item.members = items;
  });
}

function parseMacro(p: Parser, item: Draft): void {
  item.kind = p.is(T.Macro) ? 'macro' : 'macro-rules';
  p.at += item.kind === 'macro' ? 1 : 2;
  item.name = isWord(p.peek()) ? p.at++ : p.identifier();
  if (!isOpen(p.peek())) return p.fail('`{`');
  item.body = p.at;
  p.skipGroup();
  if (p.kinds[item.body] === T.OpenBrace) return;
  if (item.kind === 'macro' && p.is(T.OpenBrace)) p.skipGroup();
  else p.expect(T.Semicolon, '`;`');
}
