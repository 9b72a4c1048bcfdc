// Expands the patterns of `workspace.members`: `*`, `?`, `[a-z]`, `[!a]` and `**`.
import path from 'node:path';
import { isFolder, isLink, namesIn } from './disk';
import { resolvePath } from './paths';

/** A pattern without wildcards gives its one path, whether or not that exists. */
export function expandGlob(base: string, pattern: string): string[] {
  if (!isGlob(pattern)) return [resolvePath(base, pattern)];
  const { root } = path.parse(pattern);
  let folders = [resolvePath(base, root)];
  for (const part of pattern.slice(root.length).split(path.sep === '/' ? '/' : /[\\/]/)) {
    folders = folders.flatMap((folder) => matchesIn(folder, part));
  }
  return folders;
}

export function isGlob(pattern: string): boolean {
  return /[*?[]/.test(pattern);
}

function matchesIn(folder: string, part: string): string[] {
  if (part === '**') return treeOf(folder);
  const matcher = isGlob(part) ? matcherFor(part) : undefined;
  const names = matcher ? namesIn(folder).filter((name) => matcher.test(name)) : [part];
  return names.map((name) => resolvePath(folder, name)).filter(isFolder);
}

/** Symbolic links are not followed, since they may loop. */
function treeOf(folder: string): string[] {
  const children = namesIn(folder).map((name) => resolvePath(folder, name));
  const folders = children.filter((child) => isFolder(child) && !isLink(child));
  return [folder, ...folders.flatMap(treeOf)];
}

function matcherFor(part: string): RegExp {
  const source = part.replace(/\[(!?)([^\]]+)\]|[^\w]/g, (token: string, negation?: string, set?: string) => {
    if (set !== undefined) return `[${negation ? '^' : ''}${set.replace(/[\\^[]/g, '\\$&')}]`;
    return token === '*' ? '.*' : token === '?' ? '.' : `\\${token}`;
  });
  try {
    return new RegExp(`^${source}$`);
  } catch {
    // A range such as `[z-a]` matches nothing.
    return /(?!)/;
  }
}
