// The benchmark: `npm run bench -- tokio --peer rust-analyzer`. It reads memory from /proc, and so needs Linux.
import os from 'node:os';
import { Argument, Command } from 'commander';
import { NAMESAKE, rustAnalyzer } from './client';
import { SHAPES } from './generated';
import { coldCheck, endurance, floor, growth, hoverWhileChecking, race, type Row } from './measures';
import { bevy, linesOfRust, tokio, type Subject } from './subjects';

type Table = Record<string, Row>;

const PARTS: Readonly<Record<string, (peer: string | undefined) => Promise<Table>>> = {
  tokio: (peer) => raceOn(tokio(), peer),
  bevy: (peer) => raceOn(bevy(), peer),
  floor: async () => ({ bevy: await floor(bevy()) }),
  hover: async () => ({ bevy: await hoverWhileChecking(bevy()) }),
  check: async () => ({ tokio: await coldCheck(tokio()) }),
  endurance: async () => ({ tokio: await endurance(tokio()) }),
  ...Object.fromEntries(Object.keys(SHAPES).map((name) => [name, () => growthOf(name)])),
};

async function main(parts: readonly string[], { peer }: { readonly peer?: string }): Promise<void> {
  console.log(`${os.cpus().length} cores of ${os.cpus()[0].model}, Node ${process.versions.node}`);
  for (const part of parts.length > 0 ? parts : Object.keys(PARTS)) {
    console.log(`\n${part}`);
    const rounded = JSON.stringify(await PARTS[part](peer), (_, value: unknown) =>
      typeof value === 'number' ? Number(value.toFixed(value < 100 ? 1 : 0)) : value,
    );
    console.table(JSON.parse(rounded));
  }
}

async function raceOn(subject: Subject, peer: string | undefined): Promise<Table> {
  console.log(`${linesOfRust(subject.folder)} lines in ${subject.folder}`);
  const namesake = await race(NAMESAKE, subject);
  if (peer === undefined) return { namesake };
  const theirs = await race(rustAnalyzer(peer), subject);
  return { namesake, 'rust-analyzer': theirs, ratio: ratios(theirs, namesake) };
}

async function growthOf(name: string): Promise<Table> {
  const { unit, sizes, generate } = SHAPES[name];
  const [small, large] = [await growth(generate(sizes[0])), await growth(generate(sizes[1]))];
  return { [`${sizes[0]} ${unit}`]: small, [`${sizes[1]} ${unit}`]: large, growth: ratios(large, small) };
}

function ratios(a: Row, b: Row): Row {
  return Object.fromEntries(Object.keys(a).map((key) => [key, a[key] / b[key]]));
}

new Command('bench')
  .description('Times the built server and command. The real crates are fetched by cargo.')
  .addArgument(new Argument('[parts...]', 'what to measure; all by default').choices(Object.keys(PARTS)))
  .option('--peer <program>', 'rust-analyzer, to be timed on the same edits')
  .action(main)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  });
