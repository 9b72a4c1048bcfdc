// Checks crates as they were published, and reports each finding that cargo does not confirm.
import { isJudgeable, judge, type Judgement } from './comparison';
import type { Package } from './fetch';
import { check, type Checked, type Namesake, type Report } from './namesake';
import { countsOf, percent, printSection } from './printing';
import { verdictsOn } from './verdicts';

interface Judged {
  readonly pkg: Package;
  readonly report: Report;
  readonly judgement: Judgement;
}

/** True when there is no false finding, crash or hang. */
export function measureFalseErrors(packages: readonly Package[], namesake: Namesake, mayCompile: boolean): boolean {
  const checks: Checked[] = [];
  const judged: Judged[] = [];
  const failures: string[] = [];
  console.log(row('crate', ['ms', 'paths', 'unknown', 'false', 'unjudged', 'confirmed']));
  for (const pkg of packages) {
    const outcome = check(namesake, pkg);
    if (outcome.kind !== 'checked') {
      console.log(row(pkg.id, [outcome.kind]));
      failures.push(`${pkg.id}: ${outcome.kind}, ${outcome.reason}`);
      continue;
    }
    const own = outcome.reports
      .filter(isJudgeable)
      .map((report) => ({ pkg, report, judgement: judge(report, verdictsOn(pkg, report.target, mayCompile)) }));
    console.log(row(pkg.id, figures([outcome], own)));
    checks.push(outcome);
    for (const each of own) judged.push(each);
  }
  console.log(row(`${checks.length} of ${packages.length} crates`, figures(checks, judged)));

  const wrong = judgedAs('false', judged);
  printSection('Unjudged findings', judgedAs('unjudged', judged).map(describe));
  printSection('False findings', wrong.map(describe));
  printSection('False findings by code', countsOf(wrong.map(({ report }) => report.code)));
  printSection('Crashes and hangs', failures);
  return wrong.length === 0 && failures.length === 0;
}

function figures(checks: readonly Checked[], judged: readonly Judged[]): string[] {
  const sum = (field: 'ms' | 'paths' | 'unknownPaths'): number => checks.reduce((all, each) => all + each[field], 0);
  const counts = (['false', 'unjudged', 'confirmed'] as const).map((kind) => judgedAs(kind, judged).length);
  return [Math.round(sum('ms')), sum('paths'), percent(sum('unknownPaths'), sum('paths')), ...counts].map(String);
}

function judgedAs(kind: Judgement['kind'], judged: readonly Judged[]): Judged[] {
  return judged.filter(({ judgement }) => judgement.kind === kind);
}

function describe({ pkg, report: { file, line, column, code, message }, judgement }: Judged): string {
  const reason = judgement.kind === 'unjudged' ? ` [${judgement.reason}]` : '';
  return `${pkg.id}/${file}:${line}:${column} ${code}: ${message}${reason}`;
}

function row(title: string, cells: readonly string[]): string {
  return title.padEnd(32) + cells.map((cell) => cell.padStart(10)).join('');
}
