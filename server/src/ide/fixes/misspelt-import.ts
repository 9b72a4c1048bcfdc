// A name is missing because the import that should bring it is misspelt. Mending that import settles every use.
import type { PathUse } from '../../resolve/check/problems';
import { globbedModules } from '../../resolve/names/listing';
import { code, identifier, segmentsText } from '../naming';
import type { Fix } from '../types';
import { nameOf } from './candidates';
import { fixOf, type Neighbours } from './fixes';
import { proveBeginning, rewriteBeginning } from './rewrite';
import { spellingDistance } from './spelling';

export function misspeltImportFixes(use: PathUse, neighbours: Neighbours): Fix[] {
  const { failure, steps } = use.resolution;
  if (failure?.kind !== 'missing' || failure.place === 'crates') return [];
  const searched = failure.place === 'scope' ? use.query.site.container.module.named : failure.place;
  const modules = globbedModules(searched, searched.crate);
  const name = nameOf({ use, index: steps.length });
  return neighbours().flatMap(({ problem }) => {
    const broken = problem.kind === 'unresolved' && problem.use !== use ? problem.use : undefined;
    const source = broken?.source;
    if (!broken || source?.kind !== 'name' || source.leaf.rename >= 0 || !modules.has(source.module)) return [];
    const { tokens, path } = broken.query;
    const index = broken.resolution.steps.length;
    if (index === 0 || index !== path.segments.length - 1 || source.name === name) return [];
    const text = `${segmentsText(tokens, path, index)}::${identifier(name, source.module.crate.spec.edition)}`;
    if (spellingDistance(source.name, name) === undefined || !proveBeginning(broken, index, text)) return [];
    return fixOf(`Change the import of ${code(source.name)} to ${code(name)}`, rewriteBeginning(broken, index, text));
  });
}
