// Each measurement, as a row of figures.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { METADATA_ARGS } from '../../server/src/project/metadata';
import { reasonOf, run } from '../corpus/run';
import { COMMAND, NAMESAKE, type Server } from './client';
import { writeCrate, type Generated } from './generated';
import { percentile, Probe, timed, timeEdits } from './probe';
import type { Subject } from './subjects';

export type Row = Record<string, number>;

/** The edits begin as soon as the first error shows, while the server may still be busy. */
export async function race(server: Server, subject: Subject): Promise<Row> {
  const start = performance.now();
  return withProbe(server, subject, async (probe) => ({
    'first error ms': performance.now() - start,
    'item edit ms': await timeEdits(() => probe.flip('item')),
    'body edit ms': await timeEdits(() => probe.flip('body')),
    'peak MB': probe.client.megabytes('VmHWM'),
  }));
}

const HOVER_PAUSE_MS = 25;

/** Hovers from the first error until the whole workspace is checked. */
export async function hoverWhileChecking(subject: Subject): Promise<Row> {
  const start = performance.now();
  return withProbe(NAMESAKE, subject, async ({ client, name }) => {
    const times: number[] = [];
    let checked: number | undefined;
    void client.idle().then(() => (checked = performance.now() - start));
    do {
      times.push(await timed(() => client.hover(name)));
      await sleep(HOVER_PAUSE_MS);
    } while (checked === undefined);
    return {
      hovers: times.length,
      'median ms': percentile(times, 50),
      '95% ms': percentile(times, 95),
      'worst ms': percentile(times, 100),
      'all checked ms': checked,
      'peak MB': client.megabytes('VmHWM'),
    };
  });
}

/** An edit is timed until the server has nothing left to do, in any file. */
export function growth(crate: Generated): Promise<Row> {
  return withFolder((folder) => {
    writeCrate(crate, folder);
    const start = performance.now();
    return withProbe(NAMESAKE, { folder, file: path.join(folder, 'src', crate.edited) }, async (probe) => {
      const { client } = probe;
      const firstError = performance.now() - start;
      await client.idle();
      return {
        'first error ms': firstError,
        'all checked ms': performance.now() - start,
        'item edit ms': await timeEdits(() => probe.flip('item').then(() => client.idle())),
        'body edit ms': await timeEdits(() => probe.flip('body').then(() => client.idle())),
        'peak MB': client.megabytes('VmHWM'),
      };
    });
  });
}

const ENDURANCE_EDITS = 10_000;
const SAMPLE_EVERY = 2000;

/** A third of the edits type a name that the server has never seen. */
export function endurance(subject: Subject): Promise<Row> {
  return withProbe(NAMESAKE, subject, async (probe) => {
    const row: Row = {};
    let word = '0';
    for (let edit = 0; edit <= ENDURANCE_EDITS; edit++) {
      await probe.client.idle();
      if (edit % SAMPLE_EVERY === 0) row[`MB at ${edit}`] = probe.client.megabytes('VmRSS');
      const next = edit % 3 === 0 ? `name${edit}` : '0';
      if (edit % 3 === 2) await probe.flip('item');
      else await probe.type(next, word.length);
      word = next;
    }
    return row;
  });
}

/** cargo builds into an empty folder, with its dependencies already fetched. */
export function coldCheck({ folder }: Subject): Promise<Row> {
  return withFolder((target) => {
    const ours = timeCommand([process.execPath, COMMAND, 'check'], folder);
    const theirs = timeCommand(['cargo', 'check', '--all-targets', '--offline', '--target-dir', target], folder, 1);
    return Promise.resolve({ 'namesake ms': ours, 'cargo ms': theirs, ratio: theirs / ours });
  });
}

/** What a first error and an edit would cost even if resolving took no time. */
export function floor(subject: Subject): Promise<Row> {
  const metadata = ['cargo', ...METADATA_ARGS, '--filter-platform=host-tuple'];
  const starts = {
    'Node starts ms': timeCommand([process.execPath, '--eval', '0'], subject.folder),
    'cargo metadata ms': timeCommand(metadata, subject.folder),
  };
  return withProbe(NAMESAKE, subject, async (probe) => {
    await probe.client.idle();
    return {
      ...starts,
      'request ms': await timeEdits(() => probe.client.idle()),
      'item edit ms': await timeEdits(() => probe.flip('item')),
      'body edit ms': await timeEdits(() => probe.flip('body')),
    };
  });
}

/** The median. A short run varies too much to be taken alone. */
function timeCommand(command: readonly string[], cwd: string, runs = 5): number {
  const times = Array.from({ length: runs }, () => {
    const { status, stdout, stderr, ms } = run(command, { cwd });
    if (status !== 0) throw new Error(`${command.join(' ')} failed: ${reasonOf(stderr + stdout)}`);
    return ms;
  });
  return percentile(times, 50);
}

async function withProbe(server: Server, subject: Subject, use: (probe: Probe) => Promise<Row>): Promise<Row> {
  const probe = await Probe.open(server, subject);
  try {
    return await use(probe);
  } finally {
    probe.client.stop();
  }
}

async function withFolder(use: (folder: string) => Promise<Row>): Promise<Row> {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-bench-')));
  try {
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
