// Asks `cargo check` about one target at a time, and remembers its answers on disk.
import path from 'node:path';
import { readAnswer, writeAnswer } from '../answers';
import { parseFindings } from '../rustc/findings';
import { answerFile, BUILD_ENV } from './cache';
import type { Verdict } from './comparison';
import type { Package } from './fetch';
import { reasonOf, runNicely } from './run';
import { targetsOf, type Target } from './targets';

const TIME_LIMIT_MS = 30 * 60_000;

const known = new Map<string, Verdict>();

/** One for each configuration of the target, the cheapest first, and each only when it is asked for. */
export function* verdictsOn(pkg: Package, target: Target, mayCompile: boolean): Generator<Verdict> {
  for (const selection of selectionsOf(pkg, target)) {
    const args = [...selection, ...pkg.flags];
    const file = answerFile('verdicts', pkg.id, args);
    const verdict =
      known.get(file) ??
      readAnswer<Verdict>(file) ??
      (mayCompile ? cargoCheck(pkg, args, file) : { findings: [], failure: 'cargo was not asked' });
    known.set(file, verdict);
    yield verdict;
  }
}

function selectionsOf(pkg: Package, target: Target): string[][] {
  const [kind] = target.kind;
  if (kind === 'custom-build') return [['--lib']];
  const selection = kind === 'lib' || kind === 'proc-macro' ? ['--lib'] : [`--${kind}`, cargoName(pkg, target)];
  return kind === 'test' || kind === 'bench' ? [selection] : [selection, [...selection, '--profile=test']];
}

/** A crate's name has `_` where its target's name may have `-`. */
function cargoName(pkg: Package, { kind, name, src_path }: Target): string {
  const isSame = (each: Target): boolean => each.kind[0] === kind[0] && path.relative(each.src_path, src_path) === '';
  return targetsOf(pkg).find(isSame)?.name ?? name;
}

function cargoCheck({ id, folder }: Package, args: readonly string[], file: string): Verdict {
  console.error(`  ${id}: cargo check ${args.join(' ')}`);
  const { status, stdout, stderr } = runNicely(['cargo', 'check', '--locked', '--message-format=json', ...args], {
    cwd: folder,
    env: BUILD_ENV,
    timeoutMs: TIME_LIMIT_MS,
  });
  const findings = parseFindings(stdout, folder);
  const cause = findings.find(({ level }) => level === 'error')?.message ?? reasonOf(stderr);
  const verdict = status === 0 ? { findings } : { findings, failure: `cargo check ${args.join(' ')}: ${cause}` };
  // A build that never began or was killed says nothing about the code.
  if (stdout.includes('"build-finished"') && !stderr.includes('(signal: ')) writeAnswer(file, verdict);
  return verdict;
}
