// Loads what is left of a workspace when the manifests of some of its packages are broken.
import { loadProject, type Project } from './load';
import { isWithin, parentOf } from './paths';
import { ProjectError } from './project-error';
import type { LoadOptions } from './setup';

export interface Salvaged {
  readonly project: Project;
  /** One for each package that was left out. Names from those are unknown. */
  readonly faults: readonly ProjectError[];
}

/** Throws the first fault when nothing can be loaded without the broken manifests. */
export async function loadWithoutBrokenMembers(path: string, options: LoadOptions): Promise<Salvaged> {
  const faults: ProjectError[] = [];
  for (;;) {
    const brokenManifests = faults.map((fault) => fault.path);
    try {
      const project = await loadProject(path, { ...options, brokenManifests });
      // Without its root, a workspace's members would be read with the wrong features and patches.
      const isAboveRoot = (manifest: string): boolean => isWithin(project.root, parentOf(manifest));
      if (faults.length > 0 && (brokenManifests.some(isAboveRoot) || project.crates.length === 0)) break;
      return { project, faults };
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      faults.push(error);
      if (!error.path.endsWith('/Cargo.toml') || brokenManifests.includes(error.path)) break;
    }
  }
  throw faults[0];
}
