// Three lines at the end of a file, in which one letter brings an error and takes it away.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Position } from 'vscode-languageserver/node';
import { Client, type Server } from './client';
import type { Subject } from './subjects';

const LINES = ['pub struct ProbeB;', 'pub use self::ProbeA as Probe;', 'fn probe() { drop(0); }', ''];

const EDITS = {
  item: { row: 0, character: 16, good: 'A', bad: 'B', errorRow: 1 },
  body: { row: 2, character: 15, good: 'o', bad: 'a', errorRow: 2 },
} as const;

export type EditKind = keyof typeof EDITS;

const FLIPS = 15;
/** A quick typist's pace. */
const PAUSE_MS = 100;

export class Probe {
  private readonly isBad = { item: true, body: false };

  private constructor(
    readonly client: Client,
    private readonly top: number,
  ) {}

  /** Returns once the server has reported the import that the probe breaks. */
  static async open(server: Server, subject: Subject): Promise<Probe> {
    const text = `${fs.readFileSync(subject.file, 'utf8')}\n`;
    const top = text.split('\n').length - 1;
    const client = await Client.start(server, subject, text + LINES.join('\n'));
    await client.errors((lines) => lines.includes(top + 1) && !lines.includes(top + 2));
    return new Probe(client, top);
  }

  /** On `drop`. */
  get name(): Position {
    return { line: this.top + 2, character: 14 };
  }

  /** Returns once the error has come or gone. */
  flip(kind: EditKind): Promise<void> {
    const { row, character, good, bad, errorRow } = EDITS[kind];
    const isBad = (this.isBad[kind] = !this.isBad[kind]);
    this.client.edit({ line: this.top + row, character }, 1, isBad ? bad : good);
    return this.client.errors((lines) => lines.includes(this.top + errorRow) === isBad);
  }

  /** Types a word over the argument of `drop`, which has `replaced` characters. */
  type(word: string, replaced: number): Promise<void> {
    this.client.edit({ line: this.top + 2, character: 18 }, replaced, word);
    return this.client.errors(() => true);
  }
}

/** The median, in milliseconds. */
export async function timeEdits(edit: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < FLIPS; i++) {
    await sleep(PAUSE_MS);
    times.push(await timed(edit));
  }
  return percentile(times, 50);
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor((values.length * percent) / 100))];
}
