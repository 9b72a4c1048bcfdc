// Makes the definitions, bindings and inner containers of the items that define something.
import { both, Truth } from '../../expand/cfg';
import { configure, findMeta, nestedMetas, wordsOf, type Meta } from '../../expand/metas';
import { N, namesOf, nameText } from '../../syntax/names';
import { nameAt } from '../../syntax/tokens';
import { NONE, type Definition, type ItemPosition } from '../../syntax/tree';
import { Binding, Def, Module, Namespace, type DefKind, type Visibility } from '../model';
import { compareDeclarations, momentOfItem } from '../names/timing';
import { narrower, visibilityOf } from '../names/visibility';
import { reconcile } from './collect';
import { remove, watchFiles, withInOrder } from './declare';
import { Container, precedes, type Entry } from './entries';
import { hoistedTwin, isHoisted } from './exported-macros';
import { asOnDisk, candidateFiles, chooseModuleFile, inlineFolder } from './module-files';

// prettier-ignore
const A = namesOf(
  'macro_use', 'macro_escape', 'macro_export', 'no_implicit_prelude', 'non_exhaustive', 'proc_macro',
  'proc_macro_attribute', 'proc_macro_derive', 'attributes',
);

/** In an entry's bindings, after the three namespaces. */
export const TEXTUAL = 3;
const NO_BINDINGS: readonly (Binding | undefined)[] = [undefined, undefined, undefined, undefined];

export function define(entry: Entry, item: Definition): void {
  const { target, module } = entry.container;
  if (item.kind === 'extern-block') return addMembers(entry, item, 'extern-block', target);
  // Nothing in an impl can be named by a path without types.
  if (item.kind === 'impl') return entry.crate.spec.isChecked ? addMembers(entry, item, 'impl', undefined) : undefined;
  const name = nameAt(item.tokens, item.name);
  if (!target || name === N._) return;
  if (item.kind === 'mod') return defineModule(entry, item, target);
  const def = (entry.def = new Def(item.kind === 'macro-rules' ? 'macro' : item.kind, name, target, entry));
  if (item.kind === 'macro-rules')
    return defineMacroRules(entry, (entry.def = (module.scratch && hoistedTwin(entry)) ?? def));

  const isMember = target.kind === 'enum' || target.kind === 'trait';
  const owner = target.self.def.entry?.bindings[Namespace.Type];
  const visibility = isMember ? owner?.visibility : visibilityOf(item.visibility, item.tokens, module);
  if (item.kind === 'fn' && defineProceduralMacro(entry, def)) return;
  const isValue = item.kind === 'fn' || item.kind === 'const' || item.kind === 'static';
  bind(
    entry,
    def,
    target,
    isValue ? Namespace.Value : item.kind === 'macro' ? Namespace.Macro : Namespace.Type,
    visibility,
  );
  def.shape = item.shape;
  if (item.shape === 'unit' || item.shape === 'tuple') {
    bind(entry, def, target, Namespace.Value, constructorVisibility(entry, item, visibility));
  } else if (item.kind === 'enum' || item.kind === 'trait') {
    addMembers(entry, item, item.kind, new Module(item.kind, module.crate, module, def));
  }
}

/** A dependency's impls are read only for someone who looks inside one. */
export function openImpl(entry: Entry): void {
  const { item, container } = entry;
  if (item.kind !== 'impl' || entry.inner || entry.isActive === Truth.No) return;
  addMembers(entry, item, 'impl', undefined);
  container.worklist.settle();
}

export function undefine({ bindings }: Entry): void {
  bindings.forEach((binding, index) => {
    if (!binding?.module) return;
    const slot = (index === TEXTUAL ? textualScope(binding.module) : binding.module).slot(binding.name);
    remove(index === TEXTUAL ? slot.textual : slot.items?.[index], binding);
    slot.fire();
    binding.module.namesChanged.fire();
  });
}

function bind(
  entry: Entry,
  def: Def,
  module: Module,
  index: Namespace | typeof TEXTUAL,
  visibility: Visibility,
): Binding {
  const binding = new Binding(def, def.name, module, visibility, entry);
  binding.arrival = momentOfItem(entry);
  const slot = (index === TEXTUAL ? textualScope(module) : module).slot(def.name);
  const isBefore = (_: Binding, other: Binding): boolean => {
    if (index !== TEXTUAL) return compareDeclarations(binding, other) < 0;
    return other.entry !== undefined && precedes(entry, other.entry);
  };
  if (index === TEXTUAL) slot.textual = withInOrder(slot.textual, binding, isBefore);
  else (slot.items ??= [undefined, undefined, undefined])[index] = withInOrder(slot.items[index], binding, isBefore);
  module.noteDeclared(def.name, slot);
  entry.bindings = (entry.bindings === NONE ? NO_BINDINGS : entry.bindings).with(index, binding);
  return binding;
}

function textualScope(module: Module): Module {
  return module.leaksMacros && module.parent ? textualScope(module.parent) : module;
}

function addMembers(entry: Entry, item: Definition, position: ItemPosition, target: Module | undefined): void {
  const inner = (entry.inner = new Container(entry, entry.container.module));
  inner.position = position;
  inner.target = target;
  inner.isCertain ||= target !== entry.container.target;
  reconcile(inner, item.members);
}

function constructorVisibility(entry: Entry, item: Definition, own: Visibility): Visibility {
  const { module } = entry.container;
  let visibility = findMeta(entry.metas, A.non_exhaustive)?.isCertain ? narrower(own, module.crate.root) : own;
  for (const field of item.kind === 'struct' ? item.fields : NONE) {
    if (configure(item.tokens, field.attributes, module.crate.spec.cfg).isActive !== Truth.Yes) continue;
    visibility = narrower(visibility, visibilityOf(field.visibility, item.tokens, module));
  }
  return visibility;
}

function defineMacroRules(entry: Entry, def: Def): void {
  const { module } = entry.container;
  const { root } = module.crate;
  const isExported = findMeta(entry.metas, A.macro_export) !== undefined;
  // Its scope reaches past its module, so a `cfg` on any module around it counts.
  if (!isHoisted(entry)) bind(entry, def, module, TEXTUAL, isExported ? undefined : root).isCertain = entry.isLive;
  if (isExported && !module.scratch) bind(entry, def, root, Namespace.Macro, undefined).isCertain = entry.isLive;
}

/** Other crates see the macro, and not the function. */
function defineProceduralMacro(entry: Entry, fn: Def): boolean {
  const { metas, crate } = entry;
  const derive = findMeta(metas, A.proc_macro_derive);
  const isAttribute = findMeta(metas, A.proc_macro_attribute) !== undefined;
  if (!derive && !isAttribute && !findMeta(metas, A.proc_macro)) return false;
  const kind: DefKind = derive ? 'derive' : isAttribute ? 'attribute' : 'macro';
  const macro = new Def(kind, (derive && wordsOf(derive)[0]) ?? fn.name, crate.root, entry);
  const helpers = derive && findMeta(nestedMetas(derive), A.attributes);
  macro.helpers = helpers && wordsOf(helpers);
  bind(entry, fn, entry.container.module, Namespace.Value, crate.root);
  bind(entry, macro, entry.container.module, Namespace.Macro, undefined);
  return true;
}

function defineModule(entry: Entry, item: Definition, parent: Module): void {
  const { crate } = parent;
  const def = new Def('mod', nameAt(item.tokens, item.name), parent, entry);
  const module = new Module('mod', crate, parent, def);
  const candidates =
    item.body < 0 ? candidateFiles(entry, nameText(def.name)).map((path) => asOnDisk(entry, path)) : undefined;
  if (candidates) watchFiles(entry, candidates);
  const chosen = candidates && chooseModuleFile(entry, candidates);
  const found = chosen && !chosen.fault ? chosen : undefined;
  const file = found?.file.parse(crate.spec.edition);
  const own = file && configure(file.tokens, file.attributes, crate.spec.cfg);
  entry.isActive = both(entry.isActive, own?.isActive ?? Truth.Yes);
  entry.moduleFault = chosen?.fault;

  const inner = (entry.inner = new Container(entry, module));
  inner.file = file;
  inner.path = found?.file.path ?? inner.path;
  inner.folder = found?.folder ?? inlineFolder(entry, nameText(def.name));
  crate.world.noteLoaded(inner);
  if (entry.isActive === Truth.No) return;
  const metas: readonly Meta[] = own ? [...entry.metas, ...own.metas] : entry.metas;
  module.leaksMacros = metas.some((meta) => meta.name === A.macro_use || meta.name === A.macro_escape);
  module.hasPrelude &&= !findMeta(metas, A.no_implicit_prelude);
  entry.def = def;
  bind(entry, def, parent, Namespace.Type, visibilityOf(item.visibility, item.tokens, parent));
  if (entry.moduleFault) module.blockers.add(entry);
  else reconcile(inner, file?.items ?? item.members);
}
