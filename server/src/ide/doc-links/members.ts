// Whether `Type::name` in a doc link may be a member. Without types, it is missing only when nothing has that name.
import type { Crate } from '../../resolve/crate';
import { Namespace, type Binding, type Module } from '../../resolve/model';
import { attributeEffects } from '../../resolve/names/attribute-macros';
import { candidateNames, globbedModules, mayHaveMembers } from '../../resolve/names/listing';
import { importedBinding } from '../../resolve/names/imports';
import { lookup } from '../../resolve/names/lookup';
import { standardPrelude } from '../../resolve/names/preludes';
import type { Container, Entry } from '../../resolve/tree/entries';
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
  if (container.file && hasWord(container.file.tokens, name)) return true;
  // Even a derive that we know may add an impl with methods of its own.
  const { macros, addsNames } = attributeEffects(entry);
  return addsNames.length > 0 || macros.some(({ resolved: { macro } }) => !macro?.parent?.crate.isSysroot);
}

/** Whether one of the crate's files passes the test. */
export type SomeFile = (crate: Crate, test: (file: Container) => boolean) => boolean;

export function mayFindMember(name: NameId, scope: Module, someFile: SomeFile): boolean {
  const mayHold = (container: Container): boolean => {
    if (container.file && hasWord(container.file.tokens, name)) return true;
    const entries = entriesIn(container);
    const outputs = new Set(entries.map(({ tokens }) => tokens));
    return entries.some(isBlind) || [...outputs].some((tokens) => hasWord(tokens, name));
  };
  return isInTrait(name, scope) || someFile(scope.crate, mayHold);
}

/** It may hold an impl that has not been read. */
function isBlind(entry: Entry): boolean {
  const { call, item, inner } = entry;
  if (call?.failure || (item.kind === 'impl' && attributeEffects(entry).rewrites)) return true;
  return item.kind === 'mod' && item.body < 0 && !inner?.file && !isTestsOnly(item.tokens, item.name);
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

function hasWord({ kinds, values }: Tokens, name: NameId): boolean {
  for (let at = values.indexOf(name); at >= 0; at = values.indexOf(name, at + 1))
    if (isIdentifier(kinds[at])) return true;
  return false;
}
