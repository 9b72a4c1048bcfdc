// Chooses the crates of a run from its options.
import { PINNED } from './pinned';

export interface CrateRequest {
  readonly name: string;
  /** Without one, cargo takes the newest that this toolchain can compile. */
  readonly version?: string;
  readonly flags: readonly string[];
}

export interface Selection {
  readonly only?: string;
  readonly crates?: string;
  readonly quick?: boolean;
  readonly faults?: number;
}

export function selectCrates({ only, crates, quick, faults }: Selection): CrateRequest[] {
  if (only !== undefined || crates !== undefined) {
    return [...parseList(only).flatMap(pinnedAs), ...parseList(crates)];
  }
  if (quick) return PINNED.filter(({ tags }) => tags.includes('quick'));
  return PINNED.filter(({ tags }) => faults === undefined || !tags.includes('heavy'));
}

function pinnedAs({ name, version }: CrateRequest): CrateRequest[] {
  const found = PINNED.filter((each) => each.name === name && each.version === (version ?? each.version));
  if (found.length === 0) throw new Error(`the corpus does not pin that \`${name}\`: run it with --crates`);
  return found;
}

function parseList(list: string | undefined): CrateRequest[] {
  return (list?.split(',') ?? []).map((entry) => {
    const [, name, version] = /^([\w-]+)(?:@(\d+\.\d+\.\d+[\w.+-]*))?$/.exec(entry.trim()) ?? [];
    if (name === undefined) throw new Error(`\`${entry}\` is not a crate: write NAME or NAME@1.2.3`);
    return { name, version, flags: [] };
  });
}
