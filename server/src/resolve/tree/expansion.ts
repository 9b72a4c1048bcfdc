// What calling a macro gives, wherever the call stands.
import { evaluateFirstArgument } from '../../expand/constant-strings';
import { chargeCall, expandRules, type Budget } from '../../expand/macro-rules';
import { compileRules } from '../../expand/rules';
import { stdMacroNamed, type ArgumentGrammar, type StdMacro } from '../../expand/std-macros';
import { homeFile } from '../../syntax/origins';
import type { Anchor, Tokens } from '../../syntax/tokens';
import type { Crate } from '../crate';
import { folderOf, joinPath } from '../file-paths';
import { MAX_EXPANSION_DEPTH, type Limit } from '../limits';
import type { Def, UnknownCause } from '../model';
import type { SourceFile } from '../sources';

export type Output =
  | { readonly kind: 'tokens'; readonly tokens: Tokens }
  | { readonly kind: 'file'; readonly file: SourceFile }
  /** A standard macro that defines nothing. Its arguments are read where they stand. */
  | { readonly kind: 'arguments'; readonly parse: ArgumentGrammar }
  | { readonly kind: 'limit'; readonly limit: Limit }
  | { readonly kind: 'unknown'; readonly cause: UnknownCause };

/** `open` is the bracket of the arguments, and `depth` the number of expansions around the call. */
export function expandCall(
  macro: Def,
  call: Anchor,
  open: number,
  crate: Crate,
  depth: number,
  budget: Budget,
): Output {
  const builtin = builtinOf(macro);
  if (builtin?.kind === 'arguments') return builtin;
  if (budget.isSpent) return { kind: 'unknown', cause: 'limit' };
  if (depth > crate.recursionLimit) return spend(budget, 'recursion');
  if (depth > MAX_EXPANSION_DEPTH) return spend(budget, 'depth');
  if (builtin?.kind === 'tokens') {
    const tokens = builtin.expand(call, open, crate.spec.cfg);
    return tokens ? { kind: 'tokens', tokens } : { kind: 'unknown', cause: 'unknown-cfg' };
  }
  if (builtin) {
    if (!chargeCall(budget)) return spend(budget, 'size');
    const written = evaluateFirstArgument(call.tokens, open, crate.spec.env);
    if (written === undefined) return { kind: 'unknown', cause: 'generated-code' };
    return { kind: 'file', file: crate.world.sources.file(joinPath(folderOf(homeFile(call.tokens).path), written)) };
  }

  const item = macro.entry?.item;
  if (item?.kind === 'fn') return { kind: 'unknown', cause: 'procedural-macro' };
  // The hygiene of `macro` items is not ours. Only the standard library's are expanded, for its index.
  if (macro.entry && (item?.kind === 'macro-rules' || (item?.kind === 'macro' && crate.isSysroot))) {
    if (macro.rules === undefined) macro.rules = compileRules(item) ?? null;
    crate.world.counts.expansions++;
    const expanded = macro.rules && expandRules(macro.rules, macro.entry, call, open, budget);
    if (expanded?.kind === 'tokens') return expanded;
    if (expanded?.kind === 'limit') return spend(budget, expanded.limit);
  }
  return { kind: 'unknown', cause: 'unexpanded-macro' };
}

function spend(budget: Budget, limit: Limit): Output {
  budget.isSpent = true;
  return { kind: 'limit', limit };
}

export function argumentGrammar(macro: Def): ArgumentGrammar | undefined {
  const builtin = builtinOf(macro);
  return builtin?.kind === 'arguments' ? builtin.parse : undefined;
}

function builtinOf({ parent, name }: Def): StdMacro | undefined {
  return parent?.crate.isSysroot ? stdMacroNamed(name) : undefined;
}
