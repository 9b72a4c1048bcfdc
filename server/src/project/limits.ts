// Words the reasons why a project's model is limited, each with what to do about it.
import type { ToolResult } from './run-tool';

export const NO_TOOLS_LIMIT: string =
  'Running cargo and rustc is switched off, so the project was read from its manifests alone.';

/** For a front that has room for a word or two. It goes by the remedy that the sentence names. */
export function causeOfLimit(limit: string): 'no-tools' | 'no-toolchain' | 'unfetched' | 'other' {
  if (limit === NO_TOOLS_LIMIT) return 'no-tools';
  return limit.includes('Install Rust') ? 'no-toolchain' : limit.includes('`cargo fetch`') ? 'unfetched' : 'other';
}

export function cargoLimit(result: ToolResult): string | undefined {
  const consequence = 'so dependencies were looked up without it';
  if (result.kind === 'not-installed') return `cargo was not found, ${consequence}. Install Rust, or put it on PATH.`;
  if (result.kind === 'output') return `The output of \`cargo metadata\` was not understood, ${consequence}.`;
  // Cargo asks for more packages than a build does. Any that are really needed get a sentence of their own.
  if (result.cause.startsWith('failed to download')) return undefined;
  if (result.cause.includes('--locked')) return 'Cargo.lock is out of date. Run `cargo fetch` to update it.';
  return `\`cargo metadata\` failed (${result.cause}), ${consequence}.`;
}

export function dependencyLimits(names: Record<'unfetched' | 'misplaced' | 'guessed' | 'cyclic', string[]>): string[] {
  const sentences: [string[], (list: string) => string][] = [
    [
      names.unfetched,
      (list) => `Names from dependencies that are not on disk are not checked: ${list}. Run \`cargo fetch\`.`,
    ],
    [
      names.misplaced,
      (list) => `Names from path dependencies with no Cargo.toml are not checked: ${list}. Correct the \`path\`.`,
    ],
    [
      names.guessed,
      (list) =>
        `No lock file gives a version for ${list}, so the newest on disk that fits is used. Run \`cargo fetch\`.`,
    ],
    [names.cyclic, (list) => `Dependencies form a cycle through ${list}, which cargo refuses. Remove one of them.`],
  ];
  return sentences.filter(([subjects]) => subjects.length > 0).map(([subjects, word]) => word(listOf(subjects)));
}

const MAX_NAMED = 5;

function listOf(names: readonly string[]): string {
  const distinct = [...new Set(names)].sort();
  const shown = distinct.slice(0, MAX_NAMED).map((name) => `\`${name}\``);
  return shown.join(', ') + (distinct.length > MAX_NAMED ? ` and ${distinct.length - MAX_NAMED} more` : '');
}
