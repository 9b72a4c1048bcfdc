// Checks `use` and `extern crate` items.
import { argumentsOf, findMeta } from '../../expand/metas';
import { N, namesOf } from '../../syntax/names';
import { nameAt, T } from '../../syntax/tokens';
import type { ExternCrateItem } from '../../syntax/tree';
import { Namespace, NAMESPACES, type Binding } from '../model';
import { Inquiry } from '../names/doubts';
import { isTypeOnly, prefixLength, queryOf, resolveImport, resolvePrefix } from '../names/imports';
import { lookup } from '../names/lookup';
import { startOf } from '../names/paths';
import { externCrate } from '../names/preludes';
import { isAtLeast, isVisible } from '../names/visibility';
import type { Entry, Import } from '../tree/entries';
import type { Check } from './check';
import { checkFailure, checkSteps } from './path-use';
import type { MisuseRule, PathUse, Place } from './problems';

const { macro_use } = namesOf('macro_use');

export function checkImport(check: Check, source: Import): void {
  const resolution = resolvePrefix(source);
  if (!resolution || !isWellFormed(check, source)) return;
  const prefix: PathUse = { query: queryOf(source, Namespace.Type), role: 'import', resolution, source };
  const found = check.findings.length;
  check.paths++;
  if (source.target) check.globTargets.push(source.target);
  const isClear = checkSteps(check, prefix);
  if (resolution.failure || source.kind !== 'name' || isTypeOnly(source)) {
    check.observer?.path?.(prefix);
    if (resolution.failure && isClear) checkFailure(check, prefix);
    else if (source.target === source.module) misuse(check, 'glob-of-itself', source);
    else if (source.kind === 'name' && !resolution.failure) checkReexport(check, source, [prefix]);
  } else checkName(check, source, isClear && check.findings.length === found);
  if (check.findings.length === found && !resolution.failure && !resolution.outer && crateHiddenBy(prefix)) {
    check.report({ kind: 'shadowed-crate', use: prefix });
  }
}

function checkName(check: Check, source: Import, isPrefixSound: boolean): void {
  const uses = NAMESPACES.flatMap((namespace): PathUse | [] => {
    const resolution = resolveImport(source, namespace)?.resolution;
    return resolution ? { query: queryOf(source, namespace), role: 'import', resolution, source } : [];
  });
  const found = uses.filter((use) => !use.resolution.failure);
  const visible = found.filter((use) => isVisible(use.resolution.steps.at(-1)?.visibility, source.module));
  for (const use of found.length > 0 ? found : uses.slice(0, 1)) check.observer?.path?.(use);
  for (const use of visible) checkSteps(check, use, prefixLength(source));
  if (visible.length > 0) return isPrefixSound ? checkReexport(check, source, visible) : undefined;
  if (
    uses.length === 0 ||
    uses[0].resolution.steps.some((step, index) => index < prefixLength(source) && step.isAmbiguous)
  )
    return;
  // A name that is private in one namespace may be public in another that we cannot see.
  if (uses.some((use) => new Inquiry(source).aboutPath(use.query, use.resolution))) check.noteUnknownPath();
  else if (found.length === 0) check.report({ kind: 'unresolved', use: uses[0] });
  else if (isPrefixSound) checkSteps(check, found[0], prefixLength(source));
}

/** It is enough that the name is as visible as the import in one namespace. */
function checkReexport(check: Check, source: Import, uses: readonly PathUse[]): void {
  const seenBy = ({ resolution: { steps } }: PathUse): Binding => steps[steps.length - 1];
  const last = uses[uses.length - 1];
  if (uses.some((use) => isAtLeast(seenBy(use).visibility, source.visibility))) return;
  if (!isVisible(seenBy(last).visibility, source.module)) return;
  const isDoubted = NAMESPACES.some((namespace) => {
    const resolution = resolveImport(source, namespace)?.resolution;
    return resolution && new Inquiry(source).aboutPath(queryOf(source, namespace), resolution);
  });
  if (!isDoubted) check.report({ kind: 'reexport', source, namespace: last.query.namespace, seen: seenBy(last) });
}

/** The crate that has the same name as the local item with which the path begins. */
export function crateHiddenBy({ query, resolution }: PathUse): Binding | undefined {
  const first = resolution.steps.at(0);
  if (!first?.module?.hasPrelude || first.std || first.via?.kind === 'extern-crate' || startOf(query) !== 'scope')
    return undefined;
  const crate = externCrate(first.module.crate, first.name);
  return crate?.kind === 'binding' && crate.def !== first.def && first.isCertain ? crate : undefined;
}

/** `self` may only stand alone inside braces that have a prefix, once. */
function isWellFormed(check: Check, source: Import): boolean {
  const { path, group, start, rename } = source.leaf;
  if (source.kind !== 'name' || !isTypeOnly(source)) return true;
  const last = path.segments[path.segments.length - 1];
  if (path.segments.length === 1) {
    if (rename < 0 && group >= 0 && path.root < 0) misuse(check, 'self-without-prefix', source);
    return rename >= 0;
  }
  if (group < 0) {
    const place = { tokens: check.tokens, start: last - 1, end: last + 1 };
    check.report({ kind: 'misuse', rule: 'self-outside-braces', place, name: source.name });
  } else if (last === start && rename < 0) {
    const isLoneSelf = ({ leaf }: Import): boolean =>
      leaf.group === group && leaf.end === leaf.start + 1 && check.tokens.kinds[leaf.start] === T.SelfValue;
    const twins = source.entry.imports.filter(isLoneSelf);
    if (twins.length > 1 && twins[0] === source) misuse(check, 'self-twice', source);
  }
  return true;
}

function misuse(check: Check, rule: MisuseRule, source: Import): void {
  check.report({ kind: 'misuse', rule, place: importPlace(source), name: source.name });
}

export function importPlace(source: Import): Place {
  const { tokens, item } = source.entry;
  const { start, end } = source.kind === 'extern-crate' ? { start: item.head, end: item.end } : source.leaf;
  return { tokens, start, end };
}

export function checkExternCrate(check: Check, entry: Entry, item: ExternCrateItem): void {
  const [source] = entry.imports;
  const { tokens } = item;
  const imported = resolveImport(source, Namespace.Type);
  if (!imported) return;
  const path = { start: item.name, end: item.name + 1, root: -1, segments: [item.name] };
  const query = { site: entry, tokens, path, namespace: Namespace.Type, stage: 'import' } as const;
  check.observer?.path?.({ query, role: 'import', resolution: imported.resolution, source });
  const [place, name] = [importPlace(source), nameAt(tokens, item.name)];
  if (imported.resolution.failure?.kind === 'missing')
    return check.report({ kind: 'misuse', rule: 'no-crate', place, name });
  const macroUse = findMeta(entry.metas, macro_use);
  const root = imported.binding?.def.members;
  if (!macroUse?.isCertain || !root || name === N.self) return;
  if (source.module.parent) return check.report({ kind: 'misuse', rule: 'macro-use-below-root', place, name });
  for (const [at] of argumentsOf(macroUse).filter(([start]) => tokens.kinds[start] === T.Ident)) {
    const macro = nameAt(tokens, at);
    const isThere =
      lookup(root, macro, Namespace.Macro) ??
      new Inquiry().inModule(root, macro, Namespace.Macro, { ...query, stage: 'macro' });
    if (!isThere) check.misuse('no-listed-macro', at, imported.binding);
  }
}
