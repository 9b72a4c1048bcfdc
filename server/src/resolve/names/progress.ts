// What a lookup yields while some imports and macro calls are still unfinished. See `rehearsal.ts`.
import type { NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { Namespace, NAMESPACES, type Binding, type Module } from '../model';
import type { Entry, Import, Site } from '../tree/entries';
import { offerOf } from './globs';
import { importedBinding, isTypeOnly, prefixLength, queryOf, resolvePrefix } from './imports';
import { importsIn, lookup, lookupInGlobs } from './lookup';
import { isPathKeyword, startOf, type PathQuery } from './paths';
import { visitScopes } from './scopes';
import { callsOf, globbingModules } from './standing-calls';
import { momentOfOffer } from './timing';
import { isAtLeast, isVisible } from './visibility';

/** An import is finished in parts: the path before its name, then the name in each namespace. */
export type Part = Namespace | 'prefix';

export interface Progress {
  /** Whether the macro call that writes the entry has been expanded. */
  has(entry: Entry): boolean;
  isExpanded(call: Entry): boolean;
  isFinished(source: Import, part: Part): boolean;
  /** Hears of each module that is searched. False ends the search, as if the name were absent. */
  enters(module: Module, name: NameId, namespace: Namespace): boolean;
}

export interface Wait {
  readonly kind: 'wait';
  /** An import that may yet bind the name, or a glob's binding that a macro may yet shadow. Outer scopes must wait too. */
  readonly on: Import | Binding | undefined;
}

type Answer = Binding | Wait | undefined;

/** Nothing is there yet, but a glob or a macro may bring it. */
const MAY_COME: Wait = { kind: 'wait', on: undefined };

interface Search {
  readonly progress: Progress;
  readonly name: NameId;
  readonly namespace: Namespace;
  /** The import that asks never waits for itself. */
  readonly asker: Import | undefined;
  readonly site: Site;
  /** The lookups that led to this one. */
  readonly trail: readonly (readonly [Module, NameId])[];
}

/** What segment `index` of a path means so far. `steps` is what the segments before it mean. */
export function answerAt(
  progress: Progress,
  query: PathQuery,
  steps: readonly Binding[],
  index: number,
  asker: Import | undefined,
): Answer {
  return atSegment({ progress, asker, trail: [] }, query, steps, index);
}

function atSegment(
  { progress, asker, trail }: Pick<Search, 'progress' | 'asker' | 'trail'>,
  query: PathQuery,
  steps: readonly Binding[],
  index: number,
): Answer {
  const { tokens, path, site } = query;
  if (isPathKeyword(tokens, path.segments[index])) return steps[index];
  const namespace = index === path.segments.length - 1 ? query.namespace : Namespace.Type;
  const search: Search = { progress, asker, trail, site, namespace, name: nameAt(tokens, path.segments[index]) };
  const start = index === 0 ? startOf(query) : undefined;
  if (start === 'scope') return inScopes(search, query);
  const module = start === 'root' ? site.container.module.crate.root : steps[index - 1]?.def.members;
  return module ? inModule(search, module) : steps[index];
}

function inScopes(search: Search, { macroKind }: PathQuery): Answer {
  const { progress, site, name, namespace } = search;
  const kind = namespace === Namespace.Macro ? macroKind : undefined;
  let outside: Binding | undefined;
  let isTextual = false;
  let mayCome = false;
  visitScopes(site, name, namespace, kind, (found, scope) => {
    if (found.kind === 'unknown' || scope === 'module' || scope === 'globs') return false;
    if (!isThere(progress, found)) return ((mayCome = true), false);
    [outside, isTextual] = [found, scope === 'textual'];
    return true;
  });
  if (isTextual as boolean) return outside;
  const scopes = scopesOf(site).filter((module) => mayEnter(search, module));
  for (const module of scopes) {
    const answer = declaredOrOffered(search, module, module);
    if (answer && (answer.kind === 'wait' || !kind || answer.def.kind === kind)) return answer;
  }
  if (outside) return outside;
  // A call at the root may write an `extern crate`, which brings a crate or its macros into every scope.
  mayCome ||= namespace !== Namespace.Value && hasCallsLeft(search, site.container.module.crate.root);
  return mayCome || scopes.some((module) => mayArrive(search, module, module)) ? MAY_COME : undefined;
}

export function scopesOf({ container: { module } }: Site): Module[] {
  const scopes = [module];
  for (; module.kind === 'block' && module.parent; module = module.parent) scopes.push(module.parent);
  return scopes;
}

function inModule(search: Search, module: Module): Answer {
  const { name, namespace, site } = search;
  const viewer = site.container.module;
  if (module.crate !== viewer.crate) return lookup(module, name, namespace);
  if (!mayEnter(search, module)) return undefined;
  const answer = declaredOrOffered(search, module, viewer);
  if (!answer) return mayArrive(search, module, viewer) ? MAY_COME : undefined;
  if (answer.kind === 'wait') return answer;
  // A macro's item may shadow a glob's. For a bare name or a macro that is an error, so nobody waits for it.
  const mayBeShadowed =
    namespace !== Namespace.Macro && globbingModules(answer, site).some((each) => hasCallsLeft(search, each));
  if (mayBeShadowed) return { kind: 'wait', on: answer };
  return isVisible(answer.visibility, viewer) ? answer : undefined;
}

function mayEnter({ progress, trail, name, namespace }: Search, module: Module): boolean {
  return !trail.some((each) => each[0] === module && each[1] === name) && progress.enters(module, name, namespace);
}

function declaredOrOffered(search: Search, module: Module, viewer: Module): Answer {
  const own = declared(search, module);
  if (own) return own;
  const offer = offered(search, module, [module]);
  const rival = unfinishedImports(search, module).find(
    (source) => source !== search.asker && isVisible(source.visibility, viewer) && mayBind(search, source, offer),
  );
  return rival ? { kind: 'wait', on: rival } : offer;
}

function declared({ progress, name, namespace }: Search, module: Module): Binding | undefined {
  const slot = module.read(name);
  const item = slot?.items?.[namespace]?.find((each) => isThere(progress, each));
  if (item) return item;
  for (const source of importsIn(slot)) {
    const binding = importedBinding(source, namespace);
    if (binding && progress.has(source.entry) && progress.isFinished(source, namespace)) return binding;
  }
  return undefined;
}

function isThere(progress: Progress, { entry }: Binding): boolean {
  return !entry || progress.has(entry);
}

/** The most visible of what the module's globs have brought so far. */
function offered(search: Search, module: Module, route: readonly Module[]): Binding | undefined {
  const { progress, name, namespace } = search;
  module.globsChanged.read();
  if (module.globs.length === 0 || !lookupInGlobs(module, name, namespace)) return undefined;
  let best: Binding | undefined;
  for (const glob of module.globs) {
    const { target } = glob;
    if (!target || route.includes(target)) continue;
    const offer = offerOf(glob, passedOn(search, glob, target, route));
    if (!offer || !progress.has(glob.entry) || !progress.isFinished(glob, 'prefix')) continue;
    if (!best || !isAtLeast(best.visibility, offer.visibility)) best = offer;
  }
  return best;
}

function passedOn(search: Search, glob: Import, target: Module, route: readonly Module[]): Binding | undefined {
  const { progress, name, namespace } = search;
  if (target.crate !== glob.module.crate) return lookup(target, name, namespace);
  if (!progress.enters(target, name, namespace)) return undefined;
  const own = declared(search, target);
  if (own && (isVisible(own.visibility, glob.module) || !own.entry?.container.expansion)) return own;
  const offer = offered(search, target, [...route, target]);
  // What a macro declares may come after the glob has taken the name.
  const holdsUp = (entry: Entry | undefined): boolean =>
    !!offer && !!entry && entry.container.moment.pass < momentOfOffer(glob, offer).pass;
  return holdsUp(own?.entry) || unfinishedImports(search, target).some(({ entry }) => holdsUp(entry))
    ? undefined
    : offer;
}

function unfinishedImports({ progress, name, namespace }: Search, module: Module): Import[] {
  return importsIn(module.read(name)).filter(
    (source) =>
      partsOf(source).includes(namespace) && progress.has(source.entry) && !progress.isFinished(source, namespace),
  );
}

export function partsOf(source: Import): readonly Namespace[] {
  return source.kind !== 'name' ? [] : isTypeOnly(source) ? [Namespace.Type] : NAMESPACES;
}

/** An unfinished import is no rival when what it names is sure to be absent. */
function mayBind(search: Search, source: Import, offer: Binding | undefined): boolean {
  const { progress, namespace, name } = search;
  if (!progress.isFinished(source, 'prefix')) return true;
  const query = queryOf(source, namespace);
  const index = prefixLength(source);
  const hasBound = (part: Namespace): boolean => !!importedBinding(source, part) && progress.isFinished(source, part);
  const isRenamed = nameAt(query.tokens, query.path.segments[index]) !== name;
  if (isRenamed && (offer || !partsOf(source).some(hasBound))) return true;
  const trail = [...search.trail, [source.module, name] as const];
  const answer = atSegment({ progress, asker: search.asker, trail }, query, resolvePrefix(source)?.steps ?? [], index);
  return answer?.kind === 'wait' || (answer !== undefined && isVisible(answer.visibility, source.module));
}

/** Whether a macro call or a glob of the module may still bring a name that it lacks. */
function mayArrive(search: Search, module: Module, viewer: Module): boolean {
  if (hasCallsLeft(search, module)) return true;
  const { progress, asker } = search;
  const onward: Search = { ...search, trail: [...search.trail, [module, search.name]] };
  return module.globs.some((glob) => {
    if (glob === asker || !glob.target || !isVisible(glob.visibility, viewer) || !progress.has(glob.entry))
      return false;
    if (!progress.isFinished(glob, 'prefix')) return true;
    const answer = inModule(onward, glob.target);
    return answer?.kind === 'wait' || (answer !== undefined && isVisible(answer.visibility, module));
  });
}

function hasCallsLeft({ progress, site }: Search, module: Module): boolean {
  // Every call is asked after, so that all of them are known after one look.
  return callsOf(module, site).filter((call) => progress.has(call) && !progress.isExpanded(call)).length > 0;
}
