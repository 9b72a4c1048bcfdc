// The grammar of `use` trees, flattened to their leaves.
import type { Parser } from './parser';
import { parseSimplePath } from './paths';
import { T } from './tokens';
import { NONE, trimmed, type Path, type UseLeaf } from './tree';

export function parseUseLeaves(p: Parser): readonly UseLeaf[] {
  const leaves: UseLeaf[] = [];
  parseUseTree(p, { start: p.at, end: p.at, root: -1, segments: NONE }, -1, leaves);
  return trimmed(leaves);
}

function parseUseTree(p: Parser, prefix: Path, group: number, leaves: UseLeaf[]): void {
  const start = p.at;
  let path = prefix;
  const isAtEnding = (ahead: number): boolean => p.peek(ahead) === T.Star || p.peek(ahead) === T.OpenBrace;
  if (p.is(T.PathSeparator) && isAtEnding(1)) path = { ...prefix, root: p.at++ };
  else if (!isAtEnding(0)) {
    const own = parseSimplePath(p);
    const isFirst = prefix.segments.length === 0 && prefix.root < 0;
    path = isFirst
      ? own
      : { start: prefix.start, end: own.end, root: prefix.root, segments: prefix.segments.concat(own.segments) };
    if (!p.eat(T.PathSeparator)) {
      const rename = parseRename(p);
      leaves.push({ kind: 'name', path, rename, start, end: p.at, group });
      return;
    }
  }
  if (p.eat(T.Star)) leaves.push({ kind: 'glob', path, rename: -1, start, end: p.at, group });
  else if (p.peek(1) === T.CloseBrace) {
    p.skipGroup();
    leaves.push({ kind: 'empty', path, rename: -1, start, end: p.at, group });
  } else {
    const open = p.at;
    p.enter(() => p.commaSeparated(() => parseUseTree(p, path, open, leaves)));
  }
}

export function parseRename(p: Parser): number {
  if (!p.eat(T.As)) return -1;
  return p.is(T.Underscore) ? p.at++ : p.identifier();
}
