// Finds an item of the standard library in rust-src, where the toolchain has it.
import { tokenPlace, type Place } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import type { Def } from '../../resolve/model';
import type { ParsedFile } from '../../resolve/sources';
import { nameText } from '../../syntax/names';
import { isIdentifier, T } from '../../syntax/tokens';
import type { Definition, Item } from '../../syntax/tree';
import type { StdLibrary } from '../analysis';

export interface StdSource {
  readonly path: string;
  readonly file: ParsedFile;
  /** Undefined for a module that is the whole file, and for an item that a macro makes. */
  readonly item: Definition | undefined;
  readonly name: Place | undefined;
}

export function stdItem(def: Def, crate: Crate, { sourceFolder }: StdLibrary): StdSource | undefined {
  const relative = def.parent ? def.std?.file : `${nameText(def.name)}/src/lib.rs`;
  const source = sourceFolder && relative ? crate.world.sources.file(`${sourceFolder}/${relative}`) : undefined;
  if (source?.text === undefined) return undefined;
  const file = source.parse(crate.spec.edition);
  const { tokens } = file;
  const owner = def.parent?.kind === 'mod' ? undefined : def.parent?.self.def;
  const item = find(owner ? (find(file.items, owner)?.members ?? []) : file.items, def);
  const isNamedHere = (kind: number, at: number): boolean =>
    isIdentifier(kind) && tokens.values[at] === def.name && tokens.kinds[at - 1] !== T.Dot;
  const at = item?.name ?? (def.kind === 'mod' ? -1 : tokens.kinds.findIndex(isNamedHere));
  return { path: source.path, file, item, name: at < 0 ? undefined : tokenPlace(tokens, at) };
}

function find(items: readonly Item[], def: Def): Definition | undefined {
  const isMacro = def.kind === 'macro' || def.kind === 'derive' || def.kind === 'attribute';
  for (const item of items) {
    if (!('members' in item)) continue;
    const isKind = isMacro ? item.kind === 'macro' || item.kind === 'macro-rules' : item.kind === def.kind;
    if (isKind && item.tokens.values[item.name] === def.name && (item.kind !== 'mod' || item.body >= 0)) return item;
    const inner = item.kind === 'mod' || item.kind === 'extern-block' ? find(item.members, def) : undefined;
    if (inner) return inner;
  }
  return undefined;
}
