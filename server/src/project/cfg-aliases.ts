// Evaluates the `cfg_aliases! { name: { predicate } }` of a build script, which is plain data though it is run as code.
import { evaluateCfg, Truth, type CfgOptions } from '../expand/cfg';
import { parseOutline } from '../syntax/items';
import { lex } from '../syntax/lexer';
import { namesOf, nameText } from '../syntax/names';
import { afterTree, isOpen, nameAt, partnerOf, splitAtCommas, T, type Tokens } from '../syntax/tokens';
import { isCustomKey } from './build-script';
import { disk } from './disk';

const { main, cfg_aliases } = namesOf('main', 'cfg_aliases');

/** The aliases that are surely on or off. `options` are those of the target, with the package's features. */
export function cfgAliases(scriptFile: string, options: CfgOptions): Map<string, boolean> {
  const aliases = new Map<string, boolean>();
  const content = disk.read(scriptFile);
  if (content.kind !== 'text' || !content.text.includes('cfg_aliases')) return aliases;
  const tokens = lex(scriptFile, content.text, 2021);
  const enabled = new Set(options.enabled);
  const known: CfgOptions = {
    enabled,
    mayBeSet: (key, value) =>
      !aliases.has(key) && ((key !== 'feature' && isCustomKey(key)) || options.mayBeSet(key, value)),
  };
  for (const [start] of unconditionalCalls(tokens).flatMap((open) =>
    splitAtCommas(tokens, open + 1, partnerOf(tokens, open)),
  )) {
    if (
      kindAt(tokens, start) !== T.Ident ||
      kindAt(tokens, start + 1) !== T.Colon ||
      kindAt(tokens, start + 2) !== T.OpenBrace
    )
      continue;
    const name = nameText(nameAt(tokens, start));
    const truth = evaluateCfg(tokens, start + 3, partnerOf(tokens, start + 2), known);
    if (truth === Truth.Yes) enabled.add(name);
    // The script may set the same option by other means.
    if (
      truth === Truth.Yes ||
      (truth === Truth.No && !new RegExp(`["=]${name}\\b`).test(content.text.replace(/=\s*"\w+"/g, '')))
    ) {
      aliases.set(name, truth === Truth.Yes);
    }
  }
  return aliases;
}

/** The calls that are statements of `main` itself, before anything that may skip them. */
function unconditionalCalls(tokens: Tokens): number[] {
  const entry = parseOutline(tokens).items.find((item) => item.kind === 'fn' && nameAt(tokens, item.name) === main);
  const calls: number[] = [];
  if (entry?.kind !== 'fn' || entry.body < 0 || entry.attributes.length > 0) return calls;
  for (let at = entry.body + 1; at < entry.end - 1 && kindAt(tokens, at) !== T.Pound; at = afterTree(tokens, at)) {
    if (tokens.kinds.subarray(at, afterTree(tokens, at)).includes(T.Return)) break;
    if (
      kindAt(tokens, at) === T.Ident &&
      nameAt(tokens, at) === cfg_aliases &&
      kindAt(tokens, at + 1) === T.Not &&
      isOpen(kindAt(tokens, at + 2))
    )
      calls.push(at + 2);
  }
  return calls;
}

function kindAt({ kinds }: Tokens, at: number): T {
  return kinds[at];
}
