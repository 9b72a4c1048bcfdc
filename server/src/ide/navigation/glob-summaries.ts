// Counts, for each glob in a file, the names that it brings, those that are used, and those in conflict.
import type { Check } from '../../resolve/check/check';
import type { Container, Import } from '../../resolve/tree/entries';
import { writtenAt } from '../../syntax/origins';
import { T } from '../../syntax/tokens';
import type { Item } from '../../syntax/tree';
import type { Checks } from '../checks';
import { globContents, namesUsedThrough } from '../hover/glob-contents';
import type { Span } from '../types';
import { entriesOfFile, listen } from './listen';
import type { GlobSummary, Work } from './types';

/** A name counts as used if any crate that holds the file uses it. Dependencies' uses are not known, so they get none. */
export function* globSummaries(containers: readonly Container[], range: Span, checks: Checks): Work<GlobSummary[]> {
  const tallies = new Map<number, { summary: GlobSummary; used: Set<number> }>();
  const count = (glob: Import, check: Check): void => {
    const { file, at } = writtenAt(glob.entry.tokens, glob.leaf.end - 1);
    const star = { path: file.path, start: file.starts[at], end: file.ends[at] };
    if (!glob.target || star.path !== range.path || star.end < range.start || star.start > range.end) return;
    const { brought, conflicts } = globContents(glob);
    const earlier = tallies.get(at);
    const used = new Set([...(earlier?.used ?? []), ...namesUsedThrough(glob, check, checks)]);
    for (const name of conflicts.keys()) used.delete(name);
    const summary = {
      star,
      end: file.text[file.starts[at + 1]] === ';' ? file.ends[at + 1] : star.end,
      brought: Math.max(brought.length, earlier?.summary.brought ?? 0),
      used: used.size,
      conflicts: Math.max(conflicts.size, earlier?.summary.conflicts ?? 0),
      isExported: !glob.visibility,
    };
    tallies.set(at, { summary, used });
  };
  for (const container of containers.filter(({ module }) => module.crate.spec.isChecked)) {
    for (const entry of entriesOfFile(container).filter(({ item, inner }) => !inner && mayHoldGlob(item))) {
      const globs: Import[] = [];
      listen(entry, { path: ({ source }) => void (source?.kind === 'glob' && globs.push(source)) }, (check) => {
        for (const glob of globs) count(glob, check);
      });
      yield;
    }
  }
  return [...tallies.values()].map(({ summary }) => summary).sort((a, b) => a.end - b.end);
}

function mayHoldGlob({ tokens, start, end }: Item): boolean {
  const kinds = tokens.kinds.subarray(start, end);
  return kinds.includes(T.Use) && kinds.includes(T.Star);
}
