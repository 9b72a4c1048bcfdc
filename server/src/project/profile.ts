// Reads the two settings of the `dev` profile that show in `cfg`.
import { type CargoConfig, settingsAt } from './cargo-config';
import type { Side } from './features';
import type { Package } from './package';
import { asBoolean, asTable, type Table } from './toml';
import type { Workspace } from './workspace';

export interface Profile {
  readonly hasDebugAssertions: boolean;
  readonly abortsOnPanic: boolean;
}

export type ProfileOf = (owner: Package, side: Side) => Profile;

export function devProfile(workspace: Workspace, config: CargoConfig): ProfileOf {
  const tables: Table[] = [
    ...settingsAt(config, 'profile', 'dev').map(({ value }) => asTable(value)),
    asTable(asTable(workspace.root.toml.profile).dev),
  ];
  const abortsOnPanic = tables.find(({ panic }) => panic !== undefined)?.panic === 'abort';
  return (owner, side) => {
    const mostSpecificFirst = [
      ...tables.map((table) => asTable(table.package)[owner.spec.name]),
      ...(workspace.members.has(owner) ? [] : tables.map((table) => asTable(table.package)['*'])),
      ...(side === 'host' ? tables.map((table) => table['build-override']) : []),
      ...tables,
    ];
    const settings = mostSpecificFirst.map((table) => asBoolean(asTable(table)['debug-assertions']));
    return {
      hasDebugAssertions: settings.find((setting) => setting !== undefined) ?? true,
      abortsOnPanic: abortsOnPanic && side === 'target',
    };
  };
}
