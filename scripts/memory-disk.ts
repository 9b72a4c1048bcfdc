// A disk that is held in memory.
import type { FileSource, FolderEntry } from '../server/src/resolve/crate-graph';

/** It follows later changes to the texts, which are by absolute path. */
export function memoryDisk(texts: ReadonlyMap<string, string>): FileSource {
  return {
    read: (path) => {
      const text = texts.get(path);
      return text === undefined ? { kind: 'absent' } : { kind: 'text', text };
    },
    list: (folder) => listAmong(texts.keys(), folder),
  };
}

function listAmong(files: Iterable<string>, folder: string): FolderEntry[] {
  const entries = new Map<string, FolderEntry>();
  for (const file of files) {
    if (!file.startsWith(`${folder}/`)) continue;
    const [name, ...rest] = file.slice(folder.length + 1).split('/');
    entries.set(name, { name, isFolder: rest.length > 0 });
  }
  return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
