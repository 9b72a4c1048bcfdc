// Answers `namesake/modules`.
import { Range } from 'vscode-languageserver/node';
import type { CrateOutline, ModuleOutline, Modules } from '../../../shared/protocol';
import { type ModuleNode, oneBuildEach } from '../ide/module-tree';
import type { Work } from '../ide/navigation/types';
import type { Snapshot } from './snapshot';

export function* modules({ analysis, isExcluded, locationOf, uriOf }: Snapshot): Work<Modules> {
  const outlineOf = ({ name, visibility, file, span, remark, modules }: ModuleNode): ModuleOutline => ({
    name,
    visibility,
    location:
      span && file === undefined ? locationOf(span) : { uri: uriOf(file ?? ''), range: Range.create(0, 0, 0, 0) },
    isInline: file === undefined && remark === undefined,
    remark,
    modules: withoutDormantTwins(modules).map(outlineOf),
  });
  const navigation = analysis.navigation();
  const crates: CrateOutline[] = [];
  for (const { id, kind, package: owner, rootFile } of oneBuildEach(navigation.crates(), true)) {
    const root = analysis.moduleTree(id);
    const gate = navigation.fileCondition(rootFile);
    const manifest = owner && { name: owner.name, manifestUri: uriOf(owner.manifestPath) };
    if (root)
      crates.push({ kind, package: manifest, root: outlineOf({ ...root, remark: gate && `off: ${gate.condition}` }) });
    yield;
  }
  return {
    crates,
    undeclaredFiles: navigation.unlinkedFiles().flatMap((path) => (isExcluded(path) ? [] : uriOf(path))),
  };
}

/** A module is often declared twice, under opposite `cfg`s. The line that is off says nothing new. */
function withoutDormantTwins(modules: readonly ModuleNode[]): ModuleNode[] {
  const present = new Set(modules.flatMap(({ name, remark }) => (remark === undefined ? name : [])));
  return modules.filter(({ name, remark }) => remark === undefined || !present.has(name));
}
