// The Modules view: packages, their crates and modules, and the files that nothing declares.
import {
  Disposable,
  EventEmitter,
  ThemeColor,
  ThemeIcon,
  TreeItem,
  TreeItemCollapsibleState,
  Uri,
  window,
  workspace,
} from 'vscode';
import { type CrateOutline, type ModuleOutline, type Modules, MODULES_REQUEST } from '../../shared/protocol';
import { commandToOpen } from './locations';
import type { Server } from './server';

/** A package may have hundreds of these, so each kind gets a folder. */
const FOLDERS: Readonly<Partial<Record<string, string>>> = { test: 'Tests', example: 'Examples', bench: 'Benchmarks' };
const KIND_NAMES: Readonly<Partial<Record<string, string>>> = {
  lib: 'library',
  bin: 'binary',
  'proc-macro': 'procedural macros',
  'build-script': 'build script',
};

const MAX_OPEN_PACKAGES = 3;

class Row extends TreeItem {
  constructor(
    label: string,
    icon: ThemeIcon,
    readonly children: readonly Row[],
    isOpen = false,
  ) {
    const { None, Expanded, Collapsed } = TreeItemCollapsibleState;
    super(label, children.length === 0 ? None : isOpen ? Expanded : Collapsed);
    this.iconPath = icon;
  }
}

export function showModules(server: Server): Disposable {
  const changed = new EventEmitter<void>();
  let modules: Modules | undefined;
  let isStale = true;
  const view = window.createTreeView<Row>('namesake.modules', {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getTreeItem: (row) => row,
      getChildren: (row) => (row ? [...row.children] : modules ? withIds(rowsOf(modules), '') : []),
    },
  });
  const update = async (): Promise<void> => {
    if (!view.visible || !isStale) return;
    isStale = false;
    if (!modules) view.message = 'Loading…';
    const answer = await server.ask<Modules>(MODULES_REQUEST, {});
    view.message = !answer
      ? 'The server is not running.'
      : answer.crates.length === 0
        ? 'There is no Cargo project here. Open one, or a Rust file.'
        : undefined;
    if (JSON.stringify(answer) === JSON.stringify(modules)) return;
    modules = answer;
    changed.fire();
  };
  const onSettled = (): Promise<void> => {
    isStale = true;
    return update();
  };
  return Disposable.from(view, changed, view.onDidChangeVisibility(update), server.onSettled(onSettled));
}

function rowsOf({ crates, undeclaredFiles }: Modules): Row[] {
  const packages = new Map<string | undefined, CrateOutline[]>();
  for (const crate of crates)
    packages.set(crate.package?.manifestUri, [...(packages.get(crate.package?.manifestUri) ?? []), crate]);
  const rows = [...packages.values()].flatMap((own) => {
    const name = own[0].package?.name;
    return name === undefined
      ? own.map((crate) => crateRow(crate, false))
      : packageRow(name, own, packages.size <= MAX_OPEN_PACKAGES);
  });
  rows.sort(byLabel);
  return undeclaredFiles.length > 0 ? [...rows, undeclaredRow(undeclaredFiles)] : rows;
}

function packageRow(name: string, crates: readonly CrateOutline[], isOpen: boolean): Row {
  const main = Object.keys(KIND_NAMES).flatMap((wanted) => crates.filter(({ kind }) => kind === wanted));
  const folders = Object.entries(FOLDERS).flatMap(([wanted, label = wanted]) => {
    const rows = crates.filter(({ kind }) => kind === wanted).map((crate) => crateRow(crate, false));
    return rows.length > 0
      ? described(new Row(label, new ThemeIcon('folder-library'), rows.sort(byLabel)), String(rows.length))
      : [];
  });
  return new Row(
    name,
    new ThemeIcon('package'),
    [...main.map((crate, index) => crateRow(crate, index === 0)), ...folders],
    isOpen,
  );
}

function crateRow({ kind, package: owner, root }: CrateOutline, isOpen: boolean): Row {
  const what = owner ? KIND_NAMES[kind] : 'outside any package';
  return described(moduleRow(root, kind === 'lib' ? 'library' : 'target', isOpen), what, root.remark);
}

function moduleRow(
  { name, visibility, location, isInline, remark, modules }: ModuleOutline,
  icon = 'symbol-module',
  isOpen = false,
): Row {
  const shown =
    remark === undefined ? new ThemeIcon(icon) : new ThemeIcon('circle-slash', new ThemeColor('disabledForeground'));
  const row = new Row(name, shown, modules.map((module) => moduleRow(module)).sort(byLabel), isOpen);
  row.command = commandToOpen(location);
  row.tooltip = [workspace.asRelativePath(Uri.parse(location.uri)), remark ?? []].flat().join('\n');
  return described(row, visibility, isInline ? 'inline' : undefined, remark);
}

function undeclaredRow(uris: readonly string[]): Row {
  const files = uris.map((text) => {
    const uri = Uri.parse(text);
    const row = new Row(workspace.asRelativePath(uri), ThemeIcon.File, []);
    row.resourceUri = uri;
    row.command = { title: 'Open', command: 'vscode.open', arguments: [uri] };
    row.tooltip = 'No `mod` line reaches this file. A quick fix on its first line declares it.';
    return row;
  });
  return described(new Row('Undeclared files', new ThemeIcon('warning'), files, true), String(files.length));
}

function described(row: Row, ...parts: (string | undefined)[]): Row {
  row.description = parts.filter(Boolean).join(' · ');
  return row;
}

function byLabel({ label: a }: Row, { label: b }: Row): number {
  return typeof a === 'string' && typeof b === 'string' ? a.localeCompare(b) : 0;
}

/** By its id a row stays open across a refresh. Several `mod` lines may share a name, under different `cfg`s. */
function withIds<Rows extends readonly Row[]>(rows: Rows, parent: string): Rows {
  const seen = new Map<unknown, number>();
  for (const row of rows) {
    const count = (seen.get(row.label) ?? 0) + 1;
    seen.set(row.label, count);
    row.id = `${parent}/${JSON.stringify(row.label)}${count}`;
    withIds(row.children, row.id);
  }
  return rows;
}
