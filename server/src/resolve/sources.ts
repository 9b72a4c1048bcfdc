// The texts of files, unsaved or on disk, with their tokens and outlines.
import type { Edition } from '../syntax/edition';
import { parseOutline } from '../syntax/items';
import { lex } from '../syntax/lexer';
import type { Tokens } from '../syntax/tokens';
import type { Outline } from '../syntax/tree';
import type { FileContent, FileSource, FolderEntry } from './crate-graph';
import { Signal } from './tracking';

export interface ParsedFile extends Outline {
  readonly tokens: Tokens;
}

/** Fires on any change to the text, even one that only moves it. */
export class SourceFile extends Signal {
  unsaved: string | undefined = undefined;
  private cached: FileContent | undefined = undefined;
  private readonly parses = new Map<Edition, ParsedFile>();

  constructor(
    readonly path: string,
    private readonly disk: FileSource,
  ) {
    super();
  }

  get content(): FileContent {
    return (this.cached ??=
      this.unsaved === undefined ? this.disk.read(this.path) : { kind: 'text', text: this.unsaved });
  }

  get text(): string | undefined {
    return this.content.kind === 'text' ? this.content.text : undefined;
  }

  /** Shared by every crate that holds the file. */
  parse(edition: Edition): ParsedFile {
    let parsed = this.parses.get(edition);
    if (!parsed) {
      const tokens = lex(this.path, this.text ?? '', edition);
      this.parses.set(edition, (parsed = { tokens, ...parseOutline(tokens) }));
    }
    return parsed;
  }

  /** Reads the file again. Returns whether it differs from what was seen before. */
  refresh(): boolean {
    if (!this.cached) return false;
    const [kind, text] = [this.cached.kind, this.text];
    this.cached = undefined;
    if (this.content.kind === kind && this.text === text) return false;
    this.parses.clear();
    return true;
  }
}

export class Sources {
  private readonly files = new Map<string, SourceFile>();
  private readonly folders = new Map<string, { entries: readonly FolderEntry[]; readonly changed: Signal }>();

  constructor(private readonly disk: FileSource) {}

  get mayIgnoreCase(): boolean {
    return this.disk.mayIgnoreCase ?? false;
  }

  /** What the folder holds on disk. The running computation comes to depend on it. */
  list(path: string): readonly FolderEntry[] {
    let folder = this.folders.get(path);
    if (!folder) this.folders.set(path, (folder = { entries: this.disk.list?.(path) ?? [], changed: new Signal() }));
    folder.changed.read();
    return folder.entries;
  }

  /** Lists again each folder that may differ now that something at this path has come or gone. */
  relist(changed: string): void {
    for (const [path, folder] of this.folders) {
      if (!`${changed}/`.startsWith(`${path}/`) && !path.startsWith(`${changed}/`)) continue;
      const entries = this.disk.list?.(path) ?? [];
      if (JSON.stringify(entries) === JSON.stringify(folder.entries)) continue;
      folder.entries = entries;
      folder.changed.fire();
    }
  }

  file(path: string): SourceFile {
    let file = this.files.get(path);
    if (!file) this.files.set(path, (file = new SourceFile(path, this.disk)));
    return file;
  }

  /** The files that were ever asked for at this path, or below it. */
  knownAt(path: string): SourceFile[] {
    const exact = this.files.get(path);
    return exact ? [exact] : [...this.files.values()].filter((file) => file.path.startsWith(`${path}/`));
  }
}
