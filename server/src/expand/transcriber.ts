// Writes a rule's template with the captured input filled in.
import { stringAt } from '../syntax/literals';
import { intern, nameText, type NameId } from '../syntax/names';
import { afterTree, isFragment, isWord, nameAt, partnerOf, T, unwrapFragments, type Tokens } from '../syntax/tokens';
import type { Capture } from './matcher';
import { PieceKind, type Piece } from './rule-forms';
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
    switch (piece.kind) {
      case PieceKind.Token:
        out.push(piece.token, piece.value, ~piece.at);
        break;
      case PieceKind.Group: {
        const open = out.push(piece.token, 0, ~piece.at);
        if (!transcribe(piece.pieces, state)) return false;
        const closer = isFragment(piece.token) ? T.CloseFragment : piece.token + T.CloseParen - T.OpenParen;
        out.close(open, closer, ~(piece.at + piece.value));
        break;
      }
      case PieceKind.Variable:
        if (!substitute(piece, state)) return false;
        break;
      case PieceKind.Repetition:
        if (!repeat(piece, state)) return false;
        break;
      case PieceKind.Concat:
        out.push(piece.token, joinedName(piece.pieces, state), ~piece.at);
    }
    if (out.length > state.maxLength) return false;
  }
  return true;
}

function substitute({ value: variable, token: wrapper, at }: Piece, state: Transcription): boolean {
  const { input, out } = state;
  const capture = state.captures[variable];
  if (Array.isArray(capture) || capture.isRun) return false;
  const { start, end } = capture;
  const isWrapped = start < end && input.kinds[start] === wrapper && partnerOf(input, start) === end - 1;
  const open = wrapper === T.End || isWrapped ? -1 : out.push(wrapper, 0, ~at);
  out.copy(input, start, end);
  if (open >= 0) out.close(open, T.CloseFragment, ~at);
  return true;
}

function repeat({ pieces, separator, variables }: Piece, state: Transcription): boolean {
  const { captures, input } = state;
  const only = pieces.length === 1 && pieces[0].kind === PieceKind.Variable && captures[pieces[0].value];
  if (only && !Array.isArray(only) && only.isRun && separator.length === 0) {
    state.out.copy(input, only.start, only.end);
    return true;
  }
  const outer = new Array<Capture>(variables.length);
  const rounds = new Array<Capture[] | undefined>(variables.length);
  let count = -1;
  for (let i = 0; i < variables.length; i++) {
    const own = (rounds[i] = roundsOf((outer[i] = captures[variables[i]]), input));
    if (own && count >= 0 && own.length !== count) return false;
    if (own) count = own.length;
  }
  if (count < 0) return false;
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

function joinedName(parts: readonly Piece[], state: Transcription): NameId {
  return intern(parts.map((part) => wordOf(part, state)).join(''));
}

function wordOf(piece: Piece, { captures, input }: Transcription): string {
  if (piece.kind === PieceKind.Token) return isWord(piece.token) ? nameText(piece.value as NameId) : '';
  const capture = piece.kind === PieceKind.Variable && captures[piece.value];
  if (!capture || Array.isArray(capture)) return '';
  const [at] = unwrapFragments(input, capture.start, capture.end);
  return isWord(input.kinds[at]) ? nameText(nameAt(input, at)) : (stringAt(input, at) ?? '');
}
