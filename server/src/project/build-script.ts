// Judges which `cfg` options a build script might set, from its text alone. It is never run.
import { disk } from './disk';
import type { Package } from './package';
import { parentOf, resolvePath } from './paths';

export type MayBeSet = (key: string, value: string | undefined) => boolean;

const SET_BY_RUSTC =
  /^(target_(abi|arch|endian|env|family|feature|has_atomic\w*|os|pointer_width|thread_local|vendor)|unix|windows|panic|debug_assertions|proc_macro|overflow_checks|ub_checks|relocation_model|sanitize)$/;

/** By convention these come from a tool or from the command line. */
const OUTSIDE_SWITCHES: ReadonlySet<string> = new Set(
  `test bench doc doctest docsrs docs_rs doc_cfg rustdoc miri loom shuttle fuzzing fuzz clippy rustfmt kani coverage
   coverage_nightly tarpaulin tarpaulin_include rust_analyzer`.split(/\s+/),
);

const MAX_FILES = 50;

/** For a package with a build script. Its text is read at the first question that needs it. */
export function buildScriptMaySet(owner: Package, rootFile: string): MayBeSet {
  let code: string | undefined;
  const answers = new Map<string, boolean>();
  const judge: MayBeSet = (key, value) => {
    const isOwned = key === 'feature' ? owner.features.has(value ?? '') : SET_BY_RUSTC.test(key);
    if (!isOwned && !OUTSIDE_SWITCHES.has(key)) return true;
    code ??= codeOf(rootFile);
    return isOwned ? emits(code, key, value) : new RegExp(`\\b${key}\\b`).test(code);
  };
  return (key, value) => {
    const option = `${key}=${value}`;
    const answer = answers.get(option) ?? judge(key, value);
    answers.set(option, answer);
    return answer;
  };
}

/** Whether only the project itself would set this key: neither rustc nor a well-known tool does. */
export function isCustomKey(key: string): boolean {
  return !SET_BY_RUSTC.test(key) && !OUTSIDE_SWITCHES.has(key);
}

/** A script that names neither a Rust file nor a folder of them is taken not to look at any. */
export function mayReadRustFiles(rootFile: string): boolean {
  return /\.rs"|"rs"|["/](src|tests|examples|benches)["/]|\bread_dir\b/.test(codeOf(rootFile));
}

/** A value that is not spelt out, as in `rustc-cfg=feature=\"{name}\"`, may be any. */
function emits(code: string, key: string, value: string | undefined): boolean {
  if (value === undefined) return new RegExp(`rustc-cfg=${key}\\b`).test(code);
  // The second form is text that a function of the script goes on to print: `set_cfg("feature=\"std\"")`.
  const emissions = code.matchAll(new RegExp(`(?:rustc-cfg=|")${key} ?= ?(?:\\\\?"([\\w+.-]+)\\\\?")?`, 'g'));
  return [...emissions].some((emission) => (emission.at(1) ?? value) === value);
}

/** The script and its modules, without the lines that set nothing: comments, attributes and `check-cfg`. */
function codeOf(rootFile: string): string {
  const files = new Set([rootFile]);
  const lines: string[] = [];
  for (const file of files) {
    const content = disk.read(file);
    if (content.kind !== 'text') continue;
    lines.push(
      ...content.text.split('\n').filter((line) => !/^\s*(\/\/|#!?\[.*\]\s*$)|check-cfg(?!.*rustc-cfg)/.test(line)),
    );
    if (files.size < MAX_FILES) for (const other of filesNamedIn(content.text, file)) files.add(other);
  }
  return lines.join('\n');
}

function filesNamedIn(text: string, file: string): string[] {
  const folders = [parentOf(file), file.replace(/\.rs$/, '')];
  const modules = [...text.matchAll(/\bmod\s+(\w+)\s*;/g)].flatMap(([, name]) =>
    folders.flatMap((folder) => [`${folder}/${name}.rs`, `${folder}/${name}/mod.rs`]),
  );
  const paths = [...text.matchAll(/(?:#\[path\s*=|\binclude!\s*\()\s*"([^"]+)"/g)];
  return [...modules, ...paths.map(([, relative]) => resolvePath(folders[0], relative))];
}
