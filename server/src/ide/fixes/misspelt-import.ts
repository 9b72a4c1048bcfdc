// A name is missing because the import that should bring it is misspelt. Mending that import settles every use.
import type { PathUse } from '../../resolve/check/problems';
import { NAMESPACES, type Module } from '../../resolve/model';
import { globbedModules } from '../../resolve/names/listing';
import { lookup } from '../../resolve/names/lookup';
import { cached } from '../../resolve/tracking';
import type { NameId } from '../../syntax/names';
import { code, identifier, segmentsText } from '../naming';
import type { Fix } from '../types';
import { fixOf, type Neighbours } from './fixes';
import { proveBeginning, rewriteBeginning } from './rewrite';
import { spellingDistance } from './spelling';
import { wantedName } from './want';

export function misspeltImportFixes(use: PathUse, neighbours: Neighbours): Fix[] {
  const { failure, steps } = use.resolution;
  if (failure?.kind !== 'missing' || failure.place === 'crates') return [];
  const searched = failure.place === 'scope' ? use.query.site.container.module.named : failure.place;
  const modules = globbedModules(searched, searched.crate);
  const name = wantedName({ use, index: steps.length });
  // Asking each module once keeps a file with thousands of broken imports from costing their square.
  return [...brokenImportsBySource(neighbours())]
    .filter(([from]) => NAMESPACES.some((namespace) => lookup(from, name, namespace)))
    .flatMap(([, imports]) => imports)
    .flatMap((broken) =>
      broken !== use && broken.source && modules.has(broken.source.module) ? respelt(broken, name) : [],
    );
}

function respelt(broken: PathUse, name: NameId): Fix[] {
  const { tokens, path, site } = broken.query;
  const index = broken.resolution.steps.length;
  const written = wantedName({ use: broken, index });
  if (written === name || spellingDistance(written, name) === undefined) return [];
  const text = `${segmentsText(tokens, path, index)}::${identifier(name, site.container.module.crate.spec.edition)}`;
  if (!proveBeginning(broken, index, text)) return [];
  return fixOf(`Change the import of ${code(written)} to ${code(name)}`, rewriteBeginning(broken, index, text));
}

/** The imports that lack only their last name, by the module that lacks it. */
const brokenImportsBySource = cached((findings: ReturnType<Neighbours>): Map<Module, PathUse[]> => {
  const sources = new Map<Module, PathUse[]>();
  for (const { problem } of findings) {
    if (problem.kind !== 'unresolved') continue;
    const { source, query, resolution } = problem.use;
    const from = resolution.steps.at(-1)?.def.members;
    const lacksLast = resolution.steps.length === query.path.segments.length - 1;
    if (!from || !lacksLast || source?.kind !== 'name' || source.leaf.rename >= 0) continue;
    const imports = sources.get(from) ?? [];
    imports.push(problem.use);
    sources.set(from, imports);
  }
  return sources;
});
