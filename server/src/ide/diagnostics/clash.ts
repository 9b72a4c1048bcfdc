// E0428, E0252 and their kin: one module has a name twice.
import type { Clash } from '../../resolve/check/problems';
import type { Binding } from '../../resolve/model';
import { clashFixes } from '../fixes/clash';
import { code, moduleName } from '../naming';
import { bindingPlace, headingPlace } from '../spans';
import type { Description } from './report';

type Declared = 'defined' | 'imported' | 'linked';

const CODES: Readonly<Record<Declared, Readonly<Record<Declared, string>>>> = {
  defined: { defined: 'E0428', imported: 'E0255', linked: 'E0260' },
  imported: { defined: 'E0255', imported: 'E0252', linked: 'E0254' },
  linked: { defined: 'E0260', imported: 'E0254', linked: 'E0259' },
};

export function describeClash(problem: Clash): Description {
  const { earlier, later, entry } = problem;
  const [first, second] = [declaredBy(earlier), declaredBy(later)];
  const verb = (declared: Declared): string => (declared === 'defined' ? declared : 'imported');
  const how = verb(first) === verb(second) ? `${verb(first)} twice` : 'both defined and imported';
  const isReopened =
    first === 'defined' && second === 'defined' && earlier.def.kind === 'mod' && later.def.kind === 'mod';
  return {
    code: CODES[first][second],
    message: `${code(later.name)} is ${how}${later.module ? ` in ${moduleName(later.module)}` : ''}`,
    place: bindingPlace(later) ?? headingPlace(entry),
    label: `${verb(second)} again here`,
    related: [
      [bindingPlace(earlier), earlier.entry ? `first ${verb(first)} here` : 'Rust 2015 links it to every crate root.'],
    ],
    fixes: () => clashFixes(problem),
    notes: isReopened ? ['A module cannot be reopened: all its items go in one place.'] : [],
  };
}

function declaredBy({ via, entry }: Binding): Declared {
  return !entry || via?.kind === 'extern-crate' ? 'linked' : via ? 'imported' : 'defined';
}
