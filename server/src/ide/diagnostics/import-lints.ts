// `unused_imports`, `ambiguous_glob_reexports` and `hidden_glob_reexports`.
import { findMeta } from '../../expand/metas';
import { importPlace } from '../../resolve/check/imports';
import {
  tokenPlace,
  type AmbiguousReexport,
  type HiddenReexport,
  type Place,
  type Unused,
} from '../../resolve/check/problems';
import type { Entry } from '../../resolve/tree/entries';
import { namesOf } from '../../syntax/names';
import { textAt } from '../../syntax/origins';
import { T } from '../../syntax/tokens';
import { unusedImportFixes, unusedMacroUseFixes } from '../fixes/unused';
import { code, importPath, itemName, kindOf, listed, originOf } from '../naming';
import { bindingPlace, headingPlace } from '../spans';
import type { Description } from './report';

const { macro_use } = namesOf('macro_use');

export function describeUnused({ source, why, listed: at }: Unused): Description {
  const { entry } = source;
  const what = code(importPath(source));
  const messages = {
    unused: `unused import: ${what}`,
    'reexports-nothing': `${what} re-exports nothing, because no name that it brings is as visible as the import`,
    'macro-use': `unused \`#[macro_use]\`: ${at === undefined ? `no macro of ${what} is` : `${code(textAt(entry.tokens, at))} is never`} called`,
  };
  return {
    code: 'unused_imports',
    message: messages[why],
    place:
      (at !== undefined ? tokenPlace(entry.tokens, at) : why === 'macro-use' ? attributePlace(entry) : undefined) ??
      importPlace(source),
    lint: { severity: 'warning', at: entry },
    fixes: (neighbours) => {
      if (why === 'unused') return unusedImportFixes(source, neighbours);
      return why === 'macro-use' ? unusedMacroUseFixes(source, attributePlace(entry), neighbours) : [];
    },
    isUnnecessary: why !== 'reexports-nothing',
  };
}

function attributePlace({ metas, tokens }: Entry): Place | undefined {
  const meta = findMeta(metas, macro_use);
  const isPlain = meta && tokens.kinds[meta.path.start - 1] === T.OpenBracket;
  return meta && (isPlain ? { tokens, start: meta.path.start - 2, end: meta.end + 1 } : { tokens, ...meta.path });
}

export function describeAmbiguousReexport({ glob, rivals }: AmbiguousReexport): Description {
  const { tokens, item } = glob.entry;
  return {
    code: 'ambiguous_glob_reexports',
    message: `other crates cannot use ${code(rivals[0].name)}: it comes from ${rivals.length === 2 ? 'both ' : ''}${listed(rivals.map(originOf))}`,
    place: { tokens, start: tokens.kinds.indexOf(T.Use, item.head) + 1, end: item.end - 1 },
    related: rivals.map((rival) => [bindingPlace(rival), `this brings the ${itemName(rival.def)}`]),
    lint: { severity: 'warning', at: glob.entry },
  };
}

export function describeHiddenReexport({ hider, hidden }: HiddenReexport, entry: Entry): Description {
  const what = hider.via ? 'import' : kindOf(hider.def);
  return {
    code: 'hidden_glob_reexports',
    message: `this private ${what} hides the ${code(hider.name)} that ${originOf(hidden)} would export`,
    place: bindingPlace(hider) ?? headingPlace(entry),
    related: [[bindingPlace(hidden), `this brings the ${itemName(hidden.def)}`]],
    lint: { severity: 'warning', at: entry },
  };
}
