// The `cfg` conditions under which code exists, as text that can be combined and written on a new import.
import { argumentsOf, lastName, parseMeta } from '../../expand/metas';
import type { Entry } from '../../resolve/tree/entries';
import { namesOf } from '../../syntax/names';
import type { Outline } from '../../syntax/tree';
import type { Tokens } from '../../syntax/tokens';
import { entriesAround } from '../containers';
import { textOf } from '../spans';

/** Predicates that all hold. */
export type Clause = readonly string[];

/** Clauses of which one holds. None at all is never. */
export type Condition = readonly Clause[];

export const ALWAYS: Condition = [[]];

const { cfg, test, bench } = namesOf('cfg', 'test', 'bench');

/** What the entry and everything around it ask for. */
export function clauseOf(entry: Entry): Clause {
  const clause: string[] = [];
  for (const each of entriesAround(entry)) {
    const file = each.inner?.file;
    clause.unshift(...predicatesOn(each.item), ...(file ? predicatesOn(file) : []));
    const isTest = each.metas.some((meta) => lastName(meta) === test || meta.name === bench);
    // An integration test is never built any other way.
    if (isTest && each.item.kind === 'fn' && each.crate.spec.kind !== 'test') clause.unshift('test');
  }
  return [...new Set(clause)];
}

function predicatesOn({ tokens, attributes }: Pick<Outline, 'attributes'> & { readonly tokens: Tokens }): string[] {
  return attributes.flatMap(({ start, end }) => {
    const meta = parseMeta(tokens, start, end, true);
    const [range] = meta?.name === cfg ? argumentsOf(meta) : [];
    return range ? predicatesIn(tokens, range[0], range[1]) : [];
  });
}

/** One predicate, with an outer `all(…)` taken apart. */
export function predicatesIn(tokens: Tokens, start: number, end: number): string[] {
  const text = textOf({ tokens, start, end })
    .replace(/\/\/.*\n/g, '')
    .replace(/\s+/g, ' ')
    .replace(/\( /g, '(')
    .replace(/,? ?\)/g, ')');
  const meta = text.startsWith('all(') ? parseMeta(tokens, start, end, true) : undefined;
  const parts = meta ? argumentsOf(meta) : [];
  return parts.length > 0 ? parts.flatMap(([from, to]) => predicatesIn(tokens, from, to)) : [text];
}

/** The shortest form that we can find, where the `given` predicates hold already. */
export function simplified(condition: Condition, given: Clause = []): Condition {
  const clauses = condition
    .map((clause) => [...new Set(clause)].filter((each) => !given.includes(each)))
    .filter((clause) => !clause.some((each) => [...clause, ...given].includes(opposite(each))))
    .sort((a, b) => a.length - b.length);
  const kept: Clause[] = [];
  for (const clause of clauses) if (!implies([clause], kept)) kept.push(clause);
  const singles = kept.filter((clause) => clause.length === 1).flat();
  return singles.some((each) => singles.includes(opposite(each))) ? ALWAYS : kept;
}

export function conjunction(a: Condition, b: Condition): Condition {
  return simplified(a.flatMap((left) => b.map((right) => [...left, ...right])));
}

export function negation(condition: Condition): Condition {
  if (isAlways(condition)) return [];
  return [condition.map((clause) => opposite(joined('all', clause)))];
}

export function implies(a: Condition, b: Condition): boolean {
  return a.every((left) => b.some((right) => right.every((each) => left.includes(each))));
}

export function isAlways(condition: Condition): boolean {
  return condition.some((clause) => clause.length === 0);
}

/** Empty for a condition that always holds. */
export function cfgAttribute(condition: Condition): string {
  const clauses = condition.map((clause) => joined('all', clause)).sort();
  return isAlways(condition) ? '' : `#[cfg(${joined('any', clauses)})]`;
}

function joined(operator: 'all' | 'any', parts: readonly string[]): string {
  return parts.length === 1 ? parts[0] : `${operator}(${parts.join(', ')})`;
}

function opposite(predicate: string): string {
  return /^not\((.*)\)$/.exec(predicate)?.[1] ?? `not(${predicate})`;
}
