// Decides whether a `[target.X]` key, a triple or a `cfg(..)` predicate, applies to a platform.
import type { CfgOptions } from '../expand/cfg';

export interface Platform {
  readonly triple: string;
  readonly cfg: CfgOptions;
}

/** Undefined when it cannot be told. */
type Verdict = boolean | undefined;

export function matchesPlatform(key: string, { triple, cfg }: Platform): Verdict {
  const predicate = /^cfg\s*\((.*)\)$/s.exec(key.trim());
  if (!predicate) return key === triple;
  // Reversed, so that `pop` takes the next token.
  const tokens = (predicate[1].match(/"[^"]*"|[\w#]+|\S/g) ?? []).reverse();
  return evaluate(tokens, cfg);
}

function evaluate(tokens: string[], cfg: CfgOptions): Verdict {
  const eat = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;
  const word = tokens.pop();
  if (word === undefined) return undefined;
  if (eat('(')) {
    const operands: Verdict[] = [];
    while (tokens.length > 0 && !eat(')')) {
      operands.push(evaluate(tokens, cfg));
      eat(',');
    }
    return combine(word, operands);
  }
  if (word === 'true' || word === 'false') return word === 'true';
  const key = word.replace(/^r#/, '');
  const value = eat('=') ? tokens.pop()?.slice(1, -1) : undefined;
  if (cfg.enabled.has(value === undefined ? key : `${key}="${value}"`)) return true;
  return cfg.mayBeSet(key, value) ? undefined : false;
}

function combine(operator: string, operands: readonly Verdict[]): Verdict {
  if (operator === 'not') return operands[0] === undefined ? undefined : !operands[0];
  if (operator !== 'any' && operator !== 'all') return undefined;
  const deciding = operator === 'any';
  if (operands.includes(deciding)) return deciding;
  return operands.includes(undefined) ? undefined : !deciding;
}
