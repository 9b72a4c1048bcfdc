// Links each bracket to its partner. Where brackets do not balance, indentation says what the author meant.
import { isClose, isOpen, T, type SyntaxFault } from './tokens';

export interface RawTokens {
  readonly length: number;
  readonly kinds: Uint8Array;
  readonly values: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly faults: readonly SyntaxFault[];
}

const TO_CLOSE = T.CloseParen - T.OpenParen;

export function pairDelimiters(raw: RawTokens, text: string): RawTokens {
  let tokens = raw;
  if (!link(tokens)) {
    tokens = balance(raw, text);
    link(tokens);
  }
  const { length, faults } = tokens;
  const [starts, ends] = [tokens.starts.slice(0, length + 1), tokens.ends.slice(0, length + 1)];
  starts[length] = ends[length] = text.length;
  return {
    length,
    kinds: tokens.kinds.slice(0, length + 1),
    values: tokens.values.slice(0, length + 1),
    starts,
    ends,
    faults,
  };
}

function link({ length, kinds, values }: RawTokens): boolean {
  const open: number[] = [];
  for (let at = 0; at < length; at++) {
    const kind = kinds[at];
    if (isOpen(kind)) open.push(at);
    else if (isClose(kind)) {
      const partner = open.pop();
      if (partner === undefined || kinds[partner] + TO_CLOSE !== kind) return false;
      values[partner] = at - partner;
      values[at] = partner - at;
    }
  }
  return open.length === 0;
}

/** Adds an empty closer for each bracket that lacks one, and turns each spare closer into an unknown token. */
function balance(raw: RawTokens, text: string): RawTokens {
  const out: { kind: number; value: number; start: number; end: number }[] = [];
  const faults: SyntaxFault[] = [];
  const open: { at: number; indent: number; closer: number }[] = [];
  const lexicalFaults = new Map(raw.faults.map((fault) => [fault.at, fault.message]));
  const closeInnermost = (): void => {
    const { at, closer } = open[open.length - 1];
    open.pop();
    const end = out[out.length - 1].end;
    faults.push({ at, message: `this \`${text[out[at].start]}\` is never closed` });
    out.push({ kind: closer, value: 0, start: end, end });
  };

  let indent = 0;
  for (let at = 0; at < raw.length; at++) {
    let kind: T = raw.kinds[at];
    const start = raw.starts[at];
    const gap = text.slice(at === 0 ? 0 : raw.ends[at - 1], start);
    const beginsLine = gap.includes('\n');
    if (beginsLine) {
      indent = gap.length - gap.lastIndexOf('\n') - 1;
      // A line leaves each group that began on a line indented as far, unless it is that group's closer.
      for (let top = open.at(-1); top && top.indent >= indent; top = open.at(-1)) {
        if (top.indent === indent && top.closer === kind) break;
        closeInnermost();
      }
    }
    if (isOpen(kind)) open.push({ at: out.length, indent, closer: kind + TO_CLOSE });
    else if (isClose(kind)) {
      const depth = open.findLastIndex((each) => each.closer === kind);
      // An indented closer on its own line does not belong to a group further left.
      if (depth < 0 || (beginsLine && open[depth].indent < indent)) {
        faults.push({ at: out.length, message: `this \`${text[start]}\` closes nothing` });
        kind = T.Unknown;
      } else {
        while (open.length > depth + 1) closeInnermost();
        open.pop();
      }
    }
    const message = lexicalFaults.get(at);
    if (message) faults.push({ at: out.length, message });
    out.push({ kind, value: raw.values[at], start, end: raw.ends[at] });
  }
  while (open.length > 0) closeInnermost();

  const length = out.length;
  out.push({ kind: T.End, value: 0, start: 0, end: 0 });
  return {
    length,
    kinds: Uint8Array.from(out, (token) => token.kind),
    values: Int32Array.from(out, (token) => token.value),
    starts: Int32Array.from(out, (token) => token.start),
    ends: Int32Array.from(out, (token) => token.end),
    faults: faults.sort((a, b) => a.at - b.at),
  };
}
