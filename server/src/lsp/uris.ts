// Converts between the editor's URIs and the core's paths.
import type { PlatformPath } from 'node:path';
import { pathToFileURL } from 'node:url';
import { URI } from 'vscode-uri';
import { isWithin, nativePath, normalizePath } from '../project/paths';
import { fileNameOf } from '../resolve/file-paths';

/** Buffers that are no file, such as untitled ones, get paths in this folder, which does not exist. */
const BUFFERS: string = normalizePath('/.namesake-buffers');

export function pathOf(uri: string): string {
  return filePathOf(uri) ?? `${BUFFERS}/${encodeURIComponent(uri)}.rs`;
}

export function filePathOf(uri: string, system?: PlatformPath): string | undefined {
  return /^file:/i.test(uri) ? normalizePath(URI.parse(uri).fsPath, system) : undefined;
}

export function isBuffer(path: string): boolean {
  return isWithin(path, BUFFERS);
}

export function fileUriOf(path: string): string {
  return pathToFileURL(nativePath(path)).href;
}

/** The last part of a URI's path, as an editor's tab shows it. */
export function fileNameOfUri(uri: string): string {
  return fileNameOf(URI.parse(uri).path);
}
