// Turns the JSON lines of cargo, rustc or `namesake check` into findings that can be compared.
import path from 'node:path';
import type { Diagnostic } from '../../server/src/ide/types';

export interface Finding {
  /** An error code or a lint's name; `no-macro` for a missing macro, attribute or derive; else `uncoded`. */
  readonly code: string;
  readonly level: 'error' | 'warning' | 'hint';
  /** Relative to the folder that was checked, with `/` between its parts. */
  readonly file: string;
  /** Both count from 1, and columns count characters. They are 0 for an error that has no place. */
  readonly line: number;
  readonly column: number;
  /** How many characters of its first line the span covers. */
  readonly width: number;
  readonly message: string;
}

/** The resolver's errors, the import lints, or anything else: types, syntax, other lints. */
export type Category = 'resolution' | 'import-lint' | 'other';

interface JsonSpan {
  readonly file_name: string;
  readonly line_start: number;
  readonly line_end: number;
  readonly column_start: number;
  readonly column_end: number;
  readonly is_primary: boolean;
  readonly expansion?: { readonly span: JsonSpan } | null;
}

interface JsonDiagnostic {
  readonly message: string;
  readonly code: { readonly code: string } | null;
  readonly level: string;
  readonly spans: readonly JsonSpan[];
}

/** What rustc's resolver reports, apart from lifetimes and generics. */
const RESOLUTION_CODES: ReadonlySet<string> = new Set(
  `E0252 E0254 E0255 E0259 E0260 E0364 E0365 E0401 E0404 E0405 E0407 E0408 E0411 E0412 E0415 E0416 E0422 E0423
   E0424 E0425 E0426 E0428 E0429 E0430 E0431 E0432 E0433 E0434 E0437 E0438 E0463 E0468 E0469 E0530 E0531 E0532
   E0573 E0574 E0575 E0576 E0577 E0578 E0583 E0603 E0659 E0742 E0761 no-macro`.split(/\s+/),
);

const IMPORT_LINTS: ReadonlySet<string> = new Set([
  'unused_imports',
  'ambiguous_glob_reexports',
  'hidden_glob_reexports',
]);

/** One finding for each primary span, in the order printed. `folder` is where the compiler ran. */
export function parseFindings(output: string, folder: string): Finding[] {
  const findings = new Map<string, Finding>();
  for (const line of output.split('\n')) {
    const diagnostic = diagnosticIn(line);
    if (!diagnostic) continue;
    // Cargo repeats a message for each target that holds the file.
    for (const finding of findingsOf(diagnostic, folder)) {
      const key = `${keyOf(finding)} ${finding.level}`;
      if (!findings.has(key)) findings.set(key, finding);
    }
  }
  return [...findings.values()];
}

/** One of Namesake's diagnostics, in the form that rustc's have. `text` is that of its file. */
export function findingOf({ code, severity, message, span }: Diagnostic, file: string, text: string): Finding {
  const before = text.slice(0, span.start).split('\n');
  return {
    code: comparableCode(code, message),
    level: severity,
    file,
    line: before.length,
    column: [...before[before.length - 1]].length + 1,
    width: [...text.slice(span.start, span.end).split('\n')[0]].length,
    message,
  };
}

export function categoryOf({ code }: Pick<Finding, 'code'>): Category {
  return RESOLUTION_CODES.has(code) ? 'resolution' : IMPORT_LINTS.has(code) ? 'import-lint' : 'other';
}

/** Equal for two findings of the same code that start at the same place. */
export function keyOf({ code, file, line, column }: Pick<Finding, 'code' | 'file' | 'line' | 'column'>): string {
  return `${code} ${file}:${line}:${column}`;
}

/** The code under which a diagnostic is compared, whichever checker made it. */
export function comparableCode(code: string | undefined, message: string): string {
  // Which glob conflicts are errors and which are only a lint changes between releases: they count as one.
  if (code === 'ambiguous_glob_imports') return 'E0659';
  return code ?? (/^cannot find (macro|attribute|derive macro) /.test(message) ? 'no-macro' : 'uncoded');
}

function diagnosticIn(line: string): JsonDiagnostic | undefined {
  if (!line.startsWith('{')) return undefined;
  const value = JSON.parse(line) as { reason?: string; $message_type?: string; message?: unknown };
  if (value.reason === 'compiler-message') return value.message as JsonDiagnostic;
  return value.$message_type === 'diagnostic' ? (value as JsonDiagnostic) : undefined;
}

function findingsOf({ code, level, message, spans }: JsonDiagnostic, folder: string): Finding[] {
  const common = {
    code: comparableCode(code?.code, message),
    level: level.startsWith('error') ? 'error' : level === 'warning' ? 'warning' : 'hint',
    message,
  } as const;
  const primary = spans.filter((span) => span.is_primary).map((span) => placeInside(folder, span));
  if (primary.length === 0) {
    const isSummary = common.level !== 'error' || message.startsWith('aborting due to');
    return isSummary ? [] : [{ ...common, file: '', line: 0, column: 0, width: 0 }];
  }
  return primary.map((span) => ({
    ...common,
    file: relativeFile(folder, span),
    line: span.line_start,
    column: span.column_start,
    width: span.line_end === span.line_start ? span.column_end - span.column_start : 1,
  }));
}

/** A span inside a macro from outside the folder is placed at the call. */
function placeInside(folder: string, span: JsonSpan): JsonSpan {
  const isOutside = span.file_name.startsWith('<') || relativeFile(folder, span).startsWith('../');
  return isOutside && span.expansion ? placeInside(folder, span.expansion.span) : span;
}

function relativeFile(folder: string, span: JsonSpan): string {
  return path.relative(folder, path.resolve(folder, span.file_name)).replaceAll(path.sep, '/');
}
