// Puts a package in the state in which most users have theirs: built before.
import { BUILD_ENV } from './cache';
import type { Package } from './fetch';
import { reasonOf, run, runNicely } from './run';

interface Metadata {
  readonly packages: readonly { readonly targets: readonly { readonly kind: readonly string[] }[] }[];
}

/** A package without a build script is not compiled, but it too sees what other builds have left of its dependencies. */
export function afterBuild(pkg: Package): Package {
  const { id, folder, flags } = pkg;
  if (hasBuildScript(pkg)) {
    console.error(`  ${id}: cargo check`);
    const { status, stderr } = runNicely(['cargo', 'check', '--locked', ...flags], { cwd: folder, env: BUILD_ENV });
    if (status !== 0) console.error(`  ${id} does not build: ${reasonOf(stderr)}`);
  }
  return { ...pkg, env: BUILD_ENV };
}

function hasBuildScript({ folder }: Package): boolean {
  const { stdout } = run(['cargo', 'metadata', '--format-version=1', '--no-deps'], { cwd: folder });
  const { packages } = JSON.parse(stdout) as Metadata;
  return packages.some(({ targets }) => targets.some(({ kind }) => kind.includes('custom-build')));
}
