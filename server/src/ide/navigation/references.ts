// Finds the uses of a name, under whatever globs and renames lead to it.
import { Def } from '../../resolve/model';
import type { Container, Entry } from '../../resolve/tree/entries';
import type { World } from '../../resolve/world';
import { nameText, type NameId } from '../../syntax/names';
import { textAt } from '../../syntax/origins';
import { isWord, nameAt, T } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import type { StdLibrary } from '../analysis';
import { entriesIn } from '../hints/hint';
import { definitionOf, defsOf } from '../hover/definition';
import { withTargetsAt } from '../hover/targets';
import { oncePerPlace } from '../order';
import { entriesOfFile } from './listen';
import { identityOf, occurrencesIn, type Meaning } from './occurrences';
import type { Reference, Work } from './types';

interface Subject {
  readonly meanings: readonly Meaning[];
  /** What it is called at the cursor and where it is defined. */
  readonly names: readonly NameId[];
}

/** In the checked crates and in the file of the cursor. The definition is listed wherever it is. */
export function* referencesAt(
  containers: readonly Container[],
  offset: number,
  world: World,
  std: StdLibrary,
): Work<Reference[]> {
  const subject = subjectAt(containers, offset);
  const defs = subject.meanings.filter((meaning) => meaning instanceof Def);
  const here = containers.flatMap((container) => entriesOfFile(container));
  if (defs.length === 0) return yield* search(subject, here, []);

  for (const crate of world.crates.filter(({ spec }) => spec.isChecked)) {
    crate.root.open();
    yield;
  }
  const [checked, others]: Entry[][] = [[], []];
  const names = [...subject.names];
  for (const { container, spec, dependencies } of world.crates) {
    if (container) entriesIn(container, true, spec.isChecked ? checked : others);
    // Cargo.toml may rename a crate.
    for (const [name, crate] of dependencies) if (crate && defs.includes(crate.root.self.def)) names.push(name);
    yield;
  }
  const uses = yield* search({ ...subject, names }, [...new Set([...here, ...checked])], others);
  const definitions = defs.flatMap((def): Reference | [] => {
    const span = definitionOf(def, std);
    return span && span.end > span.start ? { span, isDefinition: true } : [];
  });
  return oncePerPlace([...definitions, ...uses]);
}

export function* highlightsAt(containers: readonly Container[], offset: number): Work<Reference[]> {
  const entries = containers.flatMap((container) => entriesOfFile(container));
  const found = yield* search(subjectAt(containers, offset), entries, []);
  return found.filter(({ span }) => span.path === containers[0].path);
}

function subjectAt(containers: readonly Container[], offset: number): Subject {
  return withTargetsAt(containers, offset, (all) => {
    const targets = all.filter((target) => target.kind !== 'glob');
    const meanings = targets.flatMap((target): Meaning[] =>
      target.kind === 'local' ? [target.local] : defsOf(target),
    );
    const written = targets.flatMap((target) =>
      target.kind === 'path' ? (target.use.resolution.steps.at(target.index)?.name ?? []) : [],
    );
    return { meanings, names: [...written, ...meanings.map(({ name }) => name)] };
  });
}

/** Only the entries whose text could lead to the subject are checked again. `others` may rename it too. */
function* search(subject: Subject, entries: readonly Entry[], others: readonly Entry[]): Work<Reference[]> {
  if (subject.meanings.length === 0) return [];
  const identities = new Set(subject.meanings.map(identityOf));
  const ownNames = new Set(subject.meanings.map(({ name }) => name));
  const names = yield* withAliases(subject.names, entries, others);
  const mayBeCaptured = subject.meanings.some(({ kind }) => CAPTURED_KINDS.includes(kind));
  const captured = mayBeCaptured ? [...names].map(nameText) : [];
  const found: Reference[] = [];
  for (const [index, entry] of entries.entries()) {
    const isCandidate = mentionsAny(entry.item, names, captured);
    for (const { span, meaning, isDefinition } of isCandidate ? occurrencesIn(entry) : [])
      if (ownNames.has(meaning.name) && identities.has(identityOf(meaning))) found.push({ span, isDefinition });
    if (isCandidate || index % ENTRIES_PER_STEP === 0) yield;
  }
  return oncePerPlace(found);
}

const ENTRIES_PER_STEP = 256;
/** What `"{name}"` can mean in a format string. */
const CAPTURED_KINDS: readonly Meaning['kind'][] = [
  'variable',
  'const',
  'static',
  'const-parameter',
  'struct',
  'variant',
];

/** Adds what each `as` makes of the names, and each macro whose rules hold one, until nothing is new. */
function* withAliases(
  start: readonly NameId[],
  entries: readonly Entry[],
  others: readonly Entry[],
): Work<Set<NameId>> {
  const names = new Set(start);
  const isRenaming = ({ item }: Entry): boolean => item.kind === 'use' || item.kind === 'extern-crate';
  const sources = [
    ...entries.filter(({ item }) => item.kind === 'macro-rules'),
    ...[...entries, ...others].filter(isRenaming),
  ];
  for (let size = 0; size < names.size; yield) {
    size = names.size;
    for (const { item } of sources) for (const alias of aliasesIn(item, names)) names.add(alias);
  }
  return names;
}

function aliasesIn(item: Item, names: ReadonlySet<NameId>): NameId[] {
  const { tokens } = item;
  const isKnown = (at: number): boolean => names.has(nameAt(tokens, at));
  if (item.kind === 'macro-rules') return mentionsAny(item, names, []) ? [nameAt(tokens, item.name)] : [];
  if (item.kind === 'extern-crate') return item.rename >= 0 && isKnown(item.name) ? [nameAt(tokens, item.rename)] : [];
  return (item.kind === 'use' ? item.leaves : []).flatMap(({ path, rename }) => {
    const last = rename < 0 ? undefined : path.segments.findLast((at) => tokens.kinds[at] !== T.SelfValue);
    return last !== undefined && isKnown(last) ? nameAt(tokens, rename) : [];
  });
}

function mentionsAny({ tokens, start, end }: Item, names: ReadonlySet<NameId>, inStrings: readonly string[]): boolean {
  for (let at = start; at < end; at++) {
    const kind: T = tokens.kinds[at];
    if ((isWord(kind) || kind === T.Lifetime) && names.has(nameAt(tokens, at))) return true;
    if (kind === T.String && inStrings.some((name) => textAt(tokens, at).includes(name))) return true;
  }
  return false;
}
