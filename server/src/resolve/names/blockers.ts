// Which of a module's entries may define a given name without our seeing it.
import { namesOf, type NameId } from '../../syntax/names';
import { mentions, T } from '../../syntax/tokens';
import type { Crate } from '../crate';
import { unknown, type Module, type Unknown } from '../model';
import { mayExportFromInside } from '../tree/declare';
import { inTextOrder, precedes, type Entry, type Site } from '../tree/entries';
import { attributeEffects, rewriterOf } from './attribute-macros';
import { resolveMacro, type ResolvedMacro } from './macro-names';
import type { PathQuery } from './paths';
import { encloses } from './visibility';

const { macro_export, macro_rules } = namesOf('macro_export', 'macro_rules');

/** Given what a macro that was not found may have defined, says whether that counts. */
export type Judge = (doubt: Unknown, notFound: ResolvedMacro) => Unknown | undefined;

/** The name that is missing, and the judge of the macros that might have made it. */
export interface Sought {
  readonly name: NameId;
  readonly judge: Judge;
}

export function blockerIn(module: Module, sought: Sought): Unknown | undefined {
  module.blockersChanged.read();
  if (module.isIncomplete) return module.isIncomplete;
  const blocker = firstOf(module.blockers, (entry) => blocks(entry, module, sought));
  return blocker ?? rewriterOf(module.self.def.entry);
}

function blocks(entry: Entry, module: Module, { name, judge }: Sought): Unknown | undefined {
  if (entry.moduleFault && entry.def?.members === module) return unknown('missing-file', entry);
  const { call, item } = entry;
  if (call?.failure && item.kind === 'macro-call') {
    return call.macro ? call.failure : judge(call.failure, resolveMacro(entry, item.tokens, item.path, 'macro'));
  }
  if ((entry.item.kind === 'broken' || entry.isRepaired) && mayDefine(entry, name))
    return unknown('syntax-error', entry);
  for (const [doubt, resolved] of attributeEffects(entry).addsNames) {
    const verdict = resolved.macro ? doubt : judge(doubt, resolved);
    if (verdict) return verdict;
  }
  return undefined;
}

/** Half-typed code defines only names that it mentions, unless it may be a glob or a macro call. */
function mayDefine(entry: Entry, name: NameId): boolean {
  const { tokens, start, end, kind, head } = entry.item;
  const { kinds } = tokens;
  // A statement that a macro writes among items is whole, and only misplaced.
  if (entry.container.expansion && (kinds[head] === T.Let || kinds[head] === T.If)) return false;
  if (mentions(tokens, start, end, name)) return true;
  if (kind !== 'broken') return kind === 'macro-call' || kind === 'use';
  for (let at = head; at < end; at++) {
    if (kinds[at] === T.Fn || kinds[at] === T.Impl || kinds[at] === T.Let) return false;
    if (kinds[at] === T.Star && kinds[at - 1] !== T.Colon) return true;
    if (kinds[at] === T.Not && kinds[at - 1] === T.Ident) return true;
  }
  return false;
}

/** A `macro_rules` that an unexpanded macro may have put in textual scope. */
export function textualBlocker(site: Site, sought: Sought, isCalled: boolean): Unknown | undefined {
  const { module } = site.container;
  const inScope = (entry: Entry): Unknown | undefined => {
    let scope = entry.moduleFault ? entry.def?.members : entry.container.module;
    while (scope?.leaksMacros) scope = scope.parent;
    const isSeen = scope && encloses(scope, module) && precedes(entry, site);
    return isSeen ? mayDefineMacro(entry, sought, isCalled, macro_rules) : undefined;
  };
  module.crate.blockersChanged.read();
  let doubt = firstOf(module.crate.blockers, inScope);
  for (let block: Module | undefined = module; block?.scratch; block = block.parent)
    doubt ??= firstOf(block.blockers, inScope);
  return doubt;
}

/** `#[macro_export]` puts a macro at the root from anywhere in the crate. */
export function macroFromAnywhere(crate: Crate, sought: Sought, query: PathQuery | undefined): Unknown | undefined {
  crate.blockersChanged.read();
  const isCalled = query !== undefined && (query.stage === 'macro' || isCalledInFile(query, sought.name));
  return firstOf(crate.blockers, (entry) => mayDefineMacro(entry, sought, isCalled, macro_export));
}

/**
 * Any procedural macro could define any macro. Taken at its word, one derive would excuse every misspelt import from
 * its crate's root, so the name must be called like a macro, or the macro's input must show the `marker`.
 */
function mayDefineMacro(entry: Entry, sought: Sought, isCalled: boolean, marker: NameId): Unknown | undefined {
  const { tokens, start, end } = entry.item;
  const isWrittenInside =
    marker === macro_export && mayExportUnseen(entry) && definesMacro(entry, sought.name) && mayBeCalled(entry);
  if (isWrittenInside) return unknown('export-in-body', entry);
  if (!isCalled && entry.call?.failure?.cause !== 'generated-code' && !mentions(tokens, start, end, marker))
    return undefined;
  return entry.moduleFault ? unknown('missing-file', entry) : blocks(entry, entry.container.module, sought);
}

/** Whether the root may have a macro that a body passes to another macro to be written. */
export function mayHaveUnseenExports(crate: Crate): boolean {
  crate.blockersChanged.read();
  return [...crate.blockers].some((entry) => entry.item.kind !== 'macro-rules' && mayExportUnseen(entry));
}

function mayExportUnseen(entry: Entry): boolean {
  return mayExportFromInside(entry) && !entry.hoisted && !entry.bodyExports;
}

function definesMacro({ item: { tokens, head, end } }: Entry, name: NameId): boolean {
  const { kinds, values } = tokens;
  // Past the entry's own `macro_rules! name`.
  for (let at = head + 3; at < end; at++)
    if (
      values[at] === name &&
      kinds[at - 1] === T.Not &&
      values[at - 2] === macro_rules &&
      kinds[at - 3] === T.CloseBracket
    )
      return true;
  return false;
}

/** The rules of a macro that no file of its crate names a second time write nothing there. */
function mayBeCalled({ item, def, crate }: Entry): boolean {
  const { source } = item.tokens;
  if (item.kind !== 'macro-rules' || !def || source.kind !== 'file') return true;
  return [crate.spec.rootFile, ...crate.fileLoads.keys()].some((path) => {
    const file = crate.world.sources.file(path);
    file.read();
    if (file.text === undefined) return false;
    const { tokens } = file.parse(crate.spec.edition);
    const [start, end] = path === source.path ? [item.start, item.end] : [0, 0];
    return mentions(tokens, 0, start, def.name) || mentions(tokens, end, tokens.length, def.name);
  });
}

function isCalledInFile({ tokens, site }: PathQuery, name: NameId): boolean {
  site.container.module.crate.world.sources.file(site.container.path).read();
  const { kinds, values, length } = tokens;
  for (let at = 0; at < length; at++)
    if (values[at] === name && kinds[at] === T.Ident && kinds[at + 1] === T.Not) return true;
  return false;
}

/** The earliest in the text, so that the answer does not depend on the order of edits. */
function firstOf(entries: Iterable<Entry>, test: (entry: Entry) => Unknown | undefined): Unknown | undefined {
  for (const entry of [...entries].sort(inTextOrder)) {
    const doubt = test(entry);
    if (doubt) return doubt;
  }
  return undefined;
}
