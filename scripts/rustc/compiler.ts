// Asks rustc about programs held in memory, and keeps its answers on disk.
import { execFile, execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readAnswer, writeAnswer } from '../answers';
import { type Finding, parseFindings } from './findings';
import { cratesOf, filesOf, type Program, type ProgramCrate } from './program';

export type Answer =
  | { readonly kind: 'judged'; readonly findings: readonly Finding[] }
  /** rustc panicked, was killed, or did not finish. */
  | { readonly kind: 'crashed' };

interface Build {
  readonly answer: Answer;
  /** What `--extern` takes, when the crate is a dependency and compiled. */
  readonly library?: string;
  /** The folders that hold this library and all that it depends on. */
  readonly searchPath: readonly string[];
}

const PARALLEL_RUNS = 2;
const TIMEOUT_MS = 30_000;

/** Never runs more than `PARALLEL_RUNS` compilers, however many questions are open. */
export class Compiler {
  private readonly binary: string;
  private readonly version: string;
  private readonly libraries = new Map<string, Promise<Build>>();
  private readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(private readonly cacheFolder: string) {
    // rustup's proxy would double the time of each run.
    const sysroot = execFileSync('rustc', ['--print', 'sysroot'], { encoding: 'utf8' }).trim();
    this.binary = path.join(sysroot, 'bin', 'rustc');
    this.version = execFileSync(this.binary, ['-vV'], { encoding: 'utf8' });
    fs.mkdirSync(cacheFolder, { recursive: true });
  }

  /** What rustc finds in the checked crates. Like cargo, it stops at a dependency that does not compile. */
  async check(program: Program): Promise<Answer> {
    const crates = cratesOf(program);
    const files = filesOf(program);
    const findings: Finding[] = [];
    for (const crate of crates.filter(({ isChecked }) => isChecked)) {
      const { answer } = await this.build(crate, crates, files, false);
      if (answer.kind === 'crashed') return answer;
      findings.push(...answer.findings);
    }
    return { kind: 'judged', findings };
  }

  private async build(
    crate: ProgramCrate,
    crates: readonly ProgramCrate[],
    files: ReadonlyMap<string, string>,
    isDependency: boolean,
  ): Promise<Build> {
    const flags = flagsOf(crate, isDependency);
    const searchPath: string[] = [];
    for (const { name, crate: rootFile } of crate.dependencies) {
      const dependency = crates.find((other) => other.rootFile === rootFile);
      if (!dependency) throw new Error(`the dependency \`${name}\` is not part of the program`);
      const built = await this.build(dependency, crates, files, true);
      if (!built.library) return built;
      flags.push('--extern', `${name}=${built.library}`);
      searchPath.push(...built.searchPath);
    }
    flags.push(...searchPath.map((folder) => `-Ldependency=${folder}`));
    const own = [...files].filter(([file]) => crate.folder === '.' || file.startsWith(`${crate.folder}/`));
    const hash = createHash('sha256').update(JSON.stringify([this.version, crate.rootFile, flags, own]));
    const entry = path.join(this.cacheFolder, hash.digest('hex').slice(0, 32));
    if (!isDependency) return { answer: await this.answer(crate, own, flags, entry), searchPath };

    let library = this.libraries.get(entry);
    if (!library) {
      library = this.answer(crate, own, [...flags, '--out-dir', entry], entry).then((answer) => {
        const [output] = answer.kind === 'judged' && fs.existsSync(entry) ? fs.readdirSync(entry) : [];
        const hasFailed = answer.kind === 'judged' && answer.findings.some(({ level }) => level === 'error');
        return {
          answer,
          library: hasFailed ? undefined : output && path.join(entry, output),
          searchPath: [...searchPath, entry],
        };
      });
      this.libraries.set(entry, library);
    }
    return library;
  }

  private async answer(
    crate: ProgramCrate,
    files: [string, string][],
    flags: string[],
    entry: string,
  ): Promise<Answer> {
    const cached = `${entry}.json`;
    const known = readAnswer<Answer>(cached);
    if (known) return known;
    if (this.running < PARALLEL_RUNS) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-rustc-')));
    try {
      for (const [file, text] of files) {
        fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
        fs.writeFileSync(path.join(folder, file), text);
      }
      const answer = await this.run(crate, flags, folder);
      writeAnswer(cached, answer);
      return answer;
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  private run(crate: ProgramCrate, flags: readonly string[], folder: string): Promise<Answer> {
    const env = { ...process.env, RUSTC_ICE: '0', CARGO_MANIFEST_DIR: path.join(folder, crate.folder) };
    const options = { cwd: folder, env, timeout: TIMEOUT_MS, maxBuffer: 1 << 28 };
    return new Promise((resolve, reject) => {
      execFile(this.binary, [path.join(folder, crate.rootFile), ...flags], options, (error, _, stderr) => {
        if (typeof error?.code === 'string' || error?.signal === 'SIGINT') reject(new Error(error.message));
        else if (error && error.code !== 1) resolve({ kind: 'crashed' });
        else resolve({ kind: 'judged', findings: parseFindings(stderr, folder) });
      });
    });
  }
}

function flagsOf(crate: ProgramCrate, isDependency: boolean): string[] {
  const isMacroCrate = crate.kind === 'proc-macro';
  return [
    `--crate-name=${crate.name}`,
    `--edition=${crate.edition}`,
    '--error-format=json',
    isMacroCrate && isDependency ? '--emit=link' : '--emit=metadata',
    ...(crate.isTest && !isDependency ? ['--test'] : [`--crate-type=${crate.kind}`]),
    ...(isMacroCrate ? ['--extern=proc_macro', '-Cprefer-dynamic'] : []),
    ...(isDependency ? ['--cap-lints=allow'] : crate.lints.map(([name, level]) => `--${level}=${name}`)),
    ...crate.features.map((feature) => `--cfg=feature="${feature}"`),
  ];
}
