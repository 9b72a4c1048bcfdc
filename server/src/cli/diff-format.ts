// Prints a change as a unified diff that `git apply` and `patch -p1` read.
import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from 'diff';
import path from 'node:path';
import { markOnDisk } from './byte-order-mark';
import type { Change } from './fix';
import type { Paint } from './snippet';
import { colorsFor, printable } from './terminal';

/** Paths start at `root`. Only a terminal gets colour and pictures of control characters, so a patch stays exact. */
export function formatDiff(change: Change, root: string, stream: NodeJS.WriteStream): string {
  const { before, after } = change;
  const name = path.posix.relative(root, change.path);
  const mark = markOnDisk(change.path);
  const oldName = before === undefined ? '/dev/null' : `a/${name}`;
  const patch = structuredPatch(oldName, `b/${name}`, mark + (before ?? ''), mark + after, undefined, undefined, {
    context: 3,
  });
  // An empty file has no hunk, so only git's header can say that it is made.
  const header = `diff --git a/${name} b/${name}\n${before === undefined ? 'new file mode 100644\n' : ''}`;
  const text = header + (patch.hunks.length > 0 ? formatPatch(patch, FILE_HEADERS_ONLY) : '');
  const colors = colorsFor(stream);
  const paints: Partial<Record<string, Paint>> = { '-': colors.red, '+': colors.green, '@': colors.cyan };
  const paint = (line: string, start: string): string => (paints[start] ?? colors.bold)(line);
  return (stream.isTTY ? printable(text) : text).replace(/^(diff |--- |\+\+\+ |[-+@]).*/gm, paint);
}
