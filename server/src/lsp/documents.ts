// The Rust documents that are open in the editor, by the core's path for each.
import type {
  Position,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  VersionedTextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { type Encoding, inUtf16 } from './encoding';
import { pathOf } from './uris';

/** `open`, `change` and `close` return the document's path, or undefined when it is not one of ours. */
export class Documents {
  private readonly byPath = new Map<string, TextDocument>();

  constructor(readonly encoding: Encoding) {}

  open({ uri, languageId, version, text }: TextDocumentItem): string | undefined {
    if (languageId !== 'rust' && !uri.endsWith('.rs')) return undefined;
    const path = pathOf(uri);
    this.byPath.set(path, TextDocument.create(uri, languageId, version, text));
    return path;
  }

  change(
    { uri, version }: VersionedTextDocumentIdentifier,
    changes: TextDocumentContentChangeEvent[],
  ): string | undefined {
    const path = pathOf(uri);
    const document = this.byPath.get(path);
    if (!document) return undefined;
    const convert = (position: Position): Position => inUtf16(document, position, this.encoding);
    // Each change counts its columns in the text that the one before it left. The last call covers an empty list.
    for (const change of changes) {
      const range = 'range' in change &&
        change.range && { start: convert(change.range.start), end: convert(change.range.end) };
      TextDocument.update(document, [range ? { range, text: change.text } : change], version);
    }
    TextDocument.update(document, [], version);
    return path;
  }

  close(uri: string): string | undefined {
    const path = pathOf(uri);
    return this.byPath.delete(path) ? path : undefined;
  }

  get(path: string): TextDocument | undefined {
    return this.byPath.get(path);
  }

  paths(): string[] {
    return [...this.byPath.keys()];
  }

  /** The text as the core wants it. */
  sourceOf(path: string): string | undefined {
    const document = this.byPath.get(path);
    return document?.getText().slice(byteOrderMarkLength(document));
  }
}

/** Some editors send the mark, and then count it in their positions. The core never sees it. */
export function byteOrderMarkLength(document: TextDocument): number {
  return document.getText().startsWith('\ufeff') ? 1 : 0;
}
