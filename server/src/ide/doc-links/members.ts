// Whether `Type::name` in a doc link may be a member. Without types, it is missing only when nothing has that name.
import type { Crate } from '../../resolve/crate';
import { Namespace, type Binding, type Module } from '../../resolve/model';
import { attributeEffects } from '../../resolve/names/attribute-macros';
import { candidateNames, globbedModules, mayHaveMembers } from '../../resolve/names/listing';
import { importedBinding } from '../../resolve/names/imports';
import { lookup } from '../../resolve/names/lookup';
import { standardPrelude } from '../../resolve/names/preludes';
import type { Container } from '../../resolve/tree/entries';
import { N, nameText, type NameId } from '../../syntax/names';
import { isIdentifier, nameAt, type Tokens } from '../../syntax/tokens';
import { entriesIn } from '../hints/hint';

/** What can be told from the type and the link's own file. */
export function mayHaveHiddenMembers({ def, isCertain }: Binding, name: NameId, around: Container): boolean {
  const { entry, kind } = def;
  if (!isCertain || entry?.crate !== around.module.crate || !['struct', 'enum', 'union', 'trait'].includes(kind))
    return true;
  let container = around;
  while (!container.file && container.parent) container = container.parent.container;
  if (container.file && wordsIn(container.file.tokens).has(name)) return true;
  // Even a derive that we know may add an impl with methods of its own.
  const { macros, addsNames } = attributeEffects(entry);
  return addsNames.length > 0 || macros.some(({ macro }) => !macro?.parent?.crate.isSysroot);
}

export class MemberSearch {
  private readonly byCrate = new Map<Crate, Container[]>();
  private readonly texts = new Map<Crate, ReadonlySet<Tokens> | undefined>();

  constructor(private readonly files: readonly Container[]) {}

  private filesOf(crate: Crate): Container[] {
    let own = this.byCrate.get(crate);
    if (!own) this.byCrate.set(crate, (own = this.files.filter(({ module }) => module.crate === crate)));
    return own;
  }

  mayFind(name: NameId, scope: Module): boolean {
    const { crate } = scope;
    const own = this.filesOf(crate);
    if (own.some(({ file }) => file && wordsIn(file.tokens).has(name))) return true;
    if (!this.texts.has(crate)) this.texts.set(crate, expansionsIn(own));
    const expansions = this.texts.get(crate);
    return !expansions || [...expansions].some((tokens) => wordsIn(tokens).has(name)) || isInTrait(name, scope);
  }
}

/** Undefined when some code that may hold an impl has not been read. */
function expansionsIn(files: readonly Container[]): Set<Tokens> | undefined {
  const entries = files.flatMap((file) => entriesIn(file));
  const isBlind = entries.some(
    (entry) =>
      entry.call?.failure !== undefined ||
      (entry.item.kind === 'impl' && attributeEffects(entry).rewrites !== undefined) ||
      (entry.item.kind === 'mod' &&
        entry.item.body < 0 &&
        !entry.inner?.file &&
        !isTestsOnly(entry.item.tokens, entry.item.name)),
  );
  return isBlind ? undefined : new Set(entries.map((entry) => entry.tokens));
}

function isTestsOnly(tokens: Tokens, at: number): boolean {
  return /^tests?$/.test(nameText(nameAt(tokens, at)));
}

/** rustdoc looks in the traits that are in scope. */
export function isInTrait(name: NameId, scope: Module): boolean {
  const prelude = standardPrelude(scope.crate);
  const named = [scope, ...(prelude ? [prelude] : [])].flatMap((module) =>
    [...candidateNames(module, mayHaveMembers)].map((each) => lookup(module, each, Namespace.Type)),
  );
  const imports = [...globbedModules(scope)].flatMap((module) => module.read(N._)?.imports ?? []);
  const unnamed = imports.map((each) => importedBinding(each, Namespace.Type));
  if (unnamed.includes(undefined) || scope.crate.spec.hasUnknownDependencies) return true;
  return [...named, ...unnamed].some((binding) => {
    const members = binding?.def.kind === 'trait' ? binding.def.members : undefined;
    return members && (lookup(members, name, Namespace.Value) ?? lookup(members, name, Namespace.Type));
  });
}

const words = new WeakMap<Tokens, Set<NameId>>();

function wordsIn(tokens: Tokens): ReadonlySet<NameId> {
  let found = words.get(tokens);
  if (!found) {
    words.set(tokens, (found = new Set()));
    for (let at = 0; at < tokens.length; at++) if (isIdentifier(tokens.kinds[at])) found.add(nameAt(tokens, at));
  }
  return found;
}
