// E0423, E0573 and their kin: a name exists, but is not the kind of thing that its position needs.
import { tokenPlace, type Role, type WrongKind } from '../../resolve/check/problems';
import { wrongKindFixes } from '../fixes/wrong-kind';
import { code, kindOf, segmentsText, withArticle } from '../naming';
import { bindingPlace } from '../spans';
import type { Description } from './report';

const EXPECTED: Readonly<Record<Role, readonly [code: string | undefined, noun: string]>> = {
  expression: ['E0423', 'a value'],
  type: ['E0573', 'a type'],
  argument: ['E0573', 'a type'],
  trait: ['E0404', 'a trait'],
  bound: ['E0404', 'a trait'],
  struct: ['E0574', 'a struct, variant or union'],
  pattern: ['E0532', 'a unit struct, variant or constant'],
  'tuple-pattern': ['E0532', 'a tuple struct or variant'],
  macro: [undefined, 'a macro'],
  attribute: [undefined, 'an attribute'],
  derive: [undefined, 'a derive macro'],
  import: [undefined, 'a module'],
  visibility: ['E0577', 'a module'],
};

export function describeWrongKind({ use, found }: WrongKind): Description {
  const { tokens, path } = use.query;
  const [errorCode, expected] = EXPECTED[use.role];
  const named = found.kind === 'binding' ? found.def : found;
  const name = code(segmentsText(tokens, path));
  const notes: string[] = [];
  if (named.kind === 'macro') notes.push('A macro is called with `!`.');
  else if (named.kind === 'struct' && named.shape === 'tuple' && errorCode !== 'E0404' && use.role !== 'pattern') {
    notes.push('Its constructor is not visible here, because a field is private or the struct is `#[non_exhaustive]`.');
  }
  return {
    code: named.kind === 'self-type' ? 'E0411' : errorCode,
    message: `expected ${expected}, but ${name} is ${withArticle(kindOf(named))}`,
    place: { tokens, start: path.start, end: path.end, isPhrase: true },
    label: `not ${expected}`,
    related: [found.kind === 'binding' ? bindingPlace(found) : tokenPlace(found.tokens, found.at)].flatMap((place) =>
      place ? [[place, `${name} is declared here`] as const] : [],
    ),
    notes,
    fixes: (neighbours) => wrongKindFixes(use, neighbours),
  };
}
