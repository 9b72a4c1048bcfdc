// Arithmetic on the core's file paths, which are absolute and use `/`.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function joinPath(folder: string, relative: string): string {
  const written = relative.replaceAll('\\', '/');
  const isAbsolute = /^([A-Za-z]:)?\//.test(written);
  const [first, ...rest] = (isAbsolute ? written : `${folder}/${written}`).split('/');
  const parts: string[] = [];
  for (const part of rest) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  // A network path begins with two slashes.
  return [!isAbsolute && folder.startsWith('//') ? '/' : first, ...parts].join('/');
}

/** `path` as seen from `folder`, with `..` where it lies outside. */
export function relativePath(folder: string, path: string): string {
  const [from, to] = [folder.split('/'), path.split('/')];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}
