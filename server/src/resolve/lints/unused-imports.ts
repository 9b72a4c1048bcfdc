// `unused_imports`. It errs on the side of silence: an import that anything might need is not unused.
import { argumentsOf, findMeta } from '../../expand/metas';
import { N, namesOf, NO_NAME, type NameId } from '../../syntax/names';
import { mentions, nameAt, T } from '../../syntax/tokens';
import type { Problem } from '../check/problems';
import { Namespace, NAMESPACES, type Binding, type Def, type Module } from '../model';
import { mayHaveUnseenExports } from '../names/blockers';
import { Inquiry } from '../names/doubts';
import { offerOf } from '../names/globs';
import { importedBinding, prefixLength, queryOf, resolvePrefix } from '../names/imports';
import { bindingsIn, candidateNames, globbedModules } from '../names/listing';
import { lookup } from '../names/lookup';
import { isAtLeast } from '../names/visibility';
import type { Import } from '../tree/entries';
import type { Exports } from './exports';
import type { Evidence } from './usage';

const { main, macro_use } = namesOf('main', 'macro_use');

/** `exports` is undefined in a body. */
export function unusedImport(source: Import, evidence: Evidence, exports: Exports | undefined): Problem | undefined {
  if (source.kind === 'empty')
    return resolvePrefix(source)?.failure ? undefined : { kind: 'unused', source, why: 'unused' };
  if (source.kind === 'glob' && reexportsNothing(source)) return { kind: 'unused', source, why: 'reexports-nothing' };
  if (evidence.carries(source)) return undefined;
  const isNeeded =
    source.kind === 'glob' ? isGlobNeeded(source, evidence, exports) : isNameNeeded(source, evidence, exports);
  return isNeeded || evidence.isOpaque(source.visibility ?? source.module.crate.root)
    ? undefined
    : { kind: 'unused', source, why: 'unused' };
}

function isNameNeeded(source: Import, evidence: Evidence, exports: Exports | undefined): boolean {
  const bindings = NAMESPACES.map((namespace) => importedBinding(source, namespace));
  const type = bindings[Namespace.Type];
  const isEntryPoint = source.name === main && !source.module.parent;
  if (isEntryPoint || bindings.every((binding) => !binding) || bindings.some((binding) => binding?.isCertain === false))
    return true;
  if (bindings[Namespace.Macro] && isInInnerAttribute(source)) return true;
  if (source.name === N._) {
    // `use dependency as _;` is how one says that a crate is only linked.
    const isLinkedOnly = type?.source && !type.source.module && !type.source.via;
    if (isLinkedOnly && !type.def.parent && type.def.kind === 'mod' && prefixLength(source) === 0) return true;
    const isPublic = bindings.some((binding) => binding && !binding.visibility);
    const isExported = isPublic && exports?.windowsOf(source.module).next().done === false;
    return type !== undefined && isTrait(type.def) && (isExported || mayCallMember(type, source.module, evidence));
  }
  if (NAMESPACES.some((namespace) => bindings[namespace] && exports?.passesThrough(source, source.name, namespace)))
    return true;
  return type !== undefined && mayCallMember(type, source.module, evidence);
}

/** `#![doc = text!()]` */
function isInInnerAttribute({ module, name }: Import): boolean {
  const owner = module.self.def.entry;
  const holder = (owner ? owner.inner : module.crate.container)?.file ?? owner?.item;
  return holder?.attributes.some(({ start, end }) => mentions(holder.tokens, start, end, name)) ?? false;
}

function isGlobNeeded(glob: Import, evidence: Evidence, exports: Exports | undefined): boolean {
  const { target, module } = glob;
  if (!target || target === module) return true;
  for (const [binding, namespace] of bindingsIn(target, module)) {
    const offer = offerOf(glob, binding);
    if (!offer) continue;
    if (!offer.visibility && exports?.passesThrough(glob, offer.name, namespace)) return true;
    if (namespace === Namespace.Type && mayCallMember(offer, module, evidence)) return true;
    if (offer.name === main && namespace === Namespace.Value && !module.parent) return true;
  }
  const isExported = !glob.visibility && exports?.windowsOf(module).next().done === false;
  return (
    unnamedOffers(glob).some((offer) => (isExported && !offer.visibility) || mayCallMember(offer, module, evidence)) ||
    mayBringMore(glob)
  );
}

/** What `use Trait as _;` lines pass on through the glob. */
export function unnamedOffers(glob: Import): Binding[] {
  const modules = glob.target ? [...globbedModules(glob.target, undefined, glob.module)] : [];
  // A module's own come back to it only when public globs form a cycle.
  const sources = modules.flatMap((module) =>
    module === glob.module && glob.visibility ? [] : (module.read(N._)?.imports ?? []),
  );
  return sources.flatMap((source) =>
    NAMESPACES.flatMap((namespace) => offerOf(glob, importedBinding(source, namespace)) ?? []),
  );
}

function mayBringMore(glob: Import): boolean {
  const { target } = glob;
  const prefix = resolvePrefix(glob);
  if (!target || !prefix || new Inquiry().aboutPath(queryOf(glob, Namespace.Type), prefix)) return true;
  if ([...globbedModules(target)].some(({ parent, crate }) => !parent && mayHaveUnseenExports(crate))) return true;
  // An import that leads out of sight binds a name all the same.
  const unbound = [...candidateNames(target)].filter((name) =>
    NAMESPACES.every((namespace) => !lookup(target, name, namespace)),
  );
  return [NO_NAME, N._, ...unbound].some((name) => new Inquiry().inModule(target, name, Namespace.Type));
}

/** A glob that is more visible than everything it brings. */
function reexportsNothing(glob: Import): boolean {
  if (!glob.target || glob.target === glob.module || glob.visibility === glob.module.named) return false;
  let isEmpty = true;
  for (const [binding] of bindingsIn(glob.target, glob.module)) {
    const offer = offerOf(glob, binding);
    if (offer && (isAtLeast(offer.visibility, glob.visibility) || !offer.isCertain)) return false;
    isEmpty &&= !offer;
  }
  return !isEmpty && unnamedOffers(glob).length === 0 && !mayBringMore(glob);
}

function isTrait({ kind }: Def): boolean {
  return kind === 'trait' || kind === 'trait-alias';
}

/** Without types, a trait may be in use wherever the name of one of its items follows a `.` or a `::`. */
export function mayCallMember({ def }: Binding, module: Module, evidence: Evidence): boolean {
  if (!isTrait(def)) return false;
  const { members } = def;
  if (!members || new Inquiry().inModule(members, NO_NAME, Namespace.Value)) return true;
  return [...candidateNames(members)].some(
    (name) => evidence.namesMember(module, name) && lookup(members, name, Namespace.Value),
  );
}

export function unusedMacroUses(source: Import, evidence: Evidence): Problem[] {
  const { entry, module } = source;
  const meta = module.parent ? undefined : findMeta(entry.metas, macro_use);
  const root = importedBinding(source, Namespace.Type)?.def.members;
  if (!meta?.isCertain || !root || evidence.isOpaque(module)) return [];
  const isMacro = (name: NameId): boolean => lookup(root, name, Namespace.Macro) !== undefined;
  if (meta.path.end === meta.end) {
    const isUsed = [...candidateNames(root)].some((name) => evidence.carries(source, name) && isMacro(name));
    return isUsed ? [] : [{ kind: 'unused', source, why: 'macro-use' }];
  }
  return argumentsOf(meta).flatMap(([listed]): Problem | [] => {
    const name = nameAt(entry.tokens, listed);
    return entry.tokens.kinds[listed] === T.Ident && isMacro(name) && !evidence.carries(source, name)
      ? { kind: 'unused', source, why: 'macro-use', listed }
      : [];
  });
}
