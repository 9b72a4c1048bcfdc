// The lints of one `use` or `extern crate` item. They need the whole crate to have been checked.
import type { Finding } from '../check/check';
import { foreignCall } from '../check/foreign';
import { rewriterOf } from '../names/attribute-macros';
import type { Entry } from '../tree/entries';
import type { Exports } from './exports';
import { globReexportFindings } from './glob-reexports';
import { unusedImport, unusedMacroUses } from './unused-imports';
import type { Evidence } from './usage';

/** `exports` is undefined in a body. */
export function lintImports(entry: Entry, evidence: Evidence, exports: Exports | undefined): Finding[] {
  if (!entry.isLive || entry.isRepaired || rewriterOf(entry)) return [];
  return entry.imports.flatMap((source) => {
    if (source.kind === 'extern-crate') return unusedMacroUses(source, evidence).map((problem) => ({ problem, entry }));
    // It would not be shown, and the search through a glob's names is long.
    const isForeign = foreignCall(entry.tokens, source.leaf.start) !== undefined;
    const problem = isForeign ? undefined : unusedImport(source, evidence, exports);
    const reexports = source.kind === 'glob' && exports ? globReexportFindings(source, exports) : [];
    return problem ? [{ problem, entry }, ...reexports] : reexports;
  });
}
