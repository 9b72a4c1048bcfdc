// Puts a package in the state in which most users have theirs: built before.
import { BUILD_ENV } from './cache';
import type { Package } from './fetch';
import { reasonOf, runNicely } from './run';
import { targetsOf } from './targets';

/** A package without a build script is not compiled, but it too sees what other builds have left of its dependencies. */
export function afterBuild(pkg: Package): Package {
  const { id, folder, flags } = pkg;
  if (targetsOf(pkg).some(({ kind }) => kind.includes('custom-build'))) {
    console.error(`  ${id}: cargo check`);
    const { status, stderr } = runNicely(['cargo', 'check', '--locked', ...flags], { cwd: folder, env: BUILD_ENV });
    if (status !== 0) console.error(`  ${id} does not build: ${reasonOf(stderr)}`);
  }
  return { ...pkg, env: BUILD_ENV };
}
