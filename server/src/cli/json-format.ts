// Prints findings as cargo's JSON lines, with rustc's diagnostic inside, so that existing tools read them.
import type { Diagnostic, Fix, Span } from '../ide/types';
import { nativePath } from '../project/paths';
import type { CrateSpec } from '../resolve/crate-graph';
import { formatHuman, LEVELS } from './human-format';
import type { SourceFiles } from './source-file';
import { NO_COLORS } from './terminal';

interface RustcDiagnostic {
  readonly message: string;
  readonly code: { readonly code: string; readonly explanation: null } | null;
  readonly level: string;
  readonly spans: readonly RustcSpan[];
  readonly children: readonly RustcDiagnostic[];
  readonly rendered: string | null;
}

interface RustcSpan {
  readonly file_name: string;
  readonly byte_start: number;
  readonly byte_end: number;
  readonly line_start: number;
  readonly line_end: number;
  readonly column_start: number;
  readonly column_end: number;
  readonly is_primary: boolean;
  readonly text: readonly { readonly text: string; readonly highlight_start: number; readonly highlight_end: number }[];
  readonly label: string | null;
  readonly suggested_replacement: string | null;
  readonly suggestion_applicability: 'MachineApplicable' | 'MaybeIncorrect' | null;
  readonly expansion: null;
}

interface CargoTarget {
  readonly kind: readonly string[];
  readonly crate_types: readonly string[];
  readonly name: string;
  readonly src_path: string;
  readonly edition: string;
  readonly doc: boolean;
  readonly doctest: boolean;
  readonly test: boolean;
}

export function formatJson(
  diagnostic: Diagnostic,
  fixes: readonly Fix[],
  crate: CrateSpec,
  sources: SourceFiles,
): string {
  const line = {
    reason: 'compiler-message',
    // Readers require these two, and a lone file has no package.
    package_id: crate.package?.id ?? crate.id,
    manifest_path: nativePath(crate.package?.manifestPath ?? crate.rootFile),
    target: cargoTarget(crate),
    message: { $message_type: 'diagnostic', ...rustcDiagnostic(diagnostic, fixes, sources) },
  };
  return `${JSON.stringify(line)}\n`;
}

export function formatJsonSummary(success: boolean): string {
  return `${JSON.stringify({ reason: 'build-finished', success })}\n`;
}

function cargoTarget({ kind, name, rootFile, edition }: CrateSpec): CargoTarget {
  const isLibrary = kind === 'lib' || kind === 'proc-macro';
  return {
    kind: [kind === 'build-script' ? 'custom-build' : kind],
    crate_types: [isLibrary ? kind : 'bin'],
    name,
    src_path: nativePath(rootFile),
    edition: String(edition),
    doc: isLibrary || kind === 'bin',
    doctest: isLibrary,
    test: isLibrary || kind === 'bin' || kind === 'test',
  };
}

function rustcDiagnostic(diagnostic: Diagnostic, fixes: readonly Fix[], sources: SourceFiles): RustcDiagnostic {
  const { message, code, severity, span, label, related, notes } = diagnostic;
  return {
    message,
    code: code === undefined ? null : { code, explanation: null },
    level: LEVELS[severity],
    spans: [{ ...rustcSpan(span, sources), label: label ?? null }],
    children: [
      ...related.map((each) => child('note', each.message, [rustcSpan(each.span, sources)])),
      ...notes.map((note) => child('note', note, [])),
      ...fixes.map((fix) => child('help', fix.title, replacements(fix, sources))),
    ],
    rendered: formatHuman(diagnostic, fixes, sources, NO_COLORS),
  };
}

function child(level: 'note' | 'help', message: string, spans: readonly RustcSpan[]): RustcDiagnostic {
  return { message, code: null, level, spans, children: [], rendered: null };
}

/** The format cannot create a file, and the rest of such a fix is wrong alone. */
function replacements(fix: Fix, sources: SourceFiles): RustcSpan[] {
  if (fix.newFiles?.length) return [];
  return fix.edits.map((edit) => ({
    ...rustcSpan(edit.span, sources),
    suggested_replacement: edit.text,
    suggestion_applicability: fix.isPreferred ? 'MachineApplicable' : 'MaybeIncorrect',
  }));
}

function rustcSpan(span: Span, sources: SourceFiles): RustcSpan {
  const file = sources(span.path);
  const [start, end] = [file.placeOf(span.start), file.placeOf(span.end)];
  const lines = Array.from({ length: end.line - start.line + 1 }, (_, index) => file.lineText(start.line + index));
  return {
    file_name: file.name,
    byte_start: file.byteOffsetOf(span.start),
    byte_end: file.byteOffsetOf(span.end),
    line_start: start.line,
    line_end: end.line,
    column_start: start.column,
    column_end: end.column,
    is_primary: true,
    text: lines.map((text, index) => ({
      text,
      highlight_start: index === 0 ? start.column : 1,
      highlight_end: index === lines.length - 1 ? end.column : [...text].length + 1,
    })),
    label: null,
    suggested_replacement: null,
    suggestion_applicability: null,
    expansion: null,
  };
}
