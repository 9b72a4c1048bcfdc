// What is checked of every path, whatever it stands for: ambiguity, privacy, and whether it leads anywhere.
import { namesOf } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { Namespace, type Binding, type Unknown } from '../model';
import { conflictOnRoute } from '../names/ambiguity';
import { Inquiry } from '../names/doubts';
import { startOf, type PathQuery } from '../names/paths';
import { isOnlyLinted } from '../names/timing';
import { isVisible } from '../names/visibility';
import type { Check } from './check';
import { itemPlace, tokenPlace, type Ambiguous, type Misuse, type PathUse } from './problems';
import { localsIn } from './ribs';

const { panic } = namesOf('panic');

interface Soundness {
  readonly isAmbiguous: boolean;
  readonly isPrivate: boolean;
}

/** Checks the steps from `first` on, and says what was wrong with them. A conflict that is only linted is sound. */
export function checkSteps(check: Check, use: PathUse, first = 0): Soundness {
  const { query, resolution } = use;
  const { steps } = resolution;
  const isHidden = (step: Binding): boolean => !isVisible(step.visibility, query.site.container.module);
  let isAmbiguous = false;
  let isPrivate = first > 0 && query.stage === 'late' && steps.slice(0, first).some(isHidden);
  for (let index = first; index < steps.length; index++) {
    const step = steps[index];
    check.markUsed(step);
    if (step.def.kind === 'macro') checkExpandedExport(check, use, step, index);
    if (step.isAmbiguous || (index === 0 && resolution.outer)) {
      const problem = ambiguityAt(use, index);
      if (problem) check.report(problem);
      if (!problem?.lint) {
        isAmbiguous = true;
        // Until the user has chosen, none of the rivals is unused.
        for (const rival of conflictOnRoute(step)?.rivals ?? []) check.markUsed(rival);
      }
    }
    // rustc names only the first private segment of a path.
    if (!isPrivate && isHidden(step)) {
      isPrivate = true;
      if (!Inquiry.aboutFound(use.source).aboutPath(query, resolution, index + 1))
        check.report({ kind: 'private', use, index });
    }
  }
  return { isAmbiguous, isPrivate };
}

/** Reports a path that leads nowhere, unless something that we cannot see may explain it. */
export function checkFailure(check: Check, use: PathUse): void {
  const { query, resolution } = use;
  const { length } = resolution.steps;
  const doubt = Inquiry.aboutFound(use.source).aboutPath(query, resolution, length);
  const lastDoubt = doubt ? undefined : Inquiry.of(use).aboutPath(query, resolution, length + 1, length);
  if (lastDoubt) checkFailedImport(check, use, lastDoubt);
  if (doubt ?? lastDoubt) check.noteUnknownPath();
  else {
    const isLexical = query.stage === 'late' && length === 0 && query.path.root < 0;
    check.report({ kind: 'unresolved', use, locals: isLexical ? localsIn(check.ribs, namespaceAt(use, 0)) : [] });
  }
}

/** An import that leads nowhere is private all the same. */
export function checkFailedImport(check: Check, { query, resolution }: PathUse, { cause, entry }: Unknown): void {
  const { failure, steps } = resolution;
  const { module } = query.site.container;
  if (cause === 'export-in-body' && failure?.kind === 'missing' && failure.place === module.crate.root)
    return reportExpandedExport(check, query, undefined);
  if (cause !== 'failed-import' || failure?.kind !== 'missing' || entry?.crate !== module.crate) return;
  const at = query.path.segments[steps.length];
  const name = nameAt(query.tokens, at);
  const source = entry.imports.find((each) => each.name === name && each.module === failure.place);
  if (!source || isVisible(source.visibility, module) || steps.some((step) => !isVisible(step.visibility, module)))
    return;
  const other = itemPlace(entry.item);
  check.report({ kind: 'misuse', rule: 'private-failed-import', place: tokenPlace(query.tokens, at), name, other });
}

/** `#[macro_export]` in a macro's output puts its macro at the root too late for a path to rely on. */
function checkExpandedExport(check: Check, { query }: PathUse, step: Binding, index: number): void {
  const { entry, module } = step;
  if (step.via || module !== query.site.container.module.crate.root || !entry?.container.expansion) return;
  if (entry.item.kind !== 'macro-rules' || !step.isCertain || (index === 0 && startOf(query) === 'scope')) return;
  if (query.stage !== 'late') reportExpandedExport(check, query, step);
}

function reportExpandedExport(check: Check, { tokens, path }: PathQuery, other: Misuse['other']): void {
  const name = nameAt(tokens, path.segments[path.segments.length - 1]);
  check.report({
    kind: 'misuse',
    rule: 'expanded-export',
    place: { tokens, start: path.start, end: path.end, isPhrase: true },
    name,
    other,
  });
}

/** Among the findings from that index on. A conflict that is only linted is no error. */
export function hasErrorSince({ findings }: Check, first: number): boolean {
  return (
    findings.length > first &&
    findings.slice(first).some(({ problem }) => problem.kind !== 'ambiguous' || !problem.lint)
  );
}

export function namespaceAt({ query }: PathUse, index: number): Namespace {
  return index === query.path.segments.length - 1 ? query.namespace : Namespace.Type;
}

/** Undefined when the step is not ambiguous, or when something that we cannot see may settle it. An error hides a lint. */
export function ambiguityAt(use: PathUse, index: number): Ambiguous | undefined {
  const { query, resolution } = use;
  const step = resolution.steps[index];
  const namespace = namespaceAt(use, index);
  const outer = index === 0 ? resolution.outer : undefined;
  if (!step.isAmbiguous && !outer) return undefined;
  const inquiry = (): Inquiry => Inquiry.aboutConflict(use.source);
  if (inquiry().aboutPath(query, resolution, index) ?? inquiry().aboutInnerScopes(query, index, step)) return undefined;
  // Two items behind `cfg`s that we cannot decide most likely exclude each other.
  const isSure = (rival: Binding): boolean => !inquiry().aboutBinding(rival, namespace);
  const found: Ambiguous[] = [];
  for (let conflict = conflictOnRoute(step); conflict; conflict = conflict.source && conflictOnRoute(conflict.source)) {
    const rivals = distinctRivals(conflict).filter(isSure);
    if (rivals.length < 2 || inquiry().aboutRoute(step, conflict, namespace)) continue;
    const lint = isOnlyLinted(step, conflict, namespace, query.site.container.module.crate)
      ? 'ambiguous_glob_imports'
      : undefined;
    found.push({ kind: 'ambiguous', use, index, cause: 'glob-vs-glob', rivals, lint });
  }
  const rivals = outer ? [step, outer.binding] : [];
  if (outer && rivals.every(isSure)) {
    const isPanic = step.name === panic && rivals.every((rival) => rival.def.parent?.crate.isSysroot);
    found.push({
      kind: 'ambiguous',
      use,
      index,
      cause: outer.cause,
      rivals,
      lint: isPanic ? 'ambiguous_panic_imports' : undefined,
    });
  }
  return found.find((each) => !each.lint) ?? found.at(0);
}

/** One binding for each item that the name could mean. A rival may itself stand for a conflict further along. */
export function distinctRivals(conflict: Binding): Binding[] {
  const rivals = new Map([[conflict.def, conflict]]);
  for (const rival of conflict.rivals ?? []) {
    const further = rivals.has(rival.def) ? conflictOnRoute(rival) : undefined;
    for (const each of further ? distinctRivals(further) : [rival])
      if (!rivals.has(each.def)) rivals.set(each.def, each);
  }
  return [...rivals.values()];
}
