// Carries out edits on texts.
import type { TextEdit } from './types';

/** The new text of each file that the edits touch. They must not overlap. Insertions at one place keep their order. */
export function applyEdits(
  edits: readonly TextEdit[],
  textOf: (path: string) => string | undefined,
): Map<string, string> {
  const texts = new Map<string, string>();
  for (const path of new Set(edits.map(({ span }) => span.path))) {
    const old = textOf(path) ?? '';
    const own = edits.filter(({ span }) => span.path === path);
    let [text, done] = ['', 0];
    for (const edit of own.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end)) {
      text += old.slice(done, edit.span.start) + edit.text;
      done = edit.span.end;
    }
    texts.set(path, text + old.slice(done));
  }
  return texts;
}
