// `ambiguous_glob_reexports` and `hidden_glob_reexports`: public globs that fail to export what they seem to.
import type { Finding } from '../check/check';
import { distinctRivals } from '../check/path-use';
import type { Binding, Namespace } from '../model';
import { Inquiry } from '../names/doubts';
import { bindingsIn } from '../names/listing';
import { lookup, lookupExplicit, lookupInGlobs } from '../names/lookup';
import type { Import } from '../tree/entries';
import type { Exports } from './exports';
import { unnamedOffers } from './unused-imports';

export function globReexportFindings(glob: Import, exports: Exports): Finding[] {
  const { module, target } = glob;
  if (glob.visibility || !target || exports.windowsOf(module).next().done) return [];
  const findings: Finding[] = [];
  let isExported = unnamedOffers(glob).some((offer) => !offer.visibility);
  for (const [{ name }, namespace] of bindingsIn(target)) {
    const brought = lookupInGlobs(module, name, namespace);
    const rivals = brought && distinctRivals(brought);
    const own = rivals?.[0];
    isExported ||= exports.passesThrough(glob, name, namespace);
    if (!rivals || !own || own.visibility || own.via !== glob) continue;
    const explicit = lookupExplicit(module, name, namespace);
    if (explicit?.visibility && explicit.entry && isSure(explicit, namespace) && own.isCertain) {
      findings.push({ problem: { kind: 'hidden-reexport', hider: explicit, hidden: own }, entry: explicit.entry });
    } else if (!explicit && rivals.length > 1 && rivals.every((rival) => isSure(rival, namespace))) {
      const isVisibleOutside = [...exports.windowsOf(module)].some(
        (window) => lookup(window, name, namespace)?.isAmbiguous,
      );
      if (isVisibleOutside) findings.push({ problem: { kind: 'ambiguous-reexport', glob, rivals }, entry: glob.entry });
    }
  }
  return findings.filter(({ problem }) => isExported || problem.kind !== 'hidden-reexport');
}

function isSure(binding: Binding, namespace: Namespace): boolean {
  return !Inquiry.aboutConflict().aboutBinding(binding, namespace);
}
