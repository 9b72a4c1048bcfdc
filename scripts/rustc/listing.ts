// Lists a folder of a disk that is held in memory.
import type { FolderEntry } from '../../server/src/resolve/crate-graph';

export function listAmong(files: Iterable<string>, folder: string): FolderEntry[] {
  const entries = new Map<string, FolderEntry>();
  for (const file of files) {
    if (!file.startsWith(`${folder}/`)) continue;
    const [name, ...rest] = file.slice(folder.length + 1).split('/');
    entries.set(name, { name, isFolder: rest.length > 0 });
  }
  return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
