// Types one item of a file a character at a time, deletes it again, and notes each error that it causes elsewhere.
import type { Analysis } from '../../server/src/ide/analysis';
import type { Diagnostic } from '../../server/src/ide/types';
import { parseOuterAttributes, parseVisibility } from '../../server/src/syntax/attributes';
import { parseOutline } from '../../server/src/syntax/items';
import { lex } from '../../server/src/syntax/lexer';
import { textAt } from '../../server/src/syntax/origins';
import { Parser } from '../../server/src/syntax/parser';
import { isIdentifier } from '../../server/src/syntax/tokens';
import type { Item } from '../../server/src/syntax/tree';
import { diagnosticsFinder } from '../all-diagnostics';

export interface TypedItem {
  readonly path: string;
  readonly before: string;
  readonly text: string;
  readonly after: string;
  /** What it defines, with its members. */
  readonly names: ReadonlySet<string>;
}

export interface Stray {
  readonly diagnostic: Diagnostic;
  /** How much of the item had been typed when it first showed. */
  readonly typed: string;
}

export interface Typing {
  readonly edits: number;
  readonly strays: readonly Stray[];
}

export function itemsOf(path: string, text: string): TypedItem[] {
  const tokens = lex(path, text, 2021);
  if (tokens.source.kind !== 'file') return [];
  const { starts, ends } = tokens.source;
  return parseOutline(tokens).items.map((item) => {
    const [start, end] = [starts[item.start], ends[item.end - 1]];
    const names = new Set(definedBy(item).map((at) => textAt(tokens, at)));
    return { path, before: text.slice(0, start), text: text.slice(start, end), after: text.slice(end), names };
  });
}

function definedBy(item: Item): number[] {
  if ('members' in item) return [...(item.name >= 0 ? [item.name] : []), ...item.members.flatMap(definedBy)];
  // An import or a macro call may define any name in it.
  const places = Array.from({ length: item.end - item.head }, (_, index) => item.head + index);
  return places.filter((at) => isIdentifier(item.tokens.kinds[at]));
}

/** Whole attributes are not half-typed code: they apply to the item below, as they do for rustc. */
function isOnlyAttributes(typed: string): boolean {
  const tokens = lex('', typed, 2021);
  const p = new Parser(tokens, 0, tokens.length, true);
  const isSound = tokens.source.kind === 'file' && tokens.source.faults.length === 0;
  if (!isSound || parseOuterAttributes(p).length === 0) return false;
  parseVisibility(p);
  return p.isDone;
}

export class Typist {
  private readonly diagnostics: () => Diagnostic[];

  constructor(private readonly analysis: Analysis) {
    this.diagnostics = diagnosticsFinder(analysis);
  }

  /** An error is the item's own when it is on one of its names, or is there without the item too. */
  type(item: TypedItem): Typing {
    const characters = [...item.text];
    const expected = new Set([item.text, ''].flatMap((typed) => this.errorsOutside(item, typed).map(([key]) => key)));
    const lengths = characters.map((_, index) => index + 1);
    const steps = [...lengths, ...lengths.map((length) => characters.length - length)];
    const strays = new Map<string, Stray>();
    for (const length of steps) {
      const typed = characters.slice(0, length).join('');
      const errors = this.errorsOutside(item, typed);
      for (const [key, diagnostic] of item.after.trim() !== '' && isOnlyAttributes(typed) ? [] : errors) {
        if (!expected.has(key) && !strays.has(key) && !this.isAbout(item, diagnostic))
          strays.set(key, { diagnostic, typed });
      }
    }
    this.analysis.setText(item.path, undefined);
    return { edits: steps.length, strays: [...strays.values()] };
  }

  /** Whether other files need the item. Leaves the file as it is on disk. */
  isMissed(item: TypedItem): boolean {
    const [whole, without] = [item.text, ''].map(
      (typed) => this.errorsOutside(item, typed).filter(([, { span }]) => span.path !== item.path).length,
    );
    this.analysis.setText(item.path, undefined);
    return without > whole;
  }

  /** Each with a key that stays the same while the item grows. */
  private errorsOutside({ path, before, after }: TypedItem, typed: string): [string, Diagnostic][] {
    this.analysis.setText(path, before + typed + after);
    const errors = this.diagnostics().filter((each) => each.severity === 'error');
    return errors.flatMap((error): [string, Diagnostic][] => {
      const { span } = error;
      if (span.path !== path || span.start < before.length) return [[`${span.path} ${span.start}`, error]];
      const behind = span.start - before.length - typed.length;
      // What is missing from the item is reported on the token after it.
      const isOwn =
        behind < 0 ||
        (error.message.startsWith('syntax error') && lex(path, after.slice(0, behind), 2021).length === 0);
      return isOwn ? [] : [[`behind ${behind}`, error]];
    });
  }

  /** A path through one of its names counts, since a macro inside the item may make the rest. */
  private isAbout({ names }: TypedItem, { span }: Diagnostic): boolean {
    const text = this.analysis.text(span.path) ?? '';
    const prefix = /(?:\w+::)*$/.exec(text.slice(text.lastIndexOf('\n', span.start) + 1, span.start))?.[0] ?? '';
    const words = (prefix + text.slice(span.start, span.end)).match(/\w+/g) ?? [];
    return words.some((word) => names.has(word));
  }
}
