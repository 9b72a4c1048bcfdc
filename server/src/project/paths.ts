// Converts between the operating system's paths and the one spelling that the core compares.
// Unlike the core's arithmetic on paths, this follows the system's rules for roots, drives and backslashes.
import path from 'node:path';

/** Absolute, with `/` between its parts, and with a drive letter in upper case. Symbolic links are kept. */
export function normalizePath(native: string, system: path.PlatformPath = path): string {
  if (system.sep === '/') return system.resolve(native);
  const withoutVerbatimPrefix = native.replace(/^\\\\\?\\UNC\\/i, '\\\\').replace(/^\\\\\?\\/, '');
  return system
    .resolve(withoutVerbatimPrefix)
    .replaceAll('\\', '/')
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function nativePath(normalized: string, system: path.PlatformPath = path): string {
  return normalized.replaceAll('/', system.sep);
}

/** `relative` may be absolute itself, or hold `..`. */
export function resolvePath(folder: string, relative: string): string {
  return normalizePath(path.resolve(folder, relative));
}

export function parentOf(normalized: string): string {
  return path.dirname(normalized);
}

/** The folder itself, then each one above it. */
export function ancestorsOf(folder: string): string[] {
  const folders = [folder];
  for (let next = parentOf(folder); next !== folders.at(-1); next = parentOf(next)) folders.push(next);
  return folders;
}

export function isWithin(candidate: string, folder: string): boolean {
  return candidate === folder || candidate.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}
