// Reads files and folders, and turns every failure into a value.
import { isAscii, isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { FileContent, FileSource, FolderEntry } from '../resolve/crate-graph';

/** The largest generated sources in published crates are under half of this. */
export const MAX_FILE_BYTES: number = 64 * 1024 * 1024;

const ABSENT: FileContent = { kind: 'absent' };
const ABSENT_CODES: ReadonlySet<string> = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ERR_INVALID_ARG_VALUE']);
const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its path is too long',
  EBUSY: 'another program has locked it',
};

export const disk: FileSource = {
  mayIgnoreCase: process.platform === 'win32' || process.platform === 'darwin',

  read(path: string): FileContent {
    try {
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (!stats || stats.isDirectory()) return ABSENT;
      // Reading a pipe or a device might never end.
      if (!stats.isFile()) return { kind: 'unreadable', cause: 'it is not a regular file' };
      if (stats.size > MAX_FILE_BYTES) {
        return { kind: 'unreadable', cause: `it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB` };
      }
      return decode(bytesOf(path, stats.size));
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      return ABSENT_CODES.has(code) ? ABSENT : { kind: 'unreadable', cause: CAUSES[code] ?? message };
    }
  },

  list(folder: string): FolderEntry[] {
    try {
      // Symbolic links are left out, since they may form a loop or give a file a second name.
      return (isFolder(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [])
        .filter((entry) => entry.isFile() || entry.isDirectory())
        .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }))
        .sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch {
      return [];
    }
  },
};

const SCRATCH = Buffer.allocUnsafeSlow(1 << 18);

/** They hold only until the next call. */
function bytesOf(path: string, expectedSize: number): Buffer {
  if (expectedSize < SCRATCH.length) {
    const file = fs.openSync(path, 'r');
    try {
      const size = fs.readSync(file, SCRATCH, 0, SCRATCH.length, 0);
      if (size === expectedSize) return SCRATCH.subarray(0, size);
    } finally {
      fs.closeSync(file);
    }
  }
  return fs.readFileSync(path);
}

function decode(bytes: Buffer): FileContent {
  if (isAscii(bytes)) return { kind: 'text', text: bytes.toString('latin1') };
  if (!isUtf8(bytes)) return { kind: 'unreadable', cause: 'it is not valid UTF-8' };
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return { kind: 'text', text: bytes.toString('utf8', hasByteOrderMark ? 3 : 0) };
}

/** Follows symbolic links. */
export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

export function isLink(path: string): boolean {
  try {
    return fs.lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** Sorted, so that nothing depends on the file system's order. Empty when the folder cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    // Most folders asked for are absent, and an exception costs far more than this look.
    return isFolder(folder) ? fs.readdirSync(folder).sort() : [];
  } catch {
    return [];
  }
}
