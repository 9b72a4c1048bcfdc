// Cuts a program down for as long as it keeps a property.
import { DEFAULT_EDITION } from '../rustc/program';
import { type CrateOutline, type Line, type Outline, rewrite, rowsOf } from './outline';

/** Each makes a line plainer, and none adds a macro call. */
const SIMPLIFICATIONS: readonly (readonly [RegExp, string])[] = [
  [/^#\[\w+\] /, ''],
  [/\bpub(\([^)]*\))? /, ''],
  [/\bpub\([^)]*\) /, 'pub '],
  [/ as \w+/, ''],
];

export async function shrink(start: Outline, holds: (outline: Outline) => Promise<boolean>): Promise<Outline> {
  let outline = start;
  for (let before: Outline | undefined; before !== outline;) {
    before = outline;
    // After a success the list is a new one, and the same index is the first step not yet tried.
    for (let index = 0, steps = stepsFrom(outline); index < steps.length;) {
      const smaller = steps[index]();
      if (await holds(smaller)) steps = stepsFrom((outline = smaller));
      else index++;
    }
  }
  return outline;
}

/** Deletions come first, and outer lines before inner ones, since they gain most. */
function stepsFrom(outline: Outline): (() => Outline)[] {
  const cuts: (() => Outline)[] = outline.dep ? [() => ({ app: outline.app })] : [];
  const edits: (() => Outline)[] = [];
  for (const key of ['app', 'dep'] as const) {
    const crate = outline[key];
    if (!crate) continue;
    const changed = (change: Partial<CrateOutline>): Outline => ({ ...outline, [key]: { ...crate, ...change } });
    const replacing = (target: Line, lines: readonly Line[]) => (): Outline =>
      changed({ lines: rewrite(crate.lines, (line) => (line === target ? lines : undefined)) });
    for (const line of new Set(rowsOf(crate.lines).map((row) => row.line))) {
      cuts.push(replacing(line, []));
      if (line.children?.length && /(^|\bmod \w+ )\{$/.test(line.text)) edits.push(replacing(line, line.children));
      for (const [pattern, plainer] of SIMPLIFICATIONS) {
        const text = line.text.replace(pattern, plainer);
        if (text !== line.text) edits.push(replacing(line, [{ ...line, text }]));
      }
    }
    if (crate.edition !== DEFAULT_EDITION) edits.push(() => changed({ edition: DEFAULT_EDITION }));
  }
  return [...cuts, ...edits];
}
