// Evaluates the path in `include!(concat!(env!("OUT_DIR"), "/made.rs"))`.
import { stringAt } from '../syntax/literals';
import { namesOf } from '../syntax/names';
import { textAt } from '../syntax/origins';
import { MAX_NESTING } from '../syntax/parser';
import { isOpen, isWord, nameAt, partnerOf, splitAtCommas, T, unwrapFragments, type Tokens } from '../syntax/tokens';

type Environment = Readonly<Record<string, string>>;

const { concat, env, stringify } = namesOf('concat', 'env', 'stringify');

/** The value of the first argument in the group at `open`. Undefined when it is not known. */
export function evaluateFirstArgument(tokens: Tokens, open: number, environment: Environment): string | undefined {
  const [first] = splitAtCommas(tokens, open + 1, partnerOf(tokens, open));
  return first && evaluate(tokens, first, environment, 0);
}

function evaluate(
  tokens: Tokens,
  range: [number, number],
  environment: Environment,
  depth: number,
): string | undefined {
  const [start, end] = unwrapFragments(tokens, ...range);
  if (end === start + 1) return tokens.kinds[start] === T.Number ? textAt(tokens, start) : stringAt(tokens, start);
  let open = start;
  while (isWord(tokens.kinds[open]) || tokens.kinds[open] === T.PathSeparator) open++;
  if (tokens.kinds[open++] !== T.Not || !isOpen(tokens.kinds[open]) || depth > MAX_NESTING) return undefined;
  const name = nameAt(tokens, open - 2);
  if (name === stringify) {
    const [word, wordEnd] = unwrapFragments(tokens, open + 1, partnerOf(tokens, open));
    return wordEnd === word + 1 ? textAt(tokens, word) : undefined;
  }
  const parts = splitAtCommas(tokens, open + 1, partnerOf(tokens, open));
  const values = parts.map((part) => evaluate(tokens, part, environment, depth + 1));
  if (name === concat) return values.includes(undefined) ? undefined : values.join('');
  const variable = name === env ? values[0] : undefined;
  // `constructor` and its like are there too, but are no strings.
  const value: unknown = variable === undefined ? undefined : environment[variable];
  return typeof value === 'string' ? value : undefined;
}
