// A `macro_rules` that exists, but whose textual scope does not reach the call.
import type { PathUse } from '../../resolve/check/problems';
import type { Module } from '../../resolve/model';
import { encloses } from '../../resolve/names/visibility';
import { precedes, type Container, type Entry, type Site } from '../../resolve/tree/entries';
import type { NameId } from '../../syntax/names';
import { code } from '../naming';
import { namePlace } from '../spans';
import type { Fix, TextEdit } from '../types';
import { fixOf, type Cause } from './fixes';
import { linesBefore } from './insert-lines';
import { beginsLine, insertion, newlineOf, startWithComments } from './layout';
import { removeItem } from './removal';
import { writtenItem } from './written';

export function macroScopeCauses({ query: { site } }: PathUse, name: NameId): Cause[] {
  const { crate } = site.container.module;
  const definitions = crate.container ? macrosNamed(crate.container, name) : [];
  return definitions.slice(0, 1).map((macro): Cause => {
    const [holder, caller] = ancestorsInCommonModule(macro, site);
    const closed = closedModules(macro, site.container.module);
    const isBelow = !precedes(macro, site);
    const order =
      holder === macro
        ? 'its definition, which is further down'
        : `the module ${code(holder.def?.name ?? name)}, which is declared further down`;
    const note = isBelow
      ? `A \`macro_rules\` can be called only after ${order}.`
      : 'A `macro_rules` ends with its module, unless the module has `#[macro_use]`.';
    const fixes = (): Fix[] => {
      const marks = closed.map((entry) => (isBelow && entry === holder ? [] : markMacroUse(entry)));
      const moves = isBelow ? caller && moveAbove(holder, caller, closed.includes(holder)) : [];
      const edits = moves && marks.every((mark) => mark !== undefined) ? [...moves, ...marks.flat()] : undefined;
      const subject = code(holder.def?.name ?? name);
      return fixOf(isBelow ? `Move ${subject} up` : `Add \`#[macro_use]\` to ${subject}`, edits);
    };
    return { note, related: [namePlace(macro), `${code(name)} is defined here`], fixes };
  });
}

export function macrosNamed(container: Container, name: NameId): Entry[] {
  // Reading the name in each module makes this answer depend on it.
  container.module.read(name);
  container.module.namesChanged.read();
  return container.entries.flatMap((entry) => {
    if (entry.item.kind === 'macro-rules' && entry.def?.name === name) return entry;
    return entry.inner?.position === 'module' ? macrosNamed(entry.inner, name) : [];
  });
}

/** The two entries, side by side in one list, that hold the macro and the call. */
function ancestorsInCommonModule(macro: Entry, site: Site): [Entry, Entry | undefined] {
  for (let holder: Entry | undefined = macro; holder; holder = holder.container.owner) {
    for (let caller: Site | undefined = site; caller; caller = caller.container.parent) {
      if (caller.container === holder.container) return [holder, caller.container.entries[caller.index]];
    }
  }
  return [macro, undefined];
}

/** The modules around the macro that keep it from the caller. */
function closedModules(macro: Entry, caller: Module): Entry[] {
  const closed: Entry[] = [];
  for (let module = macro.container.module; module.parent && !encloses(module, caller); module = module.parent) {
    const { entry } = module.self.def;
    if (entry && !module.leaksMacros) closed.push(entry);
  }
  return closed;
}

function markMacroUse(entry: Entry): TextEdit[] | undefined {
  const written = writtenItem(entry);
  return written && [linesBefore(written.file, entry.item.head + written.shift, ['#[macro_use]'], false)];
}

function moveAbove(entry: Entry, caller: Entry, needsMark: boolean): TextEdit[] | undefined {
  const written = entry.tokens.source.kind === 'file' && entry !== caller ? writtenItem(entry) : undefined;
  if (!written) return undefined;
  const { file } = written;
  const removal = removeItem(entry, written);
  const at = file.starts[caller.item.start];
  const text = file.text
    .slice(removal.span.start, removal.span.end)
    .replace(/^\s*/, (indent) => (needsMark ? `${indent}#[macro_use]${newlineOf(file)}${indent}` : indent));
  return [
    insertion(
      file,
      beginsLine(file, at) ? startWithComments(file, at) : at,
      /\s$/.test(text) ? text : text + newlineOf(file),
    ),
    removal,
  ];
}
