// The names that can go on a path or a `use` line at the cursor.
import { isDocHidden } from '../../expand/metas';
import type { Check } from '../../resolve/check/check';
import type { Place } from '../../resolve/check/problems';
import { localsIn, type Rib } from '../../resolve/check/ribs';
import { Namespace, NAMESPACES, type Binding, type Def, type Module } from '../../resolve/model';
import { importedBinding } from '../../resolve/names/imports';
import { bindingsIn, candidateNames } from '../../resolve/names/listing';
import { resolvePath, startOf, type PathQuery } from '../../resolve/names/paths';
import { externCrate, standardPrelude } from '../../resolve/names/preludes';
import { innermost } from '../../resolve/names/scopes';
import { isVisible } from '../../resolve/names/visibility';
import type { Container, Site } from '../../resolve/tree/entries';
import { nameSet, type NameId } from '../../syntax/names';
import { textAt } from '../../syntax/origins';
import { T } from '../../syntax/tokens';
import { scopesAround } from '../containers';
import { holdsToken } from '../cursor';
import { fullPath, identifier, importPath, STABLE_PRIMITIVES } from '../naming';
import { associatedItems, isAccessible, selfTypeAt } from './associated';
import { entriesOfFile, listen } from './listen';
import { kindOfEntry } from './outline';
import { typedPathAt, type TypedPath } from './typed-path';
import type { Completion, Completions } from './types';

interface Scope {
  readonly site: Site;
  readonly ribs: Rib | undefined;
  /** The check took the word for a variable that is being declared. */
  readonly isNewVariable?: boolean;
}

const SYSROOT_NAMES = nameSet('std core proc_macro');
const PATH_KEYWORDS = ['crate', 'self', 'super'];
/** Without them, Enter after a whole keyword would accept whichever name is most like it. */
const KEYWORDS =
  `as async await break const continue dyn else enum extern false fn for if impl in let loop match mod move
  mut pub ref return Self static struct trait true type unsafe use where while`.split(/\s+/);

export function completionsAt(containers: readonly Container[], offset: number): Completions | undefined {
  // A library's test build has what its plain build has, and its tests too.
  const hasTests = ({ module }: Container): number => Number(module.crate.spec.hasTestHarness);
  for (const container of containers.toSorted((a, b) => hasTests(b) - hasTests(a))) {
    const tokens = container.file?.tokens;
    const typed = tokens?.source.kind === 'file' ? typedPathAt(tokens, tokens.source, offset) : undefined;
    if (!tokens || !typed) return undefined;
    const items = withScopeAt(container, typed.anchor, (scope) => {
      const stage = typed.isImport ? 'import' : 'late';
      return candidates(
        { site: scope.site, tokens, path: typed.prefix, namespace: Namespace.Type, stage },
        typed,
        scope,
      );
    });
    const distinct = new Map(items.toReversed().map((item) => [item.text, item]));
    if (distinct.size > 0) return { span: typed.span, items: [...distinct.values()].reverse() };
  }
  return undefined;
}

/** Checks the items around the token, and takes the scope of the last thing heard that holds it. */
function withScopeAt(container: Container, anchor: number, use: (scope: Scope) => Completion[]): Completion[] {
  const file = container.file?.tokens.source;
  const holds = (place: Place): boolean => file?.kind === 'file' && holdsToken(place, { file, at: anchor });
  const entry = entriesOfFile(container).findLast(({ item }) => holds(item));
  if (!entry) return use({ site: { container, index: container.entries.length }, ribs: undefined });
  let scope: Scope = { site: entry, ribs: undefined };
  let running: Check | undefined;
  const hear = (place: Place, isNewVariable = false): void => {
    if (running && holds(place)) scope = { site: running.site, ribs: running.ribs, isNewVariable };
  };
  let items: Completion[] = [];
  listen(
    entry,
    {
      start: (check) => (running = check),
      entry: ({ item }) => hear(item),
      path: ({ query: { tokens, path } }) => hear({ tokens, start: path.start, end: path.end }),
      local: (place, local) => hear(place, local.tokens === place.tokens && local.at === place.start),
      opaque: (place) => hear(place),
    },
    () => (items = use(scope)),
  );
  return items;
}

function candidates(query: PathQuery, { isImport, isInBraces }: TypedPath, scope: Scope): Completion[] {
  const { site, tokens, path } = query;
  const { crate } = site.container.module;
  const keywords = (words: readonly string[]): Completion[] => words.map((text) => ({ text, kind: 'keyword' }));
  if (path.segments.length > 0) {
    const { steps, failure } = resolvePath(query);
    const isSelf = path.segments.length === 1 && tokens.kinds[path.start] === T.SelfType;
    const owner = isSelf ? selfTypeAt(site) : failure ? undefined : steps.at(path.segments.length - 1)?.def;
    if (!owner) return [];
    const mayClimb = path.segments.every((at) => tokens.kinds[at] === T.Super) && owner.parent;
    return [
      ...(owner.members && !(isImport && owner.kind === 'trait') ? membersOf(owner.members, site) : []),
      ...(isImport ? [] : itemsOfImpls(owner, site)),
      ...keywords([...(isInBraces ? ['self'] : []), ...(mayClimb ? ['super'] : [])]),
    ];
  }
  const start = startOf(query);
  const crateNames = [...crate.dependencies.keys(), ...candidateNames(crate.externItems), ...SYSROOT_NAMES];
  const crates = crateNames.flatMap((name): Completion | [] =>
    externCrate(crate, name) ? { text: identifier(name, crate.spec.edition), kind: 'mod' } : [],
  );
  const roots = keywords(path.root < 0 ? PATH_KEYWORDS : []);
  if (start === 'crates') return crates;
  if (start !== 'scope') return [...membersOf(crate.root, site), ...roots];
  const names = inScope(site);
  if (isImport) {
    const withMembers = names.filter(({ def }) => def.kind === 'mod' || def.kind === 'enum');
    return [...withMembers.flatMap((binding) => offer(binding, site, true)), ...crates, ...roots];
  }
  // A capital may begin the name of a variant or a constant in a pattern.
  if (scope.isNewVariable && !/^\p{Lu}/u.test(textAt(tokens, path.start))) return [];
  const locals = [Namespace.Value, Namespace.Type].flatMap((namespace) => localsIn(scope.ribs, namespace));
  return [
    ...locals.flatMap(({ kind, name }) =>
      kind === 'self-type' ? [] : { text: identifier(name, crate.spec.edition), kind },
    ),
    ...names.flatMap((binding) => offer(binding, site, true)),
    ...crates,
    ...roots,
    ...keywords(KEYWORDS),
  ];
}

function membersOf(module: Module, site: Site): Completion[] {
  const from = site.container.module;
  const isLinked = (namespace: Namespace): boolean =>
    namespace === Namespace.Macro || module.crate.spec.kind !== 'proc-macro' || module.crate === from.crate;
  return [...bindingsIn(module, from)].flatMap(([binding, namespace]) =>
    isLinked(namespace) && isVisible(binding.visibility, from) ? offer(binding, site, false) : [],
  );
}

function itemsOfImpls(owner: Def, site: Site): Completion[] {
  return associatedItems(owner)
    .filter((each) => isAccessible(each, site) && !isDocHidden(each.entry.metas))
    .map(({ entry, item }) => ({ text: textAt(item.tokens, item.name), kind: kindOfEntry(entry, item) }));
}

/** Gathers every name that may be in scope, and lets the resolver say which are. */
function inScope(site: Site): Binding[] {
  const { module: own } = site.container;

  const macroCrates = own.crate.macroUses.map(
    ({ imports }) => importedBinding(imports[0], Namespace.Type)?.def.members,
  );
  const sources = [...scopesAround(own), standardPrelude(own.crate), ...macroCrates].filter(
    (module) => module !== undefined,
  );
  const names = new Set<NameId>([...sources.flatMap((module) => [...candidateNames(module)]), ...STABLE_PRIMITIVES]);
  for (let each: Module | undefined = own; each; each = each.parent)
    for (const [name, slot] of each.slots) if (slot.textual?.length) names.add(name);
  return [...names].flatMap((name) =>
    NAMESPACES.map((namespace) => innermost(site, name, namespace)).filter((found) => found?.kind === 'binding'),
  );
}

/** Nothing for what is unstable, deprecated in the standard library, or hidden by another crate. */
function offer({ name, def, via, std, entry }: Binding, site: Site, isInScope: boolean): Completion[] {
  const { crate } = site.container.module;
  if (std && (std.isDiscouraged || (std.since === undefined && !crate.isNightly))) return [];
  if ([entry, def.entry].some((each) => each && each.crate !== crate && isDocHidden(each.metas))) return [];
  const glob = isInScope && via?.kind === 'glob' ? importPath(via) : undefined;
  const path = def.parent || def.members ? fullPath(def) : undefined;
  return [{ text: identifier(name, crate.spec.edition), kind: def.kind, path, glob }];
}
