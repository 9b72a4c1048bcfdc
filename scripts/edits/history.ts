// A random editing history. Each step holds the whole project, so that any step can be left out.
import { Random } from '../differential/random';
import { APP_ROOT, DEP_ROOT, generateProject, type Graph, type Project } from './project';
import { editText } from './text-edits';

export type History = readonly Step[];

export interface Step extends Project {
  /** How the changed texts reach the analysis. A file is always created and deleted on disk. */
  readonly via: 'editor' | 'disk';
  readonly action: Action;
}

/** What is asked of the analysis before the next step. */
export type Action =
  | { readonly kind: 'compare' }
  | { readonly kind: 'nothing' }
  | { readonly kind: 'check-file' | 'hover'; readonly path: string }
  | { readonly kind: 'interrupted-check'; readonly items: number };

export const COMPARE: Action = { kind: 'compare' };

/** The first step opens the project, and each of the others is an edit. */
export function generateHistory(seed: string, edits: number): History {
  const random = new Random(seed);
  const projects = [generateProject(random)];
  while (projects.length <= edits) projects.push(nextProject(random, projects));
  return projects.map((project, index) => ({
    ...project,
    via: index > 0 && random.chance(0.8) ? 'editor' : 'disk',
    action: index === edits ? COMPARE : randomAction(random, project),
  }));
}

function nextProject(random: Random, earlier: readonly Project[]): Project {
  const { graph, texts: old } = earlier[earlier.length - 1];
  const texts = new Map(old);
  const paths = [...old.keys()];
  // By length, so that edits land where the code is.
  const path = random.weighted(Object.fromEntries([...old].map(([each, text]) => [each, text.length + 40])));
  const text = old.get(path) ?? '';
  switch (random.weighted({ text: 40, undo: 10, create: 2, delete: 1, graph: 1 })) {
    case 'text':
      return { graph, texts: texts.set(path, editText(random, text)) };
    case 'undo':
      return earlier[Math.max(0, earlier.length - random.pick([2, 2, 2, 3, 5]))];
    case 'create': {
      const folder = random.pick(paths).replace(/(\/lib|\/mod)?\.rs$/, '');
      const name = `${folder}/${random.pick([...'abcd'])}${random.pick(['.rs', '.rs', '/mod.rs'])}`;
      return { graph, texts: texts.set(name, editText(random, random.chance(0.5) ? text : '')) };
    }
    case 'delete':
      if (path === APP_ROOT) return { graph, texts: texts.set(path, '') };
      texts.delete(path);
      return { graph, texts };
    case 'graph':
      return { texts, graph: { ...graph, ...graphChange(random, graph, old.has(DEP_ROOT)) } };
  }
}

function graphChange(random: Random, graph: Graph, hasDep: boolean): Partial<Graph> {
  return random.pick<Partial<Graph>>([
    { appEdition: random.pick([2015, 2018, 2021, 2024]) },
    { dep: random.pick(hasDep ? ['none', 'not-on-disk', 'unchecked', 'checked'] : ['none', 'not-on-disk']) },
    { hasTests: !graph.hasTests },
    { hasFeature: !graph.hasFeature },
  ]);
}

function randomAction(random: Random, { texts }: Project): Action {
  const kind = random.weighted({ compare: 14, nothing: 2, 'check-file': 2, hover: 1, 'interrupted-check': 1 });
  if (kind === 'check-file' || kind === 'hover') return { kind, path: random.pick([...texts.keys()]) };
  return kind === 'interrupted-check' ? { kind, items: random.between(1, 6) } : { kind };
}
