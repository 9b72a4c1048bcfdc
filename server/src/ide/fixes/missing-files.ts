// Causes of an unresolved path that lie in the files: a module that nothing declares, a package that Cargo.toml lacks.
import type { PathUse } from '../../resolve/check/problems';
import type { Fix } from '../types';

export function fileCauses(use: PathUse): { notes: string[]; fixes: () => Fix[] } {
  void use;
  return { notes: [], fixes: () => [] };
}
