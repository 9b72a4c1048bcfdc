// `ambiguous_glob_reexports` and `hidden_glob_reexports`: public globs that fail to export what they seem to.
import type { Finding } from '../check/check';
import { distinctRivals } from '../check/path-use';
import { NAMESPACES, type Binding, type Module, type Namespace } from '../model';
import { Inquiry } from '../names/doubts';
import { bindingsIn, privateNames } from '../names/listing';
import { lookup, lookupExplicit, lookupInGlobs } from '../names/lookup';
import type { Import } from '../tree/entries';
import type { Exports } from './exports';
import { unnamedOffers } from './unused-imports';

export function globReexportFindings(glob: Import, exports: Exports): Finding[] {
  const { module, target } = glob;
  if (glob.visibility || !target || exports.windowsOf(module).next().done) return [];
  module.globsChanged.read();
  const hidden = hiddenBy(glob);
  const isExported = (): boolean => {
    for (const [{ name }, namespace] of bindingsIn(target, glob.module))
      if (exports.passesThrough(glob, name, namespace)) return true;
    return unnamedOffers(glob).some((offer) => !offer.visibility && offer.source?.module !== module);
  };
  return [
    ...(hidden.length > 0 && isExported() ? hidden : []),
    ...(module.globs.length > 1 ? conflictsOf(glob, target, exports) : []),
  ];
}

function hiddenBy(glob: Import): Finding[] {
  const { module } = glob;
  return privateNames(module).flatMap((name) =>
    NAMESPACES.flatMap((namespace): Finding | [] => {
      const hidden = lookupInGlobs(module, name, namespace);
      const hider =
        hidden?.via === glob && !hidden.visibility && hidden.isCertain
          ? lookupExplicit(module, name, namespace)
          : undefined;
      if (!hidden || !hider?.visibility || !hider.entry || !isSure(hider, namespace)) return [];
      return { problem: { kind: 'hidden-reexport', hider, hidden }, entry: hider.entry };
    }),
  );
}

function conflictsOf(glob: Import, target: Module, exports: Exports): Finding[] {
  const findings: Finding[] = [];
  // A name that comes back round a cycle is its first glob's concern.
  for (const [{ name }, namespace] of bindingsIn(target, glob.module, glob.module)) {
    const own = lookup(glob.module, name, namespace);
    const rivals = own?.via === glob && own.rivals && !own.visibility ? distinctRivals(own) : [];
    if (rivals.length < 2 || !rivals.every((rival) => isSure(rival, namespace))) continue;
    const isVisibleOutside = [...exports.windowsOf(glob.module)].some(
      (window) => lookup(window, name, namespace)?.isAmbiguous,
    );
    if (isVisibleOutside) findings.push({ problem: { kind: 'ambiguous-reexport', glob, rivals }, entry: glob.entry });
  }
  return findings;
}

function isSure(binding: Binding, namespace: Namespace): boolean {
  return !Inquiry.aboutConflict().aboutBinding(binding, namespace);
}
