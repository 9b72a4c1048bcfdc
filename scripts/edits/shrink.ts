// Cuts a history down to the fewest steps and lines that still show a difference.
import { COMPARE, type History, type Step } from './history';
import { APP_ROOT, type Graph, PLAIN_GRAPH } from './project';
import { type Difference, replay } from './replay';
import { groupEnd } from './text-edits';

export interface Failure {
  readonly history: History;
  readonly difference: Difference;
}

export function shrink(start: Failure): Failure {
  const { kind } = start.difference;
  // Cutting text moves the sampled names, so a difference at a name is looked for at all of them.
  const samples = /^(hover|definitions|exception)/.test(kind) ? Infinity : 0;
  let best = { ...start, history: start.history.slice(0, start.difference.step + 1) };
  for (let before: Failure | undefined; before !== best;) {
    before = best;
    for (const cutsOf of [stepCuts, settingCuts, textCuts]) {
      for (let index = 0, cuts = cutsOf(best.history); index < cuts.length;) {
        const history = cuts[index]();
        const difference = replay(history, samples);
        if (difference?.kind !== kind) index++;
        else cuts = cutsOf((best = { history: history.slice(0, difference.step + 1), difference }).history);
      }
    }
  }
  return best;
}

type Cut = () => History;

function stepCuts(history: History): Cut[] {
  const { length } = history;
  const tails = [1, 2, 3].filter((count) => count < length).map((count) => () => history.slice(-count));
  return [...tails, ...history.slice(0, -1).map((_, index) => () => history.toSpliced(index, 1))];
}

function settingCuts(history: History): Cut[] {
  const actions = history.flatMap((step, index) =>
    step.action.kind === 'compare' ? [] : [() => history.with(index, { ...step, action: COMPARE })],
  );
  const graphs = (Object.keys(PLAIN_GRAPH) as (keyof Graph)[])
    .filter((key) => history.some(({ graph }) => graph[key] !== PLAIN_GRAPH[key]))
    .map((key) => () => history.map((step) => ({ ...step, graph: { ...step.graph, [key]: PLAIN_GRAPH[key] } })));
  return [...actions, ...graphs];
}

/** A line is cut from every step at once, and is known by its text and by how many like it stand above it. */
function textCuts(history: History): Cut[] {
  const files = new Map<string, Cut>();
  const lines = new Map<string, Cut>();
  for (const [path, text] of history.flatMap((step) => [...step.texts])) {
    if (path !== APP_ROOT) files.set(path, () => history.map((step) => withText(step, path, () => undefined)));
    const seen = new Map<string, number>();
    for (const line of text.split('\n').slice(0, -1)) {
      const rank = seen.get(line) ?? 0;
      seen.set(line, rank + 1);
      lines.set(`${path} ${rank} ${line}`, () =>
        history.map((step) => withText(step, path, (old) => withoutLine(old, line, rank))),
      );
    }
  }
  return [...files.values(), ...lines.values()];
}

function withoutLine(text: string, line: string, rank: number): string {
  const lines = text.split('\n');
  const at = [...lines.keys()].filter((index) => lines[index] === line).at(rank);
  return at === undefined ? text : lines.toSpliced(at, groupEnd(lines, at) - at).join('\n');
}

function withText(step: Step, path: string, change: (text: string) => string | undefined): Step {
  const texts = new Map(step.texts);
  const old = texts.get(path);
  const text = old === undefined ? undefined : change(old);
  if (text === undefined) texts.delete(path);
  else texts.set(path, text);
  return { ...step, texts };
}
