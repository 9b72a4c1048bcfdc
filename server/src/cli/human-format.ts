// Prints findings for people: in full with source snippets, or one to a line.
import { counted, listed } from '../ide/naming';
import type { Diagnostic, Fix, Severity } from '../ide/types';
import { drawSnippet, type Mark, type Paint } from './snippet';
import type { SourceFiles } from './source-file';
import { type Colors, printableLine } from './terminal';

/** rustc has no hints, and `help` is its nearest level. */
export const LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', hint: 'help' };

/** Ends with a blank line, as rustc's rendering does. */
export function formatHuman(
  diagnostic: Diagnostic,
  fixes: readonly Fix[],
  sources: SourceFiles,
  colors: Colors,
): string {
  const paintFrame: Paint = (text) => colors.bold(colors.blue(text));
  const { span, label = '', related, notes, severity } = diagnostic;
  const marks: Mark[] = [
    { span, label, underline: '^', paint: paintOf(severity, colors) },
    ...related.map((each): Mark => ({ span: each.span, label: each.message, underline: '-', paint: paintFrame })),
  ];
  const { rows, margin } = drawSnippet(marks, sources, paintFrame);
  const footnote = (level: string, text: string): string =>
    `${margin} ${paintFrame('=')} ${colors.bold(level)}: ${printableLine(text)}`;
  const footnotes = [
    ...notes.map((note) => footnote('note', note)),
    ...fixes.map((fix) => footnote('help', fix.title)),
  ];
  const footer = footnotes.length > 0 ? [`${margin} ${paintFrame('|')}`, ...footnotes] : [];
  return [headline(diagnostic, colors), ...rows, ...footer, '', ''].join('\n');
}

export function formatShort(diagnostic: Diagnostic, sources: SourceFiles, colors: Colors): string {
  const { path, start } = diagnostic.span;
  return `${printableLine(sources(path).describe(start))}: ${headline(diagnostic, colors)}\n`;
}

/** As in "Found 2 errors and 1 hint." */
export function formatSummary(diagnostics: readonly Diagnostic[], colors: Colors): string {
  const counts = (['error', 'warning', 'hint'] as const).flatMap((severity) => {
    const count = diagnostics.filter((each) => each.severity === severity).length;
    return count === 0 ? [] : paintOf(severity, colors)(counted(count, severity));
  });
  return `Found ${listed(counts) || 'no problems with names'}.\n`;
}

function headline({ severity, code, message }: Diagnostic, colors: Colors): string {
  const level = code === undefined ? LEVELS[severity] : `${LEVELS[severity]}[${code}]`;
  return paintOf(severity, colors)(level) + colors.bold(`: ${printableLine(message)}`);
}

function paintOf(severity: Severity, colors: Colors): Paint {
  const color = { error: colors.red, warning: colors.yellow, hint: colors.cyan }[severity];
  return (text) => colors.bold(color(text));
}
