// What the makers of fixes share.
import type { Finding } from '../../resolve/check/check';
import type { Place } from '../../resolve/check/problems';
import type { Fix, TextEdit } from '../types';

/** Everything that has been found in the workspace. One mistake often shows in many places, and a fix must suit all. */
export type Neighbours = () => readonly Finding[];

/** A likely reason for an error. Finding one must be cheap, since it is done on every keystroke. */
export interface Cause {
  /** A sentence. */
  readonly note: string;
  readonly related?: readonly [Place | undefined, string];
  readonly fixes: (neighbours: Neighbours) => Fix[];
}

export function fixOf(title: string, edits: readonly TextEdit[] | undefined, isPreferred = false): Fix[] {
  return edits ? [{ title, edits, isPreferred }] : [];
}

export function doubted(fix: Fix): Fix {
  return { ...fix, isPreferred: false };
}

/** Drops repeats. A fix stays preferred only when it has no competitor. */
export function ranked(fixes: readonly Fix[]): Fix[] {
  const distinct = new Map<string, Fix>();
  for (const fix of fixes) {
    const key = JSON.stringify([fix.edits, fix.newFiles]);
    if (!distinct.has(key)) distinct.set(key, fix);
  }
  const isContested = [...distinct.values()].filter((fix) => fix.isPreferred).length > 1;
  return [...distinct.values()].map((fix, index) => (isContested || index > 0 ? doubted(fix) : fix));
}
