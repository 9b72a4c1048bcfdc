// Finds Cargo manifests above a path, or below an editor's folder.
import { isFile, isFolder, namesIn } from './disk';
import { ancestorsOf, normalizePath, resolvePath } from './paths';

const MAX_DEPTH = 6;
const MAX_FOLDERS = 5000;
const SKIPPED: ReadonlySet<string> = new Set(['target', 'node_modules']);

/** The top-most manifests at or below a folder, nearest first. The bounds also end loops of symbolic links. */
export function findManifests(folder: string): string[] {
  const manifests: string[] = [];
  const queue = [{ path: normalizePath(folder), depth: 0 }];
  for (const { path, depth } of queue) {
    const manifest = resolvePath(path, 'Cargo.toml');
    if (isFile(manifest)) {
      if (!isFile(resolvePath(path, '.cargo-checksum.json')) || depth === 0) manifests.push(manifest);
    } else if (depth < MAX_DEPTH && queue.length < MAX_FOLDERS) {
      for (const name of namesIn(path)) {
        const child = resolvePath(path, name);
        if (name.startsWith('.') || SKIPPED.has(name) || !isFolder(child)) continue;
        if (queue.length < MAX_FOLDERS) queue.push({ path: child, depth: depth + 1 });
      }
    }
  }
  return manifests;
}

/** The manifest that cargo would use when started in this folder. */
export function findManifestAbove(folder: string): string | undefined {
  return ancestorsOf(folder)
    .map((ancestor) => resolvePath(ancestor, 'Cargo.toml'))
    .find(isFile);
}
