// Plays a few imports and macro calls through in rustc's order, to see which of them it finishes. See `deadlocks.ts`.
import type { NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import type { MacroCallItem } from '../../syntax/tree';
import type { Crate } from '../crate';
import { Namespace, type Binding, type Module } from '../model';
import { Import, inTextOrder, type Entry } from '../tree/entries';
import { isHoisted } from '../tree/exported-macros';
import { Inquiry } from './doubts';
import { bindsNothing, prefixLength, queryOf, resolvePrefix } from './imports';
import { resolveMacro, type ResolvedMacro } from './macro-names';
import type { PathQuery } from './paths';
import { answerAt, partsOf, type Part, type Progress, type Wait } from './progress';
import { takesTurnBefore } from './timing';

/** The segment at which a path is stuck. */
export interface Deadlock {
  readonly name: NameId;
  readonly on: Wait['on'];
}

/** A deadlock is a small knot. Past this many steps we stop looking, and report none. */
const MAX_STEPS = 4000;

/** Knows only the imports and calls that were asked after, and starts again whenever it has learnt of more. */
export class Rehearsal implements Progress {
  private readonly calls = new Map<Entry, ResolvedMacro>();
  private readonly imports = new Map<Import, Set<Part>>();
  private readonly expanded = new Set<Entry>();
  private readonly finished = new Map<Import, Set<Part>>();
  private readonly waits = new Map<Entry | Import, Deadlock>();
  private emptyHanded: [Entry | Import, Part][] = [];
  private hasCallsBegun = false;
  private searched: [Module, NameId, Namespace][] = [];
  private hasGrown = false;
  private steps = 0;

  constructor(private readonly crate: Crate) {}

  deadlockOf(task: Entry | Import, parts: readonly Part[]): Deadlock | undefined {
    const isDone = (): boolean =>
      task instanceof Import
        ? parts.filter((part) => !this.isFinished(task, part)).length === 0
        : this.isExpanded(task);
    if (isDone()) return undefined;
    while (this.hasGrown) {
      this.hasGrown = false;
      for (const state of [this.expanded, this.finished, this.waits]) state.clear();
      this.hasCallsBegun = false;
      [this.searched, this.emptyHanded] = [[], []];
      this.play();
      // rustc gives up on the calls that are stuck, and that frees the imports that wait for them.
      if (task instanceof Import) {
        for (const call of this.calls.keys()) this.expanded.add(call);
        this.play();
      }
      if (this.steps > MAX_STEPS) return undefined;
    }
    const isInDoubt = (): boolean => this.searched.some((place) => Inquiry.aboutFound().inModule(...place));
    return isDone() || isInDoubt() ? undefined : this.waits.get(task);
  }

  /** Whether the task goes on empty-handed, having searched only modules whose timing `isPlain`. */
  findsNothing(task: Entry | Import, part: Part, isPlain: (module: Module) => boolean): boolean {
    this.deadlockOf(task, [part]);
    const isKnown = (module: Module): boolean =>
      isPlain(module) && module.globs.every(({ target, isTargetCertain }) => target && isTargetCertain);
    const isEmpty = this.emptyHanded.some((each) => each[0] === task && each[1] === part);
    return this.steps <= MAX_STEPS && isEmpty && this.searched.every(([module]) => isKnown(module));
  }

  has(entry: Entry): boolean {
    const { expansion } = entry.container;
    if (!expansion || entry.crate !== this.crate) return true;
    return isHoisted(entry) ? this.hasCallsBegun : this.isExpanded(expansion);
  }

  isExpanded(call: Entry): boolean {
    this.steps++;
    if (!this.calls.has(call) && this.steps < MAX_STEPS) {
      const { tokens, path } = call.item as MacroCallItem;
      call.call?.task?.read();
      this.calls.set(call, resolveMacro(call, tokens, path, 'macro'));
      this.hasGrown = true;
    }
    return this.expanded.has(call);
  }

  isFinished(source: Import, part: Part): boolean {
    // One that fails has an error of its own, and one that may not exist is no reason for an error.
    const fails = source.kind === 'glob' ? !source.target : bindsNothing(source);
    if (source.kind === 'extern-crate' || fails || !source.entry.isCertain) return true;
    const wanted = this.imports.get(source) ?? new Set<Part>(['prefix']);
    this.hasGrown ||= !this.imports.has(source) || !wanted.has(part);
    this.imports.set(source, wanted.add(part));
    return this.finished.get(source)?.has(part) ?? false;
  }

  enters(module: Module, name: NameId, namespace: Namespace): boolean {
    this.searched.push([module, name, namespace]);
    return ++this.steps <= MAX_STEPS;
  }

  /** Imports run to a fixed point, then every call has a turn, and so on. */
  private play(): void {
    const imports = [...this.imports.keys()].sort((a, b) => (takesTurnBefore(a, b) ? -1 : 1));
    const calls = [...this.calls.keys()].sort(inTextOrder);
    const advances = <Task>(tasks: readonly Task[], attempt: (task: Task) => boolean): boolean =>
      this.steps <= MAX_STEPS && tasks.filter(attempt).length > 0;
    for (let isMoving = true; isMoving; this.hasCallsBegun = true) {
      while (advances(imports, (source) => this.attemptImport(source)));
      isMoving = advances(calls, (call) => this.attemptCall(call)) || !this.hasCallsBegun;
    }
  }

  private attemptImport(source: Import): boolean {
    if (!this.has(source.entry)) return false;
    const done = this.finished.get(source) ?? new Set<Part>();
    this.finished.set(source, done);
    const { size } = done;
    const steps = resolvePrefix(source)?.steps ?? [];
    const length = prefixLength(source);
    if (!done.has('prefix') && !this.gets(source, queryOf(source, Namespace.Type), steps, 0, length)) return false;
    done.add('prefix');
    for (const part of partsOf(source)) {
      const isOpen = this.imports.get(source)?.has(part) && !done.has(part);
      if (isOpen && this.gets(source, queryOf(source, part), steps, length, length + 1)) done.add(part);
    }
    return done.size > size;
  }

  private attemptCall(call: Entry): boolean {
    const resolved = this.calls.get(call);
    if (!resolved || this.expanded.has(call) || !this.has(call)) return false;
    const { query, resolution, macro, isSure } = resolved;
    const isJudged = macro && isSure && call.isCertain;
    if (isJudged && !this.gets(call, query, resolution.steps, 0, query.path.segments.length)) return false;
    this.expanded.add(call);
    return true;
  }

  /** Whether the segments from `start` up to `end` have their answers. */
  private gets(task: Entry | Import, query: PathQuery, steps: readonly Binding[], start: number, end: number): boolean {
    for (let index = start; index < end; index++) {
      const answer = answerAt(this, query, steps, index, task instanceof Import ? task : undefined);
      const isPrefix = task instanceof Import && index < prefixLength(task);
      if (!answer) this.emptyHanded.push([task, isPrefix ? 'prefix' : query.namespace]);
      if (answer?.kind !== 'wait') continue;
      this.waits.set(task, { name: nameAt(query.tokens, query.path.segments[index]), on: answer.on });
      return false;
    }
    return true;
  }
}
