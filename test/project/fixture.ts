// Writes Cargo projects into temporary folders, and loads them apart from this machine's Rust.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type LoadOptions, loadProject, type Project } from '../../server/src/project/load';
import { normalizePath } from '../../server/src/project/paths';
import type { RunTool, ToolCall, ToolResult } from '../../server/src/project/run-tool';
import type { CrateSpec } from '../../server/src/resolve/crate-graph';

export type Files = Readonly<Record<string, string | Buffer>>;

let scratch: string | undefined;

/** Returns the new folder. */
export function writeTree(files: Files): string {
  if (scratch === undefined) {
    const made = (scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'namesake-project-'))));
    process.on('exit', () => fs.rmSync(made, { recursive: true, force: true }));
  }
  const folder = normalizePath(fs.mkdtempSync(path.join(scratch, 'tree-')));
  addFiles(folder, files);
  return folder;
}

export function addFiles(folder: string, files: Files): void {
  for (const [relative, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(`${folder}/${relative}`), { recursive: true });
    fs.writeFileSync(`${folder}/${relative}`, content);
  }
}

export function manifest(name: string, rest: string = '', version: string = '1.0.0'): string {
  return `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}\n`;
}

export function library(folder: string, name: string, rest: string = '', version: string = '1.0.0'): Files {
  return { [`${folder}/Cargo.toml`]: manifest(name, rest, version), [`${folder}/src/lib.rs`]: '' };
}

export function emptyFiles(names: string): Files {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, '']));
}

/** The tree's `home` folder is its CARGO_HOME. The tools are a rustc for Linux, and no cargo. */
export function loadIn(folder: string, options: LoadOptions = {}, start: string = '.'): Promise<Project> {
  const env = { CARGO_HOME: `${folder}/home`, ...options.env };
  return loadProject(`${folder}/${start}`, { runTool: fakeTools(), ...options, env });
}

export function load(files: Files, options: LoadOptions = {}, start: string = '.'): Promise<Project> {
  return loadIn(writeTree(files), options, start);
}

export const HOST: string = 'x86_64-unknown-linux-gnu';
export const WINDOWS: string = 'x86_64-pc-windows-msvc';

export function fakeTools(cargo: ToolResult = { kind: 'not-installed' }, calls: ToolCall[] = []): RunTool {
  return (call) => {
    calls.push(call);
    return Promise.resolve(call.tool === 'cargo' ? cargo : fakeRustc(call));
  };
}

function fakeRustc({ args, folder }: ToolCall): ToolResult {
  if (args[0] === '-vV') return { kind: 'output', text: `rustc 1.95.0\nhost: ${HOST}\nrelease: 1.95.0-nightly\n` };
  const target = args.includes('--target') ? args[args.indexOf('--target') + 1] : HOST;
  const system = { [HOST]: 'unix\ntarget_os="linux"', [WINDOWS]: 'windows\ntarget_os="windows"' }[target];
  if (!system) return { kind: 'failed', cause: 'error loading target specification' };
  return {
    kind: 'output',
    text: `${folder}/sysroot\ndebug_assertions\npanic="unwind"\ntarget_arch="x86_64"\n${system}\n`,
  };
}

/** Such as `lib app`, or `lib app +test` when compiled with `cfg(test)`. */
export function labelOf({ kind, name, cfg }: CrateSpec): string {
  return `${kind} ${name}${cfg.enabled.has('test') ? ' +test' : ''}`;
}

export function checked({ crates }: Project): string[] {
  return crates.filter(({ isChecked }) => isChecked).map(labelOf);
}

export function crateOf({ crates }: Project, label: string): CrateSpec {
  const found = crates.find((crate) => labelOf(crate) === label);
  assert.ok(found, `no ${label} among ${crates.map(labelOf).join(', ')}`);
  return found;
}

/** A name ends in `?` when its crate is unknown. */
export function externsOf(project: Project, label: string): string[] {
  return crateOf(project, label)
    .dependencies.map(({ name, crate }) => (crate === undefined ? `${name}?` : name))
    .sort();
}

export function externOf(project: Project, label: string, name: string): CrateSpec {
  const id = crateOf(project, label).dependencies.find((dependency) => dependency.name === name)?.crate;
  const found = project.crates.find((crate) => crate.id === id);
  assert.ok(found, `${label} has no known dependency ${name}`);
  return found;
}

export function featuresOf({ cfg }: CrateSpec): string[] {
  return [...cfg.enabled].flatMap((option) => /^feature="(.*)"$/.exec(option)?.[1] ?? []).sort();
}
