// Checks a pattern, and decides for each lone name in it whether it binds a variable or names a constant.
import type { NameId } from '../../syntax/names';
import { marksAt } from '../../syntax/origins';
import { nameAt, T, type Tokens } from '../../syntax/tokens';
import type { Alternative, Node, PatternSource } from '../../syntax/tree';
import { Namespace } from '../model';
import { Inquiry } from '../names/doubts';
import { resolvePath, type PathQuery } from '../names/paths';
import { walk } from './bodies';
import type { Check } from './check';
import { fits, isDoubted, NOT_IN_SCOPE } from './late-paths';
import { checkSteps } from './path-use';
import { tokenPlace, type PathUse } from './problems';
import { findLocal, sameMarks } from './ribs';

interface Bound {
  readonly name: NameId;
  readonly tokens: Tokens;
  readonly at: number;
  /** Set when it might have been a constant that we cannot see. */
  readonly use: PathUse | undefined;
  readonly isSilent: boolean;
}

/** The names that the pattern has bound so far. */
export interface PatternState {
  readonly source: PatternSource;
  bound: Bound[];
  /** It holds a macro that was not expanded. */
  isOpaque: boolean;
}

export function checkPattern(check: Check, source: PatternSource, nodes: readonly Node[]): void {
  const pattern: PatternState = { source, bound: [], isOpaque: false };
  walk(check, nodes, pattern);
  for (const { tokens, at } of pattern.bound) check.sawLocal(tokens, at, check.bind('variable', tokens, at));
  if (pattern.isOpaque) check.ribs = { kind: 'opaque', outer: check.ribs };
}

export function checkBinding(
  check: Check,
  pattern: PatternState,
  { at, isPlain, isShorthand }: Node & { kind: 'binding' },
): void {
  const { tokens, site } = check;
  const found = tokens.kinds[at] === T.SelfValue ? undefined : findLocal(check.ribs, tokens, at, Namespace.Value);
  if (found?.local.kind === 'const-parameter' && isPlain) return check.sawLocal(tokens, at, found.local);
  if (found?.local.kind === 'const-parameter')
    check.misuse('shadows-parameter', at, tokenPlace(found.local.tokens, found.local.at));
  const path = { start: at, end: at + 1, root: -1, segments: [at], isShorthand };
  const query: PathQuery = { site, tokens, path, namespace: Namespace.Value, stage: 'late' };
  const use: PathUse = { query, role: 'pattern', resolution: found ? NOT_IN_SCOPE : resolvePath(query) };
  const [item] = use.resolution.steps;
  if (item && isPlain && (item.isAmbiguous || fits(item.def, 'pattern'))) {
    check.paths++;
    check.observer?.path?.(use);
    checkSteps(check, use);
    // Behind an unknown `cfg`, it may be a binding after all.
    if (!item.isAmbiguous && item.isCertain) return;
  } else if (item && item.def.kind !== 'fn' && !item.isAmbiguous && !isDoubted(check, use))
    check.misuse('shadows-item', at, item);

  const bound: Bound = {
    name: nameAt(tokens, at),
    tokens,
    at,
    use: isPlain && !found ? use : undefined,
    isSilent: check.isSilent,
  };
  const earlier = pattern.bound.find((each) => isSameVariable(each, bound));
  if (!earlier) pattern.bound.push(bound);
  else if (isSureBinding(check, earlier) && isSureBinding(check, bound)) {
    check.misuse(
      pattern.source === 'parameters' ? 'parameter-twice' : 'bound-twice',
      at,
      tokenPlace(earlier.tokens, earlier.at),
    );
  }
}

/** Each side of a `|` must bind the same names. */
export function checkAlternatives(check: Check, pattern: PatternState, cases: readonly Alternative[]): void {
  const before = pattern.bound;
  const sides = cases.map(({ nodes }) => {
    pattern.bound = [...before];
    walk(check, nodes, pattern);
    return pattern.bound.slice(before.length);
  });
  const all: Bound[] = [];
  for (const bound of sides.flat()) if (!all.some((each) => isSameVariable(each, bound))) all.push(bound);
  pattern.bound = [...before, ...all];
  for (const bound of pattern.isOpaque ? [] : all) {
    const lacking = cases.filter((_, index) => !sides[index].some((each) => isSameVariable(each, bound)));
    for (const { start, end } of lacking.length > 0 && isSureBinding(check, bound) ? lacking : []) {
      const place = { tokens: check.tokens, start, end };
      check.report({
        kind: 'misuse',
        rule: 'not-always-bound',
        place,
        name: bound.name,
        other: tokenPlace(bound.tokens, bound.at),
      });
    }
  }
}

function isSameVariable(a: Bound, b: Bound): boolean {
  return a.name === b.name && sameMarks(marksAt(a.tokens, a.at), marksAt(b.tokens, b.at));
}

function isSureBinding(check: Check, { use, isSilent }: Bound): boolean {
  return (
    !isSilent &&
    !(
      use &&
      (use.resolution.steps[0]?.isAmbiguous ||
        isDoubted(check, use) ||
        new Inquiry().aboutPath(use.query, use.resolution))
    )
  );
}
