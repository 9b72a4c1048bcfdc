// What Namesake's own hints have in common.
import { Truth } from '../../expand/cfg';
import type { Crate } from '../../resolve/crate';
import type { Container, Entry } from '../../resolve/tree/entries';
import type { HintCode } from './codes';
import { isAllowed } from '../diagnostics/lint-levels';
import type { Diagnostic, Fix, Related, Span } from '../types';

export interface Hint {
  readonly diagnostic: Diagnostic;
  readonly fixes: () => Fix[];
}

export interface HintText {
  readonly message: string;
  readonly span: Span;
  readonly related?: readonly Related[];
  readonly notes?: readonly string[];
  readonly fixes?: () => Fix[];
}

/** Empty when the attributes around `at` allow it. */
export function hint(code: HintCode, crate: Crate, at: Entry | undefined, text: HintText): Hint[] {
  const { message, span, related = [], notes = [], fixes = () => [] } = text;
  if (isAllowed(code, at, crate)) return [];
  return [{ diagnostic: { code, severity: 'hint', message, span, related, notes, crate: crate.spec.id }, fixes }];
}

/** With members and macro output. Other files are left out, unless `crossesFiles`. */
export function entriesIn(container: Container, crossesFiles = false, entries: Entry[] = []): Entry[] {
  for (const entry of container.entries) {
    entries.push(entry);
    const { inner } = entry;
    if (inner && entry.isActive !== Truth.No && (crossesFiles || !inner.file)) entriesIn(inner, crossesFiles, entries);
  }
  return entries;
}
