// Shows the server's diagnostics, less those that rustc or rust-analyzer already shows in the same place.
import { type Diagnostic, type Disposable, languages, type Uri } from 'vscode';
import { isFromPeer, repeats } from './repeats';
import { userSettings } from './settings';

interface FileDiagnostics {
  readonly uri: Uri;
  readonly all: readonly Diagnostic[];
  shown?: readonly Diagnostic[];
}

export class Diagnostics implements Disposable {
  private readonly collection = languages.createDiagnosticCollection('namesake');
  private readonly files = new Map<string, FileDiagnostics>();
  private readonly listener = languages.onDidChangeDiagnostics(({ uris }) => {
    for (const uri of uris) this.show(this.files.get(uri.toString()));
  });

  set(uri: Uri, all: readonly Diagnostic[]): void {
    const file = { uri, all };
    if (all.length > 0) this.files.set(uri.toString(), file);
    else this.files.delete(uri.toString());
    this.show(file);
  }

  refresh(): void {
    for (const file of this.files.values()) this.show(file);
  }

  clear(): void {
    this.files.clear();
    this.collection.clear();
  }

  dispose(): void {
    this.listener.dispose();
    this.collection.dispose();
  }

  private show(file: FileDiagnostics | undefined): void {
    if (!file) return;
    const peers = languages.getDiagnostics(file.uri).filter(isFromPeer);
    const keepsAll = peers.length === 0 || userSettings().besideRustAnalyzer === 'never';
    const shown = keepsAll ? file.all : file.all.filter((ours) => !peers.some((theirs) => repeats(ours, theirs)));
    // Our own change comes back as an event, and must end here.
    if (file.shown?.length === shown.length && file.shown.every((each, index) => each === shown[index])) return;
    file.shown = shown;
    this.collection.set(file.uri, shown);
  }
}
