// Runs Namesake and rustc over a seed's programs, and gathers where they differ.
import type { Compiler } from '../rustc/compiler';
import { analyseProgram, findingsOf } from '../rustc/in-memory';
import { type Aspect, type Difference, differences } from './compare';
import { draftCrate } from './generate';
import { programOf } from './outline';
import { compiles, type Sample, samplesOf } from './samples';

export interface Survey {
  programs: number;
  valid: number;
  rustcCrashes: number;
  /** How many programs differ in each aspect. */
  readonly differing: Record<Aspect, number>;
  /** By signature. A program is listed under the differences of its gravest aspect. */
  readonly groups: Map<string, Group>;
}

export interface Group extends Difference {
  readonly samples: Sample[];
}

/** Enough open questions to keep the compilers busy while Namesake runs. */
const LOOKAHEAD = 6;

export async function survey(compiler: Compiler, seed: string, count: number, draft = draftCrate): Promise<Survey> {
  const result: Survey = {
    programs: 0,
    valid: 0,
    rustcCrashes: 0,
    differing: { crash: 0, verdict: 0, errors: 0, lints: 0 },
    groups: new Map(),
  };
  const pending = Array.from({ length: LOOKAHEAD }, (_, index) => samplesOf(compiler, seed, index, draft));
  for (let index = 0; result.programs < count; index++) {
    const { samples, hasCrashedRustc } = await pending[index % LOOKAHEAD];
    pending[index % LOOKAHEAD] = samplesOf(compiler, seed, index + LOOKAHEAD, draft);
    if (hasCrashedRustc) result.rustcCrashes++;
    for (const sample of samples.slice(0, count - result.programs)) record(result, sample);
  }
  await Promise.all(pending);
  return result;
}

/** Gravest first. */
export function differencesIn({ outline, findings }: Sample): Difference[] {
  try {
    return differences(findings, findingsOf(analyseProgram(programOf(outline))));
  } catch (error) {
    return [{ aspect: 'crash', signature: String(error) }];
  }
}

function record(result: Survey, sample: Sample): void {
  result.programs++;
  if (compiles(sample)) result.valid++;
  const found = differencesIn(sample);
  for (const aspect of new Set(found.map((difference) => difference.aspect))) result.differing[aspect]++;
  for (const difference of found.filter(({ aspect }) => aspect === found[0].aspect)) {
    const group = result.groups.get(difference.signature) ?? { ...difference, samples: [] };
    if (group.samples.at(-1) !== sample) group.samples.push(sample);
    result.groups.set(difference.signature, group);
  }
}
