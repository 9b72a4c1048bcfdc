// Converts between the core's offsets and the protocol's lines and columns.
import type { Location, Position, Range } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Analysis } from '../ide/analysis';
import type { Span } from '../ide/types';
import { byteOrderMarkLength, type Documents } from './documents';
import { inUtf16, positionAt } from './encoding';
import { fileUriOf } from './uris';

export interface Locator {
  /** An open file keeps the editor's own spelling of its URI. */
  readonly uriOf: (path: string) => string;
  /** Undefined for a file that is not open. */
  readonly versionOf: (path: string) => number | undefined;
  /** A position beyond a line or the file is moved to its end. */
  readonly offsetOf: (path: string, position: Position) => number;
  readonly rangeOf: (span: Span) => Range;
  readonly locationOf: (span: Span) => Location;
}

export class Positions {
  /** Kept for their line tables, for as long as their text stays the same. */
  private readonly closedFiles = new Map<string, TextDocument>();

  constructor(private readonly documents: Documents) {}

  over(analysis: Analysis): Locator {
    const { encoding } = this.documents;
    const documentOf = (path: string): TextDocument =>
      this.documents.get(path) ?? this.closedFile(path, analysis.text(path) ?? '');
    const uriOf = (path: string): string => this.documents.get(path)?.uri ?? fileUriOf(path);
    const rangeOf = ({ path, start, end }: Span): Range => {
      const document = documentOf(path);
      const shift = byteOrderMarkLength(document);
      return { start: positionAt(document, start + shift, encoding), end: positionAt(document, end + shift, encoding) };
    };
    return {
      uriOf,
      rangeOf,
      locationOf: (span) => ({ uri: uriOf(span.path), range: rangeOf(span) }),
      versionOf: (path) => this.documents.get(path)?.version,
      offsetOf: (path, position) => {
        const document = documentOf(path);
        return Math.max(0, document.offsetAt(inUtf16(document, position, encoding)) - byteOrderMarkLength(document));
      },
    };
  }

  private closedFile(path: string, text: string): TextDocument {
    const known = this.closedFiles.get(path);
    if (known?.getText() === text) return known;
    const document = TextDocument.create(path, 'rust', 0, text);
    this.closedFiles.set(path, document);
    return document;
  }
}
