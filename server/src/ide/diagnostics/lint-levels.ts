// A lint's level at a place: its default, then Cargo's `[lints]`, then attributes from the crate root inwards.
import { configure, nestedMetas, type Meta } from '../../expand/metas';
import type { Crate } from '../../resolve/crate';
import type { LintLevel } from '../../resolve/crate-graph';
import type { Container, Entry } from '../../resolve/tree/entries';
import { nameText, NO_NAME } from '../../syntax/names';
import { entriesAround } from '../containers';
import { HINT_CODES, type HintCode } from '../hints/codes';
import { segmentsText } from '../naming';
import type { Severity } from '../types';

const GROUPS: Readonly<Record<string, string>> = {
  unused_imports: 'unused',
  ambiguous_glob_imports: 'future_incompatible',
  ambiguous_panic_imports: 'future_incompatible',
  macro_expanded_macro_exports_accessed_by_absolute_paths: 'future_incompatible',
  pub_use_of_private_extern_crate: 'future_incompatible',
};

const OWN_LINTS: readonly string[] = HINT_CODES;

/** What other tools call the same hint. */
const ALIASES: Readonly<Partial<Record<HintCode, readonly string[]>>> = {
  broken_intra_doc_links: ['rustdoc::broken_intra_doc_links', 'rustdoc::all'],
  duplicate_mod: ['clippy::duplicate_mod'],
};

const LEVELS: readonly string[] = ['allow', 'expect', 'warn', 'deny', 'forbid'] satisfies LintLevel[];

type Setting = readonly [name: string, level: LintLevel];

/** Undefined when the lint is allowed. */
export function lintSeverity(
  lint: string,
  standard: Severity,
  at: Entry | undefined,
  crate: Crate,
): Severity | undefined {
  const settings = settingsAt(at, crate);
  const levelOf = (...names: string[]): LintLevel | undefined => {
    const levels = settings.filter(([name]) => names.includes(name.replaceAll('-', '_'))).map(([, level]) => level);
    return levels.includes('forbid') ? 'forbid' : levels.at(-1);
  };
  const severity = severityOf(levelOf(lint, GROUPS[lint]), standard);
  // Our own lints must not fail a build that denies rustc's warnings.
  return severity === 'warning' && !OWN_LINTS.includes(lint) ? severityOf(levelOf('warnings'), severity) : severity;
}

/** For the hints that are no lints: they can be allowed like one, but no level makes them fail a build. */
export function isAllowed(hint: HintCode, at: Entry | undefined, crate: Crate): boolean {
  const names = [hint, ...(ALIASES[hint] ?? [])];
  const settings = settingsAt(at, crate);
  return severityOf(settings.findLast(([name]) => names.includes(name))?.[1], 'hint') === undefined;
}

function severityOf(level: LintLevel | undefined, standard: Severity): Severity | undefined {
  if (level === 'allow' || level === 'expect') return undefined;
  return level === undefined ? standard : level === 'warn' ? 'warning' : 'error';
}

/** The last one wins. */
function settingsAt(at: Entry | undefined, crate: Crate): Setting[] {
  return [...(crate.spec.package?.lints ?? []), ...metasAround(at, crate).flatMap(settingsOf)];
}

function settingsOf(meta: Meta): Setting[] {
  const level = meta.name === NO_NAME ? '' : nameText(meta.name);
  // Under a `cfg` that may be off, only the milder reading is safe.
  if (!LEVELS.includes(level) || (!meta.isCertain && level !== 'allow' && level !== 'expect')) return [];
  return nestedMetas(meta).map(({ tokens, path }) => [segmentsText(tokens, path), level as LintLevel]);
}

/** Outermost first. */
function metasAround(at: Entry | undefined, crate: Crate): Meta[] {
  const layers: (readonly Meta[])[] = [];
  for (const entry of entriesAround(at)) {
    if (entry.item.kind === 'mod') layers.push(fileMetas(entry.inner, crate));
    // rustc ignores lint attributes on a macro call.
    if (entry.item.kind !== 'macro-call') layers.push(entry.metas);
    if (entry.container.body) layers.push(entry.container.outerMetas);
  }
  return [fileMetas(crate.container, crate), ...layers.reverse()].flat();
}

function fileMetas(container: Container | undefined, crate: Crate): readonly Meta[] {
  return container?.file ? configure(container.file.tokens, container.file.attributes, crate.spec.cfg).metas : [];
}
