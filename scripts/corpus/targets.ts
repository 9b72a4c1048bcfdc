// Asks cargo for a package's targets, once.
import type { Package } from './fetch';
import { run } from './run';

export interface Target {
  readonly kind: readonly string[];
  readonly name: string;
  readonly src_path: string;
}

const known = new Map<string, readonly Target[]>();

export function targetsOf({ folder }: Package): readonly Target[] {
  let targets = known.get(folder);
  if (targets) return targets;
  const { stdout } = run(['cargo', 'metadata', '--format-version=1', '--no-deps'], { cwd: folder });
  targets = (JSON.parse(stdout) as { packages: { targets: Target[] }[] }).packages.flatMap((each) => each.targets);
  known.set(folder, targets);
  return targets;
}
