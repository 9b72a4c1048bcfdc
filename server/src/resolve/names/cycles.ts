// Lets imports that depend on one another be resolved on demand.
//
// An import that is being resolved counts as absent to whatever it asks. Any answer that rests on that assumption is
// provisional: it is dropped when the import is done, and only the import's own answer is kept.
import { NONE } from '../../syntax/tree';
import type { Module } from '../model';
import { begin, Computation, resume, tracked } from '../tracking';
import { importPrecedes, type Import } from '../tree/entries';

const FINAL = Number.MAX_SAFE_INTEGER;
/** More imports in progress would overflow the stack. A longer chain is resolved in pieces, and a longer cycle is cut. */
export const MAX_IMPORT_CHAIN = 300;

export class ImportCell<Value = unknown> extends Computation<Value> {
  /** The depth of the outermost import in progress that its value assumes absent. */
  assumes = FINAL;
  isDropped = false;
  /** Other imports were resolved as if this one were absent. */
  beginsCycle = false;
  /** What it answers, while that is provisional. */
  question: Question | undefined = undefined;
}

/** Stands for an import that waits for the far end of its chain. If that leads back here, it stays, without a value. */
class WaitingCell extends ImportCell {
  isCut = false;
}

interface Question {
  readonly source: Import;
  readonly index: number;
  readonly compute: () => unknown;
}

/** Unwinds a chain, so that its far end can be resolved first. */
class FarEnd extends Error {
  constructor(readonly question: Question) {
    super();
  }
}

/** One for each namespace, and one for the prefix. */
const CELLS = 4;

let depth = 0;
let assumes = FINAL;
const provisional: ImportCell[] = [];

/** The import's memoised answer number `index`. Undefined while it is being worked out. */
export function importCell<Value>(source: Import, index: number, compute: () => Value): Value | undefined {
  let cell = source.cells?.[index];
  if (!cell || cell.isStale || cell.isDropped) {
    if (depth >= MAX_IMPORT_CHAIN) throw new FarEnd({ source, index, compute });
    try {
      cell = evaluateInOrder({ source, index, compute });
    } catch (error) {
      if (depth > 0 || !(error instanceof FarEnd)) throw error;
      cell = evaluateInPieces({ source, index, compute }, error.question);
    }
  } else if (cell instanceof WaitingCell) cell.isCut = true;
  assumes = Math.min(assumes, cell.assumes);
  cell.read();
  return cell.value as Value | undefined;
}

/** Whether a cycle of imports that is too long to follow was cut at this one. */
export function isCut({ cells }: Import): boolean {
  return cells?.some((cell) => cell instanceof WaitingCell && cell.isCut && !cell.isStale) ?? false;
}

export function beginsCycle({ cells }: Import): boolean {
  return cells?.some((cell) => cell?.beginsCycle) ?? false;
}

function install<Cell extends ImportCell>(source: Import, index: number, cell: Cell): Cell {
  (source.cells ??= new Array<ImportCell>(CELLS))[index] = cell;
  source.module.scratch?.push(cell);
  return cell;
}

/** Few cycles have more imports that come before the one asked for. */
const MAX_RESTARTS = 8;

/** The answers in a cycle depend on where it is entered, so it is always entered at the same import. */
function evaluateInOrder(question: Question): ImportCell {
  for (let restarts = 0; ; restarts++) {
    const cell = install(question.source, question.index, new ImportCell());
    let first = question;
    for (const { question: other } of evaluate(cell, question.compute))
      if (other && isBefore(other, first)) first = other;
    if (cell.assumes !== FINAL) cell.question = question;
    if (first === question || restarts === MAX_RESTARTS) return cell;
    cell.isDropped = true;
    importCell(first.source, first.index, first.compute);
  }
}

/** What a macro writes rests on the imports that were there before. An import's prefix has the last cell, and comes first. */
function isBefore(a: Question, b: Question): boolean {
  if (a.source === b.source) return (a.index + 1) % CELLS < (b.index + 1) % CELLS;
  const later = a.source.entry.container.moment.pass - b.source.entry.container.moment.pass;
  return later === 0 ? importPrecedes(a.source, b.source) : later > 0;
}

function evaluateInPieces(first: Question, farEnd: Question): ImportCell {
  const waiting = (question: Question): [Question, WaitingCell] => [
    question,
    install(question.source, question.index, new WaitingCell()),
  ];
  const stack = [waiting(first), waiting(farEnd)];
  try {
    for (;;) {
      const [{ source, index, compute }, standIn] = stack[stack.length - 1];
      const cell = new ImportCell();
      try {
        evaluate(standIn.isCut ? cell : install(source, index, cell), compute);
      } catch (error) {
        if (!(error instanceof FarEnd)) throw error;
        install(source, index, standIn);
        stack.push(waiting(error.question));
        continue;
      }
      // The cut lasts until something in the cycle changes.
      if (standIn.isCut) cell.notify(standIn);
      stack.pop();
      if (stack.length === 0) return standIn.isCut ? standIn : cell;
    }
  } finally {
    for (const [, standIn] of stack) standIn.cancel();
  }
}

/** Returns the cells that rested on its absence, and are now dropped. */
function evaluate<Value>(cell: ImportCell<Value>, compute: () => Value): readonly ImportCell[] {
  let dropped: readonly ImportCell[] = NONE;
  const [outerAssumes, own, mark] = [assumes, depth++, provisional.length];
  const outer = begin(cell);
  cell.assumes = own;
  assumes = FINAL;
  let isDone = false;
  try {
    cell.value = compute();
    isDone = true;
  } finally {
    resume(outer);
    depth = own;
    cell.isDropped = !isDone;
    cell.assumes = assumes < own ? assumes : FINAL;
    assumes = outerAssumes;
    if (cell.assumes === FINAL) {
      if (provisional.length > mark) dropped = provisional.splice(mark);
      for (const each of dropped) each.isDropped = true;
      cell.beginsCycle = dropped.length > 0;
    } else {
      // What assumed this import absent now rests on what this import assumes.
      for (let i = mark; i < provisional.length; i++)
        provisional[i].assumes = Math.min(provisional[i].assumes, cell.assumes);
      provisional.push(cell);
      outer?.notify(cell);
    }
  }
  return dropped;
}

/** Runs a lookup as a computation of its own. `keep` receives it unless its value is provisional. */
export function memoised<Value>(module: Module, compute: () => Value, keep: (memo: Computation<Value>) => void): Value {
  const memo = module.computation<Value>();
  const outerAssumes = assumes;
  const outer = begin(memo);
  assumes = FINAL;
  try {
    const value = compute();
    if (assumes === FINAL) {
      memo.value = value;
      keep(memo);
    } else outer?.notify(memo);
    return value;
  } finally {
    resume(outer);
    memo.read();
    assumes = Math.min(assumes, outerAssumes);
  }
}

/** Runs work that no import in progress can affect, such as reading a dependency, as if none were in progress. */
export function apart(work: () => void): void {
  const saved = [depth, assumes];
  [depth, assumes] = [0, FINAL];
  try {
    tracked(undefined, work);
  } finally {
    [depth, assumes] = saved;
  }
}

/** While an import is being resolved, whether another one has failed is not yet settled. */
export function isInsideImport(): boolean {
  return depth > 0;
}
