// From tokens, which may come out of macros, to the text that the user wrote.
import { foreignCall } from '../resolve/check/foreign';
import { importPlace } from '../resolve/check/imports';
import { tokenPlace, type Place } from '../resolve/check/problems';
import type { Binding } from '../resolve/model';
import { Entry, type Import } from '../resolve/tree/entries';
import type { World } from '../resolve/world';
import { identVariableAt, textAt, writtenAt } from '../syntax/origins';
import { isFragment, T, type Tokens } from '../syntax/tokens';
import type { Span } from './types';

/** Where rustc would put an error about the place. Edits use `spanOf`, which gives the text that the user would change. */
export function primarySpanOf(world: World, place: Place): Span {
  const { tokens, start, end, isPhrase } = place;
  const variable = isPhrase ? identVariableAt(tokens, start) : undefined;
  const { source } = tokens;
  const definition = source.kind === 'expansion' ? source.definition : undefined;
  if (!variable || !(definition instanceof Entry) || !definition.crate.spec.isChecked) return spanOf(world, place);
  const span = spanOf(world, { ...variable, end: variable.start + 2 });
  const last = spanOf(world, tokenPlace(tokens, end - 1));
  const endsInMacro = source.kind === 'expansion' && source.origins[end - 1] < 0 && last.end > span.end;
  return endsInMacro ? { ...span, end: last.end } : span;
}

/**
 * As in rustc, a token of a macro's definition is placed there, unless that is in a dependency: then at the call.
 * The running computation comes to depend on the file, since any edit may move the span.
 */
export function spanOf(world: World, place: Place): Span {
  const { tokens, start, end } = withoutFragments(place);
  const call = foreignCall(tokens, start);
  if (call) return spanOf(world, call);
  const first = writtenAt(tokens, start);
  const last = writtenAt(tokens, Math.max(start, end - 1));
  const { path, starts, ends } = first.file;
  world.sources.file(path).read();
  const part = tokens.source.kind === 'expansion' ? tokens.source.part : undefined;
  if (part) return { path, start: starts[first.at] + part.offset, end: starts[first.at] + part.offset + part.length };
  // A range that is partly a macro's own and partly its caller's has no one place.
  const isWhole = last.file === first.file && last.at >= first.at && last.at - first.at <= (end - start) * 2;
  const isDollarCrate = tokens.kinds[start] === T.DollarCrate && first.file.text[starts[first.at] - 1] === '$';
  return { path, start: starts[first.at] - Number(isDollarCrate), end: ends[isWhole ? last.at : first.at] };
}

function withoutFragments({ tokens, start, end }: Place): Place {
  while (start < end - 1 && isFragment(tokens.kinds[start])) start++;
  while (end - 1 > start && tokens.kinds[end - 1] === T.CloseFragment) end--;
  return { tokens, start, end };
}

/** An item from its visibility up to its body. */
export function headingPlace({ item }: Entry): Place {
  const { tokens, head, end } = item;
  return { tokens, start: head, end: 'members' in item && item.body >= 0 ? item.body : end };
}

export function namePlace(entry: Entry): Place {
  const { item } = entry;
  return 'name' in item && item.name >= 0 ? tokenPlace(item.tokens, item.name) : headingPlace(entry);
}

export function importSpan(source: Import): Span {
  return spanOf(source.entry.crate.world, importPlace(source));
}

/** The import or the item that declares the binding. */
export function bindingPlace({ via, entry }: Binding): Place | undefined {
  return via ? importPlace(via) : entry && headingPlace(entry);
}

/** The tokens as text, spaced as they were written. */
export function textOf({ tokens, start, end }: Place): string {
  const { source } = tokens;
  if (source.kind === 'file') return start < end ? source.text.slice(source.starts[start], source.ends[end - 1]) : '';
  let text = '';
  let isSpaced = false;
  for (let at = start; at < end; at++) {
    const { file, at: written } = writtenAt(tokens, at);
    const word = textAt(tokens, at);
    const before = file.starts[written] - (file.text[file.starts[written] - 1] === '$' ? 2 : 1);
    if (!isFragment(tokens.kinds[at - 1]) && tokens.kinds[at] !== T.CloseFragment)
      isSpaced = /\s/.test(file.text[before] ?? '');
    if (word === '' || tokens.kinds[at] === T.OuterDoc) continue;
    const wouldJoin = /\w$/.test(text) && /^[\w$]/.test(word);
    text += (text !== '' && !text.endsWith('::') && (isSpaced || wouldJoin) ? ' ' : '') + word;
  }
  return text;
}

/** Where the token was typed, even if that is in a dependency's macro. */
export function writtenSpan(tokens: Tokens, at: number): Span {
  const { file, at: written } = writtenAt(tokens, at);
  const part = tokens.source.kind === 'expansion' ? tokens.source.part : undefined;
  const start = file.starts[written] + (part?.offset ?? 0);
  return { path: file.path, start, end: part ? start + part.length : file.ends[written] };
}
