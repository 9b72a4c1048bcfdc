// Keeps the answers of cargo and rustc on disk, as JSON.
import fs from 'node:fs';
import path from 'node:path';

export function readAnswer<T>(file: string): T | undefined {
  return fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as T) : undefined;
}

/** Atomic, because several runs may share the cache. */
export function writeAnswer(file: string, answer: unknown): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}`;
  fs.writeFileSync(draft, JSON.stringify(answer));
  fs.renameSync(draft, file);
}
