// Asks rustc for its version, its sources and each platform's `cfg`, or infers them when it cannot be asked.
import { posix } from 'node:path';
import type { CfgOptions } from '../expand/cfg';
import { isFile } from './disk';
import { resolvePath } from './paths';
import type { Platform } from './platform';
import { ProjectError } from './project-error';
import type { ToolResult } from './run-tool';
import { cfgFlags, codegenFlags, rustflagsFor } from './rustflags';
import { type LoadOptions, type Setup, setupIn } from './setup';
import { cfgFromTriple, likelyHostTriple } from './triple';

/** As a platform, it is the one that the project is compiled for. */
export interface Toolchain extends FlaggedPlatform {
  /** Such as `1.95.0`, without any `-nightly`. Undefined when rustc was not asked or did not answer. */
  readonly version?: string;
  /** The `library` folder of `rust-src`. */
  readonly stdSourceFolder?: string;
  /** Where build scripts and procedural macros run. */
  readonly host: FlaggedPlatform;
  /** Why `cfg` was inferred. */
  readonly limit?: string;
  /** What rustc said to each question, so that a later load need not ask it again. */
  readonly answers: ReadonlyMap<string, string>;
}

interface FlaggedPlatform extends Platform {
  /** The extra flags that cargo gives rustc, and a `--cfg` for each option that the caller adds. */
  readonly flags: readonly string[];
}

type Ask = (...args: string[]) => Promise<ToolResult>;

const TIMEOUT_MS = 10_000;

/** Set for the standard library, though a stable rustc does not print them. */
const UNPRINTED_KEYS = /^target_(thread_local|has_atomic_\w+|has_reliable_\w+)$/;

/** The toolchain that cargo would use in a folder, for files that belong to no package. */
export async function loadToolchain(folder: string, options: LoadOptions): Promise<Toolchain> {
  return findToolchain(setupIn(folder, options));
}

export async function findToolchain(setup: Setup): Promise<Toolchain> {
  const { config, target } = setup;
  const answers = new Map<string, string>();
  const ask = asker(setup, answers);

  // The host is nearly always the likely one, so its questions need not wait for rustc to name it.
  const guess = likelyHostTriple();
  const [identity] = await Promise.all([ask('-vV'), describePlatforms(guess, setup, ask)]);
  const identityText = identity.kind === 'output' ? identity.text : '';
  const version = /^release: (\d+\.\d+\.\d+)/m.exec(identityText)?.[1];
  const hostTriple = /^host: (\S+)/m.exec(identityText)?.[1] ?? guess;
  const [host, compiledFor = host] = await describePlatforms(hostTriple, setup, ask);

  const isUnknownTarget = host.failure === undefined && /target specification/.test(compiledFor.failure ?? '');
  if (isUnknownTarget && !target?.endsWith('.json')) {
    throw new ProjectError(
      `rustc has no target \`${target}\`: \`rustc --print target-list\` lists them`,
      config.folder,
    );
  }
  const sourceFolders = [config.env.RUST_SRC_PATH, host.sysroot && `${host.sysroot}/lib/rustlib/src/rust/library`];
  return {
    ...compiledFor.platform,
    version,
    stdSourceFolder: sourceFolders
      .flatMap((folder) => (folder ? resolvePath(config.folder, folder) : []))
      .find((folder) => isFile(`${folder}/core/src/lib.rs`)),
    host: host.platform,
    limit: setup.run ? compiledFor.failure : undefined,
    answers,
  };
}

/** No question is put twice. */
function asker({ config, run, options }: Setup, answers: Map<string, string>): Ask {
  const asked = new Map<string, Promise<ToolResult>>();
  const answer = async (question: string, args: string[]): Promise<ToolResult> => {
    const known = options.toolchain?.answers.get(question);
    const call = { tool: 'rustc', args, folder: config.folder, env: config.env, timeoutMs: TIMEOUT_MS } as const;
    const result: ToolResult =
      known === undefined ? ((await run?.(call)) ?? { kind: 'not-installed' }) : { kind: 'output', text: known };
    if (result.kind === 'output') answers.set(question, result.text);
    return result;
  };
  return (...args) => {
    const question = args.join(' ');
    const result = asked.get(question) ?? answer(question, args);
    asked.set(question, result);
    return result;
  };
}

interface Description {
  readonly platform: FlaggedPlatform;
  readonly sysroot?: string;
  readonly failure?: string;
}

/** The host, then any target. With a target, cargo keeps the extra flags from the host. */
function describePlatforms(hostTriple: string, setup: Setup, ask: Ask): Promise<Description[]> {
  const { config, target } = setup;
  const { extraCfgs = [] } = setup.options;
  const describe = async (triple: string, selection: string[], takesFlags: boolean): Promise<Description> => {
    const flagsFor = (cfg: CfgOptions): string[] => (takesFlags ? rustflagsFor(config, { triple, cfg }) : []);
    // Flags depend on `cfg` and `cfg` on flags, so the triple's likely `cfg` breaks the circle.
    const inferred = cfgFromTriple(triple);
    const result = await ask('--print', 'sysroot', '--print', 'cfg', ...selection, ...codegenFlags(flagsFor(inferred)));
    const printed = result.kind === 'output' ? parsePrinted(result.text) : undefined;
    const base = printed?.cfg ?? inferred;
    const flags = [...flagsFor(base), ...extraCfgs.flatMap((option) => ['--cfg', option])];
    const enabled = new Set([...base.enabled, ...cfgFlags(flags)]);
    return {
      platform: { triple, cfg: { ...base, enabled }, flags },
      sysroot: printed?.sysroot,
      failure: printed ? undefined : explain(result, triple),
    };
  };
  if (target === undefined) return Promise.all([describe(hostTriple, [], true)]);
  const isHost = target === 'host-tuple';
  return Promise.all([
    describe(hostTriple, [], false),
    isHost ? describe(hostTriple, [], true) : describe(posix.basename(target, '.json'), ['--target', target], true),
  ]);
}

function parsePrinted(text: string): { sysroot: string; cfg: CfgOptions } | undefined {
  const [sysroot, ...lines] = text.split(/\r?\n/);
  const enabled = new Set(lines.filter((line) => /^\w+(=".*")?$/.test(line)));
  if (!lines.some((line) => line.startsWith('target_arch='))) return undefined;
  const printsEverything = lines.some((line) => UNPRINTED_KEYS.test(line.split('=')[0]));
  return {
    sysroot,
    cfg: { enabled, mayBeSet: (key: string): boolean => !printsEverything && UNPRINTED_KEYS.test(key) },
  };
}

function explain(result: ToolResult, triple: string): string {
  const consequence = `so the platform is taken to be ${triple}`;
  if (result.kind === 'not-installed') return `rustc was not found, ${consequence}. Install Rust, or put it on PATH.`;
  const cause = result.kind === 'failed' ? result.cause : 'its output was not understood';
  return `\`rustc --print cfg\` failed (${cause}), ${consequence}.`;
}
