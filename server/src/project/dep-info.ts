// Reads rustc's dep-info files, which list what one compilation read.
import { disk } from './disk';
import { resolvePath } from './paths';

export interface DepInfo {
  /** The crate's root file comes first. */
  readonly sources: readonly string[];
  /** What `env!` and `option_env!` saw. */
  readonly variables: ReadonlyMap<string, string | undefined>;
}

/** rustc runs in the workspace's `root`. */
export function readDepInfo(file: string, root: string): DepInfo | undefined {
  const content = disk.read(file);
  if (content.kind !== 'text') return undefined;
  const sources = /: (.*)/.exec(content.text)?.[1].match(/(?:\\ |\S)+/g) ?? [];
  const variables = [...content.text.matchAll(/^# env-dep:([^=\r\n]+)(?:=(.*))?$/gm)];
  return {
    sources: sources.map((source) => resolvePath(root, source.replaceAll('\\ ', ' '))),
    variables: new Map(variables.map((match) => [match[1], match.at(2)?.replaceAll('\\\\', '\\')])),
  };
}
