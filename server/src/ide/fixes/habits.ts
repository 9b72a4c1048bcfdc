// What a crate and a module import already, which is the best guess at what they would import next.
import { Namespace, type Def, type Module } from '../../resolve/model';
import { importedBinding, resolvePrefix } from '../../resolve/names/imports';
import type { Container, Import } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import { isIdentifier, nameAt, T } from '../../syntax/tokens';
import { containerOf } from '../containers';
import { segmentsText } from '../naming';
import { textOf } from '../spans';
import { provePath } from './proof';

/** The items that the crate's own `use` lines bind to the name, once for each line. */
export function importsOfName({ crate }: Module, name: NameId, namespace: Namespace): Def[] {
  return importsIn(crate.container, true).flatMap((source) =>
    source.name === name && source.kind === 'name' ? (importedBinding(source, namespace)?.def ?? []) : [],
  );
}

/** How many of the crate's modules import everything from `target` for their own use. Inline tests do not count. */
export function globsOf({ crate }: Module, target: Module): number {
  const globs = importsIn(crate.container, true);
  return globs.filter((each) => each.target === target && !each.entry.item.visibility && each.entry.container.file)
    .length;
}

/** The modules from which this one imports names, each with the path that the author wrote. */
export function sourcesOf(module: Module): Map<Module, string> {
  const sources = new Map<Module, string>();
  for (const source of importsIn(containerOf(module), false)) {
    const prefix = source.kind === 'name' ? resolvePrefix(source) : undefined;
    if (!prefix || prefix.failure) continue;
    const { path } = source.leaf;
    // `use fmt::{self}` stands where more names were, or will be.
    const isSelf = source.entry.tokens.kinds[path.segments[path.segments.length - 1]] === T.SelfValue;
    const target = (isSelf ? importedBinding(source, Namespace.Type) : prefix.steps.at(-1))?.def.members;
    if (target && !sources.has(target))
      sources.set(target, segmentsText(source.entry.tokens, path, path.segments.length - 1));
  }
  return sources;
}

/** The items of that name that the module calls by another, or writes with a path. It keeps the bare name for a third. */
export function spokenOtherwise(module: Module, name: NameId, namespace: Namespace): Set<Def> {
  const container = containerOf(module);
  const renamed = importsIn(container, false).filter((each) => each.kind === 'name' && each.name !== name);
  const defs = renamed.flatMap((each) => importedBinding(each, namespace)?.def ?? []);
  const paths = new Set<string>();
  for (const { item } of container?.entries ?? []) {
    const { tokens } = item;
    for (let at = item.head; at < item.end && item.kind !== 'use' && item.kind !== 'mod'; at++) {
      if (!isIdentifier(tokens.kinds[at]) || nameAt(tokens, at) !== name) continue;
      let start = at;
      while (tokens.kinds[start - 1] === T.PathSeparator) start -= 2;
      if (start < at) paths.add(textOf({ tokens, start, end: at + 1 }));
    }
  }
  for (const text of paths) {
    const found = container && provePath({ container, index: 0 }, text, namespace, 'late');
    if (found?.name === name) defs.push(found.def);
  }
  return new Set(defs);
}

function importsIn(container: Container | undefined, entersModules: boolean, found: Import[] = []): Import[] {
  for (const { imports, inner, item } of container?.entries ?? []) {
    for (const each of imports) found.push(each);
    if (inner?.position === 'module' && (entersModules || item.kind !== 'mod')) importsIn(inner, entersModules, found);
  }
  return found;
}
