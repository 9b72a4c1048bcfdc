// Turns drafts into the programs to compare, by cutting the lines that rustc rejects. Namesake has no say in it.
import type { Compiler } from '../rustc/compiler';
import type { Finding } from '../rustc/findings';
import { isResolutionVerdict } from './compare';
import { type Draft, draftCrate } from './generate';
import { APP_FILE, type Outline, programOf, rewrite, rowsOf } from './outline';
import { Random } from './random';

export interface Sample {
  readonly outline: Outline;
  /** What rustc finds in it. */
  readonly findings: readonly Finding[];
}

export interface Yield {
  /** At most one that compiles, and one that does not. */
  readonly samples: readonly Sample[];
  readonly hasCrashedRustc: boolean;
}

const MAX_REPAIRS = 8;
/** So many drafts in a row share a dependency, which is then compiled once. */
const DRAFTS_PER_DEPENDENCY = 16;

/** The same seed and index always give the same programs, for one version of rustc. */
export async function samplesOf(compiler: Compiler, seed: string, index: number, draft = draftCrate): Promise<Yield> {
  const random = new Random(`${seed} ${index}`);
  const dep = random.chance(0.4)
    ? await dependencyOf(compiler, `${seed} dependency ${Math.floor(index / DRAFTS_PER_DEPENDENCY)}`)
    : undefined;
  const { stages, hasCrashedRustc } = await repair(compiler, { app: draft(random, dep), dep });
  const faulty = stages.filter((stage) => !compiles(stage) && isResolutionVerdict(stage.findings));
  // The last stages have few errors, so that a single missed one changes the verdict.
  const chosen = random.chance(0.6) ? faulty.at(-1) : faulty.at(0);
  return { samples: [...(chosen ? [chosen] : []), ...stages.filter(compiles)], hasCrashedRustc };
}

export function compiles({ findings }: Pick<Sample, 'findings'>): boolean {
  return findings.every(({ level }) => level !== 'error');
}

async function dependencyOf(compiler: Compiler, seed: string): Promise<Draft | undefined> {
  const draft = draftCrate(new Random(seed));
  const valid = (await repair(compiler, { app: draft })).stages.find(compiles);
  const entries = draft.entries.filter(({ visibility }) => visibility === 'pub ');
  return valid && { ...valid.outline.app, entries };
}

/** Each stage is the one before it without its faulty lines. */
async function repair(compiler: Compiler, draft: Outline): Promise<{ stages: Sample[]; hasCrashedRustc: boolean }> {
  const stages: Sample[] = [];
  let outline = draft;
  while (stages.length <= MAX_REPAIRS) {
    const answer = await compiler.check(programOf(outline));
    if (answer.kind === 'crashed') return { stages, hasCrashedRustc: true };
    stages.push({ outline, findings: answer.findings });
    const rows = rowsOf(outline.app.lines);
    const errors = answer.findings.filter(({ level, file }) => level === 'error' && file === APP_FILE);
    const faulty = new Set(errors.map(({ line }) => rows[line - 1].line));
    if (faulty.size === 0) break;
    const lines = rewrite(outline.app.lines, (line) => (faulty.has(line) ? [] : undefined));
    outline = { ...outline, app: { ...outline.app, lines } };
  }
  return { stages, hasCrashedRustc: false };
}
