// What the standard library's macros do with their arguments. The index of its names holds no macro bodies.
import { parseOuterAttributes } from '../syntax/attributes';
import { parseGuardedPattern, scoped } from '../syntax/control-flow';
import { parseExpression, parseExpressions } from '../syntax/expressions';
import { intern, namesOf, type NameId } from '../syntax/names';
import { editionAt } from '../syntax/origins';
import { Parser } from '../syntax/parser';
import { parseBlockExpression } from '../syntax/statements';
import { afterTree, partnerOf, T, type Anchor, type SyntaxFault, type Tokens } from '../syntax/tokens';
import type { MacroCall, Node } from '../syntax/tree';
import { parseType } from '../syntax/types';
import { evaluateCfg, Truth, type CfgOptions } from './cfg';
import { parseFormatArguments } from './format-strings';
import { TokenWriter } from './token-writer';

export type StdMacro =
  /** It defines nothing, and its arguments are read in place. */
  | { readonly kind: 'arguments'; readonly parse: ArgumentGrammar }
  /** Its output is part of its input. Undefined when a `cfg` that we cannot decide chooses the part. */
  | { readonly kind: 'tokens'; readonly expand: (call: Anchor, open: number, cfg: CfgOptions) => Tokens | undefined }
  | { readonly kind: 'include' };

export type ArgumentGrammar = (p: Parser, call: MacroCall) => void;

export function stdMacroNamed(name: NameId): StdMacro | undefined {
  return MACROS.get(name);
}

export function parseArguments(parse: ArgumentGrammar, call: MacroCall): { nodes: Node[]; fault?: SyntaxFault } {
  const p = new Parser(call.tokens, call.body + 1, partnerOf(call.tokens, call.body), false);
  parse(p, call);
  return { nodes: p.nodes, fault: p.fault };
}

function formatAfter(expressions: number, isPanic = false): ArgumentGrammar {
  return (p, { tokens, path }) => {
    for (let i = 0; i < expressions; i++) {
      parseExpression(p);
      if (!p.isDone) p.expect(T.Comma, '`,`');
    }
    parseFormatArguments(p, isPanic && editionAt(tokens, path.segments[path.segments.length - 1]) < 2021);
  };
}

function parseMatches(p: Parser): void {
  parseExpression(p);
  p.expect(T.Comma, '`,`');
  scoped(p, -1, parseGuardedPattern);
  if (p.eat(T.Comma)) parseFormatArguments(p, false);
}

const { sym, label, options, clobber_abi } = namesOf('sym', 'label', 'options', 'clobber_abi');

function parseAssembly(p: Parser): void {
  p.commaSeparated(() => {
    const attributes = parseOuterAttributes(p);
    const outer = p.begin();
    parseAssemblyArgument(p);
    const nodes = p.finish(outer);
    p.emit({ kind: 'attributed', attributes, nodes, end: p.at });
  });
}

function parseAssemblyArgument(p: Parser): void {
  if (p.peek(1) === T.Equals) p.at += 2;
  if (p.isWord(options) || p.isWord(clobber_abi)) p.at = afterTree(p.tokens, p.at + 1);
  else if (p.eatWord(label)) parseBlockExpression(p);
  else {
    // `in(reg) value`, `inout(reg) value => place`, `const value`, `sym path`, or a piece of the template.
    if (!p.eat(T.Const) && !p.eatWord(sym) && p.peek(1) === T.OpenParen) p.at = afterTree(p.tokens, p.at + 1);
    parseExpression(p);
    if (p.eat(T.FatArrow)) parseExpression(p);
  }
}

/** The arguments are `static` items, but for a last `;`. */
function expandThreadLocal(call: Anchor, open: number): Tokens {
  const close = partnerOf(call.tokens, open);
  const out = new TokenWriter(call, undefined);
  out.copy(call.tokens, open + 1, close);
  out.push(T.Semicolon, 0, close - call.start);
  return out.finish();
}

function expandCfgSelect(call: Anchor, open: number, cfg: CfgOptions): Tokens | undefined {
  const { tokens } = call;
  const p = new Parser(tokens, open + 1, partnerOf(tokens, open), true);
  while (!p.isDone) {
    const predicate = p.at;
    while (!p.isDone && !p.is(T.FatArrow)) p.at = afterTree(tokens, p.at);
    const truth = tokens.kinds[predicate] === T.Underscore ? Truth.Yes : evaluateCfg(tokens, predicate, p.at, cfg);
    p.expect(T.FatArrow, '`=>`');
    const start = p.at;
    const braces = p.is(T.OpenBrace) ? 1 : 0;
    if (braces) p.skipGroup();
    else parseExpression(p);
    if (truth === Truth.Maybe || p.fault) return undefined;
    if (truth === Truth.Yes) {
      const out = new TokenWriter(call, undefined);
      out.copy(tokens, start + braces, p.at - braces);
      return out.finish();
    }
    p.eat(T.Comma);
  }
  return undefined;
}

const GRAMMARS: [names: string, parse: ArgumentGrammar][] = [
  [
    'format format_args const_format_args format_args_nl print println eprint eprintln todo unimplemented',
    formatAfter(0),
  ],
  ['panic unreachable', formatAfter(0, true)],
  ['assert debug_assert', formatAfter(1, true)],
  ['write writeln', formatAfter(1)],
  ['assert_eq assert_ne debug_assert_eq debug_assert_ne', formatAfter(2)],
  ['matches assert_matches debug_assert_matches', parseMatches],
  ['vec dbg try addr_of addr_of_mut pin ready join', parseExpressions],
  // These take literals, which other macros may supply.
  ['concat concat_bytes env option_env include_str include_bytes compile_error', parseExpressions],
  ['offset_of', parseType],
  ['asm global_asm naked_asm', parseAssembly],
  ['stringify cfg line column file module_path is_x86_feature_detected is_aarch64_feature_detected', () => undefined],
];

const MACROS = new Map<NameId, StdMacro>([
  ...GRAMMARS.flatMap(([names, parse]) =>
    names.split(' ').map((name): [NameId, StdMacro] => [intern(name), { kind: 'arguments', parse }]),
  ),
  [intern('thread_local'), { kind: 'tokens', expand: expandThreadLocal }],
  [intern('cfg_select'), { kind: 'tokens', expand: expandCfgSelect }],
  [intern('include'), { kind: 'include' }],
]);
