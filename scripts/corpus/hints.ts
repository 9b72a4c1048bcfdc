// Lists the hints on published crates. rustdoc judges those on doc links, and the rest are printed to be read.
import { HINT_CODES } from '../../server/src/ide/hints/codes';
import { readAnswer, writeAnswer } from '../answers';
import { parseFindings, type Finding } from '../rustc/findings';
import { answerFile, BUILD_ENV } from './cache';
import type { Package } from './fetch';
import { check, type Namesake } from './namesake';
import { countsOf, printSection } from './printing';
import { reasonOf, runNicely } from './run';

interface Judged {
  readonly pkg: Package;
  readonly hint: Finding;
  readonly verdict: 'confirmed by rustdoc' | 'denied by rustdoc' | 'to be read';
}

const DOC_LINKS = 'broken_intra_doc_links';
const TIME_LIMIT_MS = 10 * 60_000;

/** True when rustdoc denies none, and every crate could be checked. */
export function measureHints(packages: readonly Package[], namesake: Namesake, mayCompile: boolean): boolean {
  const judged: Judged[] = [];
  const failures: string[] = [];
  for (const pkg of packages) {
    const outcome = check(namesake, pkg);
    if (outcome.kind !== 'checked') {
      failures.push(`${pkg.id}: ${outcome.kind}, ${outcome.reason}`);
      continue;
    }
    const hints = outcome.reports.filter(({ code }) => HINT_CODES.some((each) => each === code));
    const warnings = hints.some(({ code }) => code === DOC_LINKS) ? rustdocWarnings(pkg, mayCompile) : undefined;
    for (const hint of hints) judged.push({ pkg, hint, verdict: verdictOn(hint, warnings) });
    console.error(`${pkg.id.padEnd(32)}${String(hints.length).padStart(6)}`);
  }
  const listed = (verdict: Judged['verdict']): string[] =>
    judged
      .filter((each) => each.verdict === verdict)
      .map(({ pkg, hint: { file, line, code, message } }) => `${pkg.id}/${file}:${line} ${code}: ${message}`);
  printSection('Confirmed by rustdoc', listed('confirmed by rustdoc'));
  printSection('To be read', listed('to be read'));
  printSection('Denied by rustdoc', listed('denied by rustdoc'));
  printSection('Crashes and hangs', failures);
  printSection(
    `${judged.length} hints in ${new Set(judged.map(({ pkg }) => pkg)).size} of ${packages.length} crates`,
    countsOf(judged.map(({ hint, verdict }) => `${hint.code}: ${verdict}`)),
  );
  return failures.length === 0 && listed('denied by rustdoc').length === 0;
}

export function verdictOn(hint: Finding, warnings: readonly Finding[] | undefined): Judged['verdict'] {
  if (hint.code !== DOC_LINKS || !warnings) return 'to be read';
  const name = /`([^`]+)`/.exec(hint.message)?.[1] ?? '';
  // Where a macro has passed the docs on, rustdoc marks the whole comment from its first line, or the macro.
  const isSame = ({ file, line, message }: Finding): boolean =>
    file === hint.file && (line === hint.line || message.split(/\W+/).includes(name));
  return warnings.some(isSame) ? 'confirmed by rustdoc' : 'denied by rustdoc';
}

/** Of the library, private items included. Undefined when rustdoc did not get to its end. */
function rustdocWarnings({ id, folder, flags }: Package, mayCompile: boolean): Finding[] | undefined {
  const file = answerFile('verdicts', `${id}-docs`, flags);
  const known = readAnswer<Finding[]>(file);
  if (known || !mayCompile) return known;
  const cargo = ['cargo', 'rustdoc', '--lib', '--locked', '--message-format=json', ...flags];
  // `--check` writes no pages, and stable rustdoc takes it only with the variable.
  const rustdoc = ['--document-private-items', '--cap-lints=warn', '-Zunstable-options', '--check'];
  const env = { ...BUILD_ENV, RUSTC_BOOTSTRAP: id.replace(/-\d+\.\d+\.\d+.*/, '').replaceAll('-', '_') };
  const ending = runNicely([...cargo, '--', ...rustdoc], { cwd: folder, env, timeoutMs: TIME_LIMIT_MS });
  if (ending.status !== 0) {
    console.error(`  ${id}: rustdoc failed: ${reasonOf(ending.stderr)}`);
    return undefined;
  }
  const warnings = parseFindings(ending.stdout, folder).filter(({ code }) => code === `rustdoc::${DOC_LINKS}`);
  writeAnswer(file, warnings);
  return warnings;
}
