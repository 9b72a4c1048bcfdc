// The fix that makes an item or an import more visible, within the workspace only.
import { findMeta } from '../../expand/metas';
import type { Finding } from '../../resolve/check/check';
import type { PathUse } from '../../resolve/check/problems';
import { Namespace, NAMESPACES, type Binding, type Module, type Visibility } from '../../resolve/model';
import { importedBinding } from '../../resolve/names/imports';
import { lookupExplicit } from '../../resolve/names/lookup';
import { globbedHolders } from '../../resolve/names/glob-web';
import { encloses, isAtLeast, isVisible, visibilityOf } from '../../resolve/names/visibility';
import { Entry } from '../../resolve/tree/entries';
import { namesOf } from '../../syntax/names';
import { marksAt, writtenAt } from '../../syntax/origins';
import { afterTree, isFragment, nameAt, partnerOf, T } from '../../syntax/tokens';
import type { Field } from '../../syntax/tree';
import { modulesDownTo, scopesAround } from '../containers';
import { code } from '../naming';
import type { Fix, TextEdit } from '../types';
import { fixOf, type Neighbours } from './fixes';
import { interfaceNeeds } from './interfaces';
import { insertion, replacement } from './layout';
import { parametersOf } from './type-lists';
import { covering, visibilityText } from './visibility-text';
import { neededVisibility } from './want';

const { non_exhaustive } = namesOf('non_exhaustive');

/** The narrowest visibility that serves `needed`, every other error that the item causes, and the signatures that name it. */
export function widenFixes(binding: Binding, needed: Visibility, neighbours: Neighbours): Fix[] {
  const { entry, module } = binding;
  if (!entry?.crate.spec.isChecked || !module || module.kind !== 'mod' || entry.item.kind === 'macro-rules') return [];
  const carried = binding.via ? [] : interfaceNeeds(binding.def);
  const needs = [needed, ...carried, ...neighbours().flatMap((finding) => needsOf(finding, binding))];
  const widest = needs.reduce((a, b) => covering(a, b), module);
  // An import cannot pass on more than it sees.
  if (binding.source && !isAtLeast(binding.source.visibility, widest)) return [];
  const text = visibilityText(widest, module);
  // No visibility opens a `#[non_exhaustive]` constructor to other crates.
  if (!widest && binding === entry.bindings[Namespace.Value] && findMeta(entry.metas, non_exhaustive)) return [];
  // A constructor is only as visible as its least visible field.
  const { item, tokens } = entry;
  const fields = item.kind === 'struct' && binding === entry.bindings[Namespace.Value] ? item.fields : [];
  const isHidden = ({ visibility }: Field): boolean => !isAtLeast(visibilityOf(visibility, tokens, module), widest);
  const type = entry.bindings[Namespace.Type];
  if (type && fields.some(isHidden)) {
    const own = isAtLeast(type.visibility, widest) ? undefined : setVisibility(entry, text);
    const edits = setFieldVisibilities(entry, isHidden, text);
    const subject = own ? `${code(type.name)} and its fields` : `the fields of ${code(type.name)}`;
    return fixOf(`Make ${subject} ${code(text)}`, edits && own ? [own, ...edits] : edits);
  }
  const edit = setVisibility(entry, text);
  // The other names of its `use` line come along, which suits only a line that passes on a submodule's items.
  const mayComeAlong = (other: Binding | undefined): boolean =>
    !other || (isFromBelow(other) && isAtLeast(other.source?.visibility, widest));
  const isLineWidened = entry.imports.every(
    (each) =>
      each === binding.via ||
      (each.kind === 'name' && NAMESPACES.every((space) => mayComeAlong(importedBinding(each, space)))),
  );
  if (!edit || !isLineWidened) return [];
  return fixOf(`Make ${binding.via ? 'the import of ' : ''}${code(binding.name)} ${code(text)}`, [edit]);
}

function setFieldVisibilities(
  { item, tokens }: Entry,
  isHidden: (field: Field) => boolean,
  text: string,
): TextEdit[] | undefined {
  const file = tokens.source;
  const starts = item.kind === 'struct' ? parametersOf(item) : undefined;
  if (item.kind !== 'struct' || file.kind !== 'file' || starts?.length !== item.fields.length) return undefined;
  return item.fields.flatMap((field, index) => {
    if (!isHidden(field)) return [];
    let at = (field.attributes.at(-1)?.end ?? starts[index] - 1) + 1;
    while (tokens.kinds[at] === T.OuterDoc) at++;
    const start = file.starts[at];
    return field.visibility
      ? replacement(file, start, file.ends[partnerOf(tokens, at + 1)], text)
      : insertion(file, start, `${text} `);
  });
}

/** How visible the binding must be for that finding to go. */
function needsOf({ problem }: Finding, binding: Binding): Visibility[] {
  const isSame = (other: Binding | undefined): boolean =>
    other?.entry !== undefined && binding.entry !== undefined && isSameText(other.entry, binding.entry);
  const inOwnCrate = (needed: Visibility): Visibility[] =>
    needed && binding.module ? [counterpart(needed, binding.module)] : [needed];
  if (problem.kind === 'reexport') return isSame(problem.seen) ? inOwnCrate(problem.source.visibility) : [];
  if (problem.kind !== 'private' && problem.kind !== 'unresolved') return [];
  const { use } = problem;
  const index = problem.kind === 'private' ? problem.index : use.resolution.steps.length;
  const hidden = problem.kind === 'private' ? use.resolution.steps[index] : hiddenByPrivacy(use);
  if (!isSame(hidden)) return [];
  const isForeign = hidden?.module?.crate !== use.query.site.container.module.crate;
  return isForeign ? [undefined] : inOwnCrate(neededVisibility({ use, index }));
}

/** A file is in several crates, and each has entries of its own. */
function isSameText(a: Entry, b: Entry): boolean {
  const [left, right] = [writtenAt(a.tokens, a.start), writtenAt(b.tokens, b.start)];
  return left.at === right.at && left.file.path === right.file.path && a.def?.name === b.def?.name;
}

/** The ancestor of `home` that, in its own crate, stands where the common ancestor with `other` does. */
function counterpart(other: Module, home: Module): Module {
  const [theirs, ours] = [modulesDownTo(other), modulesDownTo(home)];
  let depth = 0;
  while (ours[depth + 1] && ours[depth + 1].self.name === theirs[depth + 1]?.self.name) depth++;
  return ours[depth].named;
}

/** A name that a glob in scope would bring, if only it were visible. */
export function hiddenByPrivacy({ query, resolution: { steps, failure } }: PathUse): Binding | undefined {
  if (failure?.kind !== 'missing' || failure.place === 'crates') return undefined;
  const name = nameAt(query.tokens, query.path.segments[steps.length]);
  const isLast = steps.length === query.path.segments.length - 1;
  const namespaces = !isLast
    ? [Namespace.Type]
    : query.stage === 'import'
      ? [Namespace.Type, Namespace.Value]
      : [query.namespace];
  for (const scope of scopesAround(failure.place === 'scope' ? query.site.container.module : failure.place)) {
    for (const module of globbedHolders(scope, name)) {
      const found = namespaces
        .map((namespace) => lookupExplicit(module, name, namespace))
        .find((each) => each && (!each.via || isFromBelow(each)));
      if (found?.entry && module !== scope && !isVisible(found.visibility, query.site.container.module)) return found;
    }
  }
  return undefined;
}

/** An import of a submodule's item, which is more often meant to be passed on than others are. */
function isFromBelow({ module, source }: Binding): boolean {
  return (
    module !== undefined && source?.module !== undefined && source.module !== module && encloses(module, source.module)
  );
}

function setVisibility({ item: { tokens, head, visibility } }: Entry, text: string): TextEdit | undefined {
  // A macro's `$vis` that matched nothing leaves an empty group, and the place is that of the token after it.
  const isEmptyFragment = isFragment(tokens.kinds[head]) && !visibility;
  const first = isEmptyFragment ? afterTree(tokens, head) : isFragment(tokens.kinds[head]) ? head + 1 : head;
  if (marksAt(tokens, first).some(({ definition }) => definition instanceof Entry && !definition.crate.spec.isChecked))
    return undefined;
  if (isEmptyFragment && marksAt(tokens, first).length > 0) return undefined;
  const { file, at } = writtenAt(tokens, first);
  const length = !visibility ? 0 : typeof visibility === 'object' ? afterTree(tokens, first + 1) - first : 1;
  const start = file.starts[at];
  return length === 0 ? insertion(file, start, `${text} `) : replacement(file, start, file.ends[at + length - 1], text);
}
