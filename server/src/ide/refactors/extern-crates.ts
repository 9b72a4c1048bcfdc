// Learns what rests on each `extern crate` item, and replaces those that `use` lines can stand in for.
import { findMeta } from '../../expand/metas';
import type { PathUse } from '../../resolve/check/problems';
import type { Crate } from '../../resolve/crate';
import { Namespace, type Module } from '../../resolve/model';
import { importedBinding } from '../../resolve/names/imports';
import { lookup, lookupExplicit } from '../../resolve/names/lookup';
import { macroUsePrelude } from '../../resolve/names/preludes';
import { innermost } from '../../resolve/names/scopes';
import type { Container, Entry, Import } from '../../resolve/tree/entries';
import { N, namesOf, type NameId } from '../../syntax/names';
import { marksAt, writtenAt } from '../../syntax/origins';
import { T, type FileText } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import { replacement } from '../fixes/layout';
import { provePath } from '../fixes/proof';
import { removeText, removeTokens } from '../fixes/removal';
import { writtenItems } from '../fixes/written';
import { identifier } from '../naming';
import type { TextEdit } from '../types';
import { clauseOf, type Clause } from './conditions';
import { macroImports, type MacroNeed } from './macro-imports';
import { openContainerOf, type Reading } from './survey';

/** What is known of one written `extern crate`, over all the builds. */
interface Dependants {
  readonly source: Import;
  readonly macros: MacroNeed[];
  /** They turn `crate::name` into `name`. */
  readonly shortenings: TextEdit[];
  /** Some macro cannot be imported where it is called. */
  needsMacroUse: boolean;
  needsItem: boolean;
  /** An item that nothing names is there to link the crate. */
  isNamed: boolean;
}

const { macro_use, proc_macro } = namesOf('macro_use', 'proc_macro');

export function isOldStyle(source: Import): boolean {
  return !source.module.parent && (findMeta(source.entry.metas, macro_use) !== undefined || isNeedless(source));
}

/** Cargo puts the crate in scope anyway, under this name. */
function isNeedless({ entry, name }: Import): boolean {
  const { item, crate, metas } = entry;
  if (item.kind !== 'extern-crate' || item.rename >= 0 || item.visibility || crate.spec.edition < 2018) return false;
  const isGiven = crate.dependencies.has(name) || (name === proc_macro && crate.spec.kind === 'proc-macro');
  return isGiven && metas.every((meta) => meta.name === macro_use);
}

export class ExternCrates {
  private readonly items = new Map<Item, Dependants>();

  /** Unless it is shown the whole crate, it only adds imports. */
  constructor(
    builds: readonly Crate[],
    private readonly isWhole: boolean,
    private readonly onlyFile: string | undefined,
  ) {
    for (const { imports, item } of builds.flatMap((crate) => crate.container?.entries ?? [])) {
      const [source] = imports;
      if (item.kind !== 'extern-crate' || !source || !isOldStyle(source) || this.items.has(item)) continue;
      const needsItem = !isNeedless(source);
      this.items.set(item, { source, macros: [], shortenings: [], needsMacroUse: false, needsItem, isNamed: false });
    }
  }

  sawPath({ query, resolution, source }: PathUse): void {
    const { tokens, path } = query;
    for (const [index, step] of source?.kind === 'extern-crate' ? [] : resolution.steps.entries()) {
      let origin = step;
      while (origin.via?.kind === 'glob' && origin.source) origin = origin.source;
      const known = origin.via && this.items.get(origin.via.entry.item);
      if (!known || origin.def.kind !== 'mod') continue;
      known.isNamed = true;
      if (index === 0) continue;
      const [first, at] = [path.segments[0], path.segments[index]];
      const { file, at: written } = writtenAt(tokens, first);
      const isPlain = tokens.kinds[first] === T.Crate && at === first + 2 && marksAt(tokens, first).length === 0;
      const bare = innermost(query.site, step.name, Namespace.Type);
      const isWholeImport = source !== undefined && path.segments.length === 2 && source.kind === 'name';
      if (isPlain && !isWholeImport && bare?.kind === 'binding' && bare.def === step.def && this.mayEdit(file.path))
        known.shortenings.push(replacement(file, file.starts[written], file.starts[written + 2], ''));
      else known.needsItem = true;
    }
  }

  sawItem({ entry, check, unseen }: Reading): void {
    for (const [source, names] of check?.uses ?? []) {
      const known = this.items.get(source.entry.item);
      if (!known) continue;
      for (const name of names) {
        // A module in a body does not see what is imported around it.
        if (declaresModule(entry) && macroUsePrelude(entry.crate, name)?.via === source && callsMacro(entry, name))
          known.needsMacroUse = true;
        else this.needMacro(entry, name, clauseOf(entry), entry.item.kind !== 'use');
      }
    }
    for (const { firsts, laters, macros, clause, hasModule } of unseen) {
      for (const name of macros) this.needMacro(entry, name, clause, !hasModule);
      for (const known of this.items.values()) {
        const { name } = known.source;
        known.isNamed ||= firsts.has(name);
        known.needsItem ||= [N.crate, N.$crate, N.self, N.super].some((before) => laters.get(name)?.has(before));
      }
    }
  }

  edits(): TextEdit[] {
    const edits: TextEdit[] = [];
    const needs: MacroNeed[] = [];
    const removed = new Set<Item>();
    for (const [item, known] of this.items) {
      const { entry } = known.source;
      const file = item.tokens.source as FileText;
      const attribute = macroUseAttribute(entry);
      const mayChange = this.isWhole && this.mayEdit(file.path);
      const losesMacroUse = mayChange && !known.needsMacroUse && attribute !== undefined;
      const hasMacroUse = findMeta(entry.metas, macro_use) !== undefined && !losesMacroUse;
      needs.push(...known.macros);
      if (mayChange && !hasMacroUse && !known.needsItem && (known.isNamed || known.macros.length > 0)) {
        removed.add(item);
        edits.push(...known.shortenings);
      } else if (losesMacroUse) edits.push(removeTokens(file, attribute.start - 2, attribute.end + 1));
    }
    const { insertions, inPlace } = macroImports(needs, removed);
    return [...edits, ...insertions, ...replaceItems([...removed], inPlace)];
  }

  private needMacro(entry: Entry, name: NameId, clause: Clause, isImportable: boolean): void {
    const via = macroUsePrelude(entry.crate, name)?.via;
    const known = via && this.items.get(via.entry.item);
    const found = innermost(entry, name, Namespace.Macro);
    // A crate and its macro may share a name, as `log` does.
    const isCrateName = name === via?.name && !callsMacro(entry, name);
    if (!via || !known || isCrateName || (found?.kind === 'binding' && found.via !== via)) return;
    const { module } = entry.container;
    const container = openContainerOf(module);
    const { edition } = entry.crate.spec;
    const prefix = `${identifier(via.name, edition)}::`;
    const root = importedBinding(via, Namespace.Type)?.def.members;
    const isProved = provePath(entry, prefix + identifier(name, edition), Namespace.Macro, 'import') !== undefined;
    if (isImportable && isProved && root && container && this.isEditable(container) && !disturbs(entry, root, name)) {
      known.macros.push({ container, prefix, name, clause: [...clauseOf(via.entry), ...clause] });
    } else known.needsMacroUse = true;
  }

  private isEditable(container: Container): boolean {
    const written = writtenItems(container);
    return written !== undefined && this.mayEdit(written.file.path);
  }

  private mayEdit(path: string): boolean {
    return this.onlyFile === undefined || path === this.onlyFile;
  }
}

/** Whether importing the macro would also bring a type or a value whose name means something else there. */
function disturbs(site: Entry, root: Module, name: NameId): boolean {
  return [Namespace.Type, Namespace.Value].some((namespace) => {
    const brought = lookup(root, name, namespace);
    const present = brought && !brought.visibility && innermost(site, name, namespace);
    if (!present) return false;
    return (
      present.kind !== 'binding' ||
      present.def !== brought.def ||
      lookupExplicit(site.container.module, name, namespace)
    );
  });
}

function declaresModule({ item, inner }: Entry): boolean {
  return !inner && item.tokens.kinds.subarray(item.start, item.end).includes(T.Mod);
}

/** Only a mention of the crate's name that is followed by `::` is surely no call. */
function callsMacro({ item: { tokens, start, end } }: Entry, name: NameId): boolean {
  let isMentioned = false;
  for (let at = start; at < end; at++) {
    if (tokens.kinds[at] !== T.Ident || tokens.values[at] !== name) continue;
    if (tokens.kinds[at + 1] !== T.PathSeparator && tokens.kinds[at + 1] !== T.Semicolon) return true;
    isMentioned = true;
  }
  return !isMentioned;
}

/** Undefined when it is inside a `cfg_attr`. */
function macroUseAttribute({ item: { tokens, attributes } }: Entry): Item['attributes'][number] | undefined {
  return attributes.find(({ start }) => tokens.values[start] === macro_use);
}

/** Items that stand together go as one, and the first of them makes room for `text`. */
function replaceItems(items: readonly Item[], text: string): TextEdit[] {
  const runs: [file: FileText, start: number, end: number][] = [];
  for (const { tokens, start, end } of items.toSorted((a, b) => a.start - b.start)) {
    const file = tokens.source as FileText;
    const last = runs.at(-1);
    if (last?.[0] === file && file.text.slice(last[2], file.starts[start]).trim() === '') last[2] = file.ends[end - 1];
    else runs.push([file, file.starts[start], file.ends[end - 1]]);
  }
  return runs.map((run, index) => (index === 0 && text ? replacement(...run, text) : removeText(...run)));
}
