// Translates the core's diagnostics into the protocol's.
import { type Diagnostic as LspDiagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver/node';
import type { Diagnostic, Severity } from '../ide/types';
import { describePlace } from './place';
import type { Snapshot } from './snapshot';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export function lspDiagnosticsIn(path: string, snapshot: Snapshot): LspDiagnostic[] {
  return snapshot.analysis.diagnostics(path).map((each) => toLspDiagnostic(each, snapshot));
}

export function toLspDiagnostic(diagnostic: Diagnostic, snapshot: Snapshot): LspDiagnostic {
  const { code, severity, message, span, related, notes, isUnnecessary } = diagnostic;
  const showsRelated = snapshot.capabilities.textDocument?.publishDiagnostics?.relatedInformation === true;
  const relatedLines = showsRelated
    ? []
    : related.map((each) => `${describePlace(each.span, snapshot)}: ${each.message}`);
  const result: LspDiagnostic = {
    range: snapshot.rangeOf(span),
    severity: SEVERITIES[severity],
    code,
    source: 'namesake',
    message: [message, ...relatedLines, ...notes].join('\n'),
  };
  if (code && /^E\d{4}$/.test(code)) {
    result.codeDescription = { href: `https://doc.rust-lang.org/error_codes/${code}.html` };
  }
  if (showsRelated && related.length > 0) {
    result.relatedInformation = related.map((each) => ({
      location: snapshot.locationOf(each.span),
      message: each.message,
    }));
  }
  if (isUnnecessary) result.tags = [DiagnosticTag.Unnecessary];
  return result;
}
