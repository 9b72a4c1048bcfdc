// Resolves a path, segment by segment, as far as can be done without types.
import { N, type NameId } from '../../syntax/names';
import { editionAt, marksAt } from '../../syntax/origins';
import { nameAt, T, type Tokens } from '../../syntax/tokens';
import { trimmed, type Path } from '../../syntax/tree';
import type { Crate } from '../crate';
import { Namespace, type Binding, type DefKind, type Module, type Unknown } from '../model';
import { Entry, type Site } from '../tree/entries';
import { outerRival, type OuterRival } from './ambiguity';
import { lookup } from './lookup';
import { externCrate } from './preludes';
import { innermost, type MacroKind } from './scopes';
import { isVisible } from './visibility';

export interface PathQuery {
  readonly site: Site;
  readonly tokens: Tokens;
  readonly path: Path;
  /** Of the last segment. The others are types or modules. */
  readonly namespace: Namespace;
  /** Imports and macros are resolved while names still appear, so for them some shadowing is an ambiguity. */
  readonly stage: 'import' | 'visibility' | 'macro' | 'late';
  readonly macroKind?: MacroKind;
}

export interface Resolution {
  /** One for each segment that was resolved. Without a failure, the segments that are left need types. */
  readonly steps: readonly Binding[];
  /** Of the segment after the steps, or for `not-a-module`, of the last step. */
  readonly failure?: Failure;
  /** What the first segment also means, in a scope further out. */
  readonly outer?: OuterRival;
}

export type Failure =
  | { readonly kind: 'missing'; readonly place: Module | 'scope' | 'crates' }
  | { readonly kind: 'not-a-module' }
  /** `super` above the crate root, or a keyword in the middle of a path. */
  | { readonly kind: 'keyword' }
  | Unknown;

const START: Resolution = { steps: [] };

export function resolvePath(query: PathQuery): Resolution {
  return walk(query, START, query.path.segments.length, false);
}

/** The first `length` segments, which must lead to a module, an enum or a trait. */
export function resolveModulePath(query: PathQuery, length: number): Resolution {
  // `use *;` and `use ::*;` mean the crate root in Rust 2015.
  const isRoot = length === 0 && query.path.segments.length === 0 && startOf(query).startsWith('root');
  return isRoot ? { steps: [query.site.container.module.crate.root.self] } : walk(query, START, length, true);
}

export function continuePath(query: PathQuery, prefix: Resolution): Resolution {
  return walk(query, prefix, query.path.segments.length, false);
}

/** Where a glob with this path leads. */
export function moduleOf({ steps, failure }: Resolution, from: Module): Module | undefined {
  return failure || steps.some((step) => !isVisible(step.visibility, from)) ? undefined : steps.at(-1)?.def.members;
}

export function isAmbiguous({ steps, outer }: Resolution): boolean {
  return outer !== undefined || steps.some((step) => step.isAmbiguous);
}

/** What may be followed by an associated item. */
const TYPES: ReadonlySet<DefKind> = new Set(['struct', 'union', 'enum', 'trait', 'trait-alias', 'type', 'primitive']);

function walk(query: PathQuery, from: Resolution, length: number, needsModule: boolean): Resolution {
  const { tokens, path, stage } = query;
  const steps = from.steps.slice();
  let { outer } = from;
  const end = (failure?: Failure): Resolution => ({
    steps: stage === 'import' ? trimmed(steps) : steps,
    failure,
    outer,
  });
  for (let index = steps.length; index < length; index++) {
    const at = path.segments[index];
    const name = nameAt(tokens, at);
    const isLast = index === length - 1 && !needsModule;
    const namespace = isLast ? query.namespace : Namespace.Type;
    const module = index > 0 ? steps[index - 1].def.members : undefined;
    let found: Binding | Unknown | undefined;
    if (isPathKeyword(tokens, at)) {
      found = namespace === Namespace.Type ? keywordModule(query, index, module)?.self : undefined;
      if (!found)
        return end(
          namespace === Namespace.Type || (name === N.super && stage === 'late')
            ? { kind: 'keyword' }
            : { kind: 'missing', place: module ?? 'scope' },
        );
    } else if (module) {
      found = isLinked(module, namespace, query) ? lookup(module, name, namespace) : undefined;
      if (!found)
        return end(stage === 'late' && module.kind !== 'mod' ? undefined : { kind: 'missing', place: module });
    } else {
      const start = startOf(query);
      const macroKind = isLast ? query.macroKind : undefined;
      found =
        start === 'scope' ? innermost(query.site, name, namespace, macroKind) : atRoot(query, start, name, namespace);
      if (!found)
        return end({
          kind: 'missing',
          place: start === 'scope' || start === 'crates' ? start : crateAt(query, at).root,
        });
      if (start === 'scope' && stage !== 'late' && found.kind === 'binding') {
        outer = outerRival(query.site, found, namespace, macroKind);
      }
    }
    if (found.kind === 'unknown') return end(found);
    steps.push(found);
    if (isLast || found.def.members) continue;
    const isComplete = stage === 'late' ? TYPES.has(found.def.kind) : stage === 'macro' && found.def.kind === 'tool';
    return end(isComplete ? undefined : { kind: 'not-a-module' });
  }
  return end();
}

/** Other crates see nothing of a procedural macro's crate but its macros. */
function isLinked({ crate }: Module, namespace: Namespace, { site }: PathQuery): boolean {
  return namespace === Namespace.Macro || crate.spec.kind !== 'proc-macro' || crate === site.container.module.crate;
}

export function isPathKeyword(tokens: Tokens, at: number): boolean {
  const kind: T = tokens.kinds[at];
  return kind === T.SelfValue || kind === T.Super || kind === T.Crate || kind === T.DollarCrate;
}

function keywordModule(query: PathQuery, index: number, previous: Module | undefined): Module | undefined {
  const { tokens, path, site } = query;
  const name = nameAt(tokens, path.segments[index]);
  const isRelative = (at: number): boolean => tokens.kinds[at] === T.Super || tokens.kinds[at] === T.SelfValue;
  if (path.root >= 0 || (index > 0 && !path.segments.slice(0, index).every(isRelative))) return undefined;
  if (name === N.super) return (previous ?? site.container.module.named).parent?.named;
  if (index > 0) return undefined;
  return name === N.self ? site.container.module.named : crateAt(query, path.segments[index]).root;
}

/** `$crate` is the crate of the macro that it was written in. */
function crateAt({ site, tokens }: PathQuery, at: number): Crate {
  const definition = tokens.kinds[at] === T.DollarCrate ? marksAt(tokens, at).at(-1)?.definition : undefined;
  return definition instanceof Entry ? definition.crate : site.container.module.crate;
}

export type PathStart = 'scope' | 'root' | 'crates' | 'root-or-crates';

/** Where the first segment is looked up. It depends on the edition of the code that wrote it. */
export function startOf({ tokens, path, stage, site }: PathQuery): PathStart {
  if (path.root < 0 && stage !== 'import' && stage !== 'visibility') return 'scope';
  const first = path.root >= 0 ? path.root : (path.segments[0] ?? path.start);
  if (editionAt(tokens, first) > 2015) return path.root < 0 ? 'scope' : 'crates';
  return site.container.module.crate.spec.edition === 2015 ? 'root' : 'root-or-crates';
}

function atRoot(query: PathQuery, start: PathStart, name: NameId, namespace: Namespace): Binding | Unknown | undefined {
  const { crate } = query.site.container.module;
  const own = start === 'crates' ? undefined : lookup(crate.root, name, namespace);
  return own ?? (start !== 'root' && namespace === Namespace.Type ? externCrate(crate, name) : undefined);
}
