// Scratch copies of packages, so that a fault is never written into the corpus itself.
import fs from 'node:fs';
import path from 'node:path';
import { applyEdit, type Edit } from './faults';
import type { Package } from './fetch';

/** Runs `work` on the package's copy in `scratch`, with the edit made in `file` meanwhile. */
export function withEditedCopy<T>(
  scratch: string,
  { pkg, file, edit }: { readonly pkg: Package; readonly file: string; readonly edit: Edit },
  work: (folder: string) => T,
): T {
  const folder = path.join(scratch, pkg.id);
  if (!fs.existsSync(folder)) fs.cpSync(pkg.folder, folder, { recursive: true });
  const original = fs.readFileSync(path.join(pkg.folder, file), 'utf8');
  fs.writeFileSync(path.join(folder, file), applyEdit(original, edit));
  try {
    return work(folder);
  } finally {
    fs.writeFileSync(path.join(folder, file), original);
  }
}
