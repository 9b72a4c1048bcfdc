// Checks a path in a signature or a body, where locals and generic parameters are in scope too.
import { N } from '../../syntax/names';
import { nameAt, T, type Tokens } from '../../syntax/tokens';
import type { Member, Path, PathRole } from '../../syntax/tree';
import { Namespace, type Binding, type Def } from '../model';
import { primitiveType } from '../names/builtins';
import { Inquiry } from '../names/doubts';
import { lookup } from '../names/lookup';
import { resolvePath, type PathQuery, type Resolution } from '../names/paths';
import { isVisible } from '../names/visibility';
import type { Check } from './check';
import { noteUnresolvedSegments } from './mentions';
import { checkFailure, checkSteps } from './path-use';
import { tokenPlace, type PathUse } from './problems';
import { findLocal, hasOpaqueRib, type FoundLocal, type Local } from './ribs';

export const NOT_IN_SCOPE: Resolution = { steps: [], failure: { kind: 'missing', place: 'scope' } };

/** Returns what the whole path names, when that is an item. */
export function checkPath(check: Check, tokens: Tokens, path: Path, role: PathRole): PathUse | undefined {
  check.paths++;
  const isValue = role === 'expression' || role === 'pattern' || role === 'tuple-pattern';
  let query: PathQuery = {
    site: check.site,
    tokens,
    path,
    namespace: isValue ? Namespace.Value : Namespace.Type,
    stage: 'late',
  };
  let found = resolveLate(check, query);
  if (role === 'argument' && isMissing(found, query)) {
    const asValue = { ...query, namespace: Namespace.Value };
    const value = resolveLate(check, asValue);
    if (!isMissing(value, query)) [query, found, role] = [asValue, value, 'expression'];
  }
  noteUnresolvedSegments(check, tokens, path, 'local' in found ? 1 : found.steps.length);
  if ('local' in found) return void checkLocal(check, { query, role, resolution: NOT_IN_SCOPE }, found);

  const use: PathUse = { query, role, resolution: withPrimitiveFallback(check, query, found) };
  const { steps, failure } = use.resolution;
  check.observer?.path?.(use);
  checkSteps(check, use);
  if (failure) return void checkMissing(check, use);
  if (steps.length < path.segments.length) return void checkPartial(check, use);
  const last = steps[steps.length - 1];
  if (fits(last.def, role)) return use;
  if (!isDoubted(check, use)) check.report({ kind: 'wrong-kind', use, found: last });
  return undefined;
}

/** What follows a type may be an associated type or value, but never a trait. */
function checkPartial(check: Check, use: PathUse): void {
  if ((use.role !== 'trait' && use.role !== 'bound') || isDoubted(check, use)) return;
  const { tokens, path } = use.query;
  const at = path.segments[path.segments.length - 1];
  check.report({ kind: 'misuse', rule: 'trait-in-type', place: tokenPlace(tokens, at), name: nameAt(tokens, at), use });
}

function resolveLate(check: Check, query: PathQuery): FoundLocal | Resolution {
  const { tokens, path } = query;
  const namespace = path.segments.length === 1 ? query.namespace : Namespace.Type;
  return (path.root < 0 && findLocal(check.ribs, tokens, path.segments[0], namespace)) || resolvePath(query);
}

/** Whether it is the last segment that was not found. */
function isMissing(found: FoundLocal | Resolution, { path }: PathQuery): boolean {
  return 'steps' in found && found.failure?.kind === 'missing' && found.steps.length === path.segments.length - 1;
}

/** With `use std::u8;` in scope, `u8` and `u8::from` still mean the type. */
function withPrimitiveFallback(
  check: Check,
  { tokens, path, namespace }: PathQuery,
  resolution: Resolution,
): Resolution {
  const { steps, failure } = resolution;
  if (!failure && steps[steps.length - 1].def.kind !== 'mod') return resolution;
  const isType = path.root < 0 && (namespace === Namespace.Type || path.segments.length > 1);
  const primitive = isType ? primitiveType(nameAt(tokens, path.segments[0])) : undefined;
  if (!primitive) return resolution;
  if (steps.length > 0) check.markUsed(steps[0]);
  noteUnresolvedSegments(check, tokens, path, 1);
  return { steps: [primitive] };
}

function checkLocal(check: Check, use: PathUse, { local, beyond, isInLength }: FoundLocal): void {
  const { tokens, path, namespace } = use.query;
  const place = tokenPlace(tokens, path.segments[0]);
  check.sawLocal(tokens, place.start, local);
  // An outer impl's `Self` as a constructor is only linted.
  if (
    (beyond ?? isInLength) &&
    !(local.kind === 'self-type' && namespace === Namespace.Value && path.segments.length === 1)
  ) {
    const isConstant = !beyond || beyond.item.kind === 'const' || beyond.item.kind === 'static';
    const rule = local.kind !== 'variable' ? 'outer-generic' : isConstant ? 'local-in-constant' : 'outer-local';
    const other = tokenPlace(local.tokens, local.at);
    if (!isDoubted(check, use)) check.report({ kind: 'misuse', rule, place, name: local.name, other });
  } else if (path.segments.length > 1) checkPartial(check, use);
  else if (!localFits(local, use.role) && !isDoubted(check, use)) {
    check.report({ kind: 'wrong-kind', use, found: local });
  }
}

function checkMissing(check: Check, use: PathUse): void {
  const { query, resolution } = use;
  const [first] = query.path.segments;
  if (resolution.steps.length === 0 && query.namespace === Namespace.Value && hasOpaqueRib(check.ribs))
    check.noteUnknownPath();
  else if (!isMissing(resolution, query) || isDoubted(check, use)) checkFailure(check, use);
  else if (query.path.segments.length === 1 && query.tokens.kinds[first] === T.SelfValue) {
    check.report({ kind: 'misuse', rule: 'no-self-value', place: tokenPlace(query.tokens, first), name: N.self });
  } else {
    const found = inOtherNamespace(check, use);
    if (found) check.report({ kind: 'wrong-kind', use, found });
    else checkFailure(check, use);
  }
}

/** What is found there must be unambiguous and visible too. */
function inOtherNamespace(check: Check, use: PathUse): Binding | Local | undefined {
  const query = { ...use.query, namespace: use.query.namespace === Namespace.Type ? Namespace.Value : Namespace.Type };
  const { length } = query.path.segments;
  const resolution = resolveLate(check, query);
  if ('local' in resolution) return resolution.local;
  if (!resolution.failure && resolution.steps.length === length) {
    checkSteps(check, { ...use, query, resolution }, length - 1);
    return resolution.steps.at(-1);
  }
  const { steps, failure } = resolvePath({ ...query, namespace: Namespace.Macro });
  const isFound = !failure && steps.every((step) => isVisible(step.visibility, query.site.container.module));
  const macro = isFound ? steps.at(length - 1) : undefined;
  if (macro) check.markUsed(macro);
  return macro;
}

export function isDoubted(check: Check, { query, resolution }: PathUse): boolean {
  const mayBeLocal = query.namespace === Namespace.Value && query.path.segments.length === 1;
  return (mayBeLocal && hasOpaqueRib(check.ribs)) || Inquiry.aboutFound().aboutPath(query, resolution) !== undefined;
}

export function fits({ kind, shape }: Def, role: PathUse['role']): boolean {
  const isConstructor = kind === 'struct' || kind === 'variant';
  switch (role) {
    case 'expression':
      return true;
    case 'pattern':
      return kind === 'const' || (isConstructor && shape === 'unit');
    case 'tuple-pattern':
      return isConstructor && shape === 'tuple';
    case 'struct':
      return isConstructor || kind === 'union' || kind === 'type';
    case 'trait':
      return kind === 'trait';
    case 'bound':
      return kind === 'trait' || kind === 'trait-alias';
    case 'type':
    case 'argument':
      return kind !== 'mod' && kind !== 'variant' && kind !== 'tool';
    default:
      return role === 'import' || kind === (role === 'visibility' ? 'mod' : role);
  }
}

function localFits({ kind }: Local, role: PathUse['role']): boolean {
  if (kind === 'self-type') return role !== 'trait' && role !== 'bound';
  return kind === 'type-parameter' ? role === 'type' || role === 'argument' : role === 'expression';
}

/** `<T as Trait>::member` */
export function checkMember(check: Check, trait: PathUse, { start, at, isType }: Member): void {
  const namespace = isType ? Namespace.Type : Namespace.Value;
  if (!lacksMember(trait, check.tokens, at, isType === undefined ? [Namespace.Type, Namespace.Value] : [namespace]))
    return;
  const owner = trait.resolution.steps.at(-1);
  if (lacksMember(trait, check.tokens, at, [Namespace.Type, Namespace.Value]))
    return check.misuse('no-trait-member', at, owner);
  const place = { tokens: check.tokens, start, end: at + 1 };
  check.report({
    kind: 'misuse',
    rule: isType ? 'member-is-no-type' : 'member-is-no-value',
    place,
    name: nameAt(check.tokens, at),
    other: owner,
  });
}

/** Whether the trait surely has no item of that name. */
export function lacksMember(
  { query, resolution }: PathUse,
  tokens: Tokens,
  at: number,
  namespaces: Namespace[],
): boolean {
  const members = resolution.steps.at(-1)?.def.members;
  const name = nameAt(tokens, at);
  if (!members || namespaces.some((namespace) => lookup(members, name, namespace))) return false;
  const inquiry = new Inquiry();
  return !inquiry.aboutPath(query, resolution) && !inquiry.inModule(members, name, namespaces[0]);
}
