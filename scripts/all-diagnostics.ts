// Gathers the diagnostics of a whole workspace, of which an analysis announces only the files that changed.
import type { Analysis } from '../server/src/ide/analysis';
import type { Diagnostic } from '../server/src/ide/types';

/** Each call checks what is left, and gives all that is wrong now. Nothing else may take the changed files. */
export function diagnosticsFinder(analysis: Analysis): () => Diagnostic[] {
  const files = new Set<string>();
  return () => {
    analysis.checkWorkspace();
    for (const file of analysis.takeChangedFiles()) files.add(file);
    return [...files].sort().flatMap((file) => analysis.diagnostics(file));
  };
}
