// Translates the core's diagnostics into the protocol's.
import { type Diagnostic as LspDiagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver/node';
import type { SeverityLevel } from '../../../shared/settings';
import type { Diagnostic } from '../ide/types';
import { explanationUrl } from './code-links';
import { describePlace } from './place';
import type { Snapshot } from './snapshot';

const SEVERITIES: Readonly<Record<SeverityLevel, DiagnosticSeverity | undefined>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
  off: undefined,
};

export function lspDiagnosticsIn(path: string, snapshot: Snapshot): LspDiagnostic[] {
  return diagnosticsIn(path, snapshot).map((each) => toLspDiagnostic(each, snapshot));
}

/** Those that the settings leave on. */
export function diagnosticsIn(path: string, snapshot: Snapshot): Diagnostic[] {
  const all = snapshot.isExcluded(path) ? [] : snapshot.analysis.diagnostics(path);
  return all.filter((each) => levelOf(each, snapshot) !== 'off');
}

export function toLspDiagnostic(diagnostic: Diagnostic, snapshot: Snapshot): LspDiagnostic {
  const { code, message, span, related, notes, isUnnecessary } = diagnostic;
  const showsRelated = snapshot.capabilities.textDocument?.publishDiagnostics?.relatedInformation === true;
  const relatedLines = showsRelated
    ? []
    : related.map((each) => `${describePlace(each.span, snapshot)}: ${each.message}`);
  const result: LspDiagnostic = {
    range: snapshot.rangeOf(span),
    severity: SEVERITIES[levelOf(diagnostic, snapshot)],
    code,
    source: 'namesake',
    message: [message, ...relatedLines, ...notes].join('\n'),
  };
  if (code) result.codeDescription = { href: explanationUrl(code) };
  if (showsRelated && related.length > 0) {
    result.relatedInformation = related.map((each) => ({
      location: snapshot.locationOf(each.span),
      message: each.message,
    }));
  }
  if (isUnnecessary) result.tags = [DiagnosticTag.Unnecessary];
  return result;
}

/** The settings have two names for what rustc gives no code. */
function levelOf({ code, message, severity }: Diagnostic, { settings }: Snapshot): SeverityLevel {
  return settings.severity[code ?? (message.startsWith('cannot find') ? 'missing_macro' : 'syntax_error')] ?? severity;
}
