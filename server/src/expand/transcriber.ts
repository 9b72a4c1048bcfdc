// Writes a rule's template with the captured input filled in.
import { stringAt } from '../syntax/literals';
import { intern, nameText, type NameId } from '../syntax/names';
import { afterTree, isFragment, isWord, nameAt, partnerOf, T, unwrapFragments, type Tokens } from '../syntax/tokens';
import type { Capture } from './matcher';
import type { Piece } from './rules';
import type { TokenWriter } from './token-writer';

export interface Transcription {
  readonly input: Tokens;
  /** Inside a repetition, a variable's entry is replaced by that of the present round. */
  readonly captures: Capture[];
  readonly out: TokenWriter;
  readonly maxLength: number;
}

/** False when the template does not fit the captures, or the output passes its limit. */
export function transcribe(pieces: readonly Piece[], state: Transcription): boolean {
  const { out } = state;
  for (const piece of pieces) {
    if (piece.kind === 'token') out.push(piece.token, piece.value, ~piece.at);
    else if (piece.kind === 'group') {
      const open = out.push(piece.token, 0, ~piece.at);
      if (!transcribe(piece.pieces, state)) return false;
      const closer = isFragment(piece.token) ? T.CloseFragment : piece.token + T.CloseParen - T.OpenParen;
      out.close(open, closer, ~piece.close);
    } else if (piece.kind === 'concat') {
      out.push(T.Ident, intern(piece.pieces.map((part) => wordOf(part, state)).join('')), ~piece.at);
    } else if (!(piece.kind === 'variable' ? substitute(piece, state) : repeat(piece, state))) return false;
    if (out.length > state.maxLength) return false;
  }
  return true;
}

function substitute({ variable, wrapper, at }: Piece & { kind: 'variable' }, state: Transcription): boolean {
  const { input, out } = state;
  const capture = state.captures[variable];
  if (Array.isArray(capture) || capture.isRun) return false;
  const { start, end } = capture;
  const isWrapped = start < end && input.kinds[start] === wrapper && partnerOf(input, start) === end - 1;
  const open = wrapper === undefined || isWrapped ? -1 : out.push(wrapper, 0, ~at);
  out.copy(input, start, end);
  if (open >= 0) out.close(open, T.CloseFragment, ~at);
  return true;
}

function repeat({ pieces, separator, variables }: Piece & { kind: 'repetition' }, state: Transcription): boolean {
  const { captures, input } = state;
  const only = pieces.length === 1 && pieces[0].kind === 'variable' && captures[pieces[0].variable];
  if (only && !Array.isArray(only) && only.isRun && separator.length === 0) {
    state.out.copy(input, only.start, only.end);
    return true;
  }
  const outer = variables.map((variable) => captures[variable]);
  const rounds = outer.map((capture) => roundsOf(capture, input));
  const count = rounds.find((each) => each)?.length;
  if (count === undefined || rounds.some((each) => each && each.length !== count)) return false;
  for (let round = 0; round < count; round++) {
    if (round > 0) transcribe(separator, state);
    for (let i = 0; i < variables.length; i++) captures[variables[i]] = rounds[i]?.[round] ?? outer[i];
    if (!transcribe(pieces, state)) return false;
  }
  for (let i = 0; i < variables.length; i++) captures[variables[i]] = outer[i];
  return true;
}

/** Undefined for a variable that does not repeat at this depth. */
function roundsOf(capture: Capture, input: Tokens): Capture[] | undefined {
  if (Array.isArray(capture)) return capture;
  if (!capture.isRun) return undefined;
  const trees: Capture[] = [];
  for (let start = capture.start, end; start < capture.end; start = end) {
    end = afterTree(input, start);
    trees.push({ start, end, isRun: false });
  }
  return trees;
}

function wordOf(piece: Piece, { captures, input }: Transcription): string {
  if (piece.kind === 'token') return isWord(piece.token) ? nameText(piece.value as NameId) : '';
  const capture = piece.kind === 'variable' && captures[piece.variable];
  if (!capture || Array.isArray(capture)) return '';
  const [at] = unwrapFragments(input, capture.start, capture.end);
  return isWord(input.kinds[at]) ? nameText(nameAt(input, at)) : (stringAt(input, at) ?? '');
}
