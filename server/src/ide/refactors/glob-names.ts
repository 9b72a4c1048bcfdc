// Decides which names must stand in a glob's place in one crate: how visible each is, and under which `cfg`.
import { Truth } from '../../expand/cfg';
import type { Check } from '../../resolve/check/check';
import type { Crate } from '../../resolve/crate';
import { unnamedOffers } from '../../resolve/lints/unused-imports';
import { Namespace, NAMESPACES, type Binding, type Def, type Module, type Visibility } from '../../resolve/model';
import { Inquiry } from '../../resolve/names/doubts';
import { offerOf } from '../../resolve/names/globs';
import { candidateNames } from '../../resolve/names/listing';
import { lookup, lookupExplicit } from '../../resolve/names/lookup';
import { innermost } from '../../resolve/names/scopes';
import { comesBackTo } from '../../resolve/names/timing';
import { isAtLeast } from '../../resolve/names/visibility';
import type { Entry, Import } from '../../resolve/tree/entries';
import { namesOf, nameText, NO_NAME, type NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { provePath } from '../fixes/proof';
import { routesTo } from '../fixes/routes';
import { identifier, importPath } from '../naming';
import { ALWAYS, clauseOf, conjunction, isAlways, negation, simplified } from './conditions';
import type { Clause, Condition } from './conditions';
import { demandOn, type Demand } from './glob-demand';
import { declarersOf, existenceOf, namespacesTakenBy, supplyOf, type Source, type Supply } from './glob-supply';

export interface KeptName {
  /** What follows the glob's prefix, or with `isWholePath`, a path of its own. */
  readonly tree: string;
  readonly isWholePath: boolean;
  readonly visibility: Visibility;
  /** Where the import would compile. */
  readonly exists: Condition;
  /** Where some code may need it. */
  readonly needed: Condition;
  /** `needed` is all that keeps the import from a build that lacks the name. */
  readonly isFragile: boolean;
  /** No path is known to use it, so rustc may call it unused. */
  readonly isGuess: boolean;
}

export interface GlobNames {
  readonly kept: readonly KeptName[];
  /** Every name that the glob has to offer. */
  readonly offered: ReadonlySet<string>;
}

interface Context {
  readonly glob: Import;
  readonly target: Module;
  readonly supply: Supply;
  /** It costs a check of all the code in reach, which a glob that is all API does without. */
  readonly demand: () => Demand;
}

const { main } = namesOf('main');

/** Undefined when no list of names can safely take the glob's place. */
export function namesFor(glob: Import, body: Check, builds: readonly Crate[]): GlobNames | undefined {
  const { target } = glob;
  if (!target || target === glob.module) return undefined;
  const supply = supplyOf(glob, target, builds);
  if (supply.isOpenEnded) return undefined;
  let known: Demand | undefined;
  const demand = (): Demand => (known ??= demandOn(glob, body, builds));
  const doubt = new Inquiry().inModule(target, NO_NAME, Namespace.Type);
  if (doubt && (!glob.visibility || demand().isOpaque || demand().unseen.length > 0)) return undefined;

  const context = { glob, target, supply, demand };
  const kept = [
    ...[...supply.sources].map(([name, sources]) => keepNamed(context, name, sources)),
    ...unnamedOffers(glob).map((offer) => keepUnnamed(context, offer)),
  ];
  if (kept.includes('unsafe') || known?.isUnreadable) return undefined;
  const offered = new Set([...supply.sources.keys()].map((name) => identifier(name, glob.entry.crate.spec.edition)));
  return { kept: kept.filter((each) => typeof each === 'object'), offered };
}

type Verdict = KeptName | 'dropped' | 'unsafe';

function keepNamed(context: Context, name: NameId, sources: readonly Source[]): Verdict {
  const { glob, target, supply, demand } = context;
  const { module } = glob;
  const reached = NAMESPACES.map((namespace) => offerOf(glob, lookup(target, name, namespace)));
  const offers = reached.map((offer) =>
    offer && !comesBackTo(offer, { module, name }) && isStable(offer) ? offer : undefined,
  );
  const inactive = sources.flatMap(({ entry }) => (entry?.isActive === Truth.No ? entry : []));
  const isActive = offers.some(Boolean);
  if (!isActive && inactive.length === 0) return 'dropped';

  const spaces = NAMESPACES.filter((each) => (isActive ? offers[each] : namespacesTakenBy(inactive[0]).includes(each)));
  const shadows = NAMESPACES.map((namespace) => shadowOf(module, name, namespace, supply.given));
  const open = spaces.filter((namespace) => !isAlways(shadows[namespace]));
  if (open.length === 0) return 'dropped';

  const visibility = widest(isActive ? open.flatMap((each) => offers[each] ?? []) : sources);
  const isInConflict = open.some((namespace) => lookup(module, name, namespace)?.isAmbiguous);
  const isApi = !visibility && !module.scratch && !isInConflict;
  const isEntryPoint = name === main && !module.parent && open.includes(Namespace.Value);
  const used = isApi || isEntryPoint ? ALWAYS : (demand().used.get(name) ?? []);
  // Where a `cfg` takes the shadowing item away, the glob's takes over.
  const isUnderstudy = open.some((namespace) => lookupExplicit(module, name, namespace));
  const isTextual = spaces.length === 1 && isTextualMacro(glob, offers[Namespace.Macro]);
  const mentioned =
    isApi || isUnderstudy ? ALWAYS : isTextual || isInConflict ? [] : (demand().mentioned.get(name) ?? []);
  const called = isApi || !open.includes(Namespace.Type) ? [] : callersOf(context, offers[Namespace.Type], inactive);
  const needed = simplified([...used, ...mentioned, ...called], supply.given);
  if (needed.length === 0) return 'dropped';

  const isFragile = sources.every((source) => source.isForeignConditional);
  if (isFragile && isApi) return 'unsafe';
  // A name that another crate turns off cannot be what code that is built here means.
  if (isFragile && !isActive && isAlways(needed)) return 'dropped';
  if (reached.some((offer) => offer?.isAmbiguous)) return used.length > 0 ? 'unsafe' : 'dropped';

  let tree = identifier(name, module.crate.spec.edition);
  let taken = NAMESPACES.filter((namespace) => spaces.includes(namespace) || reached[namespace]);
  if (used.length + mentioned.length === 0 && (isInConflict || taken.some((each) => !open.includes(each)))) {
    [tree, taken] = [`${tree} as _`, []];
  } else if (taken.some((namespace) => !open.includes(namespace))) {
    // `use a::name` would take the name in every namespace, and clash. Only `name::{self}` takes one.
    const hasMembers = open.length === 1 && open[0] === Namespace.Type && offers[Namespace.Type]?.def.members;
    if (!hasMembers) return 'unsafe';
    [tree, taken] = [`${tree}::{self}`, open];
  }
  const shadowed = simplified(taken.flatMap((namespace) => shadows[namespace]));
  const exists = conjunction(existenceOf(sources, supply.given), negation(shadowed));
  if (exists.length === 0) return 'dropped';
  return { tree, isWholePath: false, visibility, exists, needed, isFragile, isGuess: isApi || used.length === 0 };
}

/** What `use Trait as _;` passes on has no name in the glob's target, so it needs a path of its own. */
function keepUnnamed(context: Context, offer: Binding): Verdict {
  const { glob, supply } = context;
  const { def, visibility, source } = offer;
  if (def.kind !== 'trait' || !source?.via) return 'dropped';
  const needed = simplified(visibility ? callersOf(context, offer, []) : ALWAYS, supply.given);
  if (needed.length === 0) return 'dropped';
  const written = importPath(source.via).replace(/ as _$/, '');
  const isRight = (text: string): boolean => {
    const found = provePath(glob.entry, text, Namespace.Type, 'import');
    return found?.def === def && isAtLeast(found.visibility, visibility);
  };
  const routes = (): string[] => routesTo(glob.entry, def.name, Namespace.Type, def).map(({ text }) => text);
  const path = isRight(written) ? written : routes().find(isRight);
  if (path === undefined) return 'unsafe';
  const { entry } = source.via;
  const isOwn = entry.crate === glob.entry.crate;
  const exists = isOwn ? simplified([clauseOf(entry)], supply.given) : ALWAYS;
  return { tree: `${path} as _`, isWholePath: true, visibility, exists, needed, isFragile: !isOwn, isGuess: true };
}

/** Where the module's own items and imports have the name. */
function shadowOf(module: Module, name: NameId, namespace: Namespace, given: Clause): Condition {
  const active = lookupExplicit(module, name, namespace);
  const clauses = declarersOf(module, name).flatMap(([entry]): Clause[] => {
    if (!entry) return active ? [[]] : [];
    const isOff = entry.isActive === Truth.No;
    const holds = isOff
      ? namespacesTakenBy(entry).includes(namespace)
      : entry === active?.entry || (active && !entry.isCertain);
    return holds ? [clauseOf(entry)] : [];
  });
  return simplified(clauses, given);
}

/**
 * Without types, a trait may be in use wherever the name of one of its items follows a `.` or a `::`. That goes for the
 * prelude's traits too, which a `no_std` build may lack.
 */
function callersOf({ demand }: Context, offer: Binding | undefined, inactive: readonly Entry[]): Clause[] {
  const askersOf = (names: Iterable<NameId>): Clause[] =>
    [...names].flatMap((name) => demand().members.get(name) ?? []);
  const ofDef = (def: Def | undefined): Clause[] => {
    if (!def || (def.kind !== 'trait' && def.kind !== 'trait-alias')) return [];
    const { members } = def;
    if (!members || new Inquiry().inModule(members, NO_NAME, Namespace.Value)) return askersOf(demand().members.keys());
    const active = [...candidateNames(members)].filter((name) => lookup(members, name, Namespace.Value));
    return askersOf([...active, ...[...members.slots].flatMap(([name, slot]) => (slot.inactive?.length ? name : []))]);
  };
  if (offer) return ofDef(offer.def);
  return inactive.flatMap((entry) => {
    const { item, tokens } = entry;
    if (item.kind === 'trait')
      return askersOf(item.members.flatMap((each) => ('members' in each ? nameAt(tokens, each.name) : [])));
    // An import that is turned off may be of any trait.
    const isCamelCase = (at: number): boolean => /^\p{Lu}.*\p{Ll}/u.test(nameText(nameAt(tokens, at)));
    const mayBeTrait = item.kind === 'use' && item.leaves.some(({ path }) => path.segments.slice(-1).some(isCamelCase));
    return mayBeTrait ? demand().unseen : [];
  });
}

function isStable({ source, def }: Binding): boolean {
  const facts = source?.std ?? def.std;
  return !facts || facts.since !== undefined;
}

function isTextualMacro({ entry }: Import, offer: Binding | undefined): boolean {
  const found = offer && innermost(entry, offer.name, Namespace.Macro, 'macro');
  return found?.kind === 'binding' && !found.via;
}

function widest(holders: readonly { readonly visibility: Visibility }[]): Visibility {
  return holders.map(({ visibility }) => visibility).reduce((a, b) => (isAtLeast(a, b) ? a : b));
}
