// Causes of an unresolved path that lie in the files: a module that nothing declares, a package that Cargo.toml lacks.
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, type Module } from '../../resolve/model';
import { startOf } from '../../resolve/names/paths';
import { encloses } from '../../resolve/names/visibility';
import { nameText } from '../../syntax/names';
import { mentions, nameAt } from '../../syntax/tokens';
import { containerOf, ownLibrary } from '../containers';
import { code, moduleName } from '../naming';
import type { Fix } from '../types';
import { missingDependency } from './add-dependency';
import { declareFix, folderOfModule, moduleFilesAt, shownPath } from './declare-file';
import type { Cause, Neighbours } from './fixes';
import { insertion } from './layout';
import { emptyBracesFix } from './module-lines';

export function fileCauses(use: PathUse): Cause[] {
  const { failure, steps } = use.resolution;
  const { site, tokens, path, namespace } = use.query;
  const causes: (Cause | undefined)[] = [];
  if (failure?.kind === 'missing') {
    const { place } = failure;
    const here = site.container.module.named;
    const mayBeModule = use.source !== undefined || steps.length < path.segments.length - 1;
    if (typeof place === 'object') causes.push(ignoredFile(use, place));
    if (mayBeModule || (namespace === Namespace.Type && use.role === 'visibility')) {
      if (typeof place === 'object') causes.push(undeclaredFile(use, place));
      else if (place === 'scope') causes.push(undeclaredFile(use, here) ?? undeclaredAtRoot(use, here));
      if (steps.length === 0)
        causes.push(missingDependency(site, nameAt(tokens, path.segments[0]), startOf(use.query) === 'root'));
    }
  }
  return causes.filter((cause) => cause !== undefined);
}

/** The missing segment, and perhaps those after it, spell the path of a file below the module's folder. */
function undeclaredFile({ query, resolution }: PathUse, module: Module): Cause | undefined {
  const { crate } = module;
  const ids = query.path.segments.slice(resolution.steps.length).map((at) => nameAt(query.tokens, at));
  if (module.kind !== 'mod' || !crate.spec.isChecked || module.read(ids[0])?.inactive?.length) return undefined;
  const folder = folderOfModule(module);
  for (let names = ids.map(nameText); names.length > 0; names = names.slice(0, -1)) {
    const file = moduleFilesAt(crate, `${folder}/${names.join('/')}`).at(0);
    if (!file || /^(main|lib|mod)$/.test(names[0]) || isTaken(module, file.path)) continue;
    const isPublic = !encloses(module, query.site.container.module);
    const line = code(`mod ${names[0]};`);
    return {
      note: `The file ${shownPath(crate, file.path)} exists, but ${moduleName(module)} has no ${line} to load it.`,
      fixes: () => [declareFix(module, names, isPublic) ?? []].flat(),
    };
  }
  return undefined;
}

/** A file that is a crate's root, or a module of the package's library, is not waiting to be declared. */
function isTaken({ crate }: Module, path: string): boolean {
  if (crate.world.crates.some(({ spec }) => spec.rootFile === path)) return true;
  const library = ownLibrary(crate)?.crate;
  crate.root.open();
  library?.root.open();
  library?.root.namesChanged.read();
  return crate.world.containersOf(path).some(({ module }) => module.crate === library);
}

/** From a submodule, a file beside the crate root needs `crate::` as well. */
function undeclaredAtRoot(use: PathUse, here: Module): Cause | undefined {
  const { tokens, path } = use.query;
  const { root } = here.crate;
  const isDeclared = root.read(nameAt(tokens, path.segments[0]))?.items?.[Namespace.Type]?.length;
  const cause = here === root || isDeclared ? undefined : undeclaredFile(use, root);
  const file = tokens.source;
  if (!cause || file.kind !== 'file') return cause && { ...cause, fixes: () => [] };
  const prefix = insertion(file, file.starts[path.segments[0]], 'crate::');
  const fixes = (neighbours: Neighbours): Fix[] =>
    cause
      .fixes(neighbours)
      .map((fix) => ({ ...fix, title: `${fix.title}, and add \`crate::\``, edits: [...fix.edits, prefix] }));
  return { ...cause, fixes };
}

/** The name is in the file that an inline `mod x { }` keeps from being read. */
function ignoredFile({ query, resolution }: PathUse, module: Module): Cause | undefined {
  const { crate } = module;
  const { entry } = module.self.def;
  if (module.kind !== 'mod' || !entry || !crate.spec.isChecked || containerOf(module)?.file) return undefined;
  const file = moduleFilesAt(crate, folderOfModule(module)).at(0);
  const tokens = file?.parse(crate.spec.edition).tokens;
  const name = nameAt(query.tokens, query.path.segments[resolution.steps.length]);
  if (!file || !tokens || !mentions(tokens, 0, tokens.length, name)) return undefined;
  return {
    note: `${shownPath(crate, file.path)} is never read, because ${moduleName(module)} is written inline, with braces.`,
    fixes: () => emptyBracesFix(entry),
  };
}
