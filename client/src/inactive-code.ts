// Dims the code that a `cfg` turns off, in the editors that are in sight.
import { DecorationRangeBehavior, Disposable, EventEmitter, type TextDocument, type TextEditor, window } from 'vscode';
import { INACTIVE_CODE_REQUEST, type InactiveCode } from '../../shared/protocol';
import { rangeOf } from './locations';
import type { Server } from './server';
import { isRust, serverSettings } from './settings';

export class InactiveCodeDimmer implements Disposable {
  private readonly dimmed = window.createTextEditorDecorationType({
    opacity: '0.55',
    rangeBehavior: DecorationRangeBehavior.ClosedClosed,
  });
  private readonly answers = new WeakMap<TextDocument, InactiveCode>();
  private readonly changed = new EventEmitter<void>();
  readonly onChanged = this.changed.event;
  private readonly subscriptions: Disposable;

  constructor(private readonly server: Server) {
    const update = (): void => window.visibleTextEditors.forEach((editor) => void this.update(editor));
    const listeners = [server.onSettled(update), window.onDidChangeVisibleTextEditors(update)];
    this.subscriptions = Disposable.from(this.dimmed, this.changed, ...listeners);
  }

  lastAnswerFor(document: TextDocument): InactiveCode | undefined {
    return this.answers.get(document);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async update(editor: TextEditor): Promise<void> {
    const { document } = editor;
    if (!isRust(document)) return editor.setDecorations(this.dimmed, []);
    const { version } = document;
    const answer = await this.server.ask<InactiveCode>(INACTIVE_CODE_REQUEST, {
      textDocument: { uri: document.uri.toString() },
    });
    if (!answer || document.version !== version) return;
    this.answers.set(document, answer);
    const { dimInactiveCode, besideRustAnalyzer } = serverSettings();
    // rust-analyzer dims it too, by its own choice of features.
    const isOurs = dimInactiveCode && besideRustAnalyzer !== 'always';
    editor.setDecorations(this.dimmed, isOurs ? answer.ranges.map(rangeOf) : []);
    this.changed.fire();
  }
}
