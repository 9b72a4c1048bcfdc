// Scratch copies of packages, so that a fault or a fix is never written into the corpus itself.
import fs from 'node:fs';
import path from 'node:path';
import type { Package } from './fetch';

/** A file's path from the package's folder, and its new text. */
export type Change = readonly [name: string, text: string];

/** Runs `work` on the package's copy in `scratch`, which has the changes meanwhile. */
export function withChangedCopy<T>(
  scratch: string,
  pkg: Package,
  changes: readonly Change[],
  work: (folder: string) => T,
): T {
  if (changes.some(([name]) => name.startsWith('..'))) throw new Error('a change lies outside its package');
  const copy = path.join(scratch, pkg.id);
  if (!fs.existsSync(copy)) fs.cpSync(pkg.folder, copy, { recursive: true });
  for (const [name, text] of changes) {
    fs.mkdirSync(path.dirname(path.join(copy, name)), { recursive: true });
    fs.writeFileSync(path.join(copy, name), text);
  }
  try {
    return work(copy);
  } finally {
    for (const [name] of changes) {
      const original = readIfThere(path.join(pkg.folder, name));
      if (original === undefined) fs.rmSync(path.join(copy, name));
      else fs.writeFileSync(path.join(copy, name), original);
    }
  }
}

export function readIfThere(file: string): string | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}
