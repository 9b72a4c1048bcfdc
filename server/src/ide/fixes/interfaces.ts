// How far other items' signatures carry a type. It must be visible that far, though no path there names it.
import type { Crate } from '../../resolve/crate';
import { Namespace, NAMESPACES, type Def, type Module, type Visibility } from '../../resolve/model';
import { candidateNames } from '../../resolve/names/listing';
import { lookup } from '../../resolve/names/lookup';
import { resolvePath } from '../../resolve/names/paths';
import { narrower, visibilityOf } from '../../resolve/names/visibility';
import type { Entry } from '../../resolve/tree/entries';
import { isIdentifier, isPathSegment, nameAt, partnerOf, T, type Tokens } from '../../syntax/tokens';
import type { Definition } from '../../syntax/tree';
import { entriesIn } from '../hints/hint';

/** The reach of each item whose signature names the type or trait. */
export function interfaceNeeds(def: Def): Visibility[] {
  const root = def.entry?.crate.container;
  if (!root || !['struct', 'enum', 'union', 'trait'].includes(def.kind)) return [];
  const { crate } = root.module;
  let exported: Set<Def> | undefined;
  const reachOf = (item: Def | undefined): Visibility => {
    const declared = item?.entry?.bindings.find((each) => each)?.visibility;
    if (declared || !item || item.entry?.crate !== crate) return declared;
    return (exported ??= exportsOf(crate)).has(item) ? undefined : crate.root;
  };
  return entriesIn(root, true).flatMap((entry): Visibility[] => {
    const { item, container } = entry;
    if (!('generics' in item) || entry === def.entry || !entry.isLive || !SIGNED.has(item.kind)) return [];
    const places = mentionsOf(def, entry, item);
    if (places.length === 0) return [];
    const owner = container.position === 'module' ? undefined : ownerOf(entry);
    if (owner?.item.kind !== 'impl') {
      const reach = reachOf(owner?.def ?? entry.def);
      const isRecord = item.kind === 'struct' || item.kind === 'union';
      return places.map((at) => (isRecord ? narrower(reach, fieldReach(entry, item, at)) : reach));
    }
    const header = typesIn(owner, owner.item);
    // An impl for the type itself reaches no further than the type does.
    if (header.includes(def)) return [];
    // rustc holds an associated type to the visibilities as they are written, exported or not.
    if (item.kind === 'type')
      return [header.map((each) => each.entry?.bindings[Namespace.Type]?.visibility).reduce(narrower, undefined)];
    const own = visibilityOf(item.visibility, item.tokens, container.module);
    return owner.item.trait ? [] : [header.map(reachOf).reduce(narrower, own)];
  });
}

const SIGNED: ReadonlySet<string> = new Set(['fn', 'const', 'static', 'type', 'struct', 'union', 'enum']);

function ownerOf({ container }: Entry): Entry | undefined {
  const { owner } = container;
  if (owner?.item.kind === 'extern-block') return undefined;
  return owner?.item.kind === 'macro-call' ? ownerOf(owner) : owner;
}

/** Outside the body or the value. A path that leads nowhere counts, since the type's privacy may be why. */
function mentionsOf(def: Def, entry: Entry, item: Definition): number[] {
  const { tokens } = item;
  const value = item.kind === 'const' || item.kind === 'static' ? tokens.kinds.indexOf(T.Equals, item.name) : -1;
  const end = Math.min(item.end, item.kind === 'fn' && item.body >= 0 ? item.body : value >= 0 ? value : item.end);
  const found: number[] = [];
  for (let at = item.name + 1; at < end; at++) {
    if (!isIdentifier(tokens.kinds[at]) || nameAt(tokens, at) !== def.name) continue;
    if ((meaningOf(entry, tokens, at) ?? def) === def) found.push(at);
  }
  return found;
}

/** The types and the trait in an impl's header. */
function typesIn(entry: Entry, { tokens, head, body }: Definition): Def[] {
  const found: Def[] = [];
  for (let at = head; at < body && tokens.kinds[at] !== T.Where; at++) {
    const def = isIdentifier(tokens.kinds[at]) ? meaningOf(entry, tokens, at) : undefined;
    if (def && def.kind !== 'mod') found.push(def);
  }
  return found;
}

/** Of the path that ends at this token. */
function meaningOf(site: Entry, tokens: Tokens, last: number): Def | undefined {
  const segments = [last];
  while (tokens.kinds[segments[0] - 1] === T.PathSeparator && isPathSegment(tokens.kinds[segments[0] - 2]))
    segments.unshift(segments[0] - 2);
  const path = { start: segments[0], end: last + 1, root: -1, segments };
  const { steps, failure } = resolvePath({ site, tokens, path, namespace: Namespace.Type, stage: 'late' });
  return failure ? undefined : steps.at(-1)?.def;
}

/** Of the field that holds the token. What lies outside the fields is as visible as the struct. */
function fieldReach({ container: { module } }: Entry, { tokens, name }: Definition, at: number): Visibility {
  const { kinds } = tokens;
  let depth = 0;
  for (let back = at - 1; back > name; back--) {
    const kind: T = kinds[back];
    if (kind === T.Pub) return kinds[back + 1] === T.OpenParen ? module.crate.root : undefined;
    if (kind === T.Greater) depth++;
    else if (kind === T.Less) depth = Math.max(depth - 1, 0);
    else if (kind === T.CloseParen || kind === T.CloseBracket) back = partnerOf(tokens, back);
    else if (kind === T.OpenBrace || (kind === T.Comma && depth === 0 && kinds[back + 2] === T.Colon)) break;
  }
  return module.named;
}

/** What other crates can name. */
function exportsOf(crate: Crate): Set<Def> {
  const defs = new Set<Def>();
  const modules = new Set<Module>(crate.spec.kind === 'lib' ? [crate.root] : []);
  for (const module of modules) {
    for (const name of candidateNames(module, undefined, crate)) {
      for (const binding of NAMESPACES.map((namespace) => lookup(module, name, namespace))) {
        if (!binding || binding.visibility) continue;
        const { def } = binding;
        defs.add(def);
        if (def.kind === 'mod' && def.members?.crate === crate) modules.add(def.members);
      }
    }
  }
  return defs;
}
