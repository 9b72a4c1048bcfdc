// Places in a file as rustc counts them: lines and characters from 1, and bytes from 0.
import path from 'node:path';
import { nativePath } from '../project/paths';
import { markOnDisk } from './byte-order-mark';

export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

export type SourceFiles = (file: string) => SourceFile;

/** Reads each file once. Files inside `base` are named relative to it. */
export function sourceFiles(textOf: (file: string) => string | undefined, base: string): SourceFiles {
  const files = new Map<string, SourceFile>();
  return (file) => {
    const source = files.get(file) ?? new SourceFile(file, textOf(file) ?? '', base);
    files.set(file, source);
    return source;
  };
}

export class SourceFile {
  readonly name: string;
  private readonly lineStarts: number[] = [0];
  private lineStartBytes: number[] | undefined;

  constructor(
    private readonly file: string,
    private readonly text: string,
    base: string,
  ) {
    const relative = path.relative(base, file);
    this.name = relative.startsWith(`..${path.sep}`) ? nativePath(file) : relative;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  lineOf(offset: number): number {
    let [low, high] = [0, this.lineStarts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  lineStart(line: number): number {
    return this.lineStarts[line - 1];
  }

  /** Without its line end. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineStarts.at(line)).replace(/\r?\n$/, '');
  }

  placeOf(offset: number): LineAndColumn {
    const line = this.lineOf(offset);
    return { line, column: [...this.text.slice(this.lineStart(line), offset)].length + 1 };
  }

  /** As in `src/main.rs:12:5`. */
  describe(offset: number): string {
    const { line, column } = this.placeOf(offset);
    return `${this.name}:${line}:${column}`;
  }

  /** Undefined when the file has no such place. */
  offsetOf({ line, column }: LineAndColumn): number | undefined {
    if (line < 1 || line > this.lineStarts.length) return undefined;
    const characters = [...this.lineText(line)];
    if (column < 1 || column > characters.length + 1) return undefined;
    return this.lineStart(line) + characters.slice(0, column - 1).join('').length;
  }

  /** Counts the bytes on disk, so that a tool can apply a replacement there. */
  byteOffsetOf(offset: number): number {
    this.lineStartBytes ??= this.measureLines();
    const line = this.lineOf(offset);
    return this.lineStartBytes[line - 1] + Buffer.byteLength(this.text.slice(this.lineStart(line), offset));
  }

  private measureLines(): number[] {
    const starts = [Buffer.byteLength(markOnDisk(this.file))];
    for (let line = 1; line < this.lineStarts.length; line++) {
      starts.push(starts[line - 1] + Buffer.byteLength(this.text.slice(this.lineStart(line), this.lineStarts[line])));
    }
    return starts;
  }
}
