// Plays a history to one analysis, and compares its answers with those of fresh ones.
import { Analysis } from '../../server/src/ide/analysis';
import type { Diagnostic } from '../../server/src/ide/types';
import { loadStdLibrary } from '../../server/src/project/std-library';
import { Random } from '../differential/random';
import { memoryDisk } from '../memory-disk';
import type { History, Step } from './history';
import { type Project, specsOf } from './project';

export interface Difference {
  /** Differences of one kind probably have one cause. */
  readonly kind: string;
  readonly step: number;
  readonly detail: string;
}

type Mismatch = Omit<Difference, 'step'>;

/** Only the modules that the programs use, since every fresh analysis searches the whole library for its fixes. */
const STD = {
  index: loadStdLibrary({})
    .index.split(/^(?=@)/m)
    .filter((section) => /^(?!@)|^@\w+(\n|::(prelude|fmt|option|mem|marker|clone)\b)/.test(section))
    .join(''),
};

/**
 * The first difference. Each comparison looks at `samples` names in the project, which may be `Infinity`, and at the
 * fixes of one in `fixStride` of the diagnostics.
 */
export function replay(history: History, samples: number, fixStride = 1): Difference | undefined {
  const editor = new Editor(fixStride);
  for (const [index, step] of history.entries()) {
    try {
      editor.moveTo(step);
      const mismatch = editor.act(step, samples);
      if (mismatch) return { ...mismatch, step: index };
    } catch (error) {
      const lines = (error instanceof Error ? (error.stack ?? '') : String(error)).split('\n');
      return { kind: `exception: ${lines[0]}`, step: index, detail: lines.slice(0, 8).join('\n') };
    }
  }
  return undefined;
}

class Editor {
  private readonly disk = new Map<string, string>();
  private readonly analysis = analysisOf(this.disk);
  private comparisons = 0;
  private project: Project | undefined;
  /** What a client would be showing, had it asked again only for the files that were announced as changed. */
  private readonly shown = new Map<string, string>();

  constructor(private readonly fixStride: number) {}

  moveTo(step: Step): void {
    const { analysis, disk, project } = this;
    for (const path of new Set([...(project?.texts.keys() ?? []), ...step.texts.keys()])) {
      const [old, text] = [project?.texts.get(path), step.texts.get(path)];
      if (text === old) continue;
      if (step.via === 'editor' && old !== undefined && text !== undefined) {
        analysis.setText(path, text);
        continue;
      }
      if (text === undefined) disk.delete(path);
      else disk.set(path, text);
      analysis.reload(path);
      analysis.setText(path, undefined);
    }
    if (JSON.stringify(step.graph) !== JSON.stringify(project?.graph)) analysis.setCrates(specsOf(step.graph));
    this.project = step;
  }

  act(step: Step, samples: number): Mismatch | undefined {
    const { analysis } = this;
    const { action } = step;
    if (action.kind === 'compare') return this.compare(step, samples);
    if (action.kind === 'check-file') analysis.checkFile(action.path);
    if (action.kind === 'hover')
      for (const at of namesIn(step.texts.get(action.path))) analysis.explain(action.path, at);
    if (action.kind === 'interrupted-check') {
      let left = action.items;
      analysis.checkWorkspace(() => --left <= 0);
    }
    if (action.kind !== 'nothing') this.publish();
    return undefined;
  }

  private publish(): void {
    for (const path of this.analysis.takeChangedFiles())
      this.shown.set(path, JSON.stringify(this.analysis.diagnostics(path)));
  }

  private compare(project: Project, samples: number): Mismatch | undefined {
    this.comparisons++;
    const both = [this.analysis, analysisOf(project.texts)];
    both[1].setCrates(specsOf(project.graph));
    for (const each of both) each.checkWorkspace();
    this.publish();
    const differ = (kind: string, subject: string, ask: (each: Analysis) => unknown): Mismatch | undefined => {
      const [ours, fresh] = both.map((each) => JSON.stringify(ask(each)));
      return ours === fresh ? undefined : { kind, detail: `${subject}\nincremental: ${ours}\nfresh:       ${fresh}` };
    };

    for (const path of new Set([...project.texts.keys(), ...this.shown.keys()])) {
      const [ours, fresh] = both.map((each) => each.diagnostics(path));
      if (JSON.stringify(ours) !== JSON.stringify(fresh)) return diagnosticMismatch(ours, fresh);
      const shown = this.shown.get(path) ?? '[]';
      if (shown !== JSON.stringify(ours))
        return { kind: 'unannounced change', detail: `${path}\nshown: ${shown}\nnow:   ${JSON.stringify(ours)}` };
      const chosen = [...ours.entries()].filter(([index]) => (index + this.comparisons) % this.fixStride === 0);
      for (const [index, { code, message }] of chosen) {
        const mismatch = differ(`fixes of ${code}`, message, (each) => each.fixes(each.diagnostics(path)[index]));
        if (mismatch) return mismatch;
      }
    }
    for (const { path, at } of sampleNames(project, samples)) {
      const mismatch =
        differ('definitions', `${path} at ${at}`, (each) => each.definitions(path, at)) ??
        differ('hover', `${path} at ${at}`, (each) => each.explain(path, at)?.blocks);
      if (mismatch) return mismatch;
    }
    return undefined;
  }
}

function analysisOf(texts: ReadonlyMap<string, string>): Analysis {
  return new Analysis(memoryDisk(texts), STD);
}

function diagnosticMismatch(ours: readonly Diagnostic[], fresh: readonly Diagnostic[]): Mismatch {
  const without = (list: readonly Diagnostic[], other: readonly Diagnostic[]): Diagnostic[] =>
    list.filter((each) => !other.some((twin) => JSON.stringify(twin) === JSON.stringify(each)));
  const [extra, lacking] = [without(ours, fresh), without(fresh, ours)];
  const codeOf = ([first]: readonly Diagnostic[]): string => (first ? (first.code ?? 'uncoded') : 'nothing');
  const lines = [
    ...extra.map((each) => `incremental: ${JSON.stringify(each)}`),
    ...lacking.map((each) => `fresh:       ${JSON.stringify(each)}`),
  ];
  if (lines.length === 0) return { kind: 'order of diagnostics', detail: JSON.stringify(ours) };
  return { kind: `diagnostics: ${codeOf(extra)} for ${codeOf(lacking)}`, detail: lines.join('\n') };
}

/** The choice rests on the texts alone, so that leaving out other steps does not change it. */
function sampleNames({ texts }: Project, samples: number): { path: string; at: number }[] {
  const places = [...texts].flatMap(([path, text]) => namesIn(text).map((at) => ({ path, at })));
  if (places.length <= samples) return places;
  const random = new Random([...texts.values()].join());
  return Array.from({ length: samples }, () => random.pick(places));
}

function namesIn(text = ''): number[] {
  return [...text.matchAll(/\b(?!(?:pub|use|fn|mod|let|struct|as)\b)[a-z]\w*|\*/gi)].map((match) => match.index);
}
