// Holds a loaded project against the runs of rustc that real cargo plans for it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { type LoadOptions, loadProject } from '../../server/src/project/load';
import { normalizePath } from '../../server/src/project/paths';
import { featuresOf } from './fixture';

interface CargoUnit {
  readonly pkg_id: string;
  readonly target: { readonly name: string; readonly src_path: string; readonly edition: string; kind: string[] };
  readonly mode: string;
  readonly features: readonly string[];
  readonly dependencies: readonly { readonly index: number; readonly extern_crate_name: string }[];
}

/** Compares each crate's root, name, edition and features, and its dependencies with theirs. */
export async function assertAgreesWithCargo(folder: string, options: LoadOptions = {}): Promise<void> {
  const units = plannedUnits(folder, options);
  const { crates } = await loadProject(folder, options);
  const byId = new Map(crates.map((crate) => [crate.id, crate]));
  const checkedPackages = new Set(crates.filter(({ isChecked }) => isChecked).map((crate) => crate.package?.id));

  const ours = crates.map((crate) => {
    const externs = crate.dependencies.map(({ name, crate: id }) => {
      const lib = byId.get(id ?? '');
      return `${name}=${lib?.rootFile}[${lib && featuresOf(lib).join()}]`;
    });
    return `${crate.rootFile} ${crate.name} ${crate.edition} [${featuresOf(crate).join()}] ${externs.sort().join(' ')}`;
  });
  const isBuildScript = ({ target }: CargoUnit): boolean => target.kind[0] === 'custom-build';
  const theirs = units
    .filter((unit) => !isBuildScript(unit) || (unit.mode === 'build' && checkedPackages.has(unit.pkg_id)))
    .filter((unit) => isNeeded(unit, units, checkedPackages))
    .map(({ target, features, dependencies }) => {
      const externs = dependencies
        .filter(({ index }) => units[index].target.kind.some((kind) => /^(r|dy)?lib$|^proc-macro$/.test(kind)))
        .map(
          ({ index, extern_crate_name: name }) =>
            `${name}=${normalizePath(units[index].target.src_path)}[${units[index].features.join()}]`,
        );
      const name = target.name.replaceAll('-', '_');
      return `${normalizePath(target.src_path)} ${name} ${target.edition} [${features.join()}] ${[...new Set(externs)].sort().join(' ')}`;
    });
  assert.deepEqual([...new Set(ours)].sort(), [...new Set(theirs)].sort());
}

/** Whether a member reaches the unit other than through a dependency's build script, which is never analysed. */
function isNeeded(unit: CargoUnit, units: readonly CargoUnit[], members: ReadonlySet<string | undefined>): boolean {
  const reached = new Set(units.filter(({ pkg_id }) => members.has(pkg_id)));
  for (const { dependencies } of reached) {
    for (const { index } of dependencies) if (units[index].target.kind[0] !== 'custom-build') reached.add(units[index]);
  }
  return reached.has(unit);
}

/** `--unit-graph` prints the plan and compiles nothing. It is unstable, hence RUSTC_BOOTSTRAP. */
function plannedUnits(folder: string, options: LoadOptions): CargoUnit[] {
  const args = ['check', '--workspace', '--all-targets', '--offline', '-Zunstable-options', '--unit-graph'];
  if (options.features) args.push(`--features=${options.features.join()}`);
  if (options.allFeatures) args.push('--all-features');
  if (options.noDefaultFeatures) args.push('--no-default-features');
  if (options.target) args.push(`--target=${options.target}`);
  const env = { ...process.env, RUSTC_BOOTSTRAP: '1' };
  const output = execFileSync('cargo', args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
  return (JSON.parse(output) as { units: CargoUnit[] }).units;
}
