// Checks `use` and `extern crate` items.
import { argumentsOf, findMeta } from '../../expand/metas';
import { N, namesOf } from '../../syntax/names';
import { isIdentifier, nameAt, T } from '../../syntax/tokens';
import type { ExternCrateItem } from '../../syntax/tree';
import { Namespace, NAMESPACES, type Binding } from '../model';
import { isCut } from '../names/cycles';
import { deadlockOfImport, hasteOf } from '../names/deadlocks';
import { Inquiry } from '../names/doubts';
import { importedBinding, isTypeOnly, prefixLength, queryOf, resolveImport, resolvePrefix } from '../names/imports';
import { lookup, lookupExplicit, lookupInGlobs } from '../names/lookup';
import { isPathKeyword, startOf } from '../names/paths';
import { externCrate } from '../names/preludes';
import { isAtLeast, isVisible } from '../names/visibility';
import { Import, type Entry } from '../tree/entries';
import type { Check, Finding } from './check';
import { checkFailedImport, checkFailure, checkSteps, hasErrorSince, namespaceAt } from './path-use';
import type { MisuseRule, PathUse, Place, Problem } from './problems';
import { findLocal } from './ribs';

const { macro_use } = namesOf('macro_use');

export function checkImport(check: Check, source: Import): void {
  const resolution = resolvePrefix(source);
  if (!resolution || !isWellFormed(check, source)) return;
  const prefix: PathUse = { query: queryOf(source, Namespace.Type), role: 'import', resolution, source };
  const found = check.findings.length;
  check.paths++;
  if (source.target) check.globTargets.push(source.target);
  const { isAmbiguous, isPrivate } = checkSteps(check, prefix);
  if (resolution.steps.length > 0) markPresentMeaning(check, prefix, 0);
  if (resolution.failure || source.kind === 'glob') {
    check.observer?.path?.(prefix);
    if (resolution.failure && !isAmbiguous) checkFailure(check, prefix);
    else if (source.target === source.module && !isAmbiguous) misuse(check, 'glob-of-itself', source);
  } else if (prefix.query.path.segments.length > 0) checkName(check, source, !isPrivate);
  if (isCut(source)) check.report({ kind: 'limit', place: importPlace(source), limit: 'import-cycle' });
  if (!resolution.failure && !hasErrorSince(check, found)) checkDeadlock(check, source);
  if (check.findings.length === found && !resolution.failure && !resolution.outer && crateHiddenBy(prefix)) {
    check.report({ kind: 'shadowed-crate', use: prefix });
  }
}

function checkName(check: Check, source: Import, isPrefixVisible: boolean): void {
  const uses: PathUse[] = [];
  for (const namespace of NAMESPACES) {
    const resolution = resolveImport(source, namespace)?.resolution;
    if (resolution) uses.push({ query: queryOf(source, namespace), role: 'import', resolution, source });
  }
  const found = uses.filter((use) => !use.resolution.failure);
  const visible = found.filter((use) => isVisible(seenBy(use).visibility, source.module));
  // What is missing or private in one namespace may be public in another that we cannot see.
  // An import that fails there has its own error, and makes nothing public.
  const isDoubted = (): boolean =>
    uses.some((use) => {
      const doubt = Inquiry.of(use).aboutPath(use.query, use.resolution);
      return (
        doubt && (found.length === 0 || doubt.cause !== 'failed-import' || doubt.entry?.crate !== source.module.crate)
      );
    });
  for (const use of found.length > 0 ? found : uses.slice(0, 1)) check.observer?.path?.(use);
  const mark = check.findings.length;
  for (const use of visible) {
    checkSteps(check, use, prefixLength(source));
    markPresentMeaning(check, use, prefixLength(source));
  }
  if (check.findings.length > mark + 1) check.findings.push(...oncePerConflict(check.findings.splice(mark)));
  if (visible.length > 0) {
    // It is enough that the name is as visible as the import in one namespace.
    const taken = ({ query, resolution }: PathUse): Binding =>
      importedBinding(source, query.namespace)?.source ?? resolution.steps[resolution.steps.length - 1];
    const isTooWide =
      source.kind === 'name' && !visible.some((use) => isAtLeast(taken(use).visibility, source.visibility));
    const last = visible[visible.length - 1];
    if (isTooWide && isPrefixVisible && !isDoubted())
      check.report({ kind: 'reexport', source, namespace: last.query.namespace, seen: taken(last) });
  } else if (uses.length === 0 || isDoubted()) {
    check.noteUnknownPath();
    const doubts = found.length > 0 ? [] : uses.map((use) => Inquiry.of(use).aboutPath(use.query, use.resolution));
    const index = doubts.findIndex((doubt) => doubt !== undefined);
    const doubt = doubts[index];
    if (doubt) checkFailedImport(check, uses[index], doubt);
  } else if (found.length === 0) check.report({ kind: 'unresolved', use: uses[0] });
  else if (isPrefixVisible) checkSteps(check, found[0], prefixLength(source));
}

/** A bare name that is stuck only in a namespace where it means nothing is no error. */
function checkDeadlock(check: Check, source: Import): void {
  const deadlock = deadlockOfImport(source);
  const haste = deadlock ? undefined : hasteOf(source);
  if (haste) misuse(check, `import-before-${haste}`, source);
  if (!deadlock) return;
  const { name, on, isFound } = deadlock;
  const isBare = source.kind === 'name' && prefixLength(source) === 0;
  if (isBare && !isFound) return;
  const other = on instanceof Import ? importPlace(on) : on;
  const rule = isBare ? 'bare-import-waits' : 'import-waits';
  check.report({ kind: 'misuse', rule, place: importPlace(source), name, other });
}

/** The same two globs may conflict in several namespaces. The first sets the level. */
function oncePerConflict(findings: readonly Finding[]): Finding[] {
  const isSame = (a: Problem, b: Problem): boolean =>
    a.kind === 'ambiguous' &&
    b.kind === 'ambiguous' &&
    a.cause === 'glob-vs-glob' &&
    a.cause === b.cause &&
    [0, 1].every((index) => a.rivals[index].via === b.rivals[index].via);
  return findings.filter(
    ({ problem }, index) => !findings.slice(0, index).some((each) => isSame(each.problem, problem)),
  );
}

/** In a cycle, an import is resolved as if the others were absent. What counts as used is what has the name now. */
function markPresentMeaning(check: Check, use: PathUse, index: number): void {
  const { query, resolution, source } = use;
  const step = resolution.steps[index];
  const isLexical = index === 0 && startOf(query) === 'scope' && !isPathKeyword(query.tokens, query.path.segments[0]);
  const module = isLexical ? query.site.container.module : step.module;
  if (!module || step.entry?.item.kind === 'macro-rules' || (step.module === module && step.via?.kind !== 'glob'))
    return;
  const namespace = namespaceAt(use, index);
  const explicit = lookupExplicit(module, step.name, namespace);
  if (!module.isSealed) module.globsChanged.read();
  const present =
    explicit && explicit.via !== source
      ? explicit
      : module.globs.length > 0 && lookupInGlobs(module, step.name, namespace);
  if (present) check.markUsed(present);
}

function seenBy({ resolution: { steps } }: PathUse): Binding {
  return steps[steps.length - 1];
}

/** The crate that has the same name as the local item with which the path begins. */
export function crateHiddenBy({ query, resolution }: PathUse): Binding | undefined {
  const first = resolution.steps.at(0);
  if (!first?.module?.hasPrelude || first.std || first.via?.kind === 'extern-crate' || startOf(query) !== 'scope')
    return undefined;
  const crate = externCrate(first.module.crate, first.name);
  return crate?.kind === 'binding' && crate.def !== first.def && first.isCertain ? crate : undefined;
}

/** What an import must be like before its path matters. */
function isWellFormed(check: Check, source: Import): boolean {
  const { tokens } = check;
  const { path, group, rename } = source.leaf;
  if (source.kind === 'name' && rename < 0 && [N.self, N.crate, N.super, N.$crate].includes(source.name)) {
    misuse(check, 'unnamed-import', source);
    return false;
  }
  if (source.kind === 'glob' && path.segments.length === 0 && !source.target) {
    misuse(check, 'glob-of-crates', source);
    return false;
  }
  const [first, last] = [path.segments[0], path.segments[path.segments.length - 1]];
  if (source.kind === 'name' && isTypeOnly(source) && group < 0 && first !== last) {
    check.report({
      kind: 'misuse',
      rule: 'self-outside-braces',
      place: { tokens, start: last - 1, end: last + 1 },
      name: source.name,
    });
  }
  if (check.ribs && isIdentifier(tokens.kinds[first]) && startOf(queryOf(source, Namespace.Type)) === 'scope') {
    const namespaces =
      prefixLength(source) === 0 && !isTypeOnly(source) ? [Namespace.Type, Namespace.Value] : [Namespace.Type];
    const isLocal = (namespace: Namespace): boolean => findLocal(check.ribs, tokens, first, namespace) !== undefined;
    if (namespaces.some(isLocal)) check.misuse('imported-local', first);
  }
  return true;
}

function misuse(check: Check, rule: MisuseRule, source: Import): void {
  check.report({ kind: 'misuse', rule, place: importPlace(source), name: source.name });
}

export function importPlace(source: Import): Place {
  const { tokens, item } = source.entry;
  const { start, end } = source.kind === 'extern-crate' ? { start: item.head, end: item.end } : source.leaf;
  return { tokens, start, end, isPhrase: true };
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
