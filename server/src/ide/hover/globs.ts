// The hover on a `*`: what the glob brings, and what becomes of each name.
import { Namespace } from '../../resolve/model';
import { Inquiry } from '../../resolve/names/doubts';
import type { Import } from '../../resolve/tree/entries';
import { nameText, NO_NAME, type NameId } from '../../syntax/names';
import { fullPath, importPath, kindOf } from '../naming';
import { bindingPlace, spanOf } from '../spans';
import type { Block, Line } from '../types';
import { globContents } from './glob-contents';
import { paragraph } from './lines';
import { causeOf } from './unknown';

const MAX_NAMES = 40;

export function explainGlob(glob: Import, used: ReadonlySet<NameId>, isFull: boolean): Block[] {
  const limit = isFull ? Infinity : MAX_NAMES;
  const { target, module } = glob;
  const subject = { code: importPath(glob) };
  if (!target) return [paragraph(subject, ' brings no names that Namesake can see: its path does not resolve.')];
  const contents = globContents(glob);
  const brought = contents.brought.toSorted((a, b) => nameText(a).localeCompare(nameText(b), 'en'));
  const shadowed = new Map<NameId, Line>();
  const conflicts = new Map<NameId, Line>();
  for (const name of brought) {
    const [explicit, rivals] = [contents.shadowed.get(name), contents.conflicts.get(name)];
    const place = explicit && bindingPlace(explicit);
    const own = { code: nameText(name) };
    if (explicit && place) {
      const link = spanOf(module.crate.world, place);
      shadowed.set(name, [own, ` by the ${explicit.via ? 'import' : kindOf(explicit.def)} at `, { link }]);
    }
    const globs = rivals?.flatMap(({ via }) => (via ? importPath(via) : []));
    if (globs) conflicts.set(name, [own, ' with ', ...codeList(globs, limit)]);
  }

  const count = `${brought.length || 'no'} ${brought.length === 1 ? 'name' : 'names'}`;
  const { def } = target.self;
  const blocks: Block[] = [paragraph(subject, ` brings ${count} from ${kindOf(def)} `, { code: fullPath(def) }, '.')];
  const isPlain = (name: NameId): boolean => !shadowed.has(name) && !conflicts.has(name);
  const listNames = (title: string, names: readonly NameId[]): void => {
    if (names.length > 0) blocks.push(paragraph(title, ...codeList(names.map(nameText), limit)));
  };
  listNames(
    'Used: ',
    brought.filter((name) => used.has(name) && !conflicts.has(name)),
  );
  for (const [title, lines] of [
    ['In conflict:', conflicts],
    ['Shadowed:', shadowed],
  ] as const) {
    if (lines.size > 0)
      blocks.push({ kind: 'list', title: [title], isOrdered: false, lines: [...lines.values()].slice(0, limit) });
  }
  listNames(
    glob.entry.item.visibility ? 'Not used through it in this crate: ' : 'Unused: ',
    brought.filter((name) => isPlain(name) && !used.has(name)),
  );
  const doubt = new Inquiry().inModule(target, NO_NAME, Namespace.Type);
  if (doubt) blocks.push(paragraph('More names may come from ', ...causeOf(doubt), '.'));
  return blocks;
}

function codeList(texts: readonly string[], limit: number): Line {
  const shown = texts.slice(0, limit).flatMap((code, index): Line => (index > 0 ? [', ', { code }] : [{ code }]));
  return texts.length > limit ? [...shown, ` and ${texts.length - limit} more`] : shown;
}
