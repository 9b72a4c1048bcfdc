// What a glob can bring under any `cfg`, and whether that can be known at all.
import type { Crate } from '../../resolve/crate';
import { Namespace, NAMESPACES, type Module, type Visibility } from '../../resolve/model';
import { resolvePrefix } from '../../resolve/names/imports';
import { isVisible, narrower, visibilityOf } from '../../resolve/names/visibility';
import type { Entry, Import } from '../../resolve/tree/entries';
import { N, namesOf, NO_NAME, type NameId } from '../../syntax/names';
import { mentions } from '../../syntax/tokens';
import { clauseOf, implies, isAlways, simplified, type Clause, type Condition } from './conditions';
import { openContainerOf } from './survey';
import { isBuiltElsewhere } from './unseen';

/** One declaration that the glob reaches, turned on or not. */
export interface Source {
  readonly entry: Entry | undefined;
  readonly clause: Clause;
  readonly visibility: Visibility;
  /** It rests on another crate's `cfg`, which this crate cannot spell. */
  readonly isForeignConditional: boolean;
}

export interface Supply {
  readonly sources: ReadonlyMap<NameId, readonly Source[]>;
  /** Another `cfg` may bring names that we cannot list. */
  readonly isOpenEnded: boolean;
  /** The predicates that hold wherever the glob compiles. */
  readonly given: Clause;
}

const { path: PATH } = namesOf('path');

export function supplyOf(glob: Import, target: Module, builds: readonly Crate[]): Supply {
  const { crate } = glob.module;
  const sources = new Map<NameId, Source[]>();
  const ownClause = clauseOf(glob.entry);
  const targetEntry = target.self.def.entry;
  const given = [...ownClause, ...(targetEntry?.crate === crate ? clauseOf(targetEntry) : [])];
  let isOpenEnded = mayLeadElsewhere(glob, ownClause);
  const visited = new Map<Module, Clause[]>();

  const visit = (module: Module, importer: Module, route: Source, hidden: ReadonlySet<NameId>): void => {
    const earlier = visited.get(module) ?? [];
    if (module === glob.module || (earlier.length > 0 && implies([route.clause], earlier))) return;
    visited.set(module, [...earlier, route.clause]);
    module.open();
    const owner = module.self.def.entry;
    const around = owner ? clauseOf(owner) : [];
    const through = (entry: Entry | undefined, visibility: Visibility): Source | undefined => {
      if (!isVisible(visibility, importer) || !isVisible(visibility, glob.module)) return undefined;
      const own = entry ? clauseOf(entry).filter((each) => !around.includes(each)) : [];
      const isOwn = module.crate === crate;
      return {
        entry,
        clause: isOwn ? [...route.clause, ...own] : route.clause,
        visibility: narrower(visibility, route.visibility),
        isForeignConditional: route.isForeignConditional || (!isOwn && own.length > 0),
      };
    };
    const hiddenFurther = new Set(hidden);
    for (const name of [...module.slots.keys()]) {
      if (hidden.has(name)) continue;
      const declared = declarersOf(module, name);
      const found = declared.flatMap(([entry, visibility]) => through(entry, visibility) ?? []);
      if (name !== NO_NAME && name !== N._) {
        if (found.length > 0) sources.set(name, [...(sources.get(name) ?? []), ...found]);
        if (found.some((source) => source.clause.length === route.clause.length)) hiddenFurther.add(name);
      } else {
        const inactive = module.slots.get(name)?.inactive ?? [];
        isOpenEnded ||= found.some(({ entry }) => entry && inactive.includes(entry) && isUnknown(entry));
      }
    }
    isOpenEnded ||= module.kind === 'mod' && hasUnreadCall(openContainerOf(module)?.entries ?? [], isUnknown);
    for (const next of module.globs) {
      const onward = through(next.entry, next.visibility);
      if (!onward || !next.target) continue;
      isOpenEnded ||= mayLeadElsewhere(next, clauseOf(next.entry));
      visit(next.target, module, onward, hiddenFurther);
    }
  };
  const isUnknown = (entry: Entry): boolean =>
    entry.crate === crate && !isBuiltElsewhere(entry, builds) && simplified([clauseOf(entry)], given).length > 0;
  const start = { entry: undefined, clause: [], visibility: glob.visibility, isForeignConditional: false };
  visit(target, glob.module, start, new Set());
  const isForeignOpen = [...visited.keys()].some((module) => module.crate !== crate && hasForeignGap(module));
  return { sources, isOpenEnded: isOpenEnded || (isForeignOpen && !glob.visibility), given };
}

/** The items and named imports of one name, with those that a `cfg` turns off. */
export function declarersOf(module: Module, name: NameId): [Entry | undefined, Visibility][] {
  const slot = module.read(name);
  const declared: [Entry | undefined, Visibility][] = [];
  for (const item of slot?.items?.flatMap((items) => items ?? []) ?? []) declared.push([item.entry, item.visibility]);
  for (const source of slot?.imports ?? []) declared.push([source.entry, source.visibility]);
  for (const entry of slot?.inactive ?? []) {
    const { item, tokens } = entry;
    const written = item.kind === 'variant' ? undefined : visibilityOf(item.visibility, tokens, module);
    if (item.kind !== 'macro-rules') declared.push([entry, written]);
  }
  return declared;
}

export function existenceOf(sources: readonly Source[], given: Clause): Condition {
  return simplified(
    sources.map(({ clause }) => clause),
    given,
  );
}

/** The namespaces that an item takes once its `cfg` is on. An import may take any. */
export function namespacesTakenBy({ item }: Entry): readonly Namespace[] {
  if (item.kind === 'use') return NAMESPACES;
  if (item.kind === 'fn' || item.kind === 'const' || item.kind === 'static') return [Namespace.Value];
  return 'shape' in item && item.shape && item.shape !== 'record'
    ? [Namespace.Type, Namespace.Value]
    : [Namespace.Type];
}

/** As with `#[cfg(unix)] mod sys;` beside `#[cfg(windows)] mod sys;`. */
function mayLeadElsewhere(glob: Import, given: Clause): boolean {
  const steps = resolvePrefix(glob)?.steps ?? [];
  return steps.some(({ module, name, entry }) => {
    if (!module || !entry || module.crate !== glob.module.crate) return false;
    const { tokens, attributes } = entry.item;
    const choosesFile = attributes.some(({ start, end }) => mentions(tokens, start + 1, end, PATH));
    const rivals = declarersOf(module, name).filter(
      ([other]) => other && other !== entry && other.item.kind !== 'fn' && clauseOf(other).length > 0,
    );
    return choosesFile || (rivals.length > 0 && !isAlways(simplified([clauseOf(entry)], given)));
  });
}

function hasUnreadCall(entries: readonly Entry[], isUnknown: (entry: Entry) => boolean): boolean {
  return entries.some((entry) => {
    if (entry.item.kind !== 'macro-call') return false;
    return entry.call ? hasUnreadCall(entry.inner?.entries ?? [], isUnknown) : isUnknown(entry);
  });
}

function hasForeignGap(module: Module): boolean {
  const hasInactiveGlob = Boolean(module.slots.get(NO_NAME)?.inactive?.length);
  return hasInactiveGlob || hasUnreadCall(openContainerOf(module)?.entries ?? [], () => true);
}
