// E0428, E0252 and their kin: one module has a name twice.
import type { Clash } from '../../resolve/check/problems';
import { Namespace, type Binding } from '../../resolve/model';
import { prefixLength, queryOf } from '../../resolve/names/imports';
import { startOf } from '../../resolve/names/paths';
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
  if (isBareImport(earlier) && isBareImport(later)) return describeDeadlock(problem);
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

/** `use log; use log;`: either could bring the `log` that the other names, so rustc resolves neither. */
function describeDeadlock(problem: Clash): Description {
  const { earlier, later, entry } = problem;
  return {
    code: undefined,
    message: `${code(later.name)} is imported twice, and each import waits for the other`,
    place: bindingPlace(earlier) ?? headingPlace(entry),
    related: [[bindingPlace(later), 'imported again here']],
    fixes: () => clashFixes(problem),
  };
}

function isBareImport({ via, source, module, name }: Binding): boolean {
  // We resolve one of the two through the other.
  while (source?.via?.kind === 'name' && source.module === module && source.name === name) source = source.source;
  if (via?.kind !== 'name' || source?.name !== name || source.module === module) return false;
  const isTextual = source.entry?.item.kind === 'macro-rules' && source.entry.bindings[Namespace.Macro] !== source;
  return !isTextual && prefixLength(via) === 0 && startOf(queryOf(via, Namespace.Type)) === 'scope';
}

function declaredBy({ via, entry }: Binding): Declared {
  return !entry || via?.kind === 'extern-crate' ? 'linked' : via ? 'imported' : 'defined';
}
