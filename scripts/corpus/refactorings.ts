// Applies a refactoring everywhere in a copy of each crate, and has `cargo check --all-targets` judge the result.
import fs from 'node:fs';
import path from 'node:path';
import type { Analysis } from '../../server/src/ide/analysis';
import { applyEdits } from '../../server/src/ide/apply-edits';
import type { Fix } from '../../server/src/ide/types';
import { lex } from '../../server/src/syntax/lexer';
import { T, type FileText } from '../../server/src/syntax/tokens';
import { categoryOf, parseFindings, type Finding } from '../rustc/findings';
import { rustFilesIn } from '../rust-files';
import { BUILD_ENV, CORPUS } from './cache';
import { OpenPackage } from './editing';
import type { Package } from './fetch';
import { printSection } from './printing';
import { reasonOf, runNicely } from './run';

interface Tally {
  applied: number;
  declined: number;
  /** In code that no target compiles, or in a macro's definition. */
  unbuilt: number;
}

interface Trial extends Tally {
  readonly verdict: (typeof VERDICTS)[number];
  readonly errors: readonly string[];
}

const VERDICTS = ['compiles', 'fails as it did before', 'fails on 2018 syntax', 'broken'] as const;
const TIME_LIMIT_MS = 10 * 60_000;

/** True when no crate gained an error. The copy of a crate that broke is kept. */
export async function measureRefactoring(packages: readonly Package[], kind: 'globs' | '2018'): Promise<boolean> {
  const trials: Trial[] = [];
  for (const pkg of packages) {
    const trial = await tryPackage(pkg, kind === 'globs' ? expandGlobs : modernise);
    console.error([row(pkg.id, [trial]), trial.verdict, ...trial.errors.map((error) => `\n    ${error}`)].join('  '));
    trials.push(trial);
  }
  const rows = VERDICTS.flatMap((verdict) => {
    const own = trials.filter((trial) => trial.verdict === verdict);
    return own.length > 0 ? row(`${own.length} ${verdict}`, own) : [];
  });
  printSection('Refactored crates', rows);
  return trials.every(({ verdict }) => verdict !== 'broken');
}

async function tryPackage(pkg: Package, refactor: (analysis: Analysis, files: string[]) => Tally): Promise<Trial> {
  const folder = path.join(CORPUS, '.refactored', pkg.id);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(pkg.folder, folder, { recursive: true });
  const refactorCopy = async (): Promise<Tally> => {
    const { analysis } = await OpenPackage.open({ folder, flags: pkg.flags }, false);
    analysis.checkWorkspace();
    return refactor(analysis, rustFilesIn(folder));
  };
  let before: Finding[] | undefined;
  // A message may quote a path that has gained its `crate::`.
  const identityOf = ({ file, message }: Finding): string => `${file} ${message.replaceAll('crate::', '')}`;
  const isNew = (error: Finding): boolean =>
    !(before ??= errorsIn(pkg.folder, pkg)).some((old) => identityOf(old) === identityOf(error));
  const tally = await refactorCopy();
  let errors = errorsIn(folder, pkg);
  let blamed = errors.filter(isNew);
  if (blamed.length === 0 && refactor === modernise && raiseEdition(folder)) {
    tally.applied += (await refactorCopy()).applied;
    errors = errorsIn(folder, pkg);
    // Rust 2018 also reserves `try` and names each parameter, which is no matter of imports.
    blamed = errors.filter((error) => isNew(error) && categoryOf(error) !== 'other');
  }
  const added = blamed.length > 0 ? blamed : errors.filter(isNew);
  const shown = added.length > 0 ? added.slice(0, 5) : errors.slice(0, 1);
  const verdict = VERDICTS[blamed.length > 0 ? 3 : added.length > 0 ? 2 : errors.length > 0 ? 1 : 0];
  if (verdict !== 'broken') fs.rmSync(folder, { recursive: true });
  return { ...tally, verdict, errors: shown.map(({ file, line, message }) => `${file}:${line}: ${message}`) };
}

/** False unless the package was of Rust 2015. */
function raiseEdition(folder: string): boolean {
  const manifest = path.join(folder, 'Cargo.toml');
  const text = fs.readFileSync(manifest, 'utf8').replace(/^edition = "2015"\n/gm, '');
  if (/^edition\b/m.test(text)) return false;
  // cargo refuses a `rust-version` that is older than the edition.
  fs.writeFileSync(
    manifest,
    text.replace(/^rust-version = .*\n/m, '').replace(/^\[package\]$/m, '$&\nedition = "2018"'),
  );
  return true;
}

/** One glob after another, as a user would, from the end of each file. */
function expandGlobs(analysis: Analysis, files: readonly string[]): Tally {
  const tally = { applied: 0, declined: 0, unbuilt: 0 };
  for (const file of files) {
    for (let index = globsIn(analysis, file).length - 1; index >= 0; index--) {
      const start = globsIn(analysis, file)[index];
      const fix = analysis.refactors({ path: file, start, end: start }).find(({ title }) => title.includes('*`'));
      if (fix) apply(analysis, fix);
      const isBuilt = (): boolean => JSON.stringify(analysis.explain(file, start) ?? '').includes(' brings ');
      tally[fix ? 'applied' : isBuilt() ? 'declined' : 'unbuilt']++;
    }
  }
  return tally;
}

function modernise(analysis: Analysis, files: readonly string[]): Tally {
  let applied = 0;
  for (const file of files) {
    const offers = analysis.refactors({ path: file, start: 0, end: analysis.text(file)?.length ?? 0 });
    const fix = offers.findLast(({ title }) => title.includes('2018-style'));
    if (!fix) continue;
    apply(analysis, fix);
    applied++;
  }
  return { applied, declined: 0, unbuilt: 0 };
}

function globsIn(analysis: Analysis, file: string): number[] {
  const { kinds, source } = lex(file, analysis.text(file) ?? '', 2021);
  const offsets: number[] = [];
  let isInUse = false;
  for (let at = 0; at < kinds.length; at++) {
    const [kind, next]: T[] = [kinds[at], kinds[at + 1]];
    if (kind === T.Use || kind === T.Semicolon) isInUse = kind === T.Use && next !== T.Less;
    else if (isInUse && kind === T.Star) offsets.push((source as FileText).starts[at]);
  }
  return offsets;
}

function apply(analysis: Analysis, { edits }: Fix): void {
  for (const [file, text] of applyEdits(edits, (each) => analysis.text(each))) {
    fs.writeFileSync(file, text);
    analysis.setText(file, text);
  }
}

/** Many crates' benches need nightly Rust, which the variable stands in for. */
function errorsIn(folder: string, { flags }: Package): Finding[] {
  const command = ['cargo', 'check', '--all-targets', '--keep-going', '--locked', '--message-format=json', ...flags];
  const env = { ...BUILD_ENV, RUSTC_BOOTSTRAP: benchesIn(folder) };
  const { status, stdout, stderr } = runNicely(command, { cwd: folder, env, timeoutMs: TIME_LIMIT_MS });
  if (status === 0) return [];
  const errors = parseFindings(stdout, folder).filter(({ level }) => level === 'error');
  const failure = { code: 'uncoded', level: 'error', file: '', line: 0, column: 0, width: 0 } as const;
  return errors.length > 0 ? errors : [{ ...failure, message: reasonOf(stderr) }];
}

function benchesIn(folder: string): string {
  const benches = path.join(folder, 'benches');
  const names = fs.existsSync(benches) ? fs.readdirSync(benches) : [];
  return names.map((name) => path.parse(name).name.replaceAll('-', '_')).join();
}

function row(title: string, tallies: readonly Tally[]): string {
  const sum = (key: keyof Tally): string => `${tallies.reduce((total, each) => total + each[key], 0)} ${key}`;
  return title.padEnd(32) + (['applied', 'declined', 'unbuilt'] as const).map((key) => sum(key).padStart(14)).join('');
}
