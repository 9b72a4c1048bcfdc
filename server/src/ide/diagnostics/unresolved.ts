// E0432, E0433, E0425 and their kin: a path that leads nowhere.
import { importPlace } from '../../resolve/check/imports';
import { tokenPlace, type PathUse, type Role, type Unresolved } from '../../resolve/check/problems';
import type { Module } from '../../resolve/model';
import { prefixLength } from '../../resolve/names/imports';
import { nameText } from '../../syntax/names';
import { nameAt, T } from '../../syntax/tokens';
import { wrongKindFixes } from '../fixes/wrong-kind';
import { diagnose } from '../fixes/unresolved';
import { aboveRootFixes } from '../fixes/wrong-path';
import { code, kindOf, moduleName, withArticle } from '../naming';
import { bindingPlace } from '../spans';
import { inactiveItems } from './inactive';
import type { Description } from './report';

/** The code for a missing last segment, and what was looked for. */
const MISSING: Readonly<Record<Role, readonly [code: string | undefined, noun: string]>> = {
  expression: ['E0425', 'value'],
  type: ['E0425', 'type'],
  argument: ['E0425', 'type'],
  trait: ['E0405', 'trait'],
  bound: ['E0405', 'trait'],
  struct: ['E0422', 'struct or variant'],
  pattern: ['E0531', 'unit struct, variant or constant'],
  'tuple-pattern': ['E0531', 'tuple struct or variant'],
  macro: [undefined, 'macro'],
  attribute: [undefined, 'attribute'],
  derive: [undefined, 'derive macro'],
  import: ['E0432', 'name'],
  visibility: ['E0433', 'module'],
};

export function describeUnresolved(problem: Unresolved): Description {
  const { use } = problem;
  const { query, resolution, role, source } = use;
  const { tokens, path } = query;
  const { steps, failure } = resolution;
  const index = failure?.kind === 'not-a-module' ? steps.length - 1 : steps.length;
  const at = path.segments[index];
  const name = code(nameAt(tokens, at));
  const isLast = index === path.segments.length - 1;
  const isImportedName = source !== undefined && index >= prefixLength(source);
  const place = source && isImportedName ? importPlace(source) : tokenPlace(tokens, at);
  const opening = source ? 'unresolved import: ' : '';
  const errorCode = codeOf(use, index);

  if (failure?.kind === 'not-a-module') {
    const found = steps[index];
    const message = `${opening}${name} is ${withArticle(kindOf(found.def))}, not a module`;
    return {
      code: errorCode,
      message,
      place,
      related: [[bindingPlace(found), `${name} is declared here`]],
      fixes: (neighbours) => wrongKindFixes(use, neighbours),
    };
  }
  if (failure?.kind !== 'missing') {
    const isTooHigh =
      tokens.kinds[at] === T.Super && path.segments.slice(1, index).every((each) => tokens.kinds[each] === T.Super);
    const message = isTooHigh ? 'there is no `super` above the crate root' : `${name} can only begin a path`;
    const fixes = isTooHigh ? () => aboveRootFixes(use, index) : undefined;
    return { code: isImportedName ? 'E0432' : 'E0433', message, place, fixes };
  }
  if (tokens.kinds[at] === T.SelfType && index === 0) {
    const message = '`Self` exists only inside an impl, a trait or a type definition';
    return {
      code: isLast && role !== 'expression' && !source && role !== 'tuple-pattern' ? 'E0411' : errorCode,
      message,
      place,
    };
  }

  const { place: searched } = failure;
  const module = searched === 'scope' ? query.site.container.module : searched === 'crates' ? undefined : searched;
  const inactive = module && inactiveItems(module, nameAt(tokens, at), searched === 'scope');
  const noun = isImportedName ? '' : `${nounOf(use, index)} `;
  const { notes, related, fixes } = diagnose(problem, searched);
  return {
    code: errorCode,
    message: `${opening}cannot find ${noun}${name} ${whereOf(searched)}${inactive ? `: ${inactive.reason}` : ''}`,
    // A macro cannot be inside an enum or a trait, so rustc blames the whole path.
    place:
      query.stage === 'macro' && module && searched !== 'scope' && module.kind !== 'mod'
        ? { tokens, start: path.start, end: path.end }
        : place,
    label: 'not found',
    related: [...(inactive?.related ?? []), ...related],
    notes,
    fixes,
  };
}

function nounOf({ query: { tokens, path }, role, source }: PathUse, index: number): string {
  if (index === path.segments.length - 1 && !source) {
    return role === 'expression' && tokens.kinds[path.end] === T.OpenParen ? 'function' : MISSING[role][1];
  }
  if (/^[A-Z]/.test(nameText(nameAt(tokens, path.segments[index])))) return 'type';
  return index === 0 ? 'module or crate' : 'module';
}

function whereOf(searched: Module | 'scope' | 'crates'): string {
  if (searched === 'scope') return 'in this scope';
  return searched === 'crates' ? "among this crate's dependencies" : `in ${moduleName(searched)}`;
}

function codeOf({ query, role, source, resolution }: PathUse, index: number): string | undefined {
  const { length } = query.path.segments;
  if (source) return index >= prefixLength(source) - 1 ? 'E0432' : 'E0433';
  if (index < length - 1 || resolution.failure?.kind !== 'missing') return 'E0433';
  return MISSING[role][0] ?? (length > 1 || resolution.failure.place !== 'scope' ? 'E0433' : undefined);
}
