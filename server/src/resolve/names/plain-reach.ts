// Spares an inquiry the walk through hundreds of globs, when all that they reach is in plain sight.
import { NO_NAME, type NameId } from '../../syntax/names';
import { Namespace, type Module } from '../model';
import { cached } from '../tracking';
import { blockerIn } from './blockers';
import { isInsideImport } from './cycles';
import { Inquiry } from './doubts';
import { declares, GlobWeb, MANY_MODULES } from './glob-web';
import { globbedModules } from './listing';
import { isVisible } from './visibility';

/** Whether no module that the globs of `start` reach can cast doubt on the name. False when that is not cheap to tell. */
export function isPlainBeyond(start: Module, name: NameId, namespace: Namespace): boolean {
  if (start.globs.length === 0 || start.scratch || start.crate.isSysroot) return false;
  if (isInsideSurvey || isInsideImport()) return false;
  const reach = start.crate.worklist.isSettling ? undefined : plainReach(start);
  const web = reach && GlobWeb.of(start.crate);
  if (!reach || !web || (namespace === Namespace.Macro && reach.hasRoot)) return false;
  const isClear = (module: Module): boolean => module === start || !reach.modules.has(module);
  return (
    web.declarers(name, namespace).every(isClear) && !reach.foreign.some((each) => declares(each, name, namespace))
  );
}

interface Reach {
  readonly modules: ReadonlySet<Module>;
  readonly foreign: readonly Module[];
  /** A crate's root may get a macro from anywhere. */
  readonly hasRoot: boolean;
}

/** The survey makes inquiries of its own, which must not begin another. */
let isInsideSurvey = false;

const plainReach = cached((start: Module): Reach | undefined => {
  const modules = globbedModules(start, undefined, start);
  if (modules.size < MANY_MODULES) return undefined;
  const others = [...modules].slice(1);
  isInsideSurvey = true;
  try {
    const inquiry = new Inquiry();
    const hasPlainGlobs = (module: Module): boolean =>
      module.globs.every((glob) => !isVisible(glob.visibility, start) || !inquiry.aboutGlob(glob));
    if (!others.every(hidesNothing) || ![...modules].every(hasPlainGlobs)) return undefined;
  } finally {
    isInsideSurvey = false;
  }
  const foreign = others.filter(({ crate }) => crate !== start.crate);
  return { modules, foreign, hasRoot: others.some(({ parent }) => !parent) };
});

function hidesNothing(module: Module): boolean {
  const { std } = module.self.def;
  if (blockerIn(module, { name: NO_NAME, judge: (doubt) => doubt }) ?? (std && !std.since)) return false;
  return ![...module.blockers].some((entry) => entry.item.kind === 'broken' || entry.isRepaired);
}
