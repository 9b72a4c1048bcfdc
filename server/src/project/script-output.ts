// Reads what the runs of a build script told cargo.
import { disk } from './disk';
import { spellCfg } from './rustflags';

export interface ScriptOutput {
  /** Spelt as `rustc --print cfg` prints them. */
  readonly options: readonly string[];
  /** Those that only some of the runs set. */
  readonly disputed: readonly string[];
  /** From `rustc-env`, and `OUT_DIR`. */
  readonly env: Readonly<Record<string, string>>;
}

/** `folders` are those of the runs, the newest first. Undefined without any, or when one cannot be read. */
export function readScriptOutput(folders: readonly string[]): ScriptOutput | undefined {
  const texts = folders.map((folder) => disk.read(`${folder}/output`));
  if (texts.length === 0 || !texts.every((content) => content.kind === 'text')) return undefined;
  const options = texts.map(({ text }) => instructions(text, 'rustc-cfg').map(spellCfg));
  const variables = texts.map(({ text }) => new Map(instructions(text, 'rustc-env').map(splitAssignment)));
  const all = [...new Set(options.flat())].sort();
  const isAgreed = (option: string): boolean => options.every((each) => each.includes(option));
  const agreed = [...variables[0]].filter(([name, value]) => variables.every((each) => each.get(name) === value));
  return {
    options: all.filter(isAgreed),
    disputed: all.filter((option) => !isAgreed(option)),
    env: { OUT_DIR: `${folders[0]}/out`, ...Object.fromEntries(agreed) },
  };
}

function instructions(output: string, key: string): string[] {
  return [...output.matchAll(new RegExp(`^[ \\t]*cargo::?${key}=(.*)$`, 'gm'))].map(([, value]) => value.trimEnd());
}

function splitAssignment(text: string): [name: string, value: string] {
  const [name, ...value] = text.split('=');
  return [name, value.join('=')];
}
