// Where the corpus lies on disk, and the answers of cargo and rustc that are kept beside it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { run } from './run';

export const CORPUS = path.resolve(
  process.env.NAMESAKE_CORPUS ?? path.join(os.homedir(), '.cache', 'namesake', 'corpus'),
);

/** One target folder outside every package, so that Namesake sees each one as it is before its first build. */
export const BUILD_ENV: Readonly<Record<string, string>> = {
  CARGO_TARGET_DIR: path.join(CORPUS, '.target'),
  CARGO_INCREMENTAL: '0',
  CARGO_PROFILE_DEV_DEBUG: 'false',
  CARGO_PROFILE_TEST_DEBUG: 'false',
};

let release: string | undefined;

/** The file for one answer. Another rustc may answer otherwise, so its version is a part of every key. */
export function answerFile(shelf: 'verdicts' | 'faults', label: string, key: unknown): string {
  release ??= run(['rustc', '-vV'], { cwd: os.tmpdir() }).stdout;
  const hash = createHash('sha256').update(JSON.stringify([release, key]));
  return path.join(CORPUS, `.${shelf}`, `${label}-${hash.digest('hex').slice(0, 12)}.json`);
}

/** The folder is beside the packages, so that a rename can move things between them. */
export function withScratchFolder<T>(work: (folder: string) => T): T {
  fs.mkdirSync(CORPUS, { recursive: true });
  const folder = fs.mkdtempSync(path.join(CORPUS, '.scratch-'));
  try {
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
