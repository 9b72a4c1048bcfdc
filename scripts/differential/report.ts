// Words a survey: its figures, and each kind of difference as a small case in the fixture format.
import type { Compiler } from '../rustc/compiler';
import { categoryOf, type Finding } from '../rustc/findings';
import { printCase } from '../rustc/fixture-format';
import { analyseProgram, findingsOf } from '../rustc/in-memory';
import { ASPECTS, isResolutionVerdict } from './compare';
import { programOf, rowsOf } from './outline';
import type { Sample } from './samples';
import { shrink } from './shrink';
import { differencesIn, type Group, type Survey } from './survey';

export function summary({ programs, valid, rustcCrashes, differing }: Survey): string {
  const share = (part: number, whole: number): string => `${part} (${((100 * part) / (whole || 1)).toFixed(2)}%)`;
  return [
    `programs             ${programs}`,
    `valid                ${share(valid, programs)}`,
    `wrong verdict        ${differing.verdict}`,
    `exact errors         ${share(programs - differing.errors - differing.crash, programs)}`,
    `import lints differ  ${share(differing.lints, valid)} of the valid`,
    `Namesake crashed     ${differing.crash}`,
    `rustc crashed        ${rustcCrashes}, on drafts that are not counted`,
  ].join('\n');
}

/** The gravest and commonest first. */
export function rankedGroups({ groups }: Survey): Group[] {
  const gravity = ({ aspect }: Group): number => ASPECTS.indexOf(aspect);
  return [...groups.values()].sort((a, b) => gravity(a) - gravity(b) || b.samples.length - a.samples.length);
}

/** Shrinks up to `each` programs of every group, and leaves out those that differ from an earlier one only in names. */
export async function* smallCases(compiler: Compiler, groups: readonly Group[], each: number): AsyncGenerator<string> {
  const sizeOf = ({ outline }: Sample): number => rowsOf([...outline.app.lines, ...(outline.dep?.lines ?? [])]).length;
  const shapes = new Set<string>();
  for (const group of groups) {
    const smallest = group.samples.toSorted((a, b) => sizeOf(a) - sizeOf(b)).slice(0, each);
    for (const sample of await Promise.all(smallest.map((start) => shrinkSample(compiler, group, start)))) {
      const shape = shapeOf(sample);
      if (!shapes.has(shape)) yield describe(group, sample);
      shapes.add(shape);
    }
  }
}

async function shrinkSample(compiler: Compiler, { signature }: Group, start: Sample): Promise<Sample> {
  let smallest = start;
  await shrink(start.outline, async (outline) => {
    const answer = await compiler.check(programOf(outline));
    if (answer.kind === 'crashed' || !isResolutionVerdict(answer.findings)) return false;
    // An error in the dependency keeps rustc from reading the crate.
    if (answer.findings.some(({ file, level }) => level === 'error' && file.startsWith('dep/'))) return false;
    const sample = { outline, findings: answer.findings };
    const holds = differencesIn(sample).some((difference) => difference.signature === signature);
    if (holds) smallest = sample;
    return holds;
  });
  return smallest;
}

function shapeOf({ outline }: Sample): string {
  const text = JSON.stringify(programOf(outline)).replace(/\bf\d+\b/g, 'f');
  const names = [...new Set(text.match(/\b[a-d]\b/g))];
  return text.replace(/\b[a-d]\b/g, (name) => String(names.indexOf(name)));
}

function describe({ aspect, signature, samples }: Group, { outline, findings }: Sample): string {
  const program = programOf(outline);
  const isShown = (finding: Finding): boolean =>
    finding.level === 'error' ||
    categoryOf(finding) === 'resolution' ||
    (aspect === 'lints' && categoryOf(finding) !== 'other');
  const ours = aspect === 'crash' ? [] : findingsOf(analyseProgram(program)).filter(isShown);
  const rows = program[0].text.split('\n');
  const said = ours.map(
    ({ level, code, line, column, message }) =>
      `// Namesake: ${level} ${code} in column ${column} of \`${rows[line - 1]?.trim()}\`: ${message}\n`,
  );
  const name = `${aspect}: ${signature}, in ${samples.length} of the programs`;
  return printCase({ name, program, marks: findings.filter(isShown) }) + said.join('');
}
