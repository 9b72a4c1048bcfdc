// Lists each name in an item with what it means, and tells when two of them mean the same.
import { Truth } from '../../expand/cfg';
import { foreignCall } from '../../resolve/check/foreign';
import { distinctRivals } from '../../resolve/check/path-use';
import type { Local } from '../../resolve/check/ribs';
import { Def, type Binding } from '../../resolve/model';
import { conflictOnRoute } from '../../resolve/names/ambiguity';
import type { Entry } from '../../resolve/tree/entries';
import { writtenAt } from '../../syntax/origins';
import { isIdentifier, T, type Tokens } from '../../syntax/tokens';
import { fullPath } from '../naming';
import { writtenSpan } from '../spans';
import { listen } from './listen';
import type { Reference } from './types';

export type Meaning = Def | Local;

export interface Occurrence extends Reference {
  readonly meaning: Meaning;
  /** Of the first segment of a path, which is the one that was in scope. */
  readonly binding?: Binding;
}

/** An ambiguous name is listed once for each rival. Keywords such as `super` and `Self` are left out. */
export function occurrencesIn(entry: Entry): Occurrence[] {
  const found: Occurrence[] = [];
  const add = (tokens: Tokens, at: number, meaning: Meaning, isDefinition: boolean, binding?: Binding): void => {
    const isName = isIdentifier(tokens.kinds[at]) || tokens.kinds[at] === T.Lifetime;
    if (isName && !foreignCall(tokens, at))
      found.push({ span: writtenSpan(tokens, at), meaning, isDefinition, binding });
  };
  listen(entry, {
    path: ({ query: { tokens, path }, resolution: { steps, failure }, source }) => {
      const item = source?.entry.item;
      const rename = item?.kind === 'extern-crate' ? item.rename : (source?.leaf.rename ?? -1);
      path.segments.slice(0, steps.length).forEach((at, index) => {
        const conflict = steps[index].isAmbiguous ? conflictOnRoute(steps[index]) : undefined;
        for (const { def } of conflict ? distinctRivals(conflict) : [steps[index]]) {
          add(tokens, at, def, false, index === 0 ? steps[0] : undefined);
          if (rename >= 0 && !failure && index === path.segments.length - 1) add(tokens, rename, def, false);
        }
      });
    },
    local: ({ tokens, start }, local) => {
      const isDefinition = tokens === local.tokens && start === local.at;
      // The check does not announce a label where it is defined.
      if (local.kind === 'label') add(local.tokens, local.at, local, true);
      add(tokens, start, local, isDefinition);
    },
    entry: ({ item, def, isActive }) => {
      if (def && isActive !== Truth.No && 'members' in item) add(item.tokens, item.name, def, true);
    },
  });
  return found;
}

/**
 * One item is several objects: one in each crate that holds its file, and in a body one for each check. What they share
 * is where the name is written, and the macro calls that it came through.
 */
export function identityOf(meaning: Meaning): string {
  if (!(meaning instanceof Def)) return tokenIdentity(meaning.tokens, meaning.at);
  const item = meaning.entry?.item;
  if (item && 'members' in item) return tokenIdentity(item.tokens, item.name);
  const crate = meaning.parent ? undefined : meaning.members?.crate;
  return crate && !crate.isSysroot ? crate.spec.rootFile : `${meaning.kind} ${fullPath(meaning)}`;
}

function tokenIdentity(tokens: Tokens, at: number): string {
  const { file, at: written } = writtenAt(tokens, at);
  const { source } = tokens;
  const own = `${file.path} ${written}`;
  return source.kind === 'file' ? own : `${own} ${tokenIdentity(source.call.tokens, source.call.start)}`;
}
