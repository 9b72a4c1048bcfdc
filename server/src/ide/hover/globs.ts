// The hover on a `*`: what the glob brings, and what becomes of each name.
import { NAMESPACES } from '../../resolve/model';
import { Inquiry } from '../../resolve/names/doubts';
import { offerOf } from '../../resolve/names/globs';
import { candidateNames } from '../../resolve/names/listing';
import { lookup, lookupExplicit } from '../../resolve/names/lookup';
import type { Import } from '../../resolve/tree/entries';
import { nameText, NO_NAME, type NameId } from '../../syntax/names';
import { fullPath, importPath, kindOf } from '../naming';
import { bindingPlace, spanOf } from '../spans';
import type { Block, Line } from '../types';
import { globOffers } from './routes';
import { causeOf } from './unknown';

const MAX_NAMES = 40;
const ALPHABET = new Intl.Collator('en');

export function explainGlob(glob: Import, used: ReadonlySet<NameId>): Block[] {
  const { target, module } = glob;
  const subject = { code: importPath(glob) };
  if (!target)
    return [
      { kind: 'paragraph', line: [subject, ' brings no names that Namesake can see: its path does not resolve.'] },
    ];
  const brought: NameId[] = [];
  const shadowed = new Map<NameId, Line>();
  const conflicts = new Map<NameId, Line>();
  for (const name of [...candidateNames(target)].sort((a, b) => ALPHABET.compare(nameText(a), nameText(b)))) {
    for (const namespace of NAMESPACES) {
      const offer = offerOf(glob, lookup(target, name, namespace));
      if (!offer) continue;
      if (brought.at(-1) !== name) brought.push(name);
      const explicit = lookupExplicit(module, name, namespace);
      const place = explicit && explicit.def !== offer.def ? bindingPlace(explicit) : undefined;
      const rivals = explicit ? [] : globOffers(module, name, namespace).filter((other) => other.def !== offer.def);
      const own = { code: nameText(name) };
      if (explicit && place) {
        shadowed.set(name, [
          own,
          ` by the ${explicit.via ? 'import' : kindOf(explicit.def)} at `,
          { link: spanOf(module.crate.world, place) },
        ]);
      } else if (rivals.length > 0) {
        conflicts.set(name, [own, ' with ', ...codeList(rivals.flatMap(({ via }) => (via ? importPath(via) : [])))]);
      }
    }
  }

  const count = `${brought.length || 'no'} ${brought.length === 1 ? 'name' : 'names'}`;
  const { def } = target.self;
  const blocks: Block[] = [
    { kind: 'paragraph', line: [subject, ` brings ${count} from ${kindOf(def)} `, { code: fullPath(def) }, '.'] },
  ];
  const isPlain = (name: NameId): boolean => !shadowed.has(name) && !conflicts.has(name);
  const paragraph = (title: string, names: readonly NameId[]): void => {
    if (names.length > 0) blocks.push({ kind: 'paragraph', line: [title, ...codeList(names.map(nameText))] });
  };
  paragraph(
    'Used: ',
    brought.filter((name) => used.has(name) && !conflicts.has(name)),
  );
  for (const [title, lines] of [
    ['In conflict:', conflicts],
    ['Shadowed:', shadowed],
  ] as const) {
    if (lines.size > 0)
      blocks.push({ kind: 'list', title: [title], isOrdered: false, lines: [...lines.values()].slice(0, MAX_NAMES) });
  }
  paragraph(
    glob.entry.item.visibility ? 'Not used through it in this crate: ' : 'Unused: ',
    brought.filter((name) => isPlain(name) && !used.has(name)),
  );
  const doubt = new Inquiry().inModule(target, NO_NAME, NAMESPACES[0]);
  if (doubt) blocks.push({ kind: 'paragraph', line: ['More names may come from ', ...causeOf(doubt), '.'] });
  return blocks;
}

function codeList(texts: readonly string[]): Line {
  const shown = texts.slice(0, MAX_NAMES).flatMap((code, index): Line => (index > 0 ? [', ', { code }] : [{ code }]));
  return texts.length > MAX_NAMES ? [...shown, ` and ${texts.length - MAX_NAMES} more`] : shown;
}
