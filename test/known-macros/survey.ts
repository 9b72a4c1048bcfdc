// Lists what a module defines and what it takes from its scope, to compare it before and after expansion.
import type { Analysis } from '../../server/src/ide/analysis';
import { textOf } from '../../server/src/ide/spans';
import { checkEntry } from '../../server/src/resolve/check/run';
import type { PathUse } from '../../server/src/resolve/check/problems';
import { attributeEffects } from '../../server/src/resolve/names/attribute-macros';
import { Computation } from '../../server/src/resolve/tracking';
import type { Entry } from '../../server/src/resolve/tree/entries';
import { stringAt } from '../../server/src/syntax/literals';
import { nameText } from '../../server/src/syntax/names';
import { isIdentifier, nameAt, T, type Tokens } from '../../server/src/syntax/tokens';
import type { Item } from '../../server/src/syntax/tree';
import { fileOf } from './samples';

export interface Survey {
  /** Each item that can be named, as `pub struct Pair`. */
  readonly items: string[];
  /** The first names of relative paths, `macro!` calls, and each `.member` that a trait in scope might supply. */
  readonly takes: Set<string>;
  /** The procedural macros on its items, as `crate::Macro`. */
  readonly macros: string[];
}

export function survey(analysis: Analysis, module: string): Survey {
  const root = analysis['containersOf'](fileOf('lib')).find((container) => container.module.crate.spec.hasTestHarness)!;
  const { inner } = root.entries.find(({ def }) => def && nameText(def.name) === module)!;
  inner!.module.open();
  const entries = inner!.entries.filter(({ item }) => !isTestHarness(item));
  return {
    items: entries.flatMap(({ item }) => headingOf(item) ?? []),
    takes: new Set(
      entries.filter(({ item }) => item.kind !== 'use').flatMap((entry) => [...pathsIn(entry), ...callsIn(entry.item)]),
    ),
    macros: entries
      .flatMap((entry) => attributeEffects(entry).macros)
      .flatMap(({ resolved: { macro } }) =>
        macro?.parent && !macro.parent.crate.isSysroot
          ? `${macro.parent.crate.spec.name}::${nameText(macro.name)}`
          : [],
      ),
  };
}

/** What `#[test]` adds is hygienic, though the printed text does not show it. */
function isTestHarness(item: Item): boolean {
  return /^extern crate test;$|#\[rustc_test_marker/.test(textOf(item));
}

function headingOf(item: Item): string | undefined {
  if (item.kind === 'impl') return undefined;
  if (!('members' in item) || item.name < 0) {
    const text = textOf({ ...item, start: item.head }).replace(/\s|,(?=\s*})/g, '');
    return text.startsWith('const_:') ? undefined : text;
  }
  const name = wordAt(item.tokens, item.name);
  return name === '_' ? undefined : `${item.visibility ? 'pub ' : ''}${item.kind} ${name}`;
}

function pathsIn(entry: Entry): string[] {
  const names: string[] = [];
  checkEntry(entry, new Computation(), {
    path: (use) => names.push(...takenBy(use)),
    local: ({ tokens, start }) => {
      // `Self::new`, `T::default`
      if (tokens.kinds[start + 1] === T.PathSeparator && isIdentifier(tokens.kinds[start + 2]))
        names.push(...memberAt(tokens, start + 2));
    },
  });
  return [...names, ...(entry.inner?.entries.flatMap(pathsIn) ?? [])];
}

function takenBy({ query: { tokens, path, macroKind }, resolution: { steps, failure }, source }: PathUse): string[] {
  // Attributes here are the sample's own, and rustc prints every `format_args!` bare.
  if (macroKind || source?.kind === 'extern-crate') return [];
  const [first] = path.segments;
  const isOwn = steps[0]?.entry && steps[0].module?.crate.spec.isChecked && (!steps[0].via || steps[0].module.scratch);
  const names = path.root < 0 && isIdentifier(tokens.kinds[first]) && !isOwn ? [wordAt(tokens, first)] : [];
  const member = failure || steps.at(-1)?.def.kind === 'trait' ? undefined : path.segments[steps.length];
  return member === undefined ? names : [...names, ...memberAt(tokens, member)];
}

/** Method calls, `<Type>::function`, and the traces of standard macros. */
function callsIn({ tokens, head, end }: Item): string[] {
  const { kinds } = tokens;
  const names: string[] = [];
  for (let at = head; at < end; at++) {
    if (kinds[at] === T.String) names.push(...(stringAt(tokens, at)?.match(/^\w+!$/) ?? []));
    if (!isIdentifier(kinds[at])) continue;
    const isMethod = kinds[at - 1] === T.Dot && [T.OpenParen, T.PathSeparator].includes(kinds[at + 1]);
    const followsType = kinds[at - 1] === T.PathSeparator && kinds[at - 2] === T.Greater && !namesTrait(tokens, at - 2);
    if (isMethod || (followsType && kinds[at + 1] === T.OpenParen)) names.push(...memberAt(tokens, at));
  }
  return names;
}

/** Whether the `>` closes `<Type as Trait>`. */
function namesTrait({ kinds }: Tokens, close: number): boolean {
  for (let at = close - 1, depth = 1; depth > 0 && at >= 0; at--) {
    if (depth === 1 && kinds[at] === T.As) return true;
    depth += Number(kinds[at] === T.Greater) - Number(kinds[at] === T.Less);
  }
  return false;
}

/** Variants and associated types need no trait in scope, nor do the private calls of the standard `Debug` derive. */
function memberAt(tokens: Tokens, at: number): string[] {
  const name = wordAt(tokens, at);
  return /^_*[A-Z].*[a-z]|^debug_\w+_finish$/.test(name) ? [] : [`.${name}`];
}

function wordAt(tokens: Tokens, at: number): string {
  return nameText(nameAt(tokens, at));
}
