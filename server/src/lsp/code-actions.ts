// Answers `textDocument/codeAction` with the fixes of the diagnostics in a range, and its refactorings.
import {
  type CodeAction,
  type CodeActionContext,
  CodeActionKind,
  type CodeActionParams,
  CreateFile,
  type Diagnostic as LspDiagnostic,
  TextDocumentEdit,
  TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Fix, Span } from '../ide/types';
import { diagnosticsIn, toLspDiagnostic } from './diagnostics';
import type { Snapshot } from './snapshot';
import { pathOf } from './uris';

export function codeActions({ textDocument, range, context }: CodeActionParams, snapshot: Snapshot): CodeAction[] {
  const path = pathOf(textDocument.uri);
  const span = { path, start: snapshot.offsetOf(path, range.start), end: snapshot.offsetOf(path, range.end) };
  // Kinds form a hierarchy: `refactor` asks for `refactor.rewrite` too.
  const isWanted = (kind: string): boolean =>
    context.only?.some((asked) => asked === CodeActionKind.Empty || `${kind}.`.startsWith(`${asked}.`)) ?? true;
  return [
    ...(isWanted(CodeActionKind.QuickFix) ? quickFixes(span, context, snapshot) : []),
    ...(isWanted(CodeActionKind.RefactorRewrite) ? rewrites(span, snapshot) : []),
  ];
}

function rewrites(span: Span, snapshot: Snapshot): CodeAction[] {
  return snapshot.analysis.refactors(span).flatMap((refactor) => {
    const edit = workspaceEdit(refactor, snapshot);
    return edit ? { title: refactor.title, kind: CodeActionKind.RefactorRewrite, edit } : [];
  });
}

function quickFixes({ path, start, end }: Span, context: CodeActionContext, snapshot: Snapshot): CodeAction[] {
  const { analysis } = snapshot;
  analysis.checkFile(path);
  const inRange = diagnosticsIn(path, snapshot)
    .filter(({ span }) => span.start <= end && start <= span.end)
    .map((diagnostic) => ({ diagnostic, shown: toLspDiagnostic(diagnostic, snapshot) }));
  // The editor's list may be empty or out of date, and then the range alone decides.
  const asked = inRange.filter(({ shown }) => context.diagnostics.some((each) => isSame(each, shown)));

  const actions = new Map<string, CodeAction>();
  for (const { diagnostic, shown } of asked.length > 0 ? asked : inRange) {
    for (const fix of analysis.fixes(diagnostic)) {
      const edit = workspaceEdit(fix, snapshot);
      if (!edit) continue;
      // One import may mend several uses of a name, and is offered once.
      const key = JSON.stringify(edit);
      const { title, isPreferred } = fix;
      const action = actions.get(key) ?? { title, kind: CodeActionKind.QuickFix, diagnostics: [], isPreferred, edit };
      action.diagnostics?.push(shown);
      actions.set(key, action);
    }
  }
  return [...actions.values()];
}

function isSame(a: LspDiagnostic, b: LspDiagnostic): boolean {
  const [first, second] = [a.range.start, b.range.start];
  return a.code === b.code && first.line === second.line && first.character === second.character;
}

/** Undefined when the editor cannot carry the fix out. */
function workspaceEdit({ edits, newFiles = [] }: Fix, snapshot: Snapshot): WorkspaceEdit | undefined {
  const { uriOf, versionOf, rangeOf, capabilities } = snapshot;
  const support = capabilities.workspace?.workspaceEdit;
  if (newFiles.length > 0 && !(support?.documentChanges && support.resourceOperations?.includes('create'))) {
    return undefined;
  }
  const paths = [...new Set(edits.map(({ span }) => span.path))];
  const editsIn = (path: string): TextEdit[] =>
    edits.filter(({ span }) => span.path === path).map(({ span, text }) => TextEdit.replace(rangeOf(span), text));
  if (!support?.documentChanges)
    return { changes: Object.fromEntries(paths.map((path) => [uriOf(path), editsIn(path)])) };

  const change = (path: string, textEdits: TextEdit[]): TextDocumentEdit =>
    TextDocumentEdit.create({ uri: uriOf(path), version: versionOf(path) ?? null }, textEdits);
  const creations = newFiles.flatMap(({ path, text }) => [
    CreateFile.create(uriOf(path)),
    ...(text === '' ? [] : [change(path, [TextEdit.insert({ line: 0, character: 0 }, text)])]),
  ]);
  return { documentChanges: [...creations, ...paths.map((path) => change(path, editsIn(path)))] };
}
