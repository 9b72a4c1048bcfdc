// Prints a failing history: the project, then what each step changed.
import type { Step } from './history';
import { type Graph, PLAIN_GRAPH } from './project';
import type { Failure } from './shrink';

export function printFailure({ history, difference }: Failure): string {
  const steps = history.flatMap((step, index) => stepLines(step, index === 0 ? undefined : history[index - 1]));
  return [`=== ${difference.kind}`, ...steps, `--- ${difference.detail}`].join('\n');
}

function stepLines({ texts, graph, via, action }: Step, previous: Step | undefined): string[] {
  const settings = (Object.keys(graph) as (keyof Graph)[])
    .filter((key) => graph[key] !== (previous?.graph ?? PLAIN_GRAPH)[key])
    .map((key) => ` ${key}=${graph[key]}`);
  const heading = `--- ${previous ? `edit by ${via}` : 'open'}${settings.join('')}; ${Object.values(action).join(' ')}`;
  const files = [...new Set([...texts.keys(), ...(previous?.texts.keys() ?? [])])]
    .filter((path) => texts.get(path) !== previous?.texts.get(path))
    .map((path) => `//- ${path}${texts.has(path) ? `\n${texts.get(path)}`.trimEnd() : ' is deleted'}`);
  return [heading, ...files];
}
