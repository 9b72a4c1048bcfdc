// The hover on a missing name: each scope that was searched, and why each near candidate did not count.
import { namespaceAt } from '../../resolve/check/path-use';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Binding, type Module } from '../../resolve/model';
import { candidateNames, globbedModules } from '../../resolve/names/listing';
import { lookup } from '../../resolve/names/lookup';
import { standardPrelude } from '../../resolve/names/preludes';
import { innermost } from '../../resolve/names/scopes';
import { isVisible } from '../../resolve/names/visibility';
import type { Site } from '../../resolve/tree/entries';
import { nameText, type NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { cfgOf } from '../cfg-text';
import { scopesAround } from '../containers';
import { routesTo } from '../fixes/routes';
import { similarNames } from '../fixes/spelling';
import { fullPath, importPath } from '../naming';
import { bySpelling } from '../order';
import type { Block, Line } from '../types';
import { itemLine, linkToEntry } from './lines';

interface Search {
  readonly site: Site;
  readonly name: NameId;
  readonly namespace: Namespace;
  /** The namespaces in which a name would have served: for an import, any. */
  readonly namespaces: readonly Namespace[];
  readonly place: Module | 'scope' | 'crates';
  /** The modules and blocks whose names were in reach, innermost first. */
  readonly modules: readonly Module[];
}

const MAX_ELSEWHERE = 5;
const NOUNS = ['a type or module', 'a value', 'a macro'];

/** Empty unless the segment is the one at which the path fails. */
export function explainMissing(use: PathUse, index: number): Block[] {
  const { query, resolution, source } = use;
  const { failure, steps } = resolution;
  if (failure?.kind !== 'missing' || index !== steps.length) return [];
  const { site, tokens, path } = query;
  const { place } = failure;
  const namespace = namespaceAt(use, index);
  const isImported = source?.kind === 'name' && index === path.segments.length - 1;
  const search: Search = {
    site,
    name: nameAt(tokens, path.segments[index]),
    namespace,
    namespaces: isImported ? NAMESPACES : [namespace],
    place,
    modules: place === 'crates' ? [] : place === 'scope' ? scopesAround(site.container.module) : [place],
  };
  const subject = { code: nameText(search.name) };
  const near = nearCandidates(search);
  return [
    { kind: 'paragraph', line: [subject, ` is not found${isImported ? '' : ` as ${NOUNS[namespace]}`}.`] },
    { kind: 'list', title: ['Searched:'], isOrdered: true, lines: searched(search, query.stage === 'late') },
    ...(near.length > 0
      ? [{ kind: 'list', title: ['These do not count:'], isOrdered: false, lines: near } as const]
      : []),
  ];
}

function searched({ site, place, modules, namespaces }: Search, seesLocals: boolean): Line[] {
  const { crate, named } = site.container.module;
  const crates: Line = ['the crates that this one depends on, and those that ship with Rust'];
  if (place === 'crates') return [crates];
  const own = modules.flatMap((module): Line[] => {
    const globs = module.globs.filter((glob) => isVisible(glob.visibility, site.container.module));
    const paths = globs.flatMap((glob, index): Line => [index > 0 ? ', ' : ' ', { code: importPath(glob) }]);
    const lines: Line[] = [['the items and imports of ', ...moduleLine(module)]];
    return globs.length > 0 ? [...lines, [globs.length > 1 ? 'its globs' : 'its glob', ...paths]] : lines;
  });
  if (place !== 'scope') return own;
  const [isType, isValue, isMacro] = NAMESPACES.map((each) => namespaces.includes(each));
  const prelude = named.hasPrelude ? standardPrelude(crate) : undefined;
  const lines: (Line | false | undefined)[] = [
    seesLocals && [isValue ? 'local variables and const parameters' : 'generic parameters'],
    isMacro && ['the ', { code: 'macro_rules' }, ' macros above this place'],
    ...own,
    isMacro && crate.macroUses.length > 0 && ['the macros of each ', { code: '#[macro_use] extern crate' }],
    isType && named.hasPrelude && crates,
    prelude && ['the prelude, ', { code: fullPath(prelude.self.def) }],
    isType && ['the built-in types'],
  ];
  return lines.filter((line) => typeof line === 'object');
}

function nearCandidates(search: Search): Line[] {
  const { site, name, namespace, namespaces, place, modules } = search;
  const from = site.container.module;
  const lines = new Map<unknown, Line>();
  const add = (binding: Binding | undefined, ...why: Line): void => {
    if (!binding || lines.has(binding.def)) return;
    const { def } = binding;
    lines.set(def, [...itemLine(def), ...linkToEntry(def.entry), ': ', ...why]);
  };
  const meaning = (each: NameId, space: Namespace): Binding | undefined => {
    if (place === 'crates') return undefined;
    const found = place === 'scope' ? innermost(site, each, space) : lookup(place, each, space);
    return found?.kind === 'binding' && isVisible(found.visibility, from) ? found : undefined;
  };

  for (const other of NAMESPACES.filter((each) => !namespaces.includes(each)))
    add(meaning(name, other), `it is ${NOUNS[other]}, and ${NOUNS[namespace]} is needed here`);
  for (const module of new Set(modules.flatMap((each) => [...globbedModules(each)]))) {
    for (const entry of module.read(name)?.inactive ?? []) {
      const condition = { code: cfgOf(entry) };
      lines.set(entry, [
        { code: nameText(name) },
        ' in ',
        ...moduleLine(module),
        ...linkToEntry(entry),
        ': ',
        condition,
        ' is off',
      ]);
    }
    for (const found of modules.includes(module) ? [] : namespaces.map((each) => lookup(module, name, each))) {
      const what = found?.via ? 'its import' : 'it';
      add(found, `${what} is private in `, ...moduleLine(module), ', so no glob brings it here');
    }
  }
  for (let outer = place === 'scope' ? from.named.parent : undefined; outer; outer = outer.parent) {
    for (const found of namespaces.map((each) => outer && lookup(outer, name, each)))
      add(found, 'it is in scope in ', ...moduleLine(outer), ' only, and a module does not see the names around it');
  }
  for (let outer = namespaces.includes(Namespace.Macro) ? from : undefined; outer; outer = outer.parent)
    for (const found of outer.read(name)?.textual ?? []) add(found, 'it is in scope only below its definition');
  const routes = namespaces
    .flatMap((each) => routesTo(site, name, each))
    .filter(({ binding }) => !lines.has(binding.def));
  const absence: Line = typeof place === 'string' ? ['it is not imported'] : ['it is not in ', ...moduleLine(place)];
  for (const { binding, text } of routes)
    if (lines.size < MAX_ELSEWHERE) add(binding, ...absence, '; its path is ', { code: text });
  for (const found of declaredIn(from.crate.root, name, namespaces))
    if (lines.size < MAX_ELSEWHERE) add(found, 'it is private, or inside a private module');

  const prelude = place === 'scope' ? standardPrelude(from.crate) : undefined;
  const known = [...modules, ...(prelude ? [prelude] : [])].flatMap((module) => [...candidateNames(module)]);
  if (place === 'scope') known.push(...from.crate.dependencies.keys());
  for (const similar of similarNames(name, known))
    for (const each of namespaces) add(meaning(similar, each), { code: nameText(similar) }, ' is spelt differently');
  return [...lines.values()];
}

/** The crate's own items of that name, whoever may see them. */
function* declaredIn(module: Module, name: NameId, namespaces: readonly Namespace[]): Generator<Binding> {
  for (const namespace of namespaces) yield* module.slots.get(name)?.items?.[namespace] ?? [];
  const children = [...module.slots.values()].flatMap(({ items }) => items?.[Namespace.Type] ?? []);
  for (const { def } of children.sort((a, b) => bySpelling(a.name, b.name)))
    if (def.kind === 'mod' && def.members?.parent === module) yield* declaredIn(def.members, name, namespaces);
}

function moduleLine(module: Module): Line {
  return module.kind === 'block' ? ['the enclosing block'] : itemLine(module.self.def);
}
