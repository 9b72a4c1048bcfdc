// Types items of published crates a character at a time: `npm run typing -- --count 20 --seed 7`.
import path from 'node:path';
import { Command, Option } from 'commander';
import { openSubject } from '../../server/src/cli/subject';
import type { Analysis } from '../../server/src/ide/analysis';
import { normalizePath } from '../../server/src/project/paths';
import { selectCrates } from '../corpus/crates';
import { shuffled } from '../corpus/draw';
import { fetchPackage } from '../corpus/fetch';
import { wholeNumber } from '../options';
import { rustFilesIn } from '../rust-files';
import { itemsOf, type TypedItem, Typist } from './type-item';

interface Options {
  readonly count: number;
  readonly seed: string;
  readonly item: 'last' | 'any';
  readonly quick?: boolean;
  readonly only?: string;
}

const MAX_ITEM_LENGTH = 1000;
const MAX_CANDIDATES = 20;

async function main({ count, seed, item: which, quick, only }: Options): Promise<void> {
  // As for seeded faults, the heavy crates are left out.
  const crates = selectCrates({ quick, only, faults: count });
  const total = { files: 0, edits: 0, elsewhere: 0, inFile: 0 };
  for (const crate of shuffled(crates, ({ name }) => `${seed} ${name}`)) {
    if (total.files === count) break;
    const { id, folder } = fetchPackage(crate);
    const { analysis } = await openSubject(normalizePath(folder), {});
    const typist = new Typist(analysis);
    const candidates = shuffled(itemsIn(analysis, folder, which), ({ text }) => `${seed} ${text}`).slice(
      0,
      MAX_CANDIDATES,
    );
    const item = candidates.find((each) => typist.isMissed(each));
    if (!item) continue;

    const { edits, strays } = typist.type(item);
    total.files++;
    total.edits += edits;
    console.log(`${id} ${path.relative(folder, item.path)}: ${edits} edits, ${strays.length} stray errors`);
    for (const { diagnostic } of strays) total[diagnostic.span.path === item.path ? 'inFile' : 'elsewhere']++;
    for (const { diagnostic, typed } of strays.slice(0, 3)) {
      const place = path.relative(folder, diagnostic.span.path);
      console.log(`    after ${JSON.stringify(typed.slice(-60))}, in ${place}: ${diagnostic.message}`);
    }
  }
  const { files, edits, elsewhere, inFile } = total;
  console.log(`${files} files, ${edits} edits: ${elsewhere} stray errors in other files, ${inFile} in the same file`);
  process.exitCode = files === 0 || elsewhere + inFile > 0 ? 1 : 0;
}

function itemsIn(analysis: Analysis, folder: string, which: Options['item']): TypedItem[] {
  return rustFilesIn(folder)
    .map((file) => normalizePath(file))
    .filter((file) => analysis.isInCrate(file))
    .flatMap((file) => itemsOf(file, analysis.text(file) ?? '').slice(which === 'last' ? -1 : 0))
    .filter(({ text }) => text.length <= MAX_ITEM_LENGTH);
}

void new Command('typing')
  .description('Types and deletes an item that other files need. Exits 1 on an error that is not about its names.')
  .option('--count <number>', 'how many files, each from another crate', wholeNumber, 20)
  .option('--seed <text>', 'the same seed gives the same items', '1')
  .addOption(new Option('--item <which>', 'which item of a file').choices(['last', 'any']).default('last'))
  .option('--quick', 'only the few small crates')
  .option('--only <names>', 'only these crates of the corpus, separated by commas')
  .action(main)
  .parseAsync();
