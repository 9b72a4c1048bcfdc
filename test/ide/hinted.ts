// Lists an analysis's hints, and applies the fixes of a diagnostic to its files.
import type { Diagnostic, Fix } from '../../server/src/ide/types';
import { analyse, type Analysed } from '../support/fixture';

/** Each as `file:line text`, where the text is that of the span. */
export function hints(code: string, source: string | Analysed): string[] {
  const analysed = typeof source === 'string' ? analyse(source) : source;
  return diagnosticsOf(analysed, code).map(({ span: { path, start, end } }) => {
    const text = analysed.analysis.text(path) ?? '';
    return `${shortName(path)}:${text.slice(0, start).split('\n').length} ${text.slice(start, end)}`.trimEnd();
  });
}

export function diagnosticsOf({ analysis, files }: Analysed, code: string): Diagnostic[] {
  analysis.checkWorkspace();
  return [...files.keys()].flatMap((file) => analysis.diagnostics(file)).filter((each) => each.code === code);
}

/** The files that a fix changes or creates, with their new texts. */
export function applied({ files }: Analysed, { edits, newFiles = [] }: Fix): Record<string, string> {
  const texts = new Map(newFiles.map(({ path, text }) => [path, text]));
  for (const { span, text } of edits.toSorted((a, b) => b.span.start - a.span.start)) {
    const old = texts.get(span.path) ?? files.get(span.path) ?? '';
    texts.set(span.path, old.slice(0, span.start) + text + old.slice(span.end));
  }
  return Object.fromEntries([...texts].map(([path, text]) => [shortName(path), text]));
}

/** A package whose files are exactly these, by their paths in it. Its crate is `src/lib.rs`. */
export function packageOf(texts: Readonly<Record<string, string>>): Analysed {
  const analysed = analyse('');
  for (const [name, text] of Object.entries(texts)) analysed.files.set(analysed.path(name), text);
  return analysed;
}

function shortName(path: string): string {
  return path.replace(/^\/app\/(src\/)?/, '');
}
