// Before anything is reported: could something that we cannot see change the answer?
//
// Lookups treat the unseen as absent, which keeps them quick. Only a path that is about to get an error, or a hover,
// pays for this search.
import { Truth } from '../../expand/cfg';
import { namesOf, type NameId } from '../../syntax/names';
import { nameAt, type Tokens } from '../../syntax/tokens';
import type { Crate } from '../crate';
import { MAX_INQUIRY_DEPTH } from '../limits';
import { Namespace, unknown, type Binding, type Module, type Unknown } from '../model';
import { importPrecedes, type Entry, type Import } from '../tree/entries';
import { rewriterOf } from './attribute-macros';
import { blockerIn, macroFromAnywhere, textualBlocker, type Judge } from './blockers';
import { passesOnGlobs } from './globs';
import { bindsNothing, importedBinding, queryOf, resolveImport, resolvePrefix } from './imports';
import { importsIn, lookupExplicit } from './lookup';
import { isPlainBeyond } from './plain-reach';
import { isPathKeyword, startOf, type PathQuery, type Resolution } from './paths';
import { externCrate, isMacroUsed, standardPrelude } from './preludes';
import { mayLoseToRival } from './timing';
import { isVisible } from './visibility';

/** No macro would dare to hide these. */
const SYSROOT: readonly NameId[] = Object.values(namesOf('std', 'core', 'alloc'));

export class Inquiry {
  private readonly seenModules = new Map<Module, Set<number>>();
  /** Whether the import's search led back to the asker. */
  private readonly seenImports = new Map<Import, Map<Namespace, boolean>>();
  private readonly seenBindings = new Set<Binding>();
  private readonly seenMacros = new Map<Tokens, Set<number>>();
  private metAsker = false;
  private depth = 0;

  /**
   * `asker` is the import being checked, which cannot excuse itself. As in rustc, an import or a macro `isEarly`: it is
   * reported even where a glob or another macro has failed.
   */
  constructor(
    private readonly asker?: Import,
    private readonly isEarly = asker !== undefined,
    private readonly isAboutConflict = false,
    /** Where a glob or a macro call of this crate has an error of its own, it brings nothing, as in rustc. */
    private readonly reporter?: Crate,
  ) {}

  /** Whether a conflict might not be one. One more glob, or another order of them, would not settle it. */
  static aboutConflict(asker?: Import): Inquiry {
    return new Inquiry(asker, true, true);
  }

  /** Whether what was found might not be meant. Another error is no reason to think so. */
  static aboutFound(asker?: Import): Inquiry {
    return new Inquiry(asker, true);
  }

  /** An inquiry on behalf of a path that leads nowhere. */
  static of({ source, query }: { readonly source?: Import; readonly query: PathQuery }): Inquiry {
    return new Inquiry(source, query.stage !== 'late', false, query.site.container.module.crate);
  }

  /** Doubts about the steps from `first` up to `count` and, when that is past them all, about the failure. */
  aboutPath(
    query: PathQuery,
    resolution: Resolution,
    count = resolution.steps.length + 1,
    first = 0,
  ): Unknown | undefined {
    const { steps, failure } = resolution;
    const { segments } = query.path;
    if (failure?.kind === 'unknown' && count > steps.length) return failure;
    for (let index = first; index < Math.min(count, steps.length + 1, segments.length); index++) {
      if (isPathKeyword(query.tokens, segments[index])) continue;
      const name = nameAt(query.tokens, segments[index]);
      const namespace = index === segments.length - 1 ? query.namespace : Namespace.Type;
      const step: Binding | undefined = steps[index];
      let doubt: Unknown | undefined;
      if (step) {
        doubt = this.aboutBinding(step, namespace) ?? this.aboutInnerScopes(query, index, step);
      } else if (failure?.kind === 'missing') {
        if (failure.place === 'scope') doubt = this.inScopes(query, name, namespace, undefined);
        else if (failure.place !== 'crates') doubt = this.inModule(failure.place, name, namespace, query);
      }
      if (doubt) return doubt;
    }
    return undefined;
  }

  /** Whether a scope nearer than the step's may hide it. For an import or a macro that would be an error anyway. */
  aboutInnerScopes(query: PathQuery, index: number, step: Binding): Unknown | undefined {
    if (index > 0 || query.stage !== 'late' || startOf(query) !== 'scope' || SYSROOT.includes(step.name))
      return undefined;
    return this.inScopes(query, step.name, query.path.segments.length === 1 ? query.namespace : Namespace.Type, step);
  }

  /** Whether the binding may not exist, or be shadowed somewhere along its route. */
  aboutBinding(binding: Binding, namespace: Namespace): Unknown | undefined {
    const doubt = this.aboutRoute(binding, undefined, namespace);
    return doubt ?? (binding.isCertain ? undefined : unknown('unknown-cfg', binding.entry));
  }

  /** The route from `first` up to, but without, `last`. */
  aboutRoute(first: Binding, last: Binding | undefined, namespace: Namespace): Unknown | undefined {
    for (let step: Binding | undefined = first; step && step !== last; step = step.source) {
      if (this.seenBindings.has(step)) break;
      this.seenBindings.add(step);
      const { entry, module, via, name } = step;
      if (entry && !entry.isCertain) return unknown('unknown-cfg', entry);
      // We cannot tell which rival rustc goes on with.
      if (step.rivals && !this.isAboutConflict && mayLoseToRival(step, namespace)) return unknown('ambiguity', entry);
      let doubt = rewriterOf(entry);
      if (this.isAboutConflict && step.std?.mayBeAbsent) return unknown('newer-toolchain');
      if (via?.kind === 'glob' && module && !doubt) {
        doubt = this.isAboutConflict
          ? this.inOwnItems(module, name, namespace)
          : this.inModule(module, name, namespace);
        // For an import or a macro, one that fails hides nothing that a glob has brought.
        if (doubt?.cause === 'failed-import' && this.isEarly) doubt = undefined;
      }
      if (via && via.kind !== 'extern-crate') doubt ??= this.aboutPrefix(via);
      if (doubt) return doubt;
    }
    return undefined;
  }

  private aboutPrefix(source: Import): Unknown | undefined {
    const prefix = resolvePrefix(source);
    if (prefix?.outer && !this.isReported(source.entry)) return unknown('ambiguity', source.entry);
    return prefix && this.deeper(() => this.aboutPath(queryOf(source, Namespace.Type), prefix));
  }

  /** The scopes around the path, out to the one in which `found` lives. */
  private inScopes(
    query: PathQuery,
    name: NameId,
    namespace: Namespace,
    found: Binding | undefined,
  ): Unknown | undefined {
    const { site } = query;
    const { crate } = site.container.module;
    for (let module: Module | undefined = site.container.module; module; module = module.parent) {
      if (found?.module === module) return undefined;
      const doubt = this.inModule(module, name, namespace, query);
      if (doubt) return doubt;
      if (module.kind !== 'block') break;
    }
    if (found || namespace === Namespace.Value) return undefined;
    if (namespace === Namespace.Type) {
      const guess = externCrate(crate, name);
      const isWholeType = query.stage === 'late' && query.path.segments.length === 1;
      return guess?.kind === 'unknown' && !isWholeType ? guess : undefined;
    }
    // A newer prelude may have taken in one of the library's macros.
    const library = standardPrelude(crate)?.crate.root;
    if (library?.isIncomplete && lookupExplicit(library, name, namespace)) return library.isIncomplete;
    const isCallable = (query.macroKind ?? 'macro') === 'macro';
    for (const entry of crate.macroUses) {
      const imported = isMacroUsed(entry.metas, name) ? resolveImport(entry.imports[0], Namespace.Type) : undefined;
      const root = imported?.binding?.def.members;
      const doubt = root
        ? this.inModule(root, name, namespace, query)
        : imported && unknown('missing-dependency', entry);
      if (doubt) return doubt;
    }
    return !isCallable ? undefined : textualBlocker(site, { name, judge: this.judge }, query.stage === 'macro');
  }

  /** Whether the module, or one that its globs reach, may have the name after all. */
  inModule(start: Module, name: NameId, namespace: Namespace, query?: PathQuery): Unknown | undefined {
    const queue = new Set([start]);
    const isAlone = isPlainBeyond(start, name, namespace);
    for (const module of queue) {
      const seen = this.seenModules.get(module) ?? new Set();
      if (seen.has(name * 3 + namespace) && !this.asker) continue;
      this.seenModules.set(module, seen.add(name * 3 + namespace));
      // An unstable module's names come and go from one release to the next.
      if (module.self.def.std && !module.self.def.std.since && module.kind === 'mod') return unknown('newer-toolchain');
      const isRootMacro = namespace === Namespace.Macro && !module.parent && (query?.macroKind ?? 'macro') === 'macro';
      const own =
        this.inOwnItems(module, name, namespace, module === start ? undefined : start) ??
        (isRootMacro ? macroFromAnywhere(module.crate, { name, judge: this.judge }, query) : undefined);
      if (own ?? isAlone) return own;
      module.globsChanged.read();
      for (const glob of module.globs) {
        if (module !== start && !isVisible(glob.visibility, start)) continue;
        const doubt = this.aboutGlob(glob);
        if (doubt) return doubt;
        const { target } = glob;
        if (!target || queue.has(target)) continue;
        const shadow = lookupExplicit(target, name, namespace);
        if (!shadow) queue.add(target);
        else if (!shadow.isCertain && (passesOnGlobs(target, module) || !isVisible(shadow.visibility, module))) {
          return unknown('unknown-cfg', shadow.entry);
        }
      }
    }
    return undefined;
  }

  aboutGlob(glob: Import): Unknown | undefined {
    if (glob === this.asker || !this.visit(glob, Namespace.Type)) return undefined;
    // A glob's own path cannot rest on the asker having failed.
    const { metAsker } = this;
    const doubt = this.aboutPrefix(glob) ?? (glob.target && rewriterOf(glob.target.self.def.entry));
    this.metAsker = metAsker;
    if (doubt && (doubt.cause !== 'failed-import' || !this.isEarly)) return doubt;
    return glob.target || this.isReported(glob.entry) ? undefined : unknown('failed-import', glob.entry);
  }

  private inOwnItems(module: Module, name: NameId, namespace: Namespace, importer?: Module): Unknown | undefined {
    for (const source of importsIn(module.read(name))) {
      if (importer && !isVisible(source.visibility, importer)) continue;
      const doubt = this.aboutImport(source, namespace);
      if (doubt) return doubt;
    }
    return blockerIn(module, { name, judge: this.judge });
  }

  /** A macro that is simply missing has an error of its own, and must not excuse that one. */
  private readonly judge: Judge = (doubt, { query, resolution }) => {
    const seen = this.seenMacros.get(query.tokens) ?? new Set();
    if (seen.has(query.path.start)) return undefined;
    this.seenMacros.set(query.tokens, seen.add(query.path.start));
    const { metAsker } = this;
    const cause = this.deeper(() => this.aboutPath(query, resolution));
    this.metAsker = metAsker;
    if (cause) return cause.cause !== 'failed-import' ? cause : this.isEarly ? undefined : doubt;
    return this.isReported(doubt.entry) ? undefined : doubt;
  };

  /** Whether an import that binds nothing in this namespace was meant to. */
  private aboutImport(source: Import, namespace: Namespace): Unknown | undefined {
    if (source === this.asker) this.metAsker = true;
    if (source === this.asker || importedBinding(source, namespace) || !this.visit(source, namespace)) return undefined;
    const imported = resolveImport(source, namespace);
    const { metAsker } = this;
    this.metAsker = false;
    let doubt = imported?.resolution.failure?.kind === 'unknown' ? imported.resolution.failure : undefined;
    if (imported && source.kind === 'name') {
      doubt ??= this.deeper(() => this.aboutPath(queryOf(source, namespace), imported.resolution));
    }
    const isCyclic = this.metAsker;
    this.seenImports.get(source)?.set(namespace, isCyclic);
    this.metAsker ||= metAsker;
    if (doubt || !bindsNothing(source)) return doubt;
    if (isCyclic && this.asker && isBlamed(this.asker, source)) return undefined;
    return unknown(source.entry.isActive === Truth.Yes ? 'failed-import' : 'unknown-cfg', source.entry);
  }

  private isReported(entry: Entry | undefined): boolean {
    return this.isEarly || (entry?.crate === this.reporter && entry?.isLive === true && !entry.isRepaired);
  }

  /** False when the import has been looked into already. */
  private visit(source: Import, namespace: Namespace): boolean {
    const seen = this.seenImports.get(source) ?? new Map<Namespace, boolean>();
    this.metAsker ||= seen.get(namespace) ?? false;
    if (seen.has(namespace)) return false;
    this.seenImports.set(source, seen.set(namespace, false));
    return true;
  }

  private deeper(search: () => Unknown | undefined): Unknown | undefined {
    const doubt = ++this.depth >= MAX_INQUIRY_DEPTH ? unknown('limit') : search();
    this.depth--;
    return doubt;
  }
}

/** Of two imports that fail because of each other, rustc reports the later, but the first with an `as`. */
function isBlamed(asker: Import, other: Import): boolean {
  const isRenamed = (source: Import): boolean => source.kind === 'name' && source.leaf.rename >= 0;
  return isRenamed(asker) === isRenamed(other) ? importPrecedes(asker, other) === isRenamed(asker) : isRenamed(asker);
}
