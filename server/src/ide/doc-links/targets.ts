// Finds the doc link under the cursor, for hover and go to definition.
import type { PathUse } from '../../resolve/check/problems';
import { Binding, Def, Module } from '../../resolve/model';
import { lookup } from '../../resolve/names/lookup';
import type { Container } from '../../resolve/tree/entries';
import { nameText, type NameId } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { entriesIn } from '../hints/hint';
import type { Target } from '../hover/targets';
import { docLinksIn } from './comments';
import { implementedType, meaningOf } from './resolution';

export function docTargetsAt(container: Container, offset: number): Target[] {
  const link = docLinksIn(container).find(({ span }) => span.start <= offset && offset <= span.end);
  const uses = (link && meaningOf(link)?.uses.map(withMember)) ?? [];
  const longest = Math.max(...uses.map(({ resolution }) => resolution.steps.length));
  const best = uses.filter(({ resolution }) => resolution.steps.length === longest);
  if (!link || longest <= 0) return [];
  const { tokens, path } = best[0].query;
  let end = link.text.indexOf('@') + 1;
  for (const [index, at] of path.segments.entries()) {
    const name = nameText(nameAt(tokens, at));
    const start = link.text.indexOf(name, end);
    end = start + name.length;
    if (offset > link.span.start + end && index < path.segments.length - 1) continue;
    const span = { ...link.span, start: link.span.start + start, end: link.span.start + end };
    return index < longest ? best.map((use) => ({ kind: 'path', use, index, span })) : [];
  }
  return [];
}

/** Goes one step further than code can without types: from a type to an item of one of its impls. */
function withMember(use: PathUse): PathUse {
  const { tokens, path, namespace } = use.query;
  const { steps, failure } = use.resolution;
  const owner = steps.at(-1)?.def;
  if (failure || !owner || steps.length !== path.segments.length - 1) return use;
  const name = nameAt(tokens, path.segments[steps.length]);
  const member = (owner.members && lookup(owner.members, name, namespace)) ?? implMember(owner, name);
  return member ? { ...use, resolution: { steps: [...steps, member] } } : use;
}

function implMember(owner: Def, name: NameId): Binding | undefined {
  const crate = owner.entry?.crate;
  if (!crate?.container) return undefined;
  for (const entry of entriesIn(crate.container, true)) {
    const { item } = entry;
    if (item.kind !== 'fn' && item.kind !== 'const' && item.kind !== 'type') continue;
    let impl = entry.container.position === 'impl' ? entry.container.owner : undefined;
    while (impl?.item.kind === 'macro-call') impl = impl.container.owner;
    if (!impl || nameAt(item.tokens, item.name) !== name || implementedType(impl)?.def !== owner) continue;
    // An impl has no module, so a stand-in gives the item the type's name in its path.
    const parent = new Module('trait', crate, owner.parent, new Def(owner.kind, owner.name, owner.parent, owner.entry));
    return new Binding(new Def(item.kind, name, parent, entry), name, undefined, undefined, entry);
  }
  return undefined;
}
