// Finds the module that a glob leads to.
import type { Module } from '../model';
import { restsOnConflict } from '../names/conflicts';
import { pathTaken } from '../names/first-meaning';
import { resolvePrefix } from '../names/imports';
import { isAmbiguous, moduleOf } from '../names/paths';
import { momentOfImport } from '../names/timing';
import { tracked } from '../tracking';
import type { Import } from './entries';
import type { Worklist } from './worklist';

export function resolveGlob(glob: Import, worklist: Worklist): void {
  glob.task?.cancel();
  glob.task = glob.module.computation(() => worklist.addGlob(glob));
  const prefix = tracked(glob.task, () => resolvePrefix(glob));
  worklist.hasMetConflict ||= prefix !== undefined && restsOnConflict(prefix);
  // `use a::*` may bring another `a`. It then keeps the target that it had, and any ambiguity is reported.
  const isUnclear = prefix !== undefined && (isAmbiguous(prefix) || prefix.steps[0]?.via === glob);
  worklist.hasMetConflict ||= isUnclear;
  const taken = prefix && tracked(glob.task, () => pathTaken(glob, prefix));
  const target = isUnclear && glob.target ? glob.target : taken && moduleOf(taken, glob.module);
  const isCertain = prefix?.steps.every((step) => step.isCertain) ?? true;
  const moment = momentOfImport(glob, target && taken ? taken.steps : []);
  const isSameMoment = moment.pass === glob.moment.pass || (isUnclear && glob.target !== undefined);
  if (target === glob.target && isCertain === glob.isTargetCertain && (isSameMoment || !worklist.mayChange(glob)))
    return;
  if (glob.target && target !== glob.target) {
    if (!worklist.mayChange(glob)) return;
    worklist.hasWithdrawn = true;
  }
  glob.isTargetCertain = isCertain;
  glob.moment = moment;
  setTarget(glob, target);
}

export function setTarget(glob: Import, target: Module | undefined): void {
  glob.target?.importers?.delete(glob);
  glob.target = target;
  if (target && !target.isSealed && !glob.module.scratch) (target.importers ??= new Set()).add(glob);
  glob.module.noteGlobsChanged();
}
