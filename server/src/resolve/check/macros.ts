// Checks macro calls: their paths, and then their output or their arguments.
import { parseArguments, type ArgumentGrammar } from '../../expand/std-macros';
import { parseExpression } from '../../syntax/expressions';
import { namesOf } from '../../syntax/names';
import { Parser } from '../../syntax/parser';
import { parsePattern } from '../../syntax/patterns';
import { parseBlockContents } from '../../syntax/statements';
import { partnerOf, T, type Tokens } from '../../syntax/tokens';
import type { MacroCall, MacroCallItem, MacroPosition, Node } from '../../syntax/tree';
import { parseType } from '../../syntax/types';
import { Binding, unknown, type Unknown } from '../model';
import { deadlockOfCall, isCallHasty } from '../names/deadlocks';
import { Inquiry } from '../names/doubts';
import { resolveMacro, type ResolvedMacro } from '../names/macro-names';
import type { SourceFile } from '../sources';
import { Import, type Entry } from '../tree/entries';
import { argumentGrammar, expandCall } from '../tree/expansion';
import { walk, walkStatements } from './bodies';
import type { Check } from './check';
import { importPlace } from './imports';
import { isDoubted } from './late-paths';
import { noteMemberNames } from './mentions';
import { checkFailure, checkSteps, hasErrorSince } from './path-use';
import type { PatternState } from './patterns';
import type { PathUse, Place } from './problems';

const { write, writeln, write_fmt } = namesOf('write', 'writeln', 'write_fmt');

export function checkMacroPath(check: Check, { query, resolution, macro }: ResolvedMacro): void {
  const use: PathUse = { query, role: query.macroKind ?? 'macro', resolution };
  const last = resolution.steps.at(-1);
  check.paths++;
  if (macro?.std && (macro.name === write || macro.name === writeln)) check.memberNames.add(write_fmt);
  check.observer?.path?.(use);
  checkSteps(check, use);
  if (resolution.failure) checkFailure(check, use);
  else if (last && last.def.kind !== use.role && last.def.kind !== 'tool' && !isDoubted(check, use))
    check.report({ kind: 'wrong-kind', use, found: last });
}

/** A call where items or statements stand, which the worklist has expanded already. */
export function checkCallEntry(check: Check, entry: Entry, item: MacroCallItem): void {
  const resolved = entry.call?.fixed ?? resolveMacro(entry, item.tokens, item.path, 'macro');
  const found = check.findings.length;
  checkMacroPath(check, resolved);
  if (!entry.call?.fixed && !hasErrorSince(check, found)) checkDeadlock(check, entry, resolved);
  const { call, inner } = entry;
  if (call?.limit) check.report({ kind: 'limit', place: placeOf(call.limit.call), limit: call.limit.kind });
  if (call?.included) checkIncluded(check, item, call.included);
  if (call?.failure) check.skip(placeOf(item), call.failure);
  const grammar = call?.macro && argumentGrammar(call.macro);
  if (grammar) check.silently(!resolved.isSure, () => checkArguments(check, grammar, item));
  if (!inner?.statements) return;
  const { tokens } = check;
  check.tokens = inner.statements.tokens;
  noteMemberNames(check, check.tokens, 0, check.tokens.length);
  check.silently(!inner.isLive, () => walkStatements(check, inner, inner.statements?.nodes ?? []));
  check.tokens = tokens;
}

function checkDeadlock(check: Check, entry: Entry, resolved: ResolvedMacro): void {
  const { query, resolution } = resolved;
  const deadlock = deadlockOfCall(entry, resolved);
  if (!(deadlock ?? isCallHasty(entry, resolved)) || Inquiry.aboutFound().aboutPath(query, resolution)) return;
  const place = { tokens: query.tokens, start: query.path.start, end: query.path.end };
  if (!deadlock) {
    const { name } = resolution.steps[resolution.steps.length - 1];
    return check.report({ kind: 'misuse', rule: 'call-before-export', place, name });
  }
  const { name, on } = deadlock;
  const rule = on instanceof Binding ? 'call-waits-for-glob' : 'call-waits';
  check.report({ kind: 'misuse', rule, place, name, other: on instanceof Import ? importPlace(on) : on });
}

export function checkExpressionMacro(
  check: Check,
  call: MacroCall,
  position: MacroPosition,
  pattern?: PatternState,
): void {
  const { site, entry } = check;
  const resolved = resolveMacro(site, call.tokens, call.path, 'macro');
  checkMacroPath(check, resolved);
  const depth = site.container.expansionDepth + check.expansionDepth;
  const output = resolved.macro && expandCall(resolved.macro, call, call.body, entry.crate, depth, check.budget);
  const skip = (because: Unknown): void => {
    if (pattern) pattern.isOpaque = true;
    check.skip(placeOf(call), because);
  };
  if (!resolved.isSure) skip(unknown('unknown-cfg'));
  if (output?.kind === 'arguments')
    return check.silently(!resolved.isSure, () => checkArguments(check, output.parse, call));
  if (output?.kind === 'limit') check.report({ kind: 'limit', place: placeOf(call), limit: output.limit });
  if (output?.kind === 'file') checkIncluded(check, call, output.file);
  const tokens =
    output?.kind === 'file'
      ? output.file.parse(entry.crate.spec.edition).tokens
      : output?.kind === 'tokens' && output.tokens;
  const nodes = tokens ? parseOutput(tokens, position) : undefined;
  if (!tokens || !nodes) {
    return skip(
      unknown(output?.kind === 'unknown' ? output.cause : 'unexpanded-macro', undefined, resolved.macro?.name),
    );
  }
  const outer = check.tokens;
  check.tokens = tokens;
  noteMemberNames(check, tokens, 0, tokens.length);
  check.expansionDepth++;
  check.silently(!resolved.isSure, () => walk(check, nodes, pattern));
  check.expansionDepth--;
  check.tokens = outer;
}

/** A file that is absent gets no error, since a build may yet make it. */
function checkIncluded(check: Check, call: MacroCall, file: SourceFile): void {
  const { content, path } = file;
  file.read();
  if (content.kind === 'unreadable')
    check.report({ kind: 'unreadable', place: placeOf(call), path, cause: content.cause });
}

const GRAMMARS = { expression: parseExpression, type: parseType, pattern: parsePattern };

function parseOutput(tokens: Tokens, position: MacroPosition): Node[] | undefined {
  const attempt = (parse: (p: Parser) => void): Node[] | undefined => {
    const p = new Parser(tokens, 0, tokens.length, false);
    parse(p);
    p.eat(T.Semicolon);
    return p.isDone && !p.fault ? p.nodes : undefined;
  };
  // A call that ends a block may give statements, or nothing.
  return (
    attempt(GRAMMARS[position]) ??
    (position === 'expression' && tokens.source.kind !== 'file' ? attempt(parseBlockContents) : undefined)
  );
}

function checkArguments(check: Check, grammar: ArgumentGrammar, call: MacroCall): void {
  const { nodes, fault } = parseArguments(grammar, call);
  if (fault) return check.skip(placeOf(call), unknown('syntax-error'));
  const { ribs } = check;
  walk(check, nodes);
  check.ribs = ribs;
}

function placeOf({ tokens, path, body }: MacroCall): Place {
  return { tokens, start: path.start, end: partnerOf(tokens, body) + 1 };
}
