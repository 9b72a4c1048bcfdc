// Runs rustc on a package's library as cargo would, but only as far as name resolution.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Edition } from '../../server/src/syntax/edition';
import { parseFindings, type Finding } from '../rustc/findings';
import { BUILD_ENV, withScratchFolder } from './cache';
import type { Package } from './fetch';
import { reasonOf, runNicely } from './run';

export interface RustcCall {
  readonly command: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

export interface Library {
  readonly edition: Edition;
  /** The package's source files that rustc reads for it, from the package's folder. */
  readonly files: readonly string[];
}

const RECORDER = fileURLToPath(new URL('record-rustc.mjs', import.meta.url));
const TIME_LIMIT_MS = 300_000;

/** The errors in `folder`, which is the package or a copy of it. */
export function errorsOfCall({ command, env }: RustcCall, folder: string): Finding[] {
  const { status, stderr } = runNicely(command, { cwd: folder, env, timeoutMs: TIME_LIMIT_MS });
  const errors = parseFindings(stderr, folder).filter(({ level }) => level === 'error');
  if (status !== 0 && errors.length === 0) throw new Error(`rustc did not finish: ${reasonOf(stderr)}`);
  return errors;
}

/** Builds the library's dependencies, and stops cargo just before the library itself. */
export function recordCall({ folder, flags }: Package): RustcCall {
  return withScratchFolder((scratch) => {
    const record = path.join(scratch, 'call.json');
    const { stderr } = runNicely(
      ['cargo', 'rustc', '--lib', '--profile=check', '--locked', ...flags, '--', '-Zno-analysis'],
      { cwd: folder, env: { ...BUILD_ENV, RUSTC_WORKSPACE_WRAPPER: RECORDER, NAMESAKE_RUSTC_RECORD: record } },
    );
    if (!fs.existsSync(record)) throw new Error(`cargo did not reach the library: ${reasonOf(stderr)}`);
    const { command, env } = JSON.parse(fs.readFileSync(record, 'utf8')) as RustcCall;
    // Stable rustc takes `-Z` options only with this variable.
    return { command: command.filter((arg) => !arg.startsWith('--emit')), env: { ...env, RUSTC_BOOTSTRAP: '1' } };
  });
}

/** Throws unless the library resolves as it was published, since no error could then be put down to a fault. */
export function readLibrary(call: RustcCall, folder: string): Library {
  return withScratchFolder((scratch) => {
    const listing = path.join(scratch, 'files.d');
    // Asked for the listing alone, rustc might stop before it has resolved anything.
    const [error] = errorsOfCall(
      { ...call, command: [...call.command, `--emit=metadata,dep-info=${listing}`] },
      folder,
    );
    if (error) throw new Error(`the library does not resolve: ${error.message}`);
    const files = [...fs.readFileSync(listing, 'utf8').matchAll(/^(.+\.rs):$/gm)]
      .map(([, file]) => path.relative(folder, path.resolve(folder, file.replaceAll('\\ ', ' '))))
      .filter((file) => !file.startsWith('..'));
    const edition = Number(/--edition[= ](\d+)/.exec(call.command.join(' '))?.[1] ?? 2015) as Edition;
    return { edition, files: [...new Set(files)].sort() };
  });
}
