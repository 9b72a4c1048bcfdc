// Mends brackets that do not balance or go too deep. Indentation says what the author meant.
import { MAX_NESTING, TOO_DEEP } from './parser';
import { type RawTokens, TokenCopy } from './token-list';
import { isClose, isOpen, T } from './tokens';

export const TO_CLOSE = T.CloseParen - T.OpenParen;

interface Layout {
  /** Of each token's line. After a closer it is that of the opener's line, so the `{` of `    b) {` goes with `fn f(a,`. */
  readonly indents: Int32Array;
  readonly beginsLine: Uint8Array;
  /** For an opener whose contents balance, the closer that counting alone gives it. Otherwise 0. */
  readonly closers: Int32Array;
}

/** Adds an empty closer for each bracket that lacks one, and turns each spare closer into an unknown token. */
export function balance(raw: RawTokens, text: string): RawTokens {
  const { indents, beginsLine, closers } = layoutOf(raw, text);
  const out = new TokenCopy(raw);
  const open: { readonly at: number; readonly indent: number; readonly closer: T }[] = [];
  /** The indents of the groups that wait for each kind of closer. */
  const waiting: number[][] = [[], [], []];
  const leave = (): void => void waiting[(open.pop()?.closer ?? T.CloseParen) - T.CloseParen].pop();
  const closeInnermost = (): void => {
    const { at, closer } = open[open.length - 1];
    const end = out.ends[out.length - 1];
    out.faults.push({ at, message: `this \`${text[out.starts[at]]}\` is never closed` });
    out.push(closer, 0, end, end);
    leave();
  };
  /** Such a group is kept whatever the layout inside it, so that a fault elsewhere does not spread to it. */
  const isSound = (at: number, closer: number): boolean =>
    closer > 0 &&
    (!beginsLine[closer] || (indents[closer] <= indents[at] && indents[closer] > (open.at(-1)?.indent ?? -1)));

  for (let at = 0; at < raw.length; at++) {
    const kind: T = raw.kinds[at];
    const indent = indents[at];
    // A line leaves each group that began on a line indented as far, unless it is that group's closer.
    for (let top = open.at(-1); beginsLine[at] && top && top.indent >= indent; top = open.at(-1)) {
      if (top.indent === indent && top.closer === kind) break;
      closeInnermost();
    }
    if (isOpen(kind) && isSound(at, closers[at])) {
      for (const closer = closers[at]; at < closer; at++) out.keep(at);
    } else if (isOpen(kind)) {
      open.push({ at: out.length, indent, closer: kind + TO_CLOSE });
      waiting[kind - T.OpenParen].push(indent);
    } else if (isClose(kind)) {
      const openerIndent = waiting[kind - T.CloseParen].at(-1);
      // An indented closer on its own line does not belong to a group further left.
      if (openerIndent === undefined || (beginsLine[at] && openerIndent < indent)) {
        out.fault(`this \`${text[raw.starts[at]]}\` closes nothing`);
        out.push(T.Unknown, 0, raw.starts[at], raw.ends[at]);
        continue;
      }
      while (open[open.length - 1].closer !== kind) closeInnermost();
      leave();
    }
    out.keep(at);
  }
  while (open.length > 0) closeInnermost();
  out.faults.sort((a, b) => a.at - b.at);
  return out;
}

function layoutOf({ length, kinds, starts, ends }: RawTokens, text: string): Layout {
  const [indents, closers] = [new Int32Array(length), new Int32Array(length)];
  const beginsLine = new Uint8Array(length);
  const open: number[] = [];
  let indent = 0;
  for (let at = 0; at < length; at++) {
    const kind: T = kinds[at];
    const gap = text.slice(at === 0 ? 0 : ends[at - 1], starts[at]);
    const lineStart = gap.lastIndexOf('\n') + 1;
    if (lineStart > 0) indent = gap.length - lineStart;
    indents[at] = indent;
    // A conflict marker stands at the margin wherever it is.
    beginsLine[at] = Number(lineStart > 0 && kind !== T.Unknown);
    if (isOpen(kind)) open.push(at);
    else if (isClose(kind)) {
      const opener = open.pop();
      if (opener === undefined || kinds[opener] + TO_CLOSE !== kind) open.length = 0;
      else {
        closers[opener] = at;
        indent = Math.min(indent, indents[opener]);
      }
    }
  }
  return { indents, beginsLine, closers };
}

/** Leaves one unknown token for each group that lies too deep, so that nothing later can run out of stack on it. */
export function cutDeepGroups(linked: RawTokens): RawTokens {
  const { length, kinds, values, starts, ends } = linked;
  const out = new TokenCopy(linked);
  for (let at = 0, depth = 0; at < length; at++) {
    if (isOpen(kinds[at]) && depth === MAX_NESTING) {
      out.fault(TOO_DEEP);
      out.push(T.Unknown, 0, starts[at], ends[at]);
      at += values[at];
    } else {
      depth += Number(isOpen(kinds[at])) - Number(isClose(kinds[at]));
      out.keep(at);
    }
  }
  return out;
}
